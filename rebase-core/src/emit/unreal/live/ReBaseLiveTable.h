#ifndef REBASE_LIVE_TABLE_H
#define REBASE_LIVE_TABLE_H

// One version of a table. Once it is published it never changes and is never freed, so readers need no lock.

#include "Internationalization/Internationalization.h"
#include "Misc/EngineVersionComparison.h"
#include "ReBaseLiveIndex.h"
#include "ReBaseLiveRoster.h"

// A platform's header may have defined these two, which break the standard's.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max
#include <atomic>
#pragma pop_macro("max")
#pragma pop_macro("min")

namespace ReBaseLive
{
/** Also reads what only a live build's blocks hold. */
struct FCursor : ReBaseSupport::FCursor
{
};

inline FText Translated(const TCHAR* Namespace, const TCHAR* Key, const TCHAR* Source)
{
#if UE_VERSION_OLDER_THAN(5, 6, 0)
    PRAGMA_DISABLE_DEPRECATION_WARNINGS
    return FInternationalization::ForUseOnlyByLocMacroAndGraphNodeTextLiterals_CreateText(Source, Namespace, Key);
    PRAGMA_ENABLE_DEPRECATION_WARNINGS
#else
    return FText::AsLocalizable_Advanced(Namespace, Key, Source);
#endif
}

inline void Read(FCursor& In, FText& Out)
{
    const ETextForm Form = static_cast<ETextForm>(*In.Next.Ints);
    if (Form == ETextForm::Translated)
    {
        Out = Translated(In.Next.Strings[0], In.Next.Strings[1], In.Next.Strings[2]);
        In.Next.Strings += 3;
        ++In.Next.Ints;
    }
    else if (Form == ETextForm::Invariant)
    {
        Out = FText::AsCultureInvariant(FString(*In.Next.Strings++));
        ++In.Next.Ints;
    }
    else
    {
        ReBaseSupport::Read(In, Out);
    }
}

template <typename THandle>
void ReadReflectedHandle(FCursor& In, THandle& Out)
{
    ReBaseSupport::Read(In, Out.RowName);
    Out.Identity = In.Int();
    Out.NameHash = HashName(Out.RowName, false);
    Out.FirstNameHash = static_cast<uint32>(In.Int());
}

class FVersion
{
public:
    FVersion(const FSchema& InSchema, uint64 InHash) : Schema(InSchema), Hash(InHash), Roster(InSchema.bIgnoreCase) {}
    FVersion(const FVersion&) = delete;
    virtual ~FVersion() = default;

    /** An empty version of the same table. */
    virtual FVersion* NewVersion(uint64 NewHash) const = 0;
    virtual void ReadRows(TConstArrayView<const FBlock*> Blocks) = 0;

    /** The last step, once it has its rows and its roster. */
    void Finish(TConstArrayView<const FBlock*> Blocks)
    {
        for (int32 At = 0; At < Schema.IndexCount; ++At)
        {
            Indexes.AddDefaulted_GetRef().Build(Schema, Schema.Indexes[At], Blocks, Words);
        }
        for (const FBlock* Block : Blocks)
        {
            FWalk Walk(Schema, *Block);
            Walk.Paths = &Paths;
            for (int32 Row = 0; Schema.bNamesAssets && Row < Block->RowCount; ++Row)
            {
                Walk.SkipRow();
            }
        }
        LinkRows();
    }

    const FSchema& Schema;
    const uint64 Hash;
    FRoster Roster;
    /** The names from a pack, which this roster and later ones view. */
    TArray<TCHAR> NameUnits;
    TArray<TCHAR> FormerNameUnits;
    FWords Words;
    /** Of assets and string tables, as the rows name them. */
    TArray<FString> Paths;

protected:
    /** Points identities at rows, and makes the indexes' handles. */
    virtual void LinkRows() = 0;

    TArray<FIndex> Indexes;
};

template <typename TReader, typename TRow, typename THandle, bool bReflected>
class TVersion final : public FVersion
{
public:
    using FVersion::FVersion;

    TArray<TRow> Rows;

    /** StableIds may be null. */
    static FORCENOINLINE const TVersion* Compile(const FSchema& InSchema, uint64 InHash, TConstArrayView<const FBlock*> Blocks,
        const uint32* StableIds, TConstArrayView<FFormerName> FormerNames)
    {
        TVersion* Version = new TVersion(InSchema, InHash);
        Version->ReadRows(Blocks);
        for (const TRow& Row : Version->Rows)
        {
            Version->Roster.Names.Add(FStringView(Row.Name));
        }
        Version->Roster.StableIds.Append(StableIds, StableIds != nullptr ? Version->Rows.Num() : 0);
        Version->Roster.IndexRows();
        Version->Roster.Succeed(FRoster(InSchema.bIgnoreCase), FormerNames);
        Version->Finish(Blocks);
        return Version;
    }

    FVersion* NewVersion(uint64 NewHash) const override { return new TVersion(Schema, NewHash); }

    void ReadRows(TConstArrayView<const FBlock*> Blocks) override
    {
        for (const FBlock* Block : Blocks)
        {
            TReader In{};
            In.Next = *Block;
            Rows.Reserve(Rows.Num() + Block->RowCount);
            for (int32 Row = 0; Row < Block->RowCount; ++Row)
            {
                Read(In, Rows.AddDefaulted_GetRef());
            }
        }
    }

    const TRow& RowOf(int32 Identity) const { return *static_cast<const TRow*>(Roster.Identities[Identity].Row); }

    template <bool bIgnoreCase>
    FORCEINLINE const TRow* FindByName(FStringView Name) const
    {
        const ReBaseSupport::TKey<bIgnoreCase> Key(Name);
        const TRow* All = Rows.GetData();
        const int32 Position = Roster.ByName.Find(Roster.ByName.HashOf(Key), [&](int32 At) { return Key.Is(All[At].Name); });
        return Position >= 0 ? All + Position : nullptr;
    }

    /** The engine never forgets a name, so rows get theirs only when this is first called. */
    const TRow* FindByFName(FName Name) const
    {
        const FByFName* Known = ByFName.load(std::memory_order_acquire);
        if (Known == nullptr)
        {
            const FByFName* Made = new FByFName(Rows);
            if (ByFName.compare_exchange_strong(Known, Made))
            {
                return Made->Find(Name);
            }
            delete Made;
        }
        return Known->Find(Name);
    }

    uint64 KeyOfName(int32 Index, int32 Part, FName Name) const { return Indexes[Index].NameKeys[Part].Find(Name); }

    TOptional<THandle> FromStableId(uint32 Id) const
    {
        const int32 Position = Roster.FindStableId(Id);
        return Position >= 0 ? TOptional<THandle>(HandleAt(Position)) : TOptional<THandle>();
    }

    TOptional<THandle> FromSavedName(FStringView Name) const
    {
        const int32 Position = Roster.PositionOf(Roster.Resolve(Name));
        return Rows.IsValidIndex(Position) ? TOptional<THandle>(HandleAt(Position)) : TOptional<THandle>();
    }

    /** Gives a reflected handle the name that its row has in this version, if the row is still there. */
    void Rename(THandle& Handle, int32 Identity) const
    {
        const int32 Position = Roster.PositionOf(Identity);
        if (Rows.IsValidIndex(Position) && !Rows[Position].Name.Equals(Handle.RowName))
        {
            Handle = HandleAt(Position);
        }
    }

    const TRow* FindOne(int32 Index, const uint64* Key) const
    {
        const FSpan Found = Indexes[Index].Find(Key);
        return Found.Count > 0 ? &Rows[Indexes[Index].Rows[Found.Start]] : nullptr;
    }

    TConstArrayView<THandle> FindAll(int32 Index, const uint64* Key) const { return View(Index, Indexes[Index].Find(Key)); }

    template <typename TNumber>
    TConstArrayView<THandle> FindRange(int32 Index, TNumber Low, TNumber High) const
    {
        const bool bHasRoom = Low <= High && KeyOf(Low) <= KeyOf(High);
        return View(Index, bHasRoom ? Indexes[Index].FindRange(KeyOf(Low), KeyOf(High)) : FSpan{0, 0});
    }

    THandle HandleAt(int32 Position) const
    {
        const int32 Identity = Roster.IdentityAt[Position];
        if constexpr (bReflected)
        {
            const FString& Name = Rows[Position].Name;
            return THandle{Name, Identity, HashName(Name, false), Roster.Identities[Identity].FirstNameHash};
        }
        else
        {
            return THandle{Identity};
        }
    }

private:
    TConstArrayView<THandle> View(int32 Index, FSpan Span) const
    {
        return TConstArrayView<THandle>(Handles[Index].GetData() + Span.Start, Span.Count);
    }

    void LinkRows() override
    {
        for (int32 Position = 0; Position < Rows.Num(); ++Position)
        {
            Roster.Identities[Roster.IdentityAt[Position]].Row = &Rows[Position];
        }
        for (int32 At = 0; At < Indexes.Num(); ++At)
        {
            TArray<THandle>& Made = Handles.AddDefaulted_GetRef();
            if (Schema.Indexes[At].bGivesHandles)
            {
                Made.Reserve(Indexes[At].Rows.Num());
                for (const int32 Position : Indexes[At].Rows)
                {
                    Made.Add(HandleAt(Position));
                }
            }
        }
    }

    /** In step with each index's rows. */
    TArray<TArray<THandle>> Handles;

    using FByFName = ReBaseSupport::TRowsByFName<TRow>;
    mutable std::atomic<const FByFName*> ByFName{nullptr};
};

/** All of a dataset after a load. */
struct FState
{
    /** In the order of a pack. */
    TArray<const FVersion*> Tables;
    /** The schema's, then the data's. */
    uint64 Fingerprints[2] = {0, 0};
    /** Keeps old versions reachable, so that leak checkers pass over them. */
    const FState* Previous = nullptr;

    FORCEINLINE const FVersion& VersionAt(int32 Place, [[maybe_unused]] const FSchema& Schema) const
    {
#if WITH_LIVE_CODING
        // A patch that adds or removes a table moves the others.
        ReBaseSupport::RequireUnpatched(Place < Tables.Num() && FStringView(Tables[Place]->Schema.Name).Equals(Schema.Name), Schema.Name);
#endif
        return *Tables.GetData()[Place];
    }
};

/** Null until the first load. */
using FPublished = std::atomic<const FState*>;
} // namespace ReBaseLive

#endif
