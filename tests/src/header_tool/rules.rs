//! The header tool's rules.

use std::collections::{BTreeMap, HashSet};

use super::parse::{Declared, Header, Marked, parse};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    AtGlobalScope,
    GeneratedIncludeLast,
    UniqueHeaderName,
    PragmaOnce,
    ShortLiterals,
    NamePrefix,
    OpensWithGeneratedBody,
    NoReservedMember,
    UniqueTypeName,
    UniqueMemberName,
    NoTableRowBase,
    BlueprintEnumIsByte,
    EnumHasZero,
    NoTrueOrFalse,
    NoMaxSuffix,
    UniqueEnumerator,
    No255,
    BlueprintTypesOnly,
    NoNestedContainer,
    NoArrayOfItself,
    DefinedBeforeUse,
    NoTextKey,
    SoftPointerToDeclaredClass,
    NoOptionalOrVariant,
    Initialized,
    CategoryWhenExposed,
    NoCategoryWhenHidden,
    NoPointerOrView,
    NoOverload,
    NoSelfParameter,
    /// Not a rule: the number of them.
    Count,
}

/// A few of the engine's own, by the names that reflection knows them by.
const ENGINE: [&str; 8] = ["layer", "level", "material", "object", "objectlibrary", "vector", "color", "eblendmode"];
const BLUEPRINT_TYPES: &str = "bool uint8 int32 int64 float double FString FName FText FVector FVector2D FRotator FLinearColor FSoftObjectPath \
    FGameplayTag FGameplayTagContainer FTransform FTimespan FDateTime TSoftObjectPtr TSoftClassPtr";
const OTHER_TYPES: [&str; 5] = ["int8", "int16", "uint16", "uint32", "uint64"];

struct Checker<'a> {
    headers: &'a BTreeMap<&'a str, Header<'a>>,
    /// Those that the header being checked declares ahead.
    classes: &'a [&'a str],
    broken: Vec<(Rule, String)>,
}

/// Each rule that is broken, and where. `files` are texts by path.
pub fn check_headers(files: &BTreeMap<String, String>) -> Vec<(Rule, String)> {
    let name_of = |path: &'_ str| path.rsplit('/').next().unwrap().to_owned();
    let parsed = files.iter().map(|(path, text)| (path.rsplit('/').next().unwrap(), parse(text)));
    let mut checker = Checker { headers: &parsed.collect(), classes: &[], broken: Vec::new() };
    let reflected = files.iter().filter(|(_, text)| !parse(text).types.is_empty());
    checker.require_distinct(Rule::UniqueHeaderName, reflected.map(|(path, _)| name_of(path)));
    let types = checker.headers.values().flat_map(|header| &header.types);
    let engine_names = types.map(|declared| if declared.kind == "UENUM" { declared.name } else { &declared.name[1..] });
    checker.require_distinct(Rule::UniqueTypeName, ENGINE.into_iter().chain(engine_names).map(str::to_owned));
    for (name, header) in checker.headers.iter().filter(|(_, header)| !header.types.is_empty()) {
        checker.header(name, header);
    }
    checker.broken
}

impl<'a> Checker<'a> {
    fn require(&mut self, rule: Rule, holds: bool, place: &str) {
        self.broken.extend((!holds).then(|| (rule, place.to_owned())));
    }

    fn require_distinct(&mut self, rule: Rule, names: impl Iterator<Item = String>) {
        let mut seen = HashSet::new();
        names.for_each(|name| self.require(rule, seen.insert(name.to_lowercase()), &name));
    }

    fn header(&mut self, name: &str, header: &'a Header<'a>) {
        self.classes = &header.classes;
        self.require(Rule::PragmaOnce, header.has_pragma_once, name);
        self.require(
            Rule::GeneratedIncludeLast,
            header.includes.last() == Some(&&*name.replace(".h", ".generated.h")),
            name,
        );
        self.require(Rule::ShortLiterals, header.longest_literal < 900, name);
        let (mut known, mut open, mut seen) = (BTreeMap::new(), header.includes.clone(), HashSet::from([name]));
        while let Some(include) = open.pop() {
            if let Some(included) = self.headers.get(include).filter(|_| seen.insert(include)) {
                known.extend(included.types.iter().map(|declared| (declared.name, declared)));
                open.extend(&included.includes);
            }
        }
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
                self.record(declared, &known)
            }
            known.insert(declared.name, declared);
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
        self.require_distinct(Rule::UniqueEnumerator, declared.enumerators.iter().map(|(name, _)| name.to_string()));
        for (name, value) in &declared.enumerators {
            self.require(Rule::NoTrueOrFalse, !["true", "false"].contains(&&*name.to_lowercase()), name);
            self.require(Rule::NoMaxSuffix, !name.ends_with("_MAX"), name);
            self.require(Rule::No255, declared.base != Some("uint8") || *value < 255, name);
        }
    }

    fn record(&mut self, declared: &Declared<'_>, known: &BTreeMap<&str, &Declared<'_>>) {
        self.require(Rule::OpensWithGeneratedBody, declared.opens_with_generated_body, declared.name);
        self.require(Rule::NoTableRowBase, declared.base != Some("FTableRowBase"), declared.name);
        let mut names = Vec::new();
        for Marked { specifiers, tokens } in &declared.properties {
            let declaration = tokens.split(|token| *token == "=").next().unwrap();
            let (name, ty) = declaration.split_last().unwrap();
            let is_exposed = specifiers
                .iter()
                .any(|specifier| ["Edit", "Visible", "Blueprint"].iter().any(|start| specifier.starts_with(start)));
            self.require(Rule::Initialized, declaration.len() < tokens.len(), name);
            self.require(Rule::NoReservedMember, !["Super", "StaticStruct"].contains(name), name);
            self.require(Rule::CategoryWhenExposed, !is_exposed || specifiers.contains(&"Category"), name);
            self.require(Rule::NoCategoryWhenHidden, is_exposed || !specifiers.contains(&"Category"), name);
            self.ty(ty, is_exposed, declared.name, known, name);
            names.push(name.to_string());
        }
        self.require_distinct(Rule::UniqueMemberName, names.into_iter());

        let mut names = Vec::new();
        for Marked { specifiers, tokens } in &declared.functions {
            let open = tokens.iter().position(|token| *token == "(").unwrap();
            let name = tokens[open - 1];
            self.require(Rule::CategoryWhenExposed, specifiers.contains(&"Category"), name);
            self.ty(&tokens[..open - 1], true, declared.name, known, name);
            let parameters =
                tokens[open + 1..tokens.len() - 1].split(|token| *token == ",").filter_map(<[_]>::split_last);
            self.require_distinct(
                Rule::UniqueMemberName,
                parameters.clone().map(|(parameter, _)| parameter.to_string()),
            );
            for (parameter, ty) in parameters {
                self.require(Rule::NoSelfParameter, !parameter.eq_ignore_ascii_case("self"), name);
                self.ty(ty, true, declared.name, known, name);
            }
            names.push(name.to_owned());
        }
        self.require_distinct(Rule::NoOverload, names.into_iter());
    }

    fn ty(
        &mut self,
        tokens: &[&str],
        is_exposed: bool,
        owner: &str,
        known: &BTreeMap<&str, &Declared<'_>>,
        place: &str,
    ) {
        self.require(
            Rule::NoNestedContainer,
            tokens.iter().filter(|token| matches!(**token, "TArray" | "TMap" | "TSet")).count() <= 1,
            place,
        );
        self.require(Rule::NoTextKey, !tokens.windows(3).any(|tokens| tokens == ["TMap", "<", "FText"]), place);
        for (at, token) in tokens.iter().enumerate() {
            let (rule, holds) = match *token {
                _ if matches!(tokens[..at], [.., "TSoftObjectPtr" | "TSoftClassPtr", "<"]) => {
                    (Rule::SoftPointerToDeclaredClass, token.starts_with(['U', 'A']) && self.classes.contains(token))
                }
                "static" | "const" | "&" | "<" | ">" | "," | "TArray" | "TMap" | "TSet" => continue,
                "TOptional" | "TVariant" => (Rule::NoOptionalOrVariant, false),
                "*" | "FStringView" | "TArrayView" | "TConstArrayView" => (Rule::NoPointerOrView, false),
                _ if BLUEPRINT_TYPES.split(' ').any(|name| name == *token) => continue,
                _ if OTHER_TYPES.contains(token) => (Rule::BlueprintTypesOnly, !is_exposed),
                _ if *token == owner => (Rule::NoArrayOfItself, false),
                _ => known.get(token).map_or((Rule::DefinedBeforeUse, false), |declared| {
                    (Rule::BlueprintTypesOnly, !is_exposed || declared.is_blueprint_type)
                }),
            };
            self.require(rule, holds, place);
        }
    }
}
