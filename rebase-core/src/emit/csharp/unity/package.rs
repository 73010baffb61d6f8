//! `package.json` and the assembly definition.

use serde_json::json;

use crate::Target;
use crate::emit::csharp::names::{ASSEMBLY_FILE, LANGUAGE, PACKAGE_FILE};
use crate::emit::{GeneratedFile, Job, Role, ident, manifest};

/// The names of the package that has `ReBaseSupport.cs`. They are fixed, so that one without it can refer to them.
const PACKAGE: &str = "com.rebase.data";
const ASSEMBLY: &str = "ReBaseData";

pub fn manifests(job: Job<'_>) -> [GeneratedFile; 2] {
    let (mut package, mut assembly) = (PACKAGE.to_owned(), ASSEMBLY.to_owned());
    let mut references = Vec::new();
    if job.settings.csharp_omit_support {
        references.push(ASSEMBLY);
        let nameless = ["Extra".to_owned()];
        for part in if job.data.root.is_empty() { &nameless[..] } else { &job.data.root[..] } {
            package += &format!(".{}", ident::snake(part));
            assembly += &format!(".{}", ident::spelled(part));
        }
    }
    let file = |path: &str, entries: &[_]| GeneratedFile {
        target: Target::CSharp,
        role: Role::Data,
        path: path.to_owned(),
        contents: manifest::write(LANGUAGE, entries).into(),
    };
    [
        file(PACKAGE_FILE, &[("name", json!(package)), ("version", json!("1.0.0")), ("displayName", json!(assembly))]),
        file(ASSEMBLY_FILE, &[("name", json!(assembly)), ("references", json!(references))]),
    ]
}
