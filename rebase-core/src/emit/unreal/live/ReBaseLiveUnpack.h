#ifndef REBASE_LIVE_UNPACK_H
#define REBASE_LIVE_UNPACK_H

// Checks a table's values and turns them into a block. No row is built until all of them have passed.

#include "ReBaseLiveStreams.h"
#include "ReBaseLiveTable.h"

namespace ReBaseLive
{
/** What an FName holds. */
constexpr int32 LongestName = 1023;

class FUnpacker
{
public:
    /** Every version in Tables has its roster. */
    FUnpacker(const FPackedTable& InPacked, const FVersion& InVersion, const TArray<const FVersion*>& InTables)
        : Packed(InPacked), Version(InVersion), Schema(InVersion.Schema), Tables(InTables)
    {
        NextText = Packed.Text.MakeRoom(TextUnits);
        NextKey = Packed.TextKeys.MakeRoom(KeyUnits);
    }

    /** After a failure: what the engine cannot take. Empty if the table is damaged instead. */
    FString Obstacle;

    bool Unpack()
    {
        for (int32 Row = 0; Row < Version.Roster.Names.Num() && IsSound(); ++Row)
        {
            Strings.Add(Version.Roster.Names[Row].GetData());
            Value(Schema.Types[0]);
        }
        return IsSound() && Packed.Text.IsUsedUp() && Packed.Numbers.IsUsedUp() && Packed.TextKeys.IsUsedUp();
    }

    FBlock Block() const
    {
        return FBlock{Version.Roster.Names.Num(), Ints.GetData(), Longs.GetData(), Floats.GetData(), Doubles.GetData(), Strings.GetData(), nullptr};
    }

private:
    static constexpr int32 LongestLiteral = 30000;
    static constexpr int32 DeepestNesting = 16;
    static constexpr int64 Int64Highest = 0x7fffffffffffffffLL;
    static constexpr uint32 FloatInfinityBits = 0x7f800000u;
    static constexpr int64 LastDate = 253402300799999LL;

    bool IsSound() const { return !bFailed && !Packed.Numbers.HasFailed() && !Packed.Text.HasFailed() && !Packed.TextKeys.HasFailed(); }

    void Refuse(const FString& Why)
    {
        if (IsSound())
        {
            Obstacle = Why;
        }
        bFailed = true;
    }

    void Value(const FType& Type)
    {
        FBytes& Numbers = Packed.Numbers;
        switch (Type.Kind)
        {
        case EKind::Bool: AddInt(Flag()); break;
        case EKind::Int8: AddInt(Numbers.Signed(-0x80, 0x7f)); break;
        case EKind::Int16: AddInt(Numbers.Signed(-0x8000, 0x7fff)); break;
        case EKind::Int32: AddInt(Numbers.Signed(-0x80000000LL, 0x7fffffff)); break;
        case EKind::UInt8: AddInt(Numbers.Unsigned(0xff)); break;
        case EKind::UInt16: AddInt(Numbers.Unsigned(0xffff)); break;
        case EKind::UInt32: Longs.Add(static_cast<int64>(Numbers.Unsigned(0xffffffffull))); break;
        case EKind::UInt64: Longs.Add(static_cast<int64>(Numbers.Unsigned(~0ull))); break;
        case EKind::Int64: Longs.Add(Numbers.Signed(-Int64Highest - 1, Int64Highest)); break;
        case EKind::Duration: Longs.Add(Numbers.Signed(0, Int64Highest / ReBaseSupport::TicksPerMilli)); break;
        case EKind::DateTime: Longs.Add(Numbers.Signed(-ReBaseSupport::MillisBeforeUnix, LastDate)); break;
        case EKind::Float: AddFloat<uint32>(Floats, FloatInfinityBits); break;
        case EKind::Double: AddFloat<uint64>(Doubles, 0x7ff0000000000000ull); break;
        case EKind::String: AddString(); break;
        case EKind::Name: CheckName(AddString()); break;
        case EKind::Asset: CheckPath(AddString()); break;
        case EKind::Tag: CheckTag(AddString()); break;
        case EKind::Text: Text(); break;
        case EKind::Option: Option(Type); break;
        case EKind::List: case EKind::Map: Items(Type); break;
        case EKind::Curve: Curve(); break;
        case EKind::Record: Fields(Type); break;
        case EKind::EmptyStruct: bFailed |= Numbers.Byte() != 0; break;
        case EKind::Enum: Variant(Type); break;
        case EKind::Ref: Reference(Tables[Type.First]->Roster); break;
        }
    }

    template <typename TNumber>
    void AddInt(TNumber Number)
    {
        Ints.Add(static_cast<int32>(Number));
    }

    bool Flag()
    {
        const uint8 Byte = Packed.Numbers.Byte();
        bFailed |= Byte > 1;
        return Byte == 1;
    }

    /** Compares bits, since a compiler set to fast floating point assumes that there is no NaN. */
    template <typename TBits, typename TFloat>
    TFloat AddFloat(TArray<TFloat>& To, TBits Largest)
    {
        const TBits Bits = Packed.Numbers.Fixed<TBits>();
        bFailed |= (Bits << 1 >> 1) > Largest;
        TFloat Number = 0;
        FMemory::Memcpy(&Number, &Bits, sizeof Number);
        To.Add(Number);
        return Number;
    }

    /** It ends in a NUL. */
    FStringView AddString()
    {
        const FStringView Added = Packed.Text.String(NextText);
        Strings.Add(Added.GetData());
        return Added;
    }

    void CheckName(FStringView Name)
    {
        if (Name.Len() > LongestName)
        {
            Refuse(TEXT("a name of over 1,023 characters, which an FName cannot hold"));
        }
    }

    void CheckPath(FStringView Path)
    {
        bFailed |= Path.Len() > 0 && Path.GetData()[0] != '/';
        // The engine makes names of what comes before a colon.
        int32 Length = 0;
        while (Length < Path.Len() && Path.GetData()[Length] != ':')
        {
            ++Length;
        }
        CheckName(FStringView(Path.GetData(), Length));
    }

    void CheckTag(FStringView Tag)
    {
        CheckName(Tag);
        const FName Name = IsSound() ? FName(Tag.GetData()) : FName();
        if (!Name.IsNone() && !Schema.IsRegistered(Name))
        {
            FString Why = TEXT("the tag `");
            Why += Tag.GetData();
            Why += TEXT("`, which this build never registered");
            Refuse(Why);
        }
    }

    void Text()
    {
        const uint8 Letter = Packed.TextKeys.Byte();
        const FStringView Namespace = Packed.TextKeys.String(NextKey);
        const FStringView Key = Packed.TextKeys.String(NextKey);
        const FStringView Source = Packed.Text.String(NextText);
        bFailed |= Letter != 'L' && Letter != 'I' && Letter != 'T';
        if (Letter == 'T')
        {
            CheckName(Namespace);
            AddInt(ETextForm::InStringTable);
            Strings.Add(Namespace.GetData());
        }
        else if (Source.Len() == 0)
        {
            AddInt(ETextForm::Empty);
            return;
        }
        else if (Source.Len() > LongestLiteral || (Letter == 'L' && Key.Len() == 0))
        {
            AddInt(ETextForm::Untranslated);
        }
        else if (Letter == 'L')
        {
            AddInt(ETextForm::Translated);
            Strings.Add(Namespace.GetData());
            Strings.Add(Key.GetData());
        }
        else
        {
            AddInt(ETextForm::Invariant);
        }
        Strings.Add(Source.GetData());
    }

    void Fields(const FType& Type)
    {
        for (int32 At = 0; At < Type.Count && IsSound(); ++At)
        {
            Value(Schema.Part(Type, At));
        }
    }

    void Option(const FType& Type)
    {
        const bool bSet = Flag();
        AddInt(bSet);
        if (bSet)
        {
            Fields(Type);
        }
    }

    /** Nothing is allocated by a count: each item takes a byte, so a false count fails when the bytes run out. */
    int32 Count()
    {
        const int32 Read = static_cast<int32>(Packed.Numbers.Unsigned(0x7fffffff));
        AddInt(Read);
        return Read;
    }

    void Items(const FType& Type)
    {
        const int32 ItemCount = Count();
        const EKind First = Schema.Part(Type, 0).Kind;
        const bool bKeysCanMerge = Type.Kind == EKind::Map && ItemCount > 1 && (First == EKind::String || First == EKind::Name);
        TArray<int32> KeyPlaces;
        // A type can hold itself only through a list or a map, so this bounds the recursion.
        bFailed |= ++Depth > DeepestNesting && ItemCount > 0;
        for (int32 Item = 0; Item < ItemCount && IsSound(); ++Item)
        {
            if (bKeysCanMerge)
            {
                KeyPlaces.Add(Strings.Num());
            }
            Fields(Type);
        }
        --Depth;
        if (bKeysCanMerge && IsSound())
        {
            CheckKeys(KeyPlaces, First == EKind::Name);
        }
    }

    void CheckKeys(const TArray<int32>& Places, bool bNames)
    {
        const auto KeyAt = [&](int32 Place) { return FStringView(bNames && *Strings[Place] == 0 ? TEXT("None") : Strings[Place]); };
        FSlots Seen;
        for (const int32 Place : Places)
        {
            const FStringView Key = KeyAt(Place);
            const uint32 Hash = Seen.HashOf(Key, true);
            if (Seen.Find(Hash, [&](int32 Other) { return IsSameText(KeyAt(Other), Key, true); }) >= 0)
            {
                Refuse(TEXT("two keys that are the same in a TMap, which ignores case"));
                return;
            }
            Seen.Add(Hash, Place);
        }
    }

    void Curve()
    {
        const int32 KeyCount = Count();
        bFailed |= KeyCount == 0;
        float Previous = 0;
        for (int32 Key = 0; Key < KeyCount && IsSound(); ++Key)
        {
            const float X = AddFloat<uint32>(Floats, FloatInfinityBits - 1);
            AddFloat<uint32>(Floats, FloatInfinityBits - 1);
            bFailed |= Key > 0 && X <= Previous;
            Previous = X;
        }
    }

    void Variant(const FType& Type)
    {
        const uint32 Number = static_cast<uint32>(Packed.Numbers.Unsigned(0xffffffffull));
        const FType* Record = Schema.Variant(Type, Number);
        AddInt(Number);
        bFailed |= Record == nullptr;
        if (Record != nullptr)
        {
            Fields(*Record);
        }
    }

    void Reference(const FRoster& Referred)
    {
        const int32 Position = static_cast<int32>(Packed.Numbers.Unsigned(0x7fffffff));
        if (Position >= Referred.Names.Num())
        {
            bFailed = true;
            return;
        }
        const int32 Identity = Referred.IdentityAt[Position];
        AddInt(Identity);
        if (Schema.bReflected)
        {
            AddInt(Referred.Identities[Identity].FirstNameHash);
            // An empty FString's view has no data, and a null here would mean a string in pieces.
            Strings.Add(Referred.Names[Position].Len() > 0 ? Referred.Names[Position].GetData() : TEXT(""));
        }
    }

    FPackedTable Packed;
    const FVersion& Version;
    const FSchema& Schema;
    const TArray<const FVersion*>& Tables;
    bool bFailed = false;
    int32 Depth = 0;

    TArray<TCHAR> TextUnits;
    TArray<TCHAR> KeyUnits;
    TCHAR* NextText = nullptr;
    TCHAR* NextKey = nullptr;

    TArray<int32> Ints;
    TArray<int64> Longs;
    TArray<float> Floats;
    TArray<double> Doubles;
    TArray<const TCHAR*> Strings;
};
} // namespace ReBaseLive

#endif
