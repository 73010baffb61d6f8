//! The manifests that `--package` adds. Node runs no TypeScript from `node_modules`, so packing compiles it.

use heck::ToKebabCase;
use serde_json::json;

use super::names::LANGUAGE;
use crate::Target;
use crate::emit::{GeneratedFile, Role, banner, manifest, package};

pub const MANIFEST: &str = "package.json";
pub const CONFIG: &str = "tsconfig.json";

/// What is left of a table that has gone may be what this side must not see.
const BUILD: &str = "node -e \"require('fs').rmSync('dist', { recursive: true, force: true })\" && tsc";
const OPTIONS: &str = r#"{
  "compilerOptions": {
    "strict": true,
    "target": "es2020",
    "lib": ["es2020"],
    "module": "nodenext",
    "types": [],
    "declaration": true,
    "rewriteRelativeImportExtensions": true,
    "rootDir": "src",
    "outDir": "dist"
  },
  "include": ["src"]
}
"#;

pub fn manifests(name: &str) -> [GeneratedFile; 2] {
    let name = match package::split(name) {
        (Some(scope), own) => format!("@{}/{}", scope.to_ascii_lowercase(), npm_name(own)),
        (None, own) => npm_name(own),
    };
    let entries = [
        ("name", json!(name)),
        ("version", json!("1.0.0")),
        ("type", json!("module")),
        ("exports", json!("./dist/index.js")),
        ("types", json!("./dist/index.d.ts")),
        ("files", json!(["dist"])),
        ("sideEffects", json!(false)),
        ("scripts", json!({ "prepare": BUILD })),
        ("devDependencies", json!({ "typescript": ">=5.7" })),
    ];
    let file = |path: &str, text: String| GeneratedFile {
        target: Target::TypeScript,
        role: Role::Data,
        path: path.to_owned(),
        contents: text.into(),
    };
    [file(MANIFEST, manifest::write(LANGUAGE, &entries)), file(CONFIG, banner(None) + OPTIONS)]
}

/// npm takes no capitals.
fn npm_name(name: &str) -> String {
    if name.contains(|letter: char| letter.is_ascii_uppercase()) { name.to_kebab_case() } else { name.to_owned() }
}
