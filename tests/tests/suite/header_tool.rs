//! The stand-in for Unreal's header tool: each of its rules catches a header that breaks it.

use std::collections::{BTreeMap, BTreeSet};

use rebase_tests::{Rule, check_headers};

const GOOD: &str = r#"#pragma once
#include "CoreMinimal.h"
#include "Gear.generated.h"

class UTexture2D;

/** USTRUCT() in a comment is nothing. */
UENUM(BlueprintType)
enum class ETier : uint8 { Low = 0 UMETA(DisplayName = "low, \"really\""), High, };

UENUM()
enum class EWide : uint16 { Far = 300 };

USTRUCT(BlueprintType)
struct GAME_API FGear
{
    GENERATED_BODY()
    UPROPERTY(BlueprintReadWrite, SaveGame, Category = "Gear", meta = (ClampMin = "-1.5", EditCondition = "bIsSold", EditConditionHides))
    int32 Cost = 0;
    UPROPERTY(SaveGame)
    bool bIsSold = false;
    UPROPERTY(SaveGame)
    ETier Rank = {};
    UPROPERTY(SaveGame, meta = (GetOptions = "Game.GearLibrary.Names", EditCondition = "Rank==ETier::Low"))
    FString Next = {};
    UPROPERTY(BlueprintReadWrite, SaveGame, Category = "Gear")
    TMap<FName, ETier> Tiers = {};
    UPROPERTY(BlueprintReadWrite, SaveGame, Category = "Gear")
    TArray<TSoftObjectPtr<UTexture2D>> Icons = {};
    UPROPERTY(SaveGame)
    uint64 Seed = 0;
    TArray<FGear> Parts;
    void PostSerialize(const FArchive& Archive);
};

template <>
struct TStructOpsTypeTraits<FGear> : TStructOpsTypeTraitsBase2<FGear> { enum { WithPostSerialize = true }; };

DECLARE_DYNAMIC_MULTICAST_DELEGATE(FChanged);

UCLASS()
class UEvents : public UEngineSubsystem
{
    GENERATED_BODY()
    UPROPERTY(BlueprintAssignable, Category = "Gear")
    FChanged OnChanged;
};

UCLASS()
class UGearLibrary : public UBlueprintFunctionLibrary
{
    GENERATED_BODY()
public:
    UFUNCTION(BlueprintPure, Category = "Gear", meta = (DisplayName = "Find Gear", AutoCreateRefTerm = "Name"))
    static bool Find(UPARAM(meta = (GetOptions = "Game.GearLibrary.Names")) const FString& Name, FGear& OutRow);
    UFUNCTION(BlueprintCallable, Category = "Gear")
    static TArray<FGear> GetAll();
    UFUNCTION()
    static TArray<FString> Names();
};
"#;

fn broken_rules(files: &[(&str, &str)]) -> BTreeSet<Rule> {
    let files: BTreeMap<String, String> =
        files.iter().map(|(path, text)| (path.to_string(), text.to_string())).collect();
    check_headers(&files).into_iter().map(|(rule, _)| rule).collect()
}

#[test]
fn each_rule_fails_a_header_that_breaks_it_alone() {
    assert_eq!(broken_rules(&[("Gear.h", GOOD)]), BTreeSet::new());
    let long = "x".repeat(1_000);
    let cases = [
        (
            Rule::AtGlobalScope,
            "UENUM()\nenum class EWide : uint16 { Far = 300 };",
            "namespace Game { UENUM() enum class EWide : uint16 { Far }; }",
        ),
        (Rule::GeneratedIncludeLast, "generated.h\"\n", "generated.h\"\n#include \"Other.h\"\n"),
        (Rule::GeneratedIncludeLast, "Gear.generated", "Other.generated"),
        (Rule::PragmaOnce, "#pragma once", ""),
        (Rule::ShortLiterals, "really", &long),
        (Rule::NamePrefix, "FGear", "SGear"),
        (Rule::NamePrefix, "EWide", "Wide"),
        (Rule::OpensWithGeneratedBody, "GENERATED_BODY()\n    UPROPERTY", "UPROPERTY"),
        (Rule::NoReservedMember, "Cost", "Super"),
        (Rule::NoReservedMember, "Cost", "StaticStruct"),
        (Rule::UniqueTypeName, "FGear", "FLayer"),
        (Rule::UniqueTypeName, "ETier", "EBlendMode"),
        (Rule::UniqueTypeName, "UEvents", "UGEAR"),
        (Rule::UniqueMemberName, "Seed", "cost"),
        (Rule::NoTableRowBase, "API FGear", "API FGear : public FTableRowBase"),
        (Rule::BlueprintEnumIsByte, "ETier : uint8", "ETier : uint16"),
        (Rule::EnumHasZero, "Low = 0", "Low = 1"),
        (Rule::NoTrueOrFalse, "High", "tRue"),
        (Rule::NoMaxSuffix, "High", "High_MAX"),
        (Rule::UniqueEnumerator, "High", "LOW"),
        (Rule::No255, "High", "High = 255"),
        (Rule::BlueprintTypesOnly, "FName, ETier", "FName, uint32"),
        (Rule::BlueprintTypesOnly, "FName, ETier", "FName, EWide"),
        (Rule::BlueprintTypesOnly, "FGear& OutRow", "uint64& OutRow"),
        (Rule::NoNestedContainer, "FName, ETier", "FName, TArray<ETier>"),
        (Rule::NoArrayOfItself, "TArray<FGear> Parts", "UPROPERTY(SaveGame) TArray<FGear> Parts = {}"),
        (Rule::DefinedBeforeUse, "uint64 Seed", "FLater Seed"),
        (Rule::SoftPointerToDeclaredClass, "class UTexture2D;", ""),
        (Rule::SoftPointerToDeclaredClass, "UTexture2D", "Texture2D"),
        (Rule::NoTextKey, "TMap<FName", "TMap<FText"),
        (Rule::NoOptionalOrVariant, "uint64 Seed", "TOptional<int32> Seed"),
        (Rule::NoOptionalOrVariant, "uint64 Seed", "TVariant<int32, float> Seed"),
        (Rule::Initialized, "Cost = 0", "Cost"),
        (Rule::CategoryWhenExposed, "SaveGame, Category = \"Gear\"", "SaveGame"),
        (Rule::NoCategoryWhenHidden, "UPROPERTY(SaveGame)", "UPROPERTY(SaveGame, Category = \"Gear\")"),
        (Rule::NoPointerOrView, "static bool", "static const FGear*"),
        (Rule::NoPointerOrView, "FGear& OutRow", "FStringView OutRow"),
        (Rule::NoPointerOrView, "static TArray<FGear>", "static TConstArrayView<FGear>"),
        (Rule::NoOverload, "GetAll", "Find"),
        (Rule::NoSelfParameter, "OutRow", "Self"),
        (Rule::NoMaxSuffix, "High", "MAX"),
        (Rule::DefinedBeforeUse, "DYNAMIC_MULTICAST", "MULTICAST"),
        (Rule::LibraryFunctionIsStatic, "static bool", "bool"),
        (Rule::TraitHasItsFunction, "WithPostSerialize", "WithNetSerializer"),
        (Rule::TraitHasItsFunction, "WithPostSerialize", "WithIdenticalViaEquality"),
        (Rule::TraitHasItsFunction, "void PostSerialize", "void PostLoad"),
        (Rule::SavedInGames, "UPROPERTY(SaveGame)", "UPROPERTY()"),
        (Rule::Writable, "BlueprintReadWrite", "BlueprintReadOnly"),
        (Rule::DistinctTitle, "Find Gear", "GetAll"),
        (Rule::ReferenceNeedsNoWire, "AutoCreateRefTerm", "Keywords"),
        (Rule::MetadataNamesParameter, "\"Name\"", "\"Name,Other\""),
        (Rule::ExecPinsAreNotPure, "\"Name\"", "\"Name\", ExpandBoolAsExecs = \"ReturnValue\""),
        (Rule::AutocastIsPure, "UFUNCTION()", "UFUNCTION(meta = (BlueprintAutocast))"),
        (Rule::OptionsFromFunction, "Game.GearLibrary", "GearLibrary"),
        (Rule::OptionsFromFunction, "Game.GearLibrary", "Game.UGearLibrary"),
        (Rule::OptionsFromFunction, ".Names\"))", ".GetAll\"))"),
        (Rule::OptionsFromFunction, "Names()", "Names(int32 Count)"),
        (Rule::OptionsOnString, "FString Next", "int32 Next"),
        (Rule::EditConditionResolves, "bool bIsSold", "int32 bIsSold"),
        (Rule::EditConditionResolves, "ETier::Low", "ETier::Mid"),
        (Rule::EditConditionResolves, "EditCondition = \"bIsSold\", ", ""),
        (Rule::ClampIsNumber, "-1.5", "1e9"),
        (Rule::ClampIsNumber, "int32 Cost", "FTimespan Cost"),
    ];
    for (rule, from, to) in cases {
        assert_eq!(broken_rules(&[("Gear.h", &GOOD.replace(from, to))]), BTreeSet::from([rule]), "{from} -> {to}");
    }
    let other = "#pragma once\n#include \"gear.generated.h\"\nUENUM() enum class EOther : uint8 { A };";
    assert_eq!(broken_rules(&[("A/Gear.h", GOOD), ("B/gear.h", other)]), BTreeSet::from([Rule::UniqueHeaderName]));
    let tested: BTreeSet<Rule> = cases.map(|(rule, ..)| rule).into_iter().chain([Rule::UniqueHeaderName]).collect();
    assert_eq!(tested.len(), Rule::Count as usize);
}

#[test]
fn a_drop_down_names_the_module_that_holds_its_function() {
    assert_eq!(broken_rules(&[("P/Source/Game/Public/Gear.h", GOOD)]), BTreeSet::new());
    assert_eq!(broken_rules(&[("P/Source/Other/Public/Gear.h", GOOD)]), BTreeSet::from([Rule::OptionsFromFunction]));
}

#[test]
fn names_are_unique_across_a_projects_modules() {
    let beside_itself = broken_rules(&[("A/Gear.h", GOOD), ("B/Gear.h", GOOD)]);
    assert_eq!(beside_itself, BTreeSet::from([Rule::UniqueHeaderName, Rule::UniqueTypeName]));
}
