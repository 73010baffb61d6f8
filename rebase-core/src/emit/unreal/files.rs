//! Which files are the Unreal target's.

use super::live::SUPPORT_HEADERS;
use super::spelling::{SUPPORT_HEADER, file_prefix};
use crate::emit::banner::{self, Kind, Subject};
use crate::emit::ident;
use crate::emit::ownership::{Folder, Ownership};

pub const OWNERSHIP: Ownership = Ownership {
    stamp: |_, head| banner::read(head),
    folder: Some(Folder { extensions: &["h", "cpp"], top_file: None, could_write }),
};

fn could_write(path: &str, subject: Option<&Subject>) -> bool {
    let Some((stem, ending)) = path.rsplit_once("ReBase") else { return false };
    match subject {
        Some(subject) => is_stem_of(stem, subject) && is_ending_of(ending, subject.kind),
        None => {
            path == SUPPORT_HEADER
                || SUPPORT_HEADERS.iter().any(|(name, _)| path == *name)
                || (is_namespace_prefix(stem)
                    && matches!(ending, "Info.h" | "Info.cpp" | "Curve.h" | "Curve.cpp" | "Library.h" | "Library.cpp"))
        }
    }
}

fn is_namespace_prefix(stem: &str) -> bool {
    stem.is_empty() || (stem.ends_with('_') && ident::spelled(stem) == stem)
}

/// The namespace and the kind are there only when another item needs the plain name.
fn is_stem_of(stem: &str, subject: &Subject) -> bool {
    let name = ident::spelled(&subject.name);
    let prefix = file_prefix(&subject.namespace);
    let kind = match subject.kind {
        Kind::Enum => "Enum",
        Kind::Struct => "Struct",
        Kind::Table => "",
    };
    let stems = [format!("{prefix}{name}{kind}"), format!("{prefix}{name}"), format!("{name}{kind}"), name];
    stems.iter().any(|own| own.eq_ignore_ascii_case(stem))
}

fn is_ending_of(ending: &str, kind: Kind) -> bool {
    match kind {
        Kind::Enum | Kind::Struct => ending == ".h",
        Kind::Table => matches!(ending, ".h" | ".cpp" | "Row.h" | "Ref.h") || is_numbered_part(ending),
    }
}

fn is_numbered_part(ending: &str) -> bool {
    let Some(number) = ending.strip_prefix('_').and_then(|rest| rest.strip_suffix(".cpp")) else { return false };
    number.starts_with(|first| matches!(first, '1'..='9')) && number.bytes().all(|digit| digit.is_ascii_digit())
}
