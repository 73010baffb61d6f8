//! Gameplay tags: registering them, and looking rows up by them.

use std::collections::BTreeSet;

use super::array::write_array;
use super::context::Context;
use super::file::CppFile;
use super::literal::wide;
use super::native::{Treatment, treatment};
use super::values::visit_tables_with;
use crate::emit::code::{Code, put};
use crate::lower::{Shape, View};

pub fn is_tag(shape: Shape<'_>) -> bool {
    treatment(shape) == Some(Treatment::Registered)
}

/// Whether the engine takes it for no tag at all.
pub fn is_none(tag: &str) -> bool {
    tag.is_empty() || tag.eq_ignore_ascii_case("None")
}

/// Registers every tag that the rows hold. `source` has only includes so far.
pub fn register(source: &mut CppFile, context: Context<'_>) {
    let mut tags = BTreeSet::new();
    visit_tables_with(context.data, is_tag, |datum, view, _| {
        let View::Str(tag) = *view else { return };
        if is_tag(datum.shape()) && !is_none(tag) {
            tags.insert(tag);
        }
    });
    if tags.is_empty() {
        return;
    }
    source.code.gap();
    source.include(BTreeSet::from(["NativeGameplayTags.h".to_owned()]));
    // The namespace keeps two datasets apart in a unity build.
    source.enter(&[context.names.root.as_slice(), &["ReBaseTags".to_owned()]].concat());
    for (number, tag) in tags.into_iter().enumerate() {
        put!(source.code, "UE_DEFINE_GAMEPLAY_TAG_STATIC(Tag{number}, {});", wide(tag));
    }
}

/// Returns an expression for the tag `parameter` as an index spells it, which the engine need not.
pub fn write_spellings(code: &mut Code, part: usize, tags: BTreeSet<&str>, parameter: &str) -> String {
    write_array(code, "const TCHAR*", &format!("Tags{part}"), tags.into_iter().map(wide), "TEXT(\"\")");
    put!(code, "static const ::ReBaseSupport::FSpellings Spellings{part}(Tags{part});");
    format!("Spellings{part}.Of({parameter}.GetTagName())")
}
