//! The bodies of a live table's functions. Each asks for the current version once, so a load cannot split its answer.

use super::table::current;
use crate::emit::code::{Code, put};
use crate::emit::unreal::context::Context;
use crate::emit::unreal::functions::Kind;
use crate::emit::unreal::keys::{Part, parts};
use crate::lower::{IndexKind, Storage, TableId};

pub fn write_body(code: &mut Code, context: Context<'_>, id: TableId, kind: &Kind<'_>) {
    let version = current(context, id);
    match kind {
        Kind::Data => put!(code, "return {version}.Rows;"),
        Kind::Single => put!(code, "return {version}.Rows[0];"),
        Kind::ByName => put!(code, "return {version}.FindByName<{}>(Name);", context.data.tables[id].ignore_case),
        Kind::Index(number, lookup) if lookup.kind == IndexKind::Ordered => {
            put!(code, "return {version}.FindRange({number}, Low, High);")
        }
        Kind::ByFName => put!(code, "return {version}.FindByFName(Name);"),
        Kind::Index(number, lookup) | Kind::IndexByFName(number, lookup) => {
            let key_at = |(at, part): (usize, &Part<'_>)| match kind {
                Kind::IndexByFName(..) if part.is_name() => {
                    format!("Version.KeyOfName({number}, {at}, {})", part.parameter)
                }
                _ => key_of(context, part),
            };
            let key: Vec<String> = parts(context, id, lookup).iter().enumerate().map(key_at).collect();
            let find = if lookup.kind == IndexKind::Unique { "FindOne" } else { "FindAll" };
            put!(code, "const auto& Version = {version};\nconst uint64 Key[] = {{{}}};", key.join(", "));
            put!(code, "return Version.{find}({number}, Key);");
        }
    }
}

fn key_of(context: Context<'_>, part: &Part<'_>) -> String {
    let parameter = &part.parameter;
    match part.shape.storage() {
        Storage::String if part.is_tag() => format!("Version.Words.FindTag({parameter}.GetTagName())"),
        Storage::String => format!("Version.Words.Find({parameter})"),
        Storage::Row(_) if context.is_reflected() => format!("::ReBaseLive::KeyOf({parameter}.GetIdentity())"),
        Storage::Row(_) => format!("::ReBaseLive::KeyOf({parameter}.Index)"),
        _ => format!("::ReBaseLive::KeyOf({parameter})"),
    }
}
