//! What the header tool and the editor ask of reflected headers.

use std::collections::HashSet;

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
    LibraryFunctionIsStatic,
    TraitHasItsFunction,
    // The rest would build, but fail in the editor or in a saved game.
    SavedInGames,
    Writable,
    DistinctTitle,
    ReferenceNeedsNoWire,
    MetadataNamesParameter,
    ExecPinsAreNotPure,
    AutocastIsPure,
    OptionsFromFunction,
    OptionsOnString,
    EditConditionResolves,
    ClampIsNumber,
    /// Not a rule: the number of them.
    Count,
}

/// Each rule that is broken, and where.
#[derive(Default)]
pub struct Broken(pub Vec<(Rule, String)>);

impl Broken {
    pub fn require(&mut self, rule: Rule, holds: bool, place: &str) {
        self.0.extend((!holds).then(|| (rule, place.to_owned())));
    }

    /// Ignoring case, as the engine does.
    pub fn require_distinct<'a>(&mut self, rule: Rule, names: impl IntoIterator<Item = &'a str>) {
        let mut seen = HashSet::new();
        for name in names {
            self.require(rule, seen.insert(name.to_lowercase()), name);
        }
    }
}
