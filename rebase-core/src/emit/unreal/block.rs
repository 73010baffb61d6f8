//! Rows as constant plain data: one array for each kind of value, with a line for each row.

use std::ops::Range;

use super::Context;
use super::literal::{LITERAL_UNITS, bare, push_float, push_int, push_wide, runs, units};
use super::walk::Path;
use crate::emit::code::{Code, block_comment_lines, push, put};
use crate::model::{Datum, IntType, Table, TextValue, View};

/// As in `ReBaseSupport.h`. Small functions stay within what MSVC will optimise.
const TEXTS_PER_FUNCTION: usize = 64;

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
    refers_by_name: bool,
    ints: Array,
    longs: Array,
    floats: Array,
    doubles: Array,
    strings: Array,
    texts: Vec<String>,
}

impl Block {
    pub fn of(context: Context<'_>, table: &Table, rows: Range<usize>) -> Self {
        let model = context.model;
        let mut block = Self { rows: rows.len(), refers_by_name: context.settings.ue_reflect, ..Self::default() };
        let mut path = Path::new(table);
        for row in rows {
            for line in table
                .rows
                .docs
                .get(&row)
                .iter()
                .flat_map(|doc| block_comment_lines(doc, |character| !matches!(character, ' '..='~')))
            {
                push(&mut block.strings.text, format_args!("\t/* {line} */"));
                block.strings.end_line();
            }
            block.string(model.row_name(table, row));
            path.row(model, row, &mut |datum, view, path| block.add(datum, view, path));
            for array in [&mut block.ints, &mut block.longs, &mut block.floats, &mut block.doubles, &mut block.strings]
            {
                array.end_line();
            }
        }
        block
    }

    fn add<'a>(&mut self, datum: Datum<'a>, view: &View<'a>, path: &Path<'a>) {
        match *view {
            View::Bool(flag) => self.ints.int(flag.into()),
            View::Int(IntType::U32 | IntType::I64 | IntType::U64, number) => self.longs.int(number as i64),
            View::Int(_, number) => self.ints.int(number as i64),
            View::F32(number) => self.float(number),
            View::F64(number) => self.doubles.add(|out| push_float(out, number, "DoubleInfinity", "")),
            View::Str(_, text) => self.string(text),
            View::Text(text) => self.text(text, path),
            View::Builtin(_, parts) => parts.iter().for_each(|part| self.float(*part)),
            View::Option(inner) => self.ints.int(inner.is_some().into()),
            View::List(list) => self.ints.int(list.iter().len() as i64),
            View::Map(map) => self.ints.int(map.iter().len() as i64),
            View::Struct(..) => {}
            View::Variant(id, index, _) => self.ints.int((datum.model.enums[id].variants[index].number as i32).into()),
            View::Ref(table, row) if self.refers_by_name => {
                self.string(datum.model.row_name(&datum.model.tables[table], row))
            }
            View::Ref(_, row) => self.ints.int(row as i64),
        }
    }

    fn float(&mut self, number: f32) {
        self.floats.add(|out| push_float(out, number, "FloatInfinity", "f"));
    }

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
        if text.text.is_empty() {
            self.ints.int(0);
        } else if units(text.text) > LITERAL_UNITS {
            self.ints.int(2);
            self.string(text.text);
        } else {
            self.ints.int(1);
            let (namespace, key) = path.identity(text);
            self.texts.push(match text.invariant {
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
            members.push(if array.text.is_empty() { "nullptr".to_owned() } else { format!("{name}{number}") });
            if !array.text.is_empty() {
                put!(code, "constexpr {ty} {name}{number}[] = {{");
                code.line_with(|out| out.extend([&array.text, "};\n"]));
            }
        }
        members.push(if self.texts.is_empty() {
            "nullptr".to_owned()
        } else {
            write_texts(code, context, &self.texts, number)
        });
        put!(code, "extern const ::ReBaseSupport::FBlock Block{number};");
        put!(code, "constexpr ::ReBaseSupport::FBlock Block{number} = {{{}}};", members.join(", "));
    }
}

/// The gatherer reads source text, so each text is a literal call of its own.
fn write_texts(code: &mut Code, context: Context<'_>, texts: &[String], number: usize) -> String {
    let text = context.engine("FText");
    for (function, texts) in texts.chunks(TEXTS_PER_FUNCTION).enumerate() {
        code.open(&format!("inline {text} Texts{number}_{function}(int32 Number)\n{{"));
        code.lines("switch (Number)\n{");
        texts.iter().enumerate().for_each(|(case, call)| put!(code, "case {case}: return {call};"));
        put!(code, "default: return {text}::GetEmpty();\n}}");
        code.close("}\n");
    }
    code.open(&format!("constexpr {text} (*Texts{number}[])(int32) = {{"));
    code.items((0..texts.len().div_ceil(TEXTS_PER_FUNCTION)).map(|function| format!("&Texts{number}_{function}")));
    code.close("};\n");
    format!("Texts{number}")
}
