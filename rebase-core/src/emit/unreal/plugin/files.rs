//! Which files are a plugin's. Their names depend on its name and prefix, so each says where it was written instead.

use crate::Target;
use crate::emit::banner::{self, Stamp};
use crate::emit::ownership::{Folder, Layout, Ownership};
use crate::emit::{GeneratedFile, Role};

pub const LAYOUT: Layout = Layout {
    ownership: Ownership {
        stamp,
        folder: Some(Folder {
            extensions: &["cpp", "cs", "h", "ini", "uplugin"],
            top_file: None,
            could_write: |_, _| true,
        }),
    },
    // The engine writes generated-looking files to `Binaries` and `Intermediate`, and `Content` is large.
    subfolders: &["Config", "Source"],
};

const PLACE: &str = "Generated as ";

/// JSON has no comments, so this is the descriptor's `Description`, which the editor keeps if it saves the file.
pub fn description(path: &str) -> String {
    format!("{} {PLACE}{path}", banner::banner(None).trim_start_matches("// ").trim_end())
}

/// `text` starts with a banner and an empty line.
pub fn stamped(path: String, role: Role, text: &str) -> GeneratedFile {
    let (banner, body) = text.split_once("\n\n").unwrap_or((text, ""));
    let mut head = format!("{banner}\n// {PLACE}{path}\n");
    if path.ends_with(".ini") {
        head = head.replace("// ", "; ");
    }
    GeneratedFile { target: Target::Unreal, role, path, contents: format!("{head}\n{body}").into() }
}

fn stamp(path: &str, head: &[u8]) -> Option<Stamp> {
    let head = String::from_utf8_lossy(head);
    let (stamp, place) = match path.rsplit_once('.')?.1 {
        "uplugin" => (Stamp::Dataset, head.split_once(&format!("\"{}", description("")))?.1.split('"').next()),
        "ini" => (banner::read(head.replace("; ", "// ").as_bytes())?, place_in_comment(&head, "; ")),
        _ => (banner::read(head.as_bytes())?, place_in_comment(&head, "// ")),
    };
    Some(if place.is_some_and(|place| place.eq_ignore_ascii_case(path)) { stamp } else { Stamp::Elsewhere })
}

fn place_in_comment<'a>(head: &'a str, opener: &str) -> Option<&'a str> {
    head.lines().find_map(|line| line.strip_prefix(opener)?.strip_prefix(PLACE)).map(str::trim_end)
}
