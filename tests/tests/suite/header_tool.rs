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
    UPROPERTY(BlueprintReadOnly, Category = "Gear")
    int32 Cost = 0;
    UPROPERTY(BlueprintReadOnly, Category = "Gear")
    TMap<FName, ETier> Tiers = {};
    UPROPERTY(BlueprintReadOnly, Category = "Gear")
    TArray<TSoftObjectPtr<UTexture2D>> Icons = {};
    UPROPERTY()
    uint64 Seed = 0;
    TArray<FGear> Parts;
};

UCLASS()
class UGearLibrary : public UBlueprintFunctionLibrary
{
    GENERATED_BODY()
public:
    UFUNCTION(BlueprintPure, Category = "Gear")
    static bool Find(const FString& Name, FGear& OutRow);
    UFUNCTION(BlueprintCallable, Category = "Gear")
    static TArray<FGear> GetAll();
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
        (Rule::UniqueTypeName, "UGearLibrary", "UGEAR"),
        (Rule::UniqueMemberName, "Seed", "cost"),
        (Rule::NoTableRowBase, "API FGear", "API FGear : public FTableRowBase"),
        (Rule::BlueprintEnumIsByte, "ETier : uint8", "ETier : uint16"),
        (Rule::EnumHasZero, "Low = 0", "Low = 1"),
        (Rule::NoTrueOrFalse, "High", "tRue"),
        (Rule::NoMaxSuffix, "High", "High_MAX"),
        (Rule::UniqueEnumerator, "High", "LOW"),
        (Rule::No255, "High", "High = 255"),
        (Rule::BlueprintTypesOnly, "int32 Cost", "uint32 Cost"),
        (Rule::BlueprintTypesOnly, "FName, ETier", "FName, EWide"),
        (Rule::BlueprintTypesOnly, "const FString& Name", "uint64 Name"),
        (Rule::NoNestedContainer, "FName, ETier", "FName, TArray<ETier>"),
        (Rule::NoArrayOfItself, "TArray<FGear> Parts", "UPROPERTY() TArray<FGear> Parts = {}"),
        (Rule::DefinedBeforeUse, "uint64 Seed", "FLater Seed"),
        (Rule::SoftPointerToDeclaredClass, "class UTexture2D;", ""),
        (Rule::SoftPointerToDeclaredClass, "UTexture2D", "Texture2D"),
        (Rule::NoTextKey, "TMap<FName", "TMap<FText"),
        (Rule::NoOptionalOrVariant, "int32 Cost", "TOptional<int32> Cost"),
        (Rule::NoOptionalOrVariant, "uint64 Seed", "TVariant<int32, float> Seed"),
        (Rule::Initialized, "Cost = 0", "Cost"),
        (Rule::CategoryWhenExposed, "BlueprintReadOnly, Category = \"Gear\"", "BlueprintReadOnly"),
        (Rule::NoCategoryWhenHidden, "UPROPERTY()", "UPROPERTY(Category = \"Gear\")"),
        (Rule::NoPointerOrView, "static bool", "static const FGear*"),
        (Rule::NoPointerOrView, "const FString& Name", "FStringView Name"),
        (Rule::NoPointerOrView, "static TArray", "static TConstArrayView"),
        (Rule::NoOverload, "GetAll", "Find"),
        (Rule::NoSelfParameter, "OutRow", "Self"),
    ];
    for (rule, from, to) in cases {
        assert_eq!(broken_rules(&[("Gear.h", &GOOD.replace(from, to))]), BTreeSet::from([rule]), "{from} -> {to}");
    }
    let other = "#pragma once\n#include \"gear.generated.h\"\nUENUM() enum class EOther : uint8 { A };";
    assert_eq!(broken_rules(&[("A/Gear.h", GOOD), ("B/gear.h", other)]), BTreeSet::from([Rule::UniqueHeaderName]));
    let tested: BTreeSet<Rule> = cases.map(|(rule, ..)| rule).into_iter().chain([Rule::UniqueHeaderName]).collect();
    assert_eq!(tested.len(), Rule::Count as usize);
}
