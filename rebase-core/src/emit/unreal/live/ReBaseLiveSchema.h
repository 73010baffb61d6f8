#ifndef REBASE_LIVE_SCHEMA_H
#define REBASE_LIVE_SCHEMA_H

// A table's schema as constant data, and a walk through blocks by it. Rows from a pack become a block too, so all
// that follows treats them like compiled-in ones.

#include "ReBaseSupport.h"

namespace ReBaseLive
{
using ReBaseSupport::FBlock;

enum class EKind : uint8
{
    Bool, Int8, Int16, Int32, Int64, UInt8, UInt16, UInt32, UInt64, Duration, DateTime, Float, Double,
    String, Name, Asset, Tag, Text,
    Option, List, Map, Curve, Record, EmptyStruct, Enum, Ref,
};

/**
 * It is made of the Count types that the table's Parts list from First on. For an enum they list each variant's
 * number and record, by rising number. For a reference, First is the other table's place in a pack.
 */
struct FType
{
    EKind Kind;
    int32 First;
    int32 Count;
};

/** On the way from a row to a key, each other step is a field's position. */
constexpr int32 StepUnwrap = -1;
constexpr int32 StepItem = -2;
constexpr int32 StepEnd = -3;

struct FIndexSchema
{
    bool bOrdered;
    bool bGivesHandles;
    int32 PartCount;
    /** For one part of the key after the other. */
    const int32* Steps;
};

struct FSchema
{
    const TCHAR* Name;
    bool bStableIds;
    bool bIgnoreCase;
    bool bSingle;
    bool bReflected;
    bool bNamesAssets;
    /** The first is the row's. */
    const FType* Types;
    const int32* Parts;
    const FIndexSchema* Indexes;
    int32 IndexCount;
    /** Null for a table without tags, which does not need their module. */
    bool (*IsRegistered)(FName Tag);

    const FType& Part(const FType& Whole, int32 At) const { return Types[Parts[Whole.First + At]]; }

    /** The record of the variant with that number, or null. */
    const FType* Variant(const FType& Enum, uint32 Number) const
    {
        for (int32 Low = 0, High = Enum.Count; Low < High;)
        {
            const int32 Middle = Low + (High - Low) / 2;
            const uint32 Found = static_cast<uint32>(Parts[Enum.First + 2 * Middle]);
            if (Found == Number)
            {
                return &Part(Enum, 2 * Middle + 1);
            }
            Low = Found < Number ? Middle + 1 : Low;
            High = Found < Number ? High : Middle;
        }
        return nullptr;
    }
};

template <typename TTag>
bool IsRegistered(FName Tag)
{
    return TTag::RequestGameplayTag(Tag, false).IsValid();
}

/** How a block holds a text. Only a pack's have the last two forms. */
enum class ETextForm : int32
{
    Empty, Literal, Untranslated, InStringTable, Translated, Invariant,
};

/** Steps through a block without building rows. */
struct FWalk : ReBaseSupport::FCursor
{
    FWalk(const FSchema& InSchema, const FBlock& Block) : FCursor{Block, 0}, Schema(&InSchema) {}

    const FSchema* Schema;
    /** If set, gets the path of each asset and string table that is skipped. */
    TArray<FString>* Paths = nullptr;

    FString String()
    {
        FString Whole;
        ReBaseSupport::Read(*this, Whole);
        return Whole;
    }

    void SkipString()
    {
        while (*Next.Strings == nullptr)
        {
            Next.Strings += 2;
        }
        ++Next.Strings;
    }

    void SkipRow()
    {
        SkipString();
        Skip(Schema->Types[0]);
    }

    void Skip(const FType& Type)
    {
        switch (Type.Kind)
        {
        case EKind::Bool: case EKind::Int8: case EKind::Int16: case EKind::Int32: case EKind::UInt8: case EKind::UInt16:
            ++Next.Ints;
            break;
        case EKind::Int64: case EKind::UInt32: case EKind::UInt64: case EKind::Duration: case EKind::DateTime:
            ++Next.Longs;
            break;
        case EKind::Float:
            ++Next.Floats;
            break;
        case EKind::Double:
            ++Next.Doubles;
            break;
        case EKind::String: case EKind::Name: case EKind::Tag:
            SkipString();
            break;
        case EKind::Asset:
            SkipPath();
            break;
        case EKind::Text:
            SkipText();
            break;
        case EKind::Option: case EKind::List: case EKind::Map: case EKind::Curve:
            for (int32 Left = Int(); Left > 0; --Left)
            {
                SkipParts(Type, Type.Count);
            }
            break;
        case EKind::Record: case EKind::EmptyStruct:
            SkipParts(Type, Type.Count);
            break;
        case EKind::Enum:
            Skip(*Schema->Variant(Type, static_cast<uint32>(Int())));
            break;
        case EKind::Ref:
            // Its identity and, for a reflected handle, its name and the hash of its first name.
            Next.Ints += Schema->bReflected ? 2 : 1;
            if (Schema->bReflected)
            {
                SkipString();
            }
            break;
        }
    }

    /** Skips the first Count parts of a value. */
    void SkipParts(const FType& Type, int32 Count)
    {
        for (int32 At = 0; At < Count; ++At)
        {
            Skip(Schema->Part(Type, At));
        }
    }

private:
    void SkipPath()
    {
        if (Paths != nullptr)
        {
            Paths->Add(String());
        }
        else
        {
            SkipString();
        }
    }

    void SkipText()
    {
        const ETextForm Form = static_cast<ETextForm>(Int());
        if (Form == ETextForm::InStringTable)
        {
            SkipPath();
        }
        else if (Form == ETextForm::Translated)
        {
            SkipString();
            SkipString();
        }
        if (Form != ETextForm::Empty && Form != ETextForm::Literal)
        {
            SkipString();
        }
    }
};
} // namespace ReBaseLive

#endif
