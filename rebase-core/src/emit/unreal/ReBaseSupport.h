#ifndef REBASE_SUPPORT_H
#define REBASE_SUPPORT_H

#include "CoreMinimal.h"
#include "Containers/ArrayView.h"
#include "Containers/StringView.h"
#include "HAL/UnrealMemory.h"
#include "Math/Transform.h"
#include "Misc/DateTime.h"
#include "Misc/Timespan.h"
#include "Serialization/Archive.h"
#include "UObject/SoftObjectPath.h"
#include "UObject/SoftObjectPtr.h"

#include <limits>
#include <type_traits>

#if !defined(__SIZEOF_INT128__) && defined(_MSC_VER)
#include <intrin.h>
#endif

// Rows are built once, so that code is kept small, which also makes it quicker to compile.
#if defined(__GNUC__)
#define REBASE_COLD FORCENOINLINE __attribute__((cold))
#else
#define REBASE_COLD FORCENOINLINE
#endif

// Lets other files' static initialisers read a constant. MSVC has no form of this that a unity build allows.
#if defined(__GNUC__) || defined(__clang__)
#define REBASE_BUILT_EARLY __attribute__((init_priority(1000)))
#else
#define REBASE_BUILT_EARLY
#endif

namespace ReBaseSupport
{
constexpr float FloatInfinity = std::numeric_limits<float>::infinity();
constexpr double DoubleInfinity = std::numeric_limits<double>::infinity();

/** Rows as constant plain data: each kind of value in its own array, in the order of the fields. */
struct FBlock
{
    int32 RowCount;
    const int32* Ints;
    const int64* Longs;
    const float* Floats;
    const double* Doubles;
    const TCHAR* const* Strings;
    FText (*const* Texts)(int32);
};

/** Steps through a block. Each table derives its own, so that its Read functions are found too. */
struct FCursor
{
    FBlock Next;
    int32 NextText;

    int32 Int() { return *Next.Ints++; }
};

inline void Read(FCursor& In, bool& Out) { Out = In.Int() != 0; }
inline void Read(FCursor& In, int8& Out) { Out = static_cast<int8>(In.Int()); }
inline void Read(FCursor& In, int16& Out) { Out = static_cast<int16>(In.Int()); }
inline void Read(FCursor& In, int32& Out) { Out = In.Int(); }
inline void Read(FCursor& In, uint8& Out) { Out = static_cast<uint8>(In.Int()); }
inline void Read(FCursor& In, uint16& Out) { Out = static_cast<uint16>(In.Int()); }
inline void Read(FCursor& In, uint32& Out) { Out = static_cast<uint32>(*In.Next.Longs++); }
inline void Read(FCursor& In, int64& Out) { Out = *In.Next.Longs++; }
inline void Read(FCursor& In, uint64& Out) { Out = static_cast<uint64>(*In.Next.Longs++); }
inline void Read(FCursor& In, float& Out) { Out = *In.Next.Floats++; }
inline void Read(FCursor& In, double& Out) { Out = *In.Next.Doubles++; }
REBASE_COLD inline void Read(FCursor& In, FName& Out) { Out = FName(*In.Next.Strings++); }

/** A string too long for one literal comes in pieces, each but the last after a null. */
REBASE_COLD inline void Read(FCursor& In, FString& Out)
{
    for (; *In.Next.Strings == nullptr; In.Next.Strings += 2)
    {
        Out += In.Next.Strings[1];
    }
    Out += *In.Next.Strings++;
}

inline void Read(FCursor& In, FSoftObjectPath& Out)
{
    FString Path;
    Read(In, Path);
    Out = FSoftObjectPath(*Path);
}

template <typename TObject>
void Read(FCursor& In, TSoftObjectPtr<TObject>& Out)
{
    FSoftObjectPath Path;
    Read(In, Path);
    Out = TSoftObjectPtr<TObject>(Path);
}

template <typename TObject>
void Read(FCursor& In, TSoftClassPtr<TObject>& Out)
{
    FSoftObjectPath Path;
    Read(In, Path);
    Out = TSoftClassPtr<TObject>(Path);
}

/** A template, so that only data with tags needs their module. */
template <typename TTag>
void ReadTag(FCursor& In, TTag& Out)
{
    FName Name;
    Read(In, Name);
    Out = Name.IsNone() ? TTag() : TTag::RequestGameplayTag(Name);
}

template <typename TTag, typename TContainer>
void ReadTags(FCursor& In, TContainer& Out)
{
    for (int32 Left = In.Int(); Left > 0; --Left)
    {
        TTag Tag;
        ReadTag(In, Tag);
        Out.AddTag(Tag);
    }
}

constexpr int64 TicksPerMilli = 10000;
/** From the year 1, where the engine's dates start, to 1970. */
constexpr int64 MillisBeforeUnix = 62135596800000LL;

inline void Read(FCursor& In, FTimespan& Out) { Out = FTimespan(*In.Next.Longs++ * TicksPerMilli); }
inline void Read(FCursor& In, FDateTime& Out) { Out = FDateTime((*In.Next.Longs++ + MillisBeforeUnix) * TicksPerMilli); }

/** A time as an index's key. One between two milliseconds gets a key that no row has. */
FORCEINLINE int64 Millis(int64 Ticks, int64 Origin)
{
    return Ticks % TicksPerMilli == 0 ? Ticks / TicksPerMilli - Origin : std::numeric_limits<int64>::lowest();
}

FORCEINLINE int64 Millis(FTimespan Time) { return Millis(Time.GetTicks(), 0); }
FORCEINLINE int64 Millis(FDateTime Time) { return Millis(Time.GetTicks(), MillisBeforeUnix); }

/** A text is empty (0), the next literal (1), too long for a literal (2), or in a string table (3). */
inline void Read(FCursor& In, FText& Out)
{
    constexpr int32 TextsPerFunction = 64;
    const int32 Form = In.Int();
    if (Form == 1)
    {
        Out = In.Next.Texts[In.NextText / TextsPerFunction](In.NextText % TextsPerFunction);
        ++In.NextText;
    }
    else if (Form == 2)
    {
        FString Long;
        Read(In, Long);
        Out = FText::FromString(Long);
    }
    else if (Form == 3)
    {
        FName Table;
        FString Key;
        Read(In, Table);
        Read(In, Key);
        Out = FText::FromStringTable(Table, Key);
    }
}

inline const float* Parts(FCursor& In, int32 Count)
{
    In.Next.Floats += Count;
    return In.Next.Floats - Count;
}

inline void Read(FCursor& In, FVector& Out)
{
    const float* Part = Parts(In, 3);
    Out = FVector(static_cast<double>(Part[0]), static_cast<double>(Part[1]), static_cast<double>(Part[2]));
}

inline void Read(FCursor& In, FVector2D& Out)
{
    const float* Part = Parts(In, 2);
    Out = FVector2D(static_cast<double>(Part[0]), static_cast<double>(Part[1]));
}

inline void Read(FCursor& In, FRotator& Out)
{
    const float* Part = Parts(In, 3);
    Out = FRotator(static_cast<double>(Part[0]), static_cast<double>(Part[1]), static_cast<double>(Part[2]));
}

inline void Read(FCursor& In, FLinearColor& Out)
{
    const float* Part = Parts(In, 4);
    Out = FLinearColor(Part[0], Part[1], Part[2], Part[3]);
}

inline void Read(FCursor& In, FTransform& Out)
{
    FVector Location, Scale;
    FRotator Rotation;
    Read(In, Location);
    Read(In, Rotation);
    Read(In, Scale);
    Out = FTransform(Rotation, Location, Scale);
}

template <typename TEnumType>
std::enable_if_t<std::is_enum_v<TEnumType>> Read(FCursor& In, TEnumType& Out)
{
    Out = static_cast<TEnumType>(static_cast<uint32>(In.Int()));
}

template <typename TReader, typename TItem>
void Read(TReader& In, TOptional<TItem>& Out)
{
    if (In.Int() != 0)
    {
        Out.Emplace();
        Read(In, Out.GetValue());
    }
}

template <typename TReader, typename TItem>
void Read(TReader& In, TArray<TItem>& Out)
{
    const int32 Count = In.Int();
    Out.Reserve(Count);
    for (int32 Item = 0; Item < Count; ++Item)
    {
        Read(In, Out.AddDefaulted_GetRef());
    }
}

template <typename TReader, typename TMapKey, typename TItem>
void Read(TReader& In, TMap<TMapKey, TItem>& Out)
{
    for (int32 Left = In.Int(); Left > 0; --Left)
    {
        TMapKey Key{};
        Read(In, Key);
        Read(In, Out.Add(Key));
    }
}

template <typename TReader, typename TRow, int32 BlockCount>
REBASE_COLD TArray<TRow> BuildRows(const FBlock* const (&Blocks)[BlockCount], int32 RowCount)
{
    TArray<TRow> Rows;
    Rows.Reserve(RowCount);
    for (const FBlock* Block : Blocks)
    {
        TReader In{{*Block, 0}};
        for (int32 Row = 0; Row < Block->RowCount; ++Row)
        {
            Read(In, Rows.AddDefaulted_GetRef());
        }
    }
    return Rows;
}

constexpr uint64 Spread = 0x9e3779b97f4a7c15ull;

/** Both halves of a 128-bit product, folded together. */
FORCEINLINE uint64 Fold(uint64 Left, uint64 Right)
{
#if defined(__SIZEOF_INT128__)
    const __uint128_t Product = static_cast<__uint128_t>(Left) * Right;
    return static_cast<uint64>(Product) ^ static_cast<uint64>(Product >> 64);
#elif defined(_MSC_VER)
    return (Left * Right) ^ __umulh(Left, Right);
#else
    const uint64 Half = 0xffffffffull;
    const uint64 Cross = (Left >> 32) * (Right & Half) + (((Left & Half) * (Right & Half)) >> 32);
    const uint64 Carry = ((Left & Half) * (Right >> 32) + (Cross & Half)) >> 32;
    return (Left * Right) ^ ((Left >> 32) * (Right >> 32) + (Cross >> 32) + Carry);
#endif
}

FORCEINLINE uint64 Rotate(uint64 Bits, int32 By) { return (Bits << By) | (Bits >> (64 - By)); }
FORCEINLINE uint64 Mix(uint64 Hash, uint64 Number) { return Fold(Hash ^ Number, Rotate(Hash, 32) ^ Spread); }

/** A string with its first and last eight units at hand. */
template <bool bIgnoreCase>
class TKey
{
public:
    FORCEINLINE explicit TKey(FStringView View) : Units(View.GetData()), Len(View.Len())
    {
        if (Len >= 4)
        {
            // Overlapping reads cover every length from 4 up with no branch to mispredict.
            const int32 Inner = static_cast<int32>(Len >= 8) << 2;
            Ends[0] = Word(0);
            Ends[1] = Word(Inner);
            Ends[2] = Word(Len - 4 - Inner);
            Ends[3] = Word(Len - 4);
        }
        else if (Len > 0)
        {
            Ends[0] = Cased(Unit(Units) | (Unit(Units + Len / 2) << 16) | (Unit(Units + Len - 1) << 32));
        }
    }

    /** Reach is how much tells the keys apart: their ends (0), up to 24 units (1), or all (2). */
    FORCEINLINE uint64 Hash(uint64 Seed, int32 Reach = 2) const
    {
        if (Reach < 2)
        {
            // Most names leave each unit's high byte free, so two words fit in one.
            uint64 Head = Ends[0] ^ Rotate(Ends[1], 8);
            const uint64 Tail = Ends[3] ^ Rotate(Ends[2], 8);
            if (Reach == 1 && Len >= 4)
            {
                const int32 Last = Len - 4;
                Head += (Word(Last < 8 ? Last : 8) ^ Rotate(Word(Last < 12 ? Last : 12), 8)) * (Seed | 1);
            }
            return Fold(Head ^ Seed, Tail ^ (Rotate(Seed, 32) + static_cast<uint64>(Len)));
        }
        uint64 Middle = Seed;
        for (int32 At = 8; At < Len - 8; At += 4)
        {
            Middle = Mix(Middle, Word(At));
        }
        const uint64 Length = (static_cast<uint64>(Len) + 1) * (Rotate(Seed, 32) | 1);
        return Fold(Ends[0] ^ Middle, Ends[3] ^ Length) ^ Fold(Ends[1] ^ Rotate(Seed, 21), Ends[2] ^ Rotate(Seed, 43));
    }

    FORCEINLINE bool Is(FStringView View) const
    {
        if (View.Len() != Len)
        {
            return false;
        }
        return bIgnoreCase ? HasWordsOf(TKey(View)) : Len == 0 || FMemory::Memcmp(Units, View.GetData(), static_cast<size_t>(Len) * sizeof(TCHAR)) == 0;
    }

private:
    FORCEINLINE bool HasWordsOf(const TKey& Other) const
    {
        uint64 Difference = (Ends[0] ^ Other.Ends[0]) | (Ends[1] ^ Other.Ends[1]) | (Ends[2] ^ Other.Ends[2]) | (Ends[3] ^ Other.Ends[3]);
        for (int32 At = 8; At < Len - 8; At += 4)
        {
            Difference |= Word(At) ^ Other.Word(At);
        }
        return Difference == 0;
    }

    static FORCEINLINE uint64 Unit(const TCHAR* At) { return static_cast<uint16>(*At); }

    static FORCEINLINE uint64 Cased(uint64 Bits)
    {
        constexpr uint64 Each = 0x0001000100010001ull;
        const uint64 Low = Bits & (0x7fff * Each);
        const uint64 Capitals = (Low + (0x8000 - 0x41) * Each) & ~(Low + (0x7fff - 0x5a) * Each) & ~Bits & (0x8000 * Each);
        return bIgnoreCase ? Bits | (Capitals >> 10) : Bits;
    }

    FORCEINLINE uint64 Word(int32 Offset) const
    {
        const TCHAR* At = Units + Offset;
        if constexpr (sizeof(TCHAR) == 2)
        {
            // One read, which compilers do not always make of four. Every platform of the engine is little-endian.
            uint64 Bits;
            FMemory::Memcpy(&Bits, At, sizeof Bits);
            return Cased(Bits);
        }
        else
        {
            return Cased(Unit(At) | (Unit(At + 1) << 16) | (Unit(At + 2) << 32) | (Unit(At + 3) << 48));
        }
    }

    const TCHAR* Units;
    int32 Len;
    uint64 Ends[4] = {0, 0, 0, 0};
};

/** How an index spells each of its tags or names. The engine may have met one in another case first. */
class FSpellings
{
public:
    template <int32 Count>
    explicit FSpellings(const TCHAR* const (&Tags)[Count])
    {
        for (const TCHAR* Tag : Tags)
        {
            if (!ByName.Contains(FName(Tag)))
            {
                ByName.Add(FName(Tag), FStringView(Tag));
            }
        }
    }

    const FStringView* Find(FName Name) const { return ByName.Find(Name); }

    /** For a tag that the index lacks, a text that no tag can be. */
    FStringView Of(FName Name) const
    {
        const FStringView* Found = Find(Name);
        return Found != nullptr ? *Found : FStringView(TEXT(","));
    }

private:
    TMap<FName, FStringView> ByName;
};

/** Of rows whose names differ only in case, it holds the first. */
template <typename TRow>
class TRowsByFName
{
public:
    explicit TRowsByFName(const TArray<TRow>& Rows)
    {
        constexpr int32 LongestName = 1023;
        for (const TRow& Row : Rows)
        {
            if (Row.Name.Len() <= LongestName && !ByName.Contains(FName(*Row.Name)))
            {
                ByName.Add(FName(*Row.Name), &Row);
            }
        }
    }

    const TRow* Find(FName Name) const
    {
        const TRow* const* Found = ByName.Find(Name);
        return Found != nullptr ? *Found : nullptr;
    }

private:
    TMap<FName, const TRow*> ByName;
};

struct FRename
{
    int32 FormerLen;
    /** In lower case if the table ignores case. */
    const TCHAR* Former;
    const TCHAR* Current;
};

/** The name that replaced Name, or else Name. Renames are sorted by length, and then by unit. */
template <bool bIgnoreCase, int32 Count>
FStringView Renamed(const FRename (&Renames)[Count], FStringView Name)
{
    for (int32 First = 0, Limit = Count; First < Limit;)
    {
        const int32 Middle = First + (Limit - First) / 2;
        const FRename& Rename = Renames[Middle];
        int32 Order = Name.Len() - Rename.FormerLen;
        for (int32 At = 0; Order == 0 && At < Name.Len(); ++At)
        {
            const int32 Unit = static_cast<uint16>(Name.GetData()[At]);
            const int32 ToLower = Unit >= 'A' && Unit <= 'Z' ? 32 : 0;
            Order = Unit + (bIgnoreCase ? ToLower : 0) - static_cast<uint16>(Rename.Former[At]);
        }
        if (Order == 0)
        {
            return FStringView(Rename.Current);
        }
        First = Order > 0 ? Middle + 1 : First;
        Limit = Order > 0 ? Limit : Middle;
    }
    return Name;
}

/** Sends one more than the row's number, or 0 for no row. False if what arrives is cut short or is no row's. */
template <typename THandle, typename TFind>
bool Exchange(FArchive& Ar, THandle& Handle, uint32 Sent, TFind Find)
{
    Ar.SerializeIntPacked(Sent);
    if (!Ar.IsLoading())
    {
        return !Ar.IsError();
    }
    const TOptional<THandle> Found = Sent == 0 || Ar.IsError() ? TOptional<THandle>() : Find(Sent - 1);
    Handle = Found.IsSet() ? Found.GetValue() : THandle();
    return !Ar.IsError() && (Sent == 0 || Found.IsSet());
}

template <typename THandle>
bool ExchangeStableId(FArchive& Ar, THandle& Handle)
{
    return Exchange(Ar, Handle, Ar.IsSaving() && Handle.IsValid() ? Handle.StableId() + 1 : 0u, &THandle::FromStableId);
}

template <typename THandle, typename THandleAt>
bool ExchangePosition(FArchive& Ar, THandle& Handle, int32 Count, THandleAt HandleAt)
{
    const int32 Position = Ar.IsSaving() ? Handle.GetIndex() : -1;
    const auto Find = [&](uint32 At)
    { return At < static_cast<uint32>(Count) ? TOptional<THandle>(HandleAt(static_cast<int32>(At))) : TOptional<THandle>(); };
    return Exchange(Ar, Handle, Position >= 0 && Position < Count ? static_cast<uint32>(Position) + 1 : 0u, Find);
}

#if WITH_LIVE_CODING
/** The stamp of the code that first used a table. Volatile, since the compiler takes the code for unchanging. */
struct FFirstStamp
{
    explicit FFirstStamp(uint64 InStamp) : Stamp(InStamp) {}
    volatile uint64 Stamp;
};

inline void RequireUnpatched([[maybe_unused]] bool bUnpatched, [[maybe_unused]] const TCHAR* Table)
{
    checkf(bUnpatched, TEXT("Live Coding changed the rows or fields of the ReBase table %s, which is already in use. ")
        TEXT("Restart, or generate with --live and load a pack to change rows while running."), Table);
}
#endif

/** A position if it is below Count, and otherwise -1. */
FORCEINLINE int32 Below(uint64 Position, uint64 Count) { return Position < Count ? static_cast<int32>(Position) : -1; }

/**
 * The only position that can have this hash. A slot holds its position XOR its key's hash, so nearly every
 * other hash gives a position out of range, and is refused before any key is read.
 */
template <uint64 SlotCount>
FORCEINLINE uint32 Candidate(uint64 Hash, const uint32 (&Slots)[SlotCount], const uint16* Pilots = nullptr, int32 PilotBits = 0)
{
    const uint64 Pilot = PilotBits == 0 ? 0 : Pilots[Hash >> (64 - PilotBits)];
    return Slots[(Hash ^ Pilot) & (SlotCount - 1)] ^ static_cast<uint32>(Hash);
}

/** The handles, sorted by KeyOf, whose keys are from Low to High. */
template <typename THandle, typename TNumber, typename TKeyOf>
TConstArrayView<THandle> InRange(const THandle* Handles, int32 Count, TNumber Low, TNumber High, TKeyOf KeyOf)
{
    const auto FirstNot = [&](auto IsBefore)
    {
        int32 First = 0;
        for (int32 Limit = Low <= High ? Count : 0; First < Limit;)
        {
            const int32 Middle = First + (Limit - First) / 2;
            if (IsBefore(static_cast<TNumber>(KeyOf(Handles[Middle].Get()))))
            {
                First = Middle + 1;
            }
            else
            {
                Limit = Middle;
            }
        }
        return First;
    };
    const int32 Start = FirstNot([Low](TNumber Number) { return Number < Low; });
    return TConstArrayView<THandle>(Handles + Start, FirstNot([High](TNumber Number) { return Number <= High; }) - Start);
}

template <typename THandle, typename TRow>
TArray<THandle> NameHandles(const TArray<TRow>& Rows, const int32* Positions, int32 Count)
{
    TArray<THandle> Handles;
    Handles.Reserve(Count);
    for (int32 At = 0; At < Count; ++At)
    {
        Handles.AddDefaulted_GetRef().RowName = Rows[Positions[At]].Name;
    }
    return Handles;
}

template <typename THandle>
TArray<THandle> ToArray(TArrayView<const THandle> View)
{
    TArray<THandle> Handles;
    Handles.Append(View.GetData(), View.Num());
    return Handles;
}

/** A Blueprint keeps an output's last value, so a miss clears it. */
template <typename TRow>
FORCENOINLINE bool CopyOut(const TRow* Row, TRow& Out)
{
    static const TRow Empty{};
    Out = Row != nullptr ? *Row : Empty;
    return Row != nullptr;
}

/** The number of a narrower type that is closest. */
template <typename TNarrow>
TNarrow Nearest(int64 Number)
{
    constexpr int64 Lowest = std::numeric_limits<TNarrow>::lowest();
    constexpr int64 Highest = (std::numeric_limits<TNarrow>::max)();
    return static_cast<TNarrow>(Number < Lowest ? Lowest : (Number > Highest ? Highest : Number));
}
} // namespace ReBaseSupport

#undef REBASE_COLD

#endif
