//! Values that are only text until their field's type reads them: cells, and what is inside compound ones.

use super::number::{self};
use super::record::Layout;
use super::{Converter, Limits};
use crate::check::source::Sheet;
use crate::diagnostic::{Finding, Loc, error, quoted};
use crate::model::{Number, StrType, TextValue, Type, Value};
use crate::read::spelling::{self, Decimal, Mark, Misspelt, Whole};
use crate::read::{Cell, CellKind, Grid, Node, Quoting, Shape, parse_cell};

#[derive(Clone, Copy)]
pub struct Loose<'t> {
    pub text: &'t str,
    pub quoting: Quoting,
    pub decimal: Decimal,
    pub loc: Loc,
}

impl<'t> Loose<'t> {
    /// Inside brackets a comma separates, so the decimal mark is always the point.
    pub fn of(node: Node<'t>) -> Option<Self> {
        node.loose().map(|(text, quoting)| Self {
            text,
            quoting,
            decimal: Decimal::Fixed(Mark::Point),
            loc: node.loc(),
        })
    }
}

/// Why a cell has no value to read, if so.
pub fn unreadable(grid: &Grid, cell: &Cell) -> Option<Finding> {
    Some(match cell.kind {
        CellKind::Error => {
            error(cell.loc, format!("this cell holds the spreadsheet error {}", quoted(grid.text(cell))))
        }
        CellKind::Uncalculated => error(cell.loc, "this cell's formula has no stored result")
            .help("open the workbook in a spreadsheet program, and save it"),
        CellKind::Date => {
            error(cell.loc, "this cell holds a date or time, which spreadsheets also make of `1-2` or `1.5`")
                .help("format it as text or as a number, and type it again")
        }
        CellKind::Text | CellKind::Number | CellKind::Json(_) => return None,
    })
}

/// What an empty cell comes to when nothing else fills it.
fn has_empty_value(ty: &Type) -> bool {
    matches!(ty, Type::Option(_) | Type::Str(_) | Type::Text | Type::List(_) | Type::Map(..))
}

impl<'a, 'd> Converter<'a, 'd> {
    /// Leaves the empty cells absent, for `base` and defaults.
    pub(super) fn set_cells(&mut self, sheet: &Sheet, row: usize, layout: Layout<'a, 'd>, start: usize) {
        /// Spreadsheets hold every number as a double.
        const EXACT_DIGITS: usize = 15;
        sheet.lacking.iter().for_each(|slot| self.store.values[start + slot] = Value::Invalid);
        for (slot, field) in layout.fields.iter().enumerate().filter(|(_, field)| !field.broken) {
            let Some(cell) = sheet.columns[slot].and_then(|column| sheet.grid.cell(row, column)) else { continue };
            let (text, limits, ty) = (sheet.grid.text(cell), Limits::of(field), field.ty.without_option());
            let keeps_spaces = matches!(ty, Type::Str(StrType::String) | Type::Text);
            let is_rounded = cell.kind == CellKind::Number
                && !matches!(ty, Type::F32 | Type::F64)
                && !text.contains('.')
                && text.trim_start_matches('-').len() > EXACT_DIGITS;
            self.store.values[start + slot] = match (unreadable(&sheet.grid, cell), sheet.grid.node(cell)) {
                (Some(finding), _) => self.refuse(finding),
                (_, Some(node)) => match node.shape() {
                    Shape::None if !matches!(field.ty, Type::Option(_)) => continue,
                    Shape::Str("") if !matches!(ty, Type::Str(_) | Type::Text) => continue,
                    _ => self.convert(node.in_column(cell.loc.column), &field.ty, limits),
                },
                _ if text.trim().is_empty() && !keeps_spaces => continue,
                _ if is_rounded => self.refuse(
                    error(cell.loc, "a spreadsheet keeps only 15 digits of a number")
                        .help("format the cell as text, and type it again"),
                ),
                _ => {
                    let decimal =
                        if cell.kind == CellKind::Number { Decimal::Fixed(Mark::Point) } else { sheet.decimal };
                    self.loose(Loose { text, quoting: Quoting::Bare, decimal, loc: cell.loc }, &field.ty, limits)
                }
            };
        }
    }

    /// For the cells that neither `base` nor a default has filled.
    pub(super) fn fill_empty_cells(&mut self, sheet: &Sheet, row: usize, layout: Layout<'a, 'd>, start: usize) {
        for (slot, field) in layout.fields.iter().enumerate() {
            let Some(column) = sheet.columns[slot].filter(|_| matches!(self.store.values[start + slot], Value::Absent))
            else {
                continue;
            };
            self.store.values[start + slot] = self.default(layout, slot).unwrap_or_else(|| {
                let empty = Loose {
                    text: "",
                    quoting: Quoting::Bare,
                    decimal: sheet.decimal,
                    loc: sheet.grid.loc(row, column),
                };
                self.loose(empty, &field.ty, Limits::of(field))
            });
        }
    }

    pub(super) fn loose(&mut self, cell: Loose<'_>, ty: &Type, limits: Limits<'_>) -> Value {
        let (text, loc) = (cell.text.trim(), cell.loc);
        let is_prose = |ty: &Type| matches!(ty, Type::Str(StrType::String) | Type::Text);
        let means_none = |ty: &Type| {
            text == "None" && (cell.quoting == Quoting::Bare || (cell.quoting == Quoting::Json && !is_prose(ty)))
        };
        match ty {
            _ if text.is_empty() && cell.quoting == Quoting::Bare && !has_empty_value(ty) => self.refuse(
                error(loc, "this value is empty, and nothing fills it")
                    .help("write one, or give the field a `default` or an `Option` type"),
            ),
            Type::Option(inner)
                if means_none(inner)
                    || (cell.text.is_empty()
                        && (cell.quoting == Quoting::Bare || !matches!(**inner, Type::Str(_) | Type::Text))) =>
            {
                Value::None
            }
            Type::Option(inner) if text.starts_with("Some(") && !is_prose(inner) && cell.quoting == Quoting::Bare => {
                self.compound_cell(text, loc, ty, limits)
            }
            Type::Option(inner) => self.loose(cell, inner, limits),
            Type::Bool => spelling::truth(text).map_or_else(
                || self.refuse(error(loc, format!("expected `true` or `false`, found {}", quoted(text)))),
                Value::Bool,
            ),
            Type::Int(_) | Type::F32 | Type::F64 => self.number(read_number(cell, ty), ty, loc, limits),
            Type::Str(StrType::String) => self.string(cell.text, StrType::String, loc, limits),
            Type::Str(kind) => self.string(
                if means_none(ty) {
                    ""
                } else if cell.quoting == Quoting::Bare {
                    text
                } else {
                    cell.text
                },
                *kind,
                loc,
                limits,
            ),
            Type::Text if is_text_form(text) && cell.quoting != Quoting::Quoted => {
                self.compound_cell(text, loc, ty, limits)
            }
            Type::Text => self.store_text(TextValue { text: cell.text, ..TextValue::default() }, loc, limits),
            Type::Enum(id)
                if self.model.enums[*id].has_fields
                    && text.ends_with([')', '}'])
                    && self.schema.enums[*id].matcher.find(text).is_none() =>
            {
                self.compound_cell(text, loc, ty, limits)
            }
            Type::Enum(id) => {
                let name = if cell.quoting == Quoting::Bare { text } else { cell.text };
                // Unreal may write `ERarity::Epic`.
                let unscoped = name
                    .rsplit_once("::")
                    .filter(|_| !self.model.enums[*id].inferred && self.schema.enums[*id].matcher.find(name).is_none());
                self.bare_variant(unscoped.map_or(name, |(_, name)| name), *id, loc)
            }
            Type::Ref { table, by: None } => self.reference(
                *table,
                if self.drafts[*table].find(cell.text).is_some() { cell.text } else { text },
                loc,
            ),
            Type::Ref { table, by: Some(slot) } => {
                let Some(key_type) = self.key_type(*table, *slot) else { return Value::Invalid };
                let key = self.loose(cell, key_type, Limits::NONE);
                self.keyed_reference(*table, *slot, key, loc)
            }
            Type::List(_) | Type::Map(..) if text.is_empty() => {
                self.check_length(|| 0, if matches!(ty, Type::List(_)) { "list" } else { "map" }, loc, limits);
                self.compound(0, loc, |_, _| {})
            }
            Type::Builtin(_) | Type::List(_) | Type::Map(..) | Type::Struct(_) => {
                self.compound_cell(text, loc, ty, limits)
            }
        }
    }

    fn compound_cell(&mut self, text: &str, loc: Loc, ty: &Type, limits: Limits<'_>) -> Value {
        let finding =
            |why: &str| error(loc, format!("cannot read {} as `{}`: {why}", quoted(text), self.model.type_text(ty)));
        match parse_cell(text, loc, matches!(ty, Type::List(_))) {
            Ok(document) if document.root().loose().is_none() => self.convert(document.root(), ty, limits),
            Err(malformed) if text.contains(['(', '[', '{']) => self.refuse(finding(&malformed.message)),
            _ => self.refuse(finding("it needs brackets, as in `(a,b)`, `(X=1,Y=2)` or `[1, 2]`")),
        }
    }

    /// `NSLOCTEXT("namespace", "key", "text")` or `INVTEXT("text")`.
    pub(super) fn macro_text(&mut self, node: Node<'_>, limits: Limits<'_>) -> Value {
        let arguments: Option<Vec<&str>> = node.group().and_then(|group| {
            group.items().map(|item| if let Shape::Str(text) = item.shape() { Some(text) } else { None }).collect()
        });
        let text = match (node.group().and_then(|group| group.name), arguments.as_deref()) {
            (Some("INVTEXT"), Some(&[text])) => TextValue { text, invariant: true, ..TextValue::default() },
            (Some("NSLOCTEXT"), Some(&[namespace, key, text])) => TextValue {
                text,
                namespace: Some(namespace),
                key: Some(key).filter(|key| !key.is_empty()),
                invariant: false,
            },
            _ => {
                return self.expected(
                    "a text: a string, `NSLOCTEXT(\"namespace\", \"key\", \"text\")` or `INVTEXT(\"text\")`",
                    node,
                );
            }
        };
        self.store_text(text, node.loc(), limits)
    }
}

/// Whether a cell for a text is more than the words themselves.
pub fn is_text_form(text: &str) -> bool {
    ["NSLOCTEXT(", "INVTEXT(", "LOCTEXT(", "LOCTABLE(", "LOCGEN_", "(text:"].iter().any(|start| text.starts_with(start))
}

pub fn read_number(cell: Loose<'_>, ty: &Type) -> number::Read {
    let (text, loc) = (cell.text.trim(), cell.loc);
    let refuse =
        |message: String, help: &str| Err(Box::new(error(loc, format!("{} {message}", quoted(text))).help(help)));
    let clean = match spelling::number(text, cell.decimal) {
        Ok(clean) => clean,
        Err(Misspelt::Ambiguous(point, comma)) => {
            return refuse(
                format!("could be {point} or {comma}"),
                "set `decimal: \".\"` or `decimal: \",\"` on the source",
            );
        }
        Err(Misspelt::OtherMark(Mark::Comma)) => {
            return refuse(
                "has a decimal comma, but the mark here is the point".to_owned(),
                "write a point, or set `decimal: \",\"` on the source",
            );
        }
        Err(Misspelt::OtherMark(Mark::Point)) => {
            return refuse(
                "has a decimal point, but the mark here is the comma".to_owned(),
                "write a comma, or set `decimal: \".\"` on the source",
            );
        }
        Err(Misspelt::NotANumber) if text.contains(['%', '$', '€', '£', '¥']) => {
            return refuse(
                "is not a plain number".to_owned(),
                "format the cell as a number, without a percent or currency sign",
            );
        }
        Err(Misspelt::NotANumber) => {
            return Err(Box::new(error(loc, format!("expected a number, found {}", quoted(text)))));
        }
    };
    let Type::Int(int) = ty else {
        let number = clean.parse().unwrap_or(f64::NAN);
        return if clean.ends_with("inf") {
            Ok(Number::Float(number))
        } else {
            number::fit_float(number, ty, loc, || text)
        };
    };
    match spelling::whole(&clean) {
        Whole::Exact(number) => number::fit_int(number, *int, loc, || text),
        Whole::Fraction => Err(Box::new(error(loc, format!("expected an integer, found {}", quoted(text))))),
        Whole::Shortened => refuse(
            "may have lost digits: spreadsheets shorten long numbers so".to_owned(),
            "format the cell as text, and write the number in full",
        ),
    }
}
