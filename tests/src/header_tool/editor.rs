//! The rules by which accepted declarations also work in Blueprints, the details panel and saved games.

use std::collections::HashSet;

use super::parse::{Declared, Function, Marked};
use super::project::Project;
use super::rules::{Broken, Rule};

const NUMBERS: [&str; 5] = ["uint8", "int32", "int64", "float", "double"];

pub fn check(project: &Project<'_>, broken: &mut Broken) {
    // Each output is a folder. The titles of two may agree, as their categories tell them apart.
    let mut titles = HashSet::new();
    for (file, declared) in project.types() {
        for property in &declared.properties {
            check_property(project, declared, property, broken);
        }
        for function in &declared.functions {
            check_function(project, declared, function, broken);
            if declared.is_library() {
                let title = function.marked.value("DisplayName").unwrap_or(function.name);
                broken.require(Rule::DistinctTitle, titles.insert((file.folder, title)), title);
            }
        }
    }
}

fn check_property(project: &Project<'_>, owner: &Declared<'_>, property: &Marked<'_>, broken: &mut Broken) {
    let (name, ty) = property.name_and_type();
    if owner.kind == "USTRUCT" {
        broken.require(Rule::SavedInGames, property.has("SaveGame"), name);
        // Such a member gets no pin on a Make node.
        broken.require(Rule::Writable, !property.has("BlueprintReadOnly"), name);
    }
    let resolves = match property.value("EditCondition") {
        Some(condition) => condition_resolves(project, owner, condition),
        None => !property.has("EditConditionHides"),
    };
    broken.require(Rule::EditConditionResolves, resolves, name);
    for limit in ["ClampMin", "ClampMax"].into_iter().filter_map(|key| property.value(key)) {
        let is_on_number = matches!(ty, [number] | ["TArray", "<", number, ">"] if NUMBERS.contains(number));
        let is_plain = limit.parse::<f64>().is_ok() && !limit.contains(char::is_alphabetic);
        broken.require(Rule::ClampIsNumber, is_on_number && is_plain, name);
    }
    check_options(project, property, broken);
}

/// A condition is a `bool` beside the property, or compares an enum beside it with one of that enum's values.
fn condition_resolves(project: &Project<'_>, owner: &Declared<'_>, condition: &str) -> bool {
    let has_member = |name: &str, ty: &str| owner.properties.iter().any(|other| other.name_and_type() == (name, &[ty]));
    let Some((member, value)) = condition.split_once("==") else { return has_member(condition, "bool") };
    let Some((enumeration, enumerator)) = value.split_once("::") else { return false };
    let has_value = |declared: &Declared<'_>| declared.enumerators.iter().any(|(name, _)| *name == enumerator);
    has_member(member, enumeration)
        && project.types().any(|(_, declared)| declared.name == enumeration && has_value(declared))
}

fn check_function(project: &Project<'_>, owner: &Declared<'_>, function: &Function<'_>, broken: &mut Broken) {
    let Function { marked, name, parameters, .. } = function;
    let listed = |key: &str| marked.value(key).into_iter().flat_map(|list| list.split(',')).map(str::trim);
    for parameter in parameters {
        let (pin, ty) = parameter.name_and_type();
        let needs_wire = matches!(ty, ["const", .., "&"]) && !listed("AutoCreateRefTerm").any(|listed| listed == pin);
        broken.require(Rule::ReferenceNeedsNoWire, !needs_wire, name);
        check_options(project, parameter, broken);
    }
    for pin in listed("AutoCreateRefTerm").chain(listed("ExpandBoolAsExecs").filter(|pin| *pin != "ReturnValue")) {
        let exists = parameters.iter().any(|parameter| parameter.name_and_type().0 == pin);
        broken.require(Rule::MetadataNamesParameter, exists, name);
    }
    let is_pure = marked.has("BlueprintPure");
    broken.require(Rule::ExecPinsAreNotPure, !(is_pure && marked.has("ExpandBoolAsExecs")), name);
    let can_cast = is_pure && owner.is_library() && !parameters.is_empty();
    broken.require(Rule::AutocastIsPure, can_cast || !marked.has("BlueprintAutocast"), name);
}

/// For a property or a parameter.
fn check_options(project: &Project<'_>, marked: &Marked<'_>, broken: &mut Broken) {
    let Some(path) = marked.value("GetOptions") else { return };
    let (name, ty) = marked.name_and_type();
    broken.require(Rule::OptionsOnString, ty.contains(&"FString") || ty.contains(&"FName"), name);
    broken.require(Rule::OptionsFromFunction, gives_options(project, path), path);
}

fn gives_options(project: &Project<'_>, path: &str) -> bool {
    let [module, class, name] = path.split('.').collect::<Vec<_>>()[..] else { return false };
    let in_module = project.types().filter(|(file, _)| file.module.is_none_or(|own| own == module));
    let classes = in_module.filter(|(_, declared)| declared.name.strip_prefix('U') == Some(class));
    classes.flat_map(|(_, declared)| &declared.functions).any(|function| {
        let gives_names = matches!(function.result[..], ["static", "TArray", "<", "FString" | "FName", ">"]);
        function.name == name && function.parameters.is_empty() && gives_names
    })
}
