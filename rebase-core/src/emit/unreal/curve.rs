//! The struct that a `Curve` is, and its Blueprint node.

use std::collections::BTreeSet;

use super::context::Context;
use super::file::CppFile;
use super::names::CurveNames;
use super::reflect::metadata::{CATEGORY, Meta};
use super::reflect::node::{Node, Pin, declare_library, define_library};
use super::reflect::types::{open_struct, write_property};
use crate::emit::GeneratedFile;
use crate::emit::code::put;

const STRUCT_DOC: &str = "A value that is linear between its keys, and level outside them.";
const KEYS_DOC: &str = "In rising order of X.";
const AT_DOC: &str = "The value at X, which is exact at a key. 0 for a curve with no keys.";

const AT: &str = "\
float At(float X) const
{
    if (Keys.Num() == 0)
    {
        return 0.0f;
    }
    // Doubles hold the distance between any two floats.
    const double Where = static_cast<double>(X);
    int32 Left = 0;
    int32 Right = Keys.Num();
    while (Right - Left > 1)
    {
        const int32 Middle = Left + (Right - Left) / 2;
        (Keys[Middle].X <= Where ? Left : Right) = Middle;
    }
    const auto& From = Keys[Left];
    if (Right == Keys.Num() || !(Where > From.X))
    {
        return static_cast<float>(From.Y);
    }
    const auto& To = Keys[Right];
    // A weighted sum keeps a small value beside a huge one.
    return static_cast<float>((From.Y * (To.X - Where) + To.Y * (Where - From.X)) / (To.X - From.X));
}";

/// Nothing for data without curves.
pub fn files(context: Context<'_>) -> Vec<GeneratedFile> {
    match &context.names.curve {
        None => Vec::new(),
        Some(curve) if context.is_reflected() => reflected_files(context, curve),
        Some(curve) => vec![plain_header(context, curve)],
    }
}

fn plain_header(context: Context<'_>, curve: &CurveNames) -> GeneratedFile {
    let mut header = CppFile::header(context, format!("{}.h", curve.stem), None);
    header.enter(&curve.namespace);
    header.doc(Some(STRUCT_DOC));
    header.code.open(&format!("struct {}\n{{", curve.ident));
    header.doc(Some(KEYS_DOC));
    put!(header.code, "TArray<{}> Keys;", context.engine("FVector2D"));
    close_struct(&mut header);
    header.finish()
}

fn close_struct(header: &mut CppFile) {
    header.code.gap();
    header.doc(Some(AT_DOC));
    header.code.lines(AT);
    header.code.close("};");
}

fn reflected_files(context: Context<'_>, curve: &CurveNames) -> Vec<GeneratedFile> {
    let CurveNames { ident, library, stem, .. } = curve;
    let at = Node::new("float", "CurveAt", "Curve At".to_owned(), AT_DOC, "return Curve.At(X);".to_owned());
    let nodes = [at.with([Pin::reference(ident, "Curve"), Pin::value("float", "X")])];
    let mut header = CppFile::header(context, format!("{stem}.h"), None);
    header.include(BTreeSet::from(["Kismet/BlueprintFunctionLibrary.h".to_owned()]));
    header.include_reflection();
    open_struct(&mut header, context, ident, &Meta::default(), Some(STRUCT_DOC));
    write_property(&mut header, true, &Meta::default(), Some(KEYS_DOC), "TArray<FVector2D> Keys = {}");
    close_struct(&mut header);
    header.code.gap();
    declare_library(&mut header, context, library, CATEGORY, &nodes);

    let mut source = CppFile::new(context, format!("{stem}.cpp"), None);
    put!(source.code, "#include \"{stem}.h\"");
    define_library(&mut source, library, &nodes);
    vec![header.finish(), source.finish()]
}
