//! The rules by which the header tool accepts a declaration.

use std::collections::BTreeMap;

use super::parse::{Declared, Function, Header, Marked};
use super::project::Project;
use super::rules::{Broken, Rule};

/// A few of the engine's own, by the names that reflection knows them by.
const ENGINE: [&str; 8] = ["layer", "level", "material", "object", "objectlibrary", "vector", "color", "eblendmode"];
const BLUEPRINT_TYPES: &str = "bool uint8 int32 int64 float double FString FName FText FVector FVector2D FRotator FLinearColor FSoftObjectPath \
    FGameplayTag FGameplayTagContainer FTransform FTimespan FDateTime TSoftObjectPtr TSoftClassPtr";
const OTHER_TYPES: [&str; 5] = ["int8", "int16", "uint16", "uint32", "uint64"];

/// Each struct trait, with the tokens of the member that the engine then calls.
const TRAITS: [(&str, &[&str]); 3] = [
    ("WithNetSerializer", &["NetSerialize"]),
    ("WithPostSerialize", &["PostSerialize"]),
    ("WithIdenticalViaEquality", &["operator", "=", "="]),
];

/// Checks one header.
struct Checker<'a> {
    header: &'a Header<'a>,
    /// The types that are complete so far.
    known: BTreeMap<&'a str, &'a Declared<'a>>,
    broken: &'a mut Broken,
}

pub fn check(project: &Project<'_>, broken: &mut Broken) {
    broken.require_distinct(Rule::UniqueHeaderName, project.reflected().map(|file| file.name));
    let engine_names =
        project.types().map(|(_, declared)| if declared.kind == "UENUM" { declared.name } else { &declared.name[1..] });
    broken.require_distinct(Rule::UniqueTypeName, ENGINE.into_iter().chain(engine_names));
    for file in project.reflected() {
        let included = project.included_by(file).into_iter().flat_map(|included| &included.header.types);
        let known = included.map(|declared| (declared.name, declared)).collect();
        Checker { header: &file.header, known, broken }.header(file.name);
    }
}

impl Checker<'_> {
    fn require(&mut self, rule: Rule, holds: bool, place: &str) {
        self.broken.require(rule, holds, place);
    }

    fn header(&mut self, name: &str) {
        let header = self.header;
        self.require(Rule::PragmaOnce, header.has_pragma_once, name);
        self.require(
            Rule::GeneratedIncludeLast,
            header.includes.last() == Some(&&*name.replace(".h", ".generated.h")),
            name,
        );
        self.require(Rule::ShortLiterals, header.longest_literal < 900, name);
        for declared in &header.types {
            let prefix = match declared.kind {
                "USTRUCT" => 'F',
                "UCLASS" => 'U',
                _ => 'E',
            };
            self.require(Rule::AtGlobalScope, !declared.is_nested, declared.name);
            self.require(Rule::NamePrefix, declared.name.starts_with(prefix), declared.name);
            if declared.kind == "UENUM" {
                self.enumeration(declared)
            } else {
                self.record(declared)
            }
            self.known.insert(declared.name, declared);
        }
    }

    fn enumeration(&mut self, declared: &Declared<'_>) {
        let (place, is_blueprint_type) = (declared.name, declared.is_blueprint_type);
        self.require(Rule::BlueprintEnumIsByte, !is_blueprint_type || declared.base == Some("uint8"), place);
        self.require(
            Rule::EnumHasZero,
            !is_blueprint_type || declared.enumerators.iter().any(|(_, value)| *value == 0),
            place,
        );
        self.broken.require_distinct(Rule::UniqueEnumerator, declared.enumerators.iter().map(|(name, _)| *name));
        for (name, value) in &declared.enumerators {
            self.require(Rule::NoTrueOrFalse, !["true", "false"].contains(&&*name.to_lowercase()), name);
            self.require(Rule::NoMaxSuffix, *name != "MAX" && !name.ends_with("_MAX"), name);
            self.require(Rule::No255, declared.base != Some("uint8") || *value < 255, name);
        }
    }

    fn record(&mut self, declared: &Declared<'_>) {
        self.require(Rule::OpensWithGeneratedBody, declared.opens_with_generated_body, declared.name);
        self.require(Rule::NoTableRowBase, declared.base != Some("FTableRowBase"), declared.name);
        let members = declared.properties.iter().map(|property| property.name_and_type().0);
        self.broken.require_distinct(Rule::UniqueMemberName, members);
        self.broken.require_distinct(Rule::NoOverload, declared.functions.iter().map(|function| function.name));
        for property in &declared.properties {
            self.property(declared, property);
        }
        for function in &declared.functions {
            self.function(declared, function);
        }
        for (_, traits) in self.header.traits.iter().filter(|(owner, _)| *owner == declared.name) {
            for (name, member) in TRAITS.into_iter().filter(|(name, _)| traits.contains(name)) {
                let has_member = declared.body.windows(member.len()).any(|tokens| tokens == member);
                self.require(Rule::TraitHasItsFunction, has_member, name);
            }
        }
    }

    fn property(&mut self, owner: &Declared<'_>, property: &Marked<'_>) {
        let (name, ty) = property.name_and_type();
        let mut specifiers = property.specifiers.iter().take_while(|specifier| **specifier != "meta");
        let is_exposed = specifiers
            .any(|specifier| ["Edit", "Visible", "Blueprint"].iter().any(|start| specifier.starts_with(start)));
        // The engine zeroes an object's memory, but not a struct's.
        self.require(Rule::Initialized, owner.kind == "UCLASS" || property.tokens.contains(&"="), name);
        self.require(Rule::NoReservedMember, !["Super", "StaticStruct"].contains(&name), name);
        self.require(Rule::CategoryWhenExposed, !is_exposed || property.has("Category"), name);
        self.require(Rule::NoCategoryWhenHidden, is_exposed || !property.has("Category"), name);
        self.ty(ty, is_exposed, owner.name, name);
    }

    fn function(&mut self, owner: &Declared<'_>, function: &Function<'_>) {
        let name = function.name;
        let is_node = function.marked.has("BlueprintPure") || function.marked.has("BlueprintCallable");
        self.require(Rule::CategoryWhenExposed, !is_node || function.marked.has("Category"), name);
        self.require(Rule::LibraryFunctionIsStatic, !owner.is_library() || function.is_static(), name);
        self.ty(&function.result, true, owner.name, name);
        let parameters = function.parameters.iter().map(Marked::name_and_type);
        self.broken.require_distinct(Rule::UniqueMemberName, parameters.clone().map(|(parameter, _)| parameter));
        for (parameter, ty) in parameters {
            self.require(Rule::NoSelfParameter, !parameter.eq_ignore_ascii_case("self"), name);
            self.ty(ty, true, owner.name, name);
        }
    }

    fn ty(&mut self, tokens: &[&str], is_exposed: bool, owner: &str, place: &str) {
        self.require(
            Rule::NoNestedContainer,
            tokens.iter().filter(|token| matches!(**token, "TArray" | "TMap" | "TSet")).count() <= 1,
            place,
        );
        self.require(Rule::NoTextKey, !tokens.windows(3).any(|tokens| tokens == ["TMap", "<", "FText"]), place);
        for (at, token) in tokens.iter().enumerate() {
            let (rule, holds) = match *token {
                _ if matches!(tokens[..at], [.., "TSoftObjectPtr" | "TSoftClassPtr", "<"]) => (
                    Rule::SoftPointerToDeclaredClass,
                    token.starts_with(['U', 'A']) && self.header.classes.contains(token),
                ),
                "static" | "void" | "const" | "&" | "<" | ">" | "," | "TArray" | "TMap" | "TSet" => continue,
                "TOptional" | "TVariant" => (Rule::NoOptionalOrVariant, false),
                "*" | "FStringView" | "TArrayView" | "TConstArrayView" => (Rule::NoPointerOrView, false),
                _ if BLUEPRINT_TYPES.split(' ').any(|name| name == *token) => continue,
                _ if self.header.delegates.contains(token) => continue,
                _ if OTHER_TYPES.contains(token) => (Rule::BlueprintTypesOnly, !is_exposed),
                _ if *token == owner => (Rule::NoArrayOfItself, false),
                _ => self.known.get(token).map_or((Rule::DefinedBeforeUse, false), |declared| {
                    (Rule::BlueprintTypesOnly, !is_exposed || declared.is_blueprint_type)
                }),
            };
            self.require(rule, holds, place);
        }
    }
}
