//! From the model to files in memory. Each target is a folder with a `BACKEND`, listed in `backend`.

mod banner;
#[cfg(feature = "csharp")]
mod csharp;
pub mod ident;
#[cfg(feature = "json")]
pub mod json;
#[cfg(any(feature = "kotlin", feature = "swift"))]
mod keys;
#[cfg(feature = "kotlin")]
mod kotlin;
#[cfg(any(feature = "csharp", feature = "typescript"))]
mod manifest;
pub mod ownership;
mod pack;
mod package;
mod pieces;
mod reserved_paths;
mod rust;
mod scope;
#[cfg(feature = "swift")]
mod swift;
#[cfg(feature = "typescript")]
mod typescript;
#[cfg(feature = "unreal")]
mod unreal;

use std::panic::{RefUnwindSafe, UnwindSafe};

use banner::{banner, subject};
use ownership::{Layout, Ownership};

#[cfg(feature = "tools")]
pub use unreal::{Stems as UnrealStems, is_engine_name};

pub use package::validate as validate_package;
pub use pieces::{Piece, PieceOf};

pub(crate) use crate::code;
use crate::diagnostic::Sink;
use crate::lower::{IndexKind, KeyPart, Lookup, Lowered, Table};
use crate::{Settings, Side, Target};

pub struct Backend {
    pub default_side: Side,
    pub ownership: Ownership,
    /// Chooses the target's names, and reports what it cannot express, such as two names that become one identifier.
    pub plan: fn(&Lowered, &Settings, &mut Sink) -> Box<dyn Plan>,
}

/// What a target has settled about one side's data. Writing the files then cannot fail.
pub trait Plan: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile>;

    /// The text of its one file, for a target that the macro expands to.
    fn emit_pieces(&self, _job: Job<'_>) -> Vec<Piece> {
        Vec::new()
    }

    /// For settings that give the output another form than the backend's `ownership` knows.
    fn layout(&self, _settings: &Settings) -> Option<&'static Layout> {
        None
    }
}

/// All that an emitter is given.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub data: &'a Lowered,
    pub settings: &'a Settings,
    /// The schema's, then the data's. The same for every side, and worked out on first use.
    pub fingerprints: &'a dyn Fn() -> [u64; 2],
}

const SINGLE_ROW_DOC: &str = "The table's one row.";

/// How a lookup by name treats case, for its doc comment.
fn case_doc(table: &Table) -> &'static str {
    if table.ignore_case { "Ignores ASCII case" } else { "Case-sensitive" }
}

const SAVED_NAME_DOC: &str = "The row that has that name or was renamed from it, for reading saves and messages.";
const FROM_TEXT_DOC: &str = "The variant that the data writes so, or once did. Case-sensitive.";
const FROM_NUMBER_DOC: &str = "The variant with that number, unless it has been removed.";

const FINGERPRINT_DOCS: [&str; 2] = [
    "A hash of the tables and types that both sides see. Equal on a client and a server that understand each other.",
    "A hash of the schema and the rows that both sides see. Equal on a client and a server with the same data.",
];

pub fn backend(target: Target) -> Result<&'static Backend, String> {
    #[allow(unreachable_patterns)]
    match target {
        Target::Rust => Ok(&rust::BACKEND),
        Target::Pack => Ok(&pack::BACKEND),
        #[cfg(feature = "unreal")]
        Target::Unreal => Ok(&unreal::BACKEND),
        #[cfg(feature = "json")]
        Target::Json => Ok(&json::BACKEND),
        #[cfg(feature = "typescript")]
        Target::TypeScript => Ok(&typescript::BACKEND),
        #[cfg(feature = "csharp")]
        Target::CSharp => Ok(&csharp::BACKEND),
        #[cfg(feature = "kotlin")]
        Target::Kotlin => Ok(&kotlin::BACKEND),
        #[cfg(feature = "swift")]
        Target::Swift => Ok(&swift::BACKEND),
        _ => Err(format!(
            "this target needs the cargo feature `{}` of rebase-core",
            format!("{target:?}").to_lowercase()
        )),
    }
}

/// What a file is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Declarations that the user's code includes, and that may stand apart from the sources.
    PublicHeader,
    /// Code made from the data.
    Source,
    /// Code that is the same for all data, and that the sources use.
    Support,
    /// Not code.
    Data,
}

/// One file of a target's output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GeneratedFile {
    target: Target,
    role: Role,
    path: String,
    contents: Contents,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Contents {
    Text(String),
    Binary(Vec<u8>),
}

impl From<String> for Contents {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl GeneratedFile {
    /// The target that it belongs to.
    pub fn target(&self) -> Target {
        self.target
    }

    #[doc(hidden)]
    pub fn role(&self) -> Role {
        self.role
    }

    /// Its path within the target's folder, with `/` between the parts.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Its text. Empty for a pack, which has only [`bytes`](Self::bytes).
    pub fn contents(&self) -> &str {
        match &self.contents {
            Contents::Text(text) => text,
            Contents::Binary(_) => "",
        }
    }

    /// What to write, for a file of any kind.
    pub fn bytes(&self) -> &[u8] {
        match &self.contents {
            Contents::Text(text) => text.as_bytes(),
            Contents::Binary(bytes) => bytes,
        }
    }

    pub(crate) fn into_contents(self) -> String {
        match self.contents {
            Contents::Text(text) => text,
            Contents::Binary(_) => String::new(),
        }
    }
}

/// The doc of an index's lookup.
fn describe_lookup(lookup: &Lookup<'_>) -> String {
    let describe = |key: &KeyPart<'_>| match key.around_list() {
        Some(_) => format!("value in `{}`", key.name),
        None => format!("`{}`", key.name),
    };
    let key = lookup.keys.iter().map(describe).collect::<Vec<_>>().join(" and ");
    match lookup.kind {
        IndexKind::Unique => format!("The row with that {key}."),
        IndexKind::Grouped => format!("The rows with that {key}, in written order."),
        IndexKind::Ordered => {
            format!("The rows whose {key} is within the inclusive range, ordered by it and then as written.")
        }
    }
}
