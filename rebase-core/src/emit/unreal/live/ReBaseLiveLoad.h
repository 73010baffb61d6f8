#ifndef REBASE_LIVE_LOAD_H
#define REBASE_LIVE_LOAD_H

// Loading a pack: checking the file, building the tables that changed, and publishing them all at once.

#include "Delegates/Delegate.h"
#include "HAL/CriticalSection.h"
#include "Misc/ScopeLock.h"
#include "ReBaseLiveUnpack.h"
#include "Templates/UniquePtr.h"

namespace ReBaseLive
{
/** What a build knows of its dataset. */
struct FDataset
{
    uint64 LayoutHash;
    uint32 Side;
    /** Gives each table's compiled-in version, in the order of a pack. */
    const FVersion& (*const* Compiled)();
    int32 TableCount;
    FPublished* Published;

    TArray<const FVersion*> Tables() const
    {
        if (const FState* State = Published->load(std::memory_order_acquire))
        {
            return State->Tables;
        }
        TArray<const FVersion*> Versions;
        for (int32 At = 0; At < TableCount; ++At)
        {
            Versions.Add(&Compiled[At]());
        }
        return Versions;
    }
};

inline uint32 Checksum(FBytes Bytes)
{
    uint32 Sum = 1;
    while (Bytes.Num() > 0)
    {
        const uint32 Word = Bytes.Num() >= 4 ? Bytes.Fixed<uint32>() : Bytes.Byte();
        const uint32 Product = (Sum ^ Word) * 0x9e3779b1u;
        Sum = Product << 15 | Product >> 17;
    }
    return Sum;
}

/** One attempt to load a pack. What it built is freed with it, unless it was published. */
class FLoad
{
public:
    FLoad(const FDataset& InDataset, TConstArrayView<uint8> Pack) : Dataset(InDataset), In(Pack.GetData(), Pack.Num()) {}

    FString Error;

    bool Run()
    {
        if (!ReadHeader() || !SplitTables())
        {
            return false;
        }
        State.Tables = Dataset.Tables();
        // Every roster comes before any row, since tables may refer to each other.
        for (int32 At = 0; At < Dataset.TableCount; ++At)
        {
            if (!StartTable(At))
            {
                return false;
            }
        }
        for (int32 At = 0; At < Dataset.TableCount; ++At)
        {
            if (Changed[At].IsValid() && !FinishTable(Packed[At], *Changed[At]))
            {
                return false;
            }
        }
        Publish();
        return true;
    }

private:
    bool Fail(std::initializer_list<const TCHAR*> Pieces)
    {
        for (const TCHAR* Piece : Pieces)
        {
            Error += Piece;
        }
        return false;
    }

    bool FailDamaged(const FVersion& Table) { return Fail({TEXT("the pack is damaged in the table `"), Table.Schema.Name, TEXT("`")}); }

    bool FailUnfit(const FVersion& Table, const TCHAR* Obstacle)
    {
        return Fail({TEXT("the pack's table `"), Table.Schema.Name, TEXT("` has "), Obstacle, TEXT("; change the data, or rebuild")});
    }

    bool ReadHeader()
    {
        constexpr uint64 Magic = 0x6b50657361426552ull;
        const uint64 Size = static_cast<uint64>(In.Num());
        if (In.Fixed<uint64>() != Magic)
        {
            return Fail({TEXT("this is not a pack")});
        }
        const uint32 Format = In.Fixed<uint32>();
        if (Format > 1 && !In.HasFailed())
        {
            return Fail({TEXT("the pack has a newer format than this build reads; rebuild with the ReBase that wrote it")});
        }
        const uint32 Sum = In.Fixed<uint32>();
        const FBytes Summed = In;
        const uint64 Length = In.Fixed<uint64>();
        const uint64 LayoutHash = In.Fixed<uint64>();
        State.Fingerprints[0] = In.Fixed<uint64>();
        State.Fingerprints[1] = In.Fixed<uint64>();
        const uint32 Side = In.Fixed<uint32>();
        TableCount = In.Fixed<uint32>();
        if (In.HasFailed() || Size < Length)
        {
            return Fail({TEXT("the pack is cut short")});
        }
        if (Format != 1 || Size > Length || Sum != Checksum(Summed))
        {
            return Fail({TEXT("the pack is damaged")});
        }
        return LayoutHash == Dataset.LayoutHash || FailOtherLayout(Side);
    }

    bool FailOtherLayout(uint32 Side)
    {
        const TCHAR* const Sides[] = {TEXT("the server"), TEXT("the client"), TEXT("all sides")};
        if (Side == Dataset.Side)
        {
            return Fail({TEXT("the schema has changed; rebuild")});
        }
        if (Side > 2)
        {
            return Fail({TEXT("the pack is damaged")});
        }
        return Fail({TEXT("the pack was made for "), Sides[Side], TEXT(", and this build is for "), Sides[Dataset.Side]});
    }

    bool SplitTables()
    {
        for (int32 At = 0; At < Dataset.TableCount; ++At)
        {
            FPackedTable& Table = Packed.AddDefaulted_GetRef();
            Table.Hash = In.Fixed<uint64>();
            Table.RowCount = In.Fixed<uint32>();
            for (FBytes* Stream : {&Table.Names, &Table.StableIds, &Table.FormerNames, &Table.Text, &Table.Numbers, &Table.TextKeys})
            {
                *Stream = In.Stream();
            }
        }
        return (TableCount == static_cast<uint32>(Dataset.TableCount) && In.IsUsedUp()) || Fail({TEXT("the pack is damaged")});
    }

    bool StartTable(int32 At)
    {
        const FVersion& Old = *State.Tables[At];
        if (Packed[At].Hash == Old.Hash)
        {
            Changed.AddDefaulted_GetRef();
            return Packed[At].RowCount == static_cast<uint32>(Old.Roster.Names.Num()) || FailDamaged(Old);
        }
        FVersion& New = *Changed[Changed.Emplace(Old.NewVersion(Packed[At].Hash))];
        State.Tables[At] = &New;
        TArray<FFormerName> FormerNames;
        if (!ReadNames(Packed[At], New) || !ReadFormerNames(Packed[At].FormerNames, New, FormerNames))
        {
            return FailDamaged(Old);
        }
        for (const FStringView Name : New.Roster.Names)
        {
            // Each reflected handle copies the name, so a long one could take memory out of all proportion.
            if (New.Schema.bReflected && Name.Len() > LongestName)
            {
                return FailUnfit(Old, TEXT("a row name of over 1,023 characters"));
            }
        }
        New.Roster.Succeed(Old.Roster, FormerNames);
        return true;
    }

    static bool ReadNames(FPackedTable& Table, FVersion& New)
    {
        TCHAR* Units = Table.Names.MakeRoom(New.NameUnits);
        for (uint32 Row = 0; Row < Table.RowCount && !Table.Names.HasFailed(); ++Row)
        {
            New.Roster.Names.Add(Table.Names.String(Units));
            if (New.Schema.bStableIds)
            {
                New.Roster.StableIds.Add(static_cast<uint32>(Table.StableIds.Unsigned(0xffffffffull)));
            }
        }
        const bool bRightCount = !New.Schema.bSingle || Table.RowCount == 1;
        return bRightCount && Table.Names.IsUsedUp() && Table.StableIds.IsUsedUp() && New.Roster.IndexRows();
    }

    static bool ReadFormerNames(FBytes Bytes, FVersion& New, TArray<FFormerName>& Out)
    {
        TCHAR* Units = Bytes.MakeRoom(New.FormerNameUnits);
        while (Bytes.Num() > 0 && !Bytes.HasFailed())
        {
            const int32 Position = static_cast<int32>(Bytes.Unsigned(0x7fffffff));
            if (Position >= New.Roster.Names.Num())
            {
                return false;
            }
            Out.Add(FFormerName{Position, Bytes.String(Units).GetData()});
        }
        return Bytes.IsUsedUp();
    }

    bool FinishTable(const FPackedTable& Table, FVersion& New)
    {
        FUnpacker Unpacker(Table, New, State.Tables);
        if (!Unpacker.Unpack())
        {
            return Unpacker.Obstacle.IsEmpty() ? FailDamaged(New) : FailUnfit(New, *Unpacker.Obstacle);
        }
        const FBlock Block = Unpacker.Block();
        const FBlock* const Only = &Block;
        const TConstArrayView<const FBlock*> Blocks(&Only, 1);
        New.ReadRows(Blocks);
        New.Finish(Blocks);
        return true;
    }

    void Publish()
    {
        State.Previous = Dataset.Published->load(std::memory_order_acquire);
        bool bDiffers = State.Previous == nullptr || FMemory::Memcmp(State.Fingerprints, State.Previous->Fingerprints, sizeof State.Fingerprints) != 0;
        for (TUniquePtr<FVersion>& Version : Changed)
        {
            bDiffers |= Version.Release() != nullptr;
        }
        if (bDiffers)
        {
            Dataset.Published->store(new FState(MoveTemp(State)), std::memory_order_release);
        }
    }

    const FDataset& Dataset;
    FBytes In;
    uint32 TableCount = 0;
    TArray<FPackedTable> Packed;
    /** Null for each table that is kept. */
    TArray<TUniquePtr<FVersion>> Changed;
    FState State;
};

/** Listeners are told within the turn, since a delegate is not safe across threads. The lock lets them load again. */
inline bool Load(const FDataset& Dataset, FCriticalSection& Turn, FSimpleMulticastDelegate& OnLoaded, TConstArrayView<uint8> Pack, FString& OutError)
{
    const FScopeLock Lock(&Turn);
    FLoad Attempt(Dataset, Pack);
    const bool bLoaded = Attempt.Run();
    OutError = Attempt.Error;
    if (bLoaded)
    {
        OnLoaded.Broadcast();
    }
    return bLoaded;
}

/** A string table that code defines has a name instead of a path. */
inline bool IsCooked(const FString& Path)
{
    const FStringView Native = TEXT("/Script/");
    const TCHAR* Dot = *Path;
    while (*Dot != 0 && *Dot != '.')
    {
        ++Dot;
    }
    return *Dot == '.' && **Path == '/' && !(Path.Len() >= Native.Len() && IsSameText(FStringView(*Path, Native.Len()), Native, false));
}

/** By code point, as the generator sorts. */
inline bool IsBefore(const TCHAR* Left, const TCHAR* Right)
{
    for (; *Left != 0 && *Left == *Right; ++Left, ++Right)
    {
    }
    const auto Rank = [](TCHAR Unit) { return static_cast<int32>(Unit) + (Unit >= 0xd800 && Unit <= 0xdfff ? 0x10000 : 0); };
    return Rank(*Left) < Rank(*Right);
}

inline TArray<FSoftObjectPath> AssetPaths(const FDataset& Dataset)
{
    TArray<const TCHAR*> Texts;
    for (const FVersion* Table : Dataset.Tables())
    {
        for (const FString& Path : Table->Paths)
        {
            if (IsCooked(Path))
            {
                Texts.Add(*Path);
            }
        }
    }
    Algo::Sort(Texts, [](const TCHAR* Left, const TCHAR* Right) { return IsBefore(Left, Right); });
    TArray<FSoftObjectPath> Paths;
    for (int32 At = 0; At < Texts.Num(); ++At)
    {
        if (At == 0 || IsBefore(Texts[At - 1], Texts[At]))
        {
            Paths.Emplace(Texts[At]);
        }
    }
    return Paths;
}
} // namespace ReBaseLive

#endif
