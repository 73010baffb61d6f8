//! C#'s naming rules, for identifiers and for files.

use std::collections::BTreeMap;

use crate::diagnostic::Sink;
use crate::emit::scope::{Members, Scope, Scopes, claim_constants, claim_indexes};
use crate::emit::{ident, reserved_paths};
use crate::lower::Lowered;
use crate::model::{Item, TableId};

pub const INFO: &str = "ReBaseInfo";
pub const SUPPORT_FILE: &str = "ReBaseSupport.cs";
const LANGUAGE: &str = "C#";

const KEYWORDS: &str = "abstract as base bool break byte case catch char checked class const continue decimal default delegate \
    do double dynamic else enum event explicit extern false file finally fixed float for foreach goto if implicit in int \
    interface internal is lock long namespace new null object operator out override params partial private protected public \
    readonly record ref required return sbyte scoped sealed short sizeof stackalloc static string struct switch this throw true \
    try typeof uint ulong unchecked unsafe ushort using virtual void volatile while";
/// These would hide what generated code, or the user's own, needs.
const TAKEN: &str = "ReBase System _Loader var";
const INHERITED: &str = "Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString";

pub fn escape(ident: String) -> String {
    match ident {
        _ if ident::is_among(&ident, TAKEN) => ident + "_",
        _ if ident::is_among(&ident, KEYWORDS) || ident.starts_with("__") => format!("@{ident}"),
        _ => ident,
    }
}

/// No member may have its class's name, or one that every object has.
fn unclashed(ident: String, others: &[&str]) -> String {
    if others.contains(&ident.as_str()) || ident::is_among(&ident, INHERITED) {
        unclashed(ident + "_", others)
    } else {
        ident
    }
}

pub fn file_name(namespace: &[String], name: &str) -> String {
    reserved_paths::for_this_platform(plain_file_name(namespace, name))
}

pub fn plain_file_name(namespace: &[String], name: &str) -> String {
    (namespace.iter().map(|part| format!("{part}.")).collect::<String>() + name + ".cs").replace('@', "")
}

#[derive(Default)]
pub struct ItemNames {
    pub namespace: Vec<String>,
    pub file: String,
    /// The row, struct or enum.
    pub ident: String,
    /// The `enum`: itself, or the kind of one with fields.
    pub kind: String,
    /// The property that holds the kind.
    pub tag: String,
    pub extensions: String,
    /// The nested class of each variant of an enum with fields.
    pub classes: Vec<String>,
    pub members: Members,
}

pub struct TableNames {
    pub class: String,
    pub constants_class: String,
    pub constants: Vec<String>,
    pub indexes: Vec<String>,
}

#[derive(Default)]
pub struct Names {
    pub root: Vec<String>,
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
}

impl Names {
    pub fn plan(model: &Lowered, sink: &mut Sink) -> Self {
        let spelled = |name: &str| escape(ident::spelled(name));
        let mut all = Self { root: model.root.iter().map(|part| spelled(part)).collect(), ..Self::default() };
        let mut scopes = Scopes::new(LANGUAGE, false);
        scopes.at(&all.root).reserve(INFO);
        let mut files =
            Scope::new("C# file names").ignoring_case(true).reserving(&[SUPPORT_FILE, &file_name(&all.root, INFO)]);
        for item in model.items() {
            let named = model.named(item);
            let (namespace, origin) =
                (scopes.enter(&named.namespace, named.loc, spelled, sink), (named.name.as_str(), named.loc));
            let mut claim = |suffix: &str, sink: &mut Sink| {
                scopes.at(&namespace).claim(escape(ident::spelled(&named.name) + suffix), origin, sink)
            };
            let mut names = ItemNames {
                ident: claim(if let Item::Table(_) = item { "Row" } else { "" }, sink),
                ..ItemNames::default()
            };
            let scope = || Scope::new(LANGUAGE).reserving(if matches!(item, Item::Table(_)) { &["Name"] } else { &[] });
            names.members = Members::claim(model, item, scope, ident::pascal, ident::variant, sink);
            let mut stem = names.ident.clone();
            match item {
                Item::Struct(_) => {}
                Item::Enum(id) => {
                    names.kind = if model.enums[id].has_fields { claim("Kind", sink) } else { names.ident.clone() };
                    names.tag = unclashed("Kind".to_owned(), &[&names.ident]);
                    names.extensions = claim("Extensions", sink);
                    names.classes = names
                        .members
                        .variants
                        .iter()
                        .map(|variant| unclashed(variant.clone(), &[&names.ident, &names.tag]))
                        .collect();
                }
                Item::Table(id) => {
                    let (table, class) = (&model.tables[id], claim("Table", sink));
                    let constants_class = if table.constants { claim("Rows", sink) } else { String::new() };
                    let constants = claim_constants(
                        model,
                        table,
                        Scope::new(LANGUAGE),
                        |name| unclashed(ident::pascal(name), &[&constants_class]),
                        sink,
                    );
                    let mut scope = Scope::new(LANGUAGE)
                        .reserving(&["FindByName", if table.stable_ids { "FindByStableId" } else { "" }]);
                    let indexes = claim_indexes(
                        &model.lookups(table),
                        &mut scope,
                        |kind, fields| unclashed(ident::index_name("", kind, fields), &[&class]),
                        sink,
                    );
                    stem.clone_from(&class);
                    all.tables.insert(id, TableNames { class, constants_class, constants, indexes });
                }
            }
            for (list, fields) in names.members.fields.iter_mut().enumerate() {
                let others = names.classes.get(list).map_or([names.ident.as_str(); 2], |class| [class, &names.tag]);
                fields.iter_mut().for_each(|field| *field = unclashed(std::mem::take(field), &others));
            }
            names.file = files.claim(file_name(&namespace, &stem), origin, sink);
            reserved_paths::warn_if_reserved(&names.file, named, sink);
            all.items.insert(item, ItemNames { namespace, ..names });
        }
        all
    }
}
