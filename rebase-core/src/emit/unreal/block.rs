//! Rows as constant plain data: one array for each kind of value, with a line for each row.

use std::ops::Range;

use super::context::Context;
use super::literal::{LITERAL_UNITS, bare, push_float, push_int, push_wide, runs, units};
use super::live::handle::first_name_hash;
use crate::emit::code::{Code, block_comment_lines, push, put};
use crate::lower::{Datum, IntType, Path, Table, TextKind, TextValue, View};

/// As in `ReBaseSupport.h`. Small functions stay within what MSVC will optimise.
const TEXTS_PER_FUNCTION: usize = 64;

/// Where the reader finds a text. The numbers are those that `ReBaseSupport.h` expects.
enum TextSource {
    Empty = 0,
    Function = 1,
    Strings = 2,
    StringTable = 3,
}

#[derive(Default)]
struct Array {
    text: String,
    line_start: usize,
}

impl Array {
    fn add(&mut self, write: impl FnOnce(&mut String)) {
        const LONGEST_LINE: usize = 2_000;
        if self.text.len() > self.line_start + LONGEST_LINE {
            self.end_line();
        }
        self.text.push(if self.text.len() == self.line_start { '\t' } else { ' ' });
        write(&mut self.text);
        self.text.push(',');
    }

    fn end_line(&mut self) {
        if self.text.len() > self.line_start {
            self.text.push('\n');
            self.line_start = self.text.len();
        }
    }

    fn int(&mut self, number: i64) {
        self.add(|out| push_int(out, number));
    }
}

#[derive(Default)]
pub struct Block {
    rows: usize,
    ints: Array,
    longs: Array,
    floats: Array,
    doubles: Array,
    strings: Array,
    texts: Vec<String>,
}

impl Block {
    pub fn of(context: Context<'_>, table: &Table, rows: Range<usize>) -> Self {
        let mut block = Self { rows: rows.len(), ..Self::default() };
        let mut path = Path::new(table);
        for row in rows {
            if let Some(doc) = table.rows.docs.get(&row) {
                block.comment(doc);
            }
            block.string(context.data.row_name(table, row));
            path.visit_row(context.data, row, &mut |datum, view, path| block.add(context, datum, view, path));
            block.end_row();
        }
        block
    }

    fn add<'a>(&mut self, context: Context<'_>, datum: Datum<'a>, view: &View<'a>, path: &Path<'a>) {
        match *view {
            View::Bool(flag) => self.ints.int(flag.into()),
            View::Int(IntType::U32 | IntType::I64 | IntType::U64, number) => self.longs.int(number as i64),
            View::Int(_, number) => self.ints.int(number as i64),
            View::F32(number) => self.float(number),
            View::F64(number) => self.doubles.add(|out| push_float(out, number, "DoubleInfinity", "")),
            View::Str(text) => self.string(text),
            View::Text(text) => self.text(text, path),
            View::Builtin(..) => {
                for (_, member) in datum.members() {
                    self.add(context, member, &member.view(), path);
                }
            }
            View::Option(inner) => self.ints.int(inner.is_some().into()),
            View::List(list) => self.ints.int(list.iter().len() as i64),
            View::Map(map) => self.ints.int(map.iter().len() as i64),
            View::Struct(..) => {}
            View::Variant(id, index, _) => self.ints.int((context.data.enums[id].variants[index].number as i32).into()),
            View::Ref(table, row) if context.is_reflected() => {
                let name = context.data.row_name(&context.data.tables[table], row);
                self.string(name);
                if context.is_live() {
                    self.ints.int(row as i64);
                    self.ints.int((first_name_hash(name) as i32).into());
                }
            }
            View::Ref(_, row) => self.ints.int(row as i64),
        }
    }

    fn comment(&mut self, doc: &str) {
        for line in block_comment_lines(doc, |character| !matches!(character, ' '..='~')) {
            push(&mut self.strings.text, format_args!("\t/* {line} */"));
            self.strings.end_line();
        }
    }

    fn end_row(&mut self) {
        for array in [&mut self.ints, &mut self.longs, &mut self.floats, &mut self.doubles, &mut self.strings] {
            array.end_line();
        }
    }

    fn float(&mut self, number: f32) {
        self.floats.add(|out| push_float(out, number, "FloatInfinity", "f"));
    }

    /// A string too long for one literal is several, with a null before each but the last.
    fn string(&mut self, text: &str) {
        if text.len() <= LITERAL_UNITS {
            return self.strings.add(|out| push_wide(out, text));
        }
        let runs = runs(text, LITERAL_UNITS);
        for (position, run) in runs.iter().enumerate() {
            if position + 1 < runs.len() {
                self.strings.add(|out| out.push_str("nullptr"));
            }
            self.strings.add(|out| push_wide(out, run));
        }
    }

    fn text<'a>(&mut self, text: TextValue<'a>, path: &Path<'a>) {
        if text.kind == TextKind::InStringTable {
            self.ints.int(TextSource::StringTable as i64);
            self.string(text.namespace.unwrap_or_default());
            self.string(text.text);
        } else if text.text.is_empty() {
            self.ints.int(TextSource::Empty as i64);
        } else if units(text.text) > LITERAL_UNITS {
            self.ints.int(TextSource::Strings as i64);
            self.string(text.text);
        } else {
            self.ints.int(TextSource::Function as i64);
            let (namespace, key) = path.namespace_and_key(text);
            self.texts.push(match text.kind == TextKind::Invariant {
                true => format!("INVTEXT({})", bare(text.text)),
                false => format!("NSLOCTEXT({}, {}, {})", bare(namespace), bare(&key), bare(text.text)),
            });
        }
    }

    /// Defines `Block<number>`.
    pub fn write(self, code: &mut Code, context: Context<'_>, number: usize) {
        let arrays = [
            ("int32", "Ints", self.ints),
            ("int64", "Longs", self.longs),
            ("float", "Floats", self.floats),
            ("double", "Doubles", self.doubles),
            ("const TCHAR*", "Strings", self.strings),
        ];
        let mut members = vec![self.rows.to_string()];
        for (ty, name, array) in arrays {
            if array.text.is_empty() {
                members.push("nullptr".to_owned());
            } else {
                members.push(format!("{name}{number}"));
                put!(code, "constexpr {ty} {name}{number}[] = {{");
                code.line_with(|out| out.extend([&array.text, "};\n"]));
            }
        }
        members.push(if self.texts.is_empty() {
            "nullptr".to_owned()
        } else {
            write_texts(code, context, &self.texts, number)
        });
        // A permissive MSVC can keep a `constexpr` definition from other files, whatever was declared before.
        put!(code, "extern const ::ReBaseSupport::FBlock Block{number} = {{{}}};", members.join(", "));
    }
}

/// The gatherer reads source text, so each text is a literal call of its own.
fn write_texts(code: &mut Code, context: Context<'_>, texts: &[String], number: usize) -> String {
    let text = context.engine("FText");
    for (function, texts) in texts.chunks(TEXTS_PER_FUNCTION).enumerate() {
        code.open(&format!("inline {text} Texts{number}_{function}(int32 Number)\n{{"));
        code.lines("switch (Number)\n{");
        for (case, call) in texts.iter().enumerate() {
            put!(code, "case {case}: return {call};");
        }
        put!(code, "default: return {text}::GetEmpty();\n}}");
        code.close("}\n");
    }
    code.open(&format!("constexpr {text} (*Texts{number}[])(int32) = {{"));
    code.items((0..texts.len().div_ceil(TEXTS_PER_FUNCTION)).map(|function| format!("&Texts{number}_{function}")));
    code.close("};\n");
    format!("Texts{number}")
}
