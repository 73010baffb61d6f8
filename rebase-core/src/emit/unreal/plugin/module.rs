//! The C++ that only a plugin has. It is in the templates beside this file, whose `$Words` are filled in.

use crate::emit::unreal::context::Context;
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::spelling::qualified;
use crate::emit::{GeneratedFile, Role};

/// Each one's name after the prefix, and its text.
const TEMPLATES: [(&str, &str); 2] =
    [("ReBaseAssetTest.cpp", include_str!("AssetTest.cpp")), ("ReBaseModule.cpp", include_str!("Module.cpp"))];
const RELOADER: (&str, &str) = ("ReBaseReloader.h", include_str!("Reloader.h"));
const EVENTS: (&str, &str) = ("ReBaseEvents.h", include_str!("Events.h"));

/// Starts each line of a template that only a live build has.
const IF_LIVE: &str = "$Live ";

pub fn files(context: Context<'_>, name: &str) -> Vec<GeneratedFile> {
    let mut files = Vec::from(TEMPLATES.map(|template| fill(context, name, template, Role::Source)));
    if context.is_live() {
        files.push(fill(context, name, RELOADER, Role::Source));
        files.push(fill(context, name, EVENTS, Role::PublicHeader));
    }
    files
}

fn fill(context: Context<'_>, name: &str, (ending, template): (&str, &str), role: Role) -> GeneratedFile {
    let names = context.names;
    let lines = template.lines().filter(|line| context.is_live() || !line.starts_with(IF_LIVE));
    let lines: Vec<&str> = lines.map(|line| line.strip_prefix(IF_LIVE).unwrap_or(line)).collect();
    let text = lines
        .join("\n")
        .replace("$Module", name)
        .replace("$Prefix", &names.file_prefix)
        .replace("$Info", &names.info_stem)
        .replace("$Api ", &context.api())
        .replace("$Root::", &qualified(&names.root, ""));
    let mut file = CppFile::new(context, format!("{}{ending}", names.file_prefix), None);
    file.code.lines(&text);
    GeneratedFile { role, ..file.finish() }
}
