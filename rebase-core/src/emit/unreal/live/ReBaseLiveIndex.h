#ifndef REBASE_LIVE_INDEX_H
#define REBASE_LIVE_INDEX_H

// Indexes. They are built from blocks, since a row's FName may have lost its case. Each part of a key becomes a uint64.

#include "Algo/Sort.h"
#include "ReBaseLiveSchema.h"
#include "ReBaseLiveSlots.h"

namespace ReBaseLive
{
constexpr uint64 SignBit = 1ull << 63;

/** Keys are in the order of their values. */
template <typename TNumber>
std::enable_if_t<std::is_integral_v<TNumber> || std::is_enum_v<TNumber>, uint64> KeyOf(TNumber Number)
{
    return static_cast<uint64>(Number) ^ (std::is_signed_v<TNumber> ? SignBit : 0);
}

inline uint64 KeyOf(double Number)
{
    uint64 Bits = 0;
    FMemory::Memcpy(&Bits, &Number, sizeof Bits);
    // Both zeros get one key.
    return Bits > SignBit ? ~Bits : Bits | SignBit;
}

inline uint64 KeyOf(float Number) { return KeyOf(static_cast<double>(Number)); }
inline uint64 KeyOf(FTimespan Time) { return KeyOf(Time.GetTicks()); }
inline uint64 KeyOf(FDateTime Time) { return KeyOf(Time.GetTicks()); }

/** Numbers the strings and tags that a table's indexes hold. */
class FWords
{
public:
    /** For a word that no row has, a key that none has. */
    uint64 Find(FStringView Text) const
    {
        const ReBaseSupport::TKey<false> Key(Text);
        return KeyOf(ByText.Find(ByText.HashOf(Key), [&](int32 At) { return Key.Is(Texts[At]); }));
    }

    uint64 FindTag(FName Tag) const
    {
        return KeyOf(ByTag.Find(ByTag.HashOf(GetTypeHash(Tag)), [&](int32 At) { return Tags[At] == Tag; }));
    }

    uint64 Add(const FString& Text)
    {
        if (Find(Text) == KeyOf(-1))
        {
            ByText.Add(ByText.HashOf(Text, false), Texts.Add(Text));
        }
        return Find(Text);
    }

    uint64 AddTag(FName Tag)
    {
        if (FindTag(Tag) == KeyOf(-1))
        {
            ByTag.Add(ByTag.HashOf(GetTypeHash(Tag)), Tags.Add(Tag));
        }
        return FindTag(Tag);
    }

private:
    TArray<FString> Texts;
    FSlots ByText;
    TArray<FName> Tags;
    FSlots ByTag;
};

/** The key of each name that one part of an index holds. Of two spellings, the first counts. */
class FNameKeys
{
public:
    /** For a name that no row has, a key that none has. */
    uint64 Find(FName Name) const
    {
        const int32 Found = ByName.Find(ByName.HashOf(GetTypeHash(Name)), [&](int32 At) { return Names[At] == Name; });
        return Found >= 0 ? Keys[Found] : KeyOf(-1);
    }

    void Add(FName Name, uint64 Key)
    {
        if (Find(Name) == KeyOf(-1))
        {
            ByName.Add(ByName.HashOf(GetTypeHash(Name)), Names.Add(Name));
            Keys.Add(Key);
        }
    }

private:
    TArray<FName> Names;
    TArray<uint64> Keys;
    FSlots ByName;
};

/** Finds the keys of one row after another. */
class FKeyReader
{
public:
    FKeyReader(const FIndexSchema& InIndex, FWords& InWords, TArray<FNameKeys>& InNameKeys)
        : Index(InIndex), Words(InWords), NameKeys(InNameKeys)
    {
        Key.Init(0, Index.PartCount);
        NameKeys.Init(FNameKeys(), Index.PartCount);
    }

    /** Calls Visit with the key of the row whose fields start at Row, or with that of each item of its list. */
    template <typename TVisit>
    void Read(const FWalk& Row, TVisit Visit)
    {
        // All parts that go through a list go through the same one.
        FPlace List{Row, nullptr, nullptr};
        ItemSteps.Init(nullptr, Index.PartCount);
        const int32* Steps = Index.Steps;
        for (int32 Part = 0; Part < Index.PartCount; ++Part)
        {
            FPlace Place{Row, Row.Schema->Types, Steps};
            if (!Follow(Place))
            {
                return;
            }
            if (*Place.Step == StepItem)
            {
                List = Place;
                ItemSteps[Part] = Place.Step + 1;
            }
            else
            {
                Key[Part] = ReadPart(Place, Part);
            }
            while (*Steps++ != StepEnd)
            {
            }
        }
        if (List.Type == nullptr)
        {
            Visit(Key.GetData());
            return;
        }
        const FType& Item = Row.Schema->Part(*List.Type, 0);
        for (int32 Left = List.Walk.Int(); Left > 0; --Left)
        {
            if (ReadItem(List.Walk, Item))
            {
                Visit(Key.GetData());
            }
            List.Walk.Skip(Item);
        }
    }

private:
    struct FPlace
    {
        FWalk Walk;
        const FType* Type;
        const int32* Step;
    };

    /** Goes as far as a list or the key. False if an option on the way is empty. */
    static bool Follow(FPlace& Place)
    {
        for (; *Place.Step != StepEnd && *Place.Step != StepItem; ++Place.Step)
        {
            const bool bUnwrap = *Place.Step == StepUnwrap;
            if (bUnwrap && Place.Walk.Int() == 0)
            {
                return false;
            }
            const int32 Part = bUnwrap ? 0 : *Place.Step;
            Place.Walk.SkipParts(*Place.Type, Part);
            Place.Type = &Place.Walk.Schema->Part(*Place.Type, Part);
        }
        return true;
    }

    bool ReadItem(const FWalk& Walk, const FType& Item)
    {
        for (int32 Part = 0; Part < Index.PartCount; ++Part)
        {
            if (ItemSteps[Part] != nullptr)
            {
                FPlace Place{Walk, &Item, ItemSteps[Part]};
                if (!Follow(Place))
                {
                    return false;
                }
                Key[Part] = ReadPart(Place, Part);
            }
        }
        return true;
    }

    template <typename TValue>
    static uint64 ReadAs(FWalk& Walk)
    {
        TValue Value(0);
        ReBaseSupport::Read(Walk, Value);
        return KeyOf(Value);
    }

    uint64 AddName(const FString& Text, int32 Part)
    {
        const uint64 Word = Words.Add(Text);
        NameKeys[Part].Add(FName(*Text), Word);
        return Word;
    }

    uint64 ReadPart(FPlace& Place, int32 Part)
    {
        FWalk& Walk = Place.Walk;
        switch (Place.Type->Kind)
        {
        case EKind::Int8: case EKind::Int16: case EKind::Int32: case EKind::Ref: return ReadAs<int32>(Walk);
        case EKind::Int64: return ReadAs<int64>(Walk);
        case EKind::UInt32: case EKind::UInt64: return ReadAs<uint64>(Walk);
        case EKind::Duration: return ReadAs<FTimespan>(Walk);
        case EKind::DateTime: return ReadAs<FDateTime>(Walk);
        case EKind::Float: return ReadAs<float>(Walk);
        case EKind::Double: return ReadAs<double>(Walk);
        case EKind::String: case EKind::Asset: return Words.Add(Walk.String());
        case EKind::Name: return AddName(Walk.String(), Part);
        case EKind::Tag: return Words.AddTag(FName(*Walk.String()));
        // A bool, an enum or a small unsigned integer. Nothing else can be a key.
        default: return static_cast<uint32>(Walk.Int());
        }
    }

    const FIndexSchema& Index;
    FWords& Words;
    TArray<FNameKeys>& NameKeys;
    TArray<uint64> Key;
    /** For each part, the steps from an item of the list, or null. */
    TArray<const int32*> ItemSteps;
};

/** A run of an index's rows. */
struct FSpan
{
    int32 Start;
    int32 Count;
};

class FIndex
{
public:
    /** Positions, by key and then in row order. */
    TArray<int32> Rows;
    /** For each part of the key. Empty unless it is a name. */
    TArray<FNameKeys> NameKeys;

    void Build(const FSchema& Schema, const FIndexSchema& Index, TConstArrayView<const FBlock*> Blocks, FWords& Words)
    {
        PartCount = Index.PartCount;
        FKeyReader Reader(Index, Words, NameKeys);
        TArray<FEntry> Entries;
        int32 Position = 0;
        for (const FBlock* Block : Blocks)
        {
            FWalk Walk(Schema, *Block);
            for (int32 Row = 0; Row < Block->RowCount; ++Row, ++Position)
            {
                Walk.SkipString();
                Reader.Read(Walk, [&](const uint64* Key) { Entries.Add(FEntry{Index.bOrdered ? *Key : AddGroup(Key), Position}); });
                Walk.Skip(Schema.Types[0]);
            }
        }
        Algo::Sort(Entries, [](const FEntry& Left, const FEntry& Right)
            { return Left.Order != Right.Order ? Left.Order < Right.Order : Left.Position < Right.Position; });
        for (int32 At = 0; At < Entries.Num(); ++At)
        {
            const FEntry& Entry = Entries[At];
            if (At == 0 || Entries[At - 1].Order != Entry.Order)
            {
                Starts.Add(Rows.Num());
                if (Index.bOrdered)
                {
                    Keys.Add(Entry.Order);
                }
            }
            else if (Entries[At - 1].Position == Entry.Position)
            {
                // A row that lists a key twice is found once.
                continue;
            }
            Rows.Add(Entry.Position);
        }
        Starts.Add(Rows.Num());
    }

    FSpan Find(const uint64* Key) const
    {
        const int32 Group = FindGroup(Key);
        return Group >= 0 ? Groups(Group, Group + 1) : FSpan{0, 0};
    }

    /** Inclusive, for an ordered index. */
    FSpan FindRange(uint64 Low, uint64 High) const
    {
        return Groups(CountKeys([Low](uint64 Key) { return Key < Low; }), CountKeys([High](uint64 Key) { return Key <= High; }));
    }

private:
    struct FEntry
    {
        /** The key in an ordered index, and the group in another. */
        uint64 Order;
        int32 Position;
    };

    FSpan Groups(int32 First, int32 End) const { return FSpan{Starts[First], Starts[End] - Starts[First]}; }

    int32 FindGroup(const uint64* Key) const
    {
        const size_t Size = sizeof(uint64) * static_cast<size_t>(PartCount);
        const auto HasKey = [&](int32 Group) { return FMemory::Memcmp(Keys.GetData() + Group * PartCount, Key, Size) == 0; };
        return ByKey.Find(ByKey.HashOf(Key, PartCount), HasKey);
    }

    uint64 AddGroup(const uint64* Key)
    {
        int32 Group = FindGroup(Key);
        if (Group < 0)
        {
            Group = Keys.Num() / PartCount;
            for (int32 Part = 0; Part < PartCount; ++Part)
            {
                Keys.Add(Key[Part]);
            }
            ByKey.Add(ByKey.HashOf(Key, PartCount), Group);
        }
        return static_cast<uint64>(Group);
    }

    template <typename TIsBefore>
    int32 CountKeys(TIsBefore IsBefore) const
    {
        int32 Low = 0;
        for (int32 High = Keys.Num(); Low < High;)
        {
            const int32 Middle = Low + (High - Low) / 2;
            const bool bBefore = IsBefore(Keys[Middle]);
            Low = bBefore ? Middle + 1 : Low;
            High = bBefore ? High : Middle;
        }
        return Low;
    }

    int32 PartCount = 1;
    /** PartCount numbers for each group of rows that share a key. */
    TArray<uint64> Keys;
    /** Where each group starts in Rows, and where the last ends. */
    TArray<int32> Starts;
    FSlots ByKey;
};
} // namespace ReBaseLive

#endif
