//! The types that lie over packed bytes, and the `const fn`s that turn them into values.

use super::shapes::Shapes;
use crate::emit::code::{Code, put};
use crate::emit::rust::Context;
use crate::emit::rust::names::Nameable;
use crate::model::{Builtin, Field, Item, Type};

const PACKED: &str = "#[derive(Clone, Copy)]\n#[repr(C, packed)]";
const RANGE: &str = "__Pair<u32, u32>";

struct Decoder<'a> {
    context: Context<'a>,
    shapes: &'a Shapes<'a>,
    /// In order, so that a search gives each its number.
    records: Vec<Item>,
}

/// Returns the item type of each list.
pub fn write(code: &mut Code, context: Context<'_>, shapes: &Shapes<'_>) -> Vec<String> {
    let decoder = Decoder { context, shapes, records: shapes.records.keys().copied().collect() };
    code.gap();
    code.open("struct __Parts {\n    text: &'static [u8],");
    for (number, list) in shapes.lists.iter().enumerate() {
        put!(code, "list{number}: &'static [{}],", decoder.list_item(list).0);
    }
    code.close("}");
    let empty: String = (0..shapes.lists.len()).map(|number| format!(", list{number}: &[]")).collect();
    put!(code, "const NO_PARTS: __Parts = __Parts {{ text: b\" \"{empty} }};");
    let types = context.model.types_within(Item::Table(shapes.table));
    for builtin in Builtin::ALL.into_iter().filter(|builtin| types.contains(&Type::Builtin(*builtin))) {
        put!(code, "{PACKED}\nstruct __{}({});", builtin.name(), vec!["f32"; builtin.parts().len()].join(", "));
    }
    for item in shapes.records.keys() {
        decoder.write_record(code, *item);
    }
    for (number, list) in shapes.lists.iter().enumerate() {
        let (ty, raw, value) = decoder.list_item(list);
        write_fill(code, &format!("list{number}"), &ty, &raw, &value);
    }
    let (table, row) = (Item::Table(shapes.table), &context.names.tables[&shapes.table].row);
    put!(code, "{PACKED}\nstruct __Row({});", decoder.raw_fields(context.model.field_list(table, 0)));
    let value =
        format!("{row} {{ name: {}, {}}}", decoder.value(&Type::Text, "raw.0"), decoder.fields(table, 0, "raw.1"));
    write_fill(code, "rows", row, &format!("__Pair<{RANGE}, __Row>"), &value);
    shapes.lists.iter().map(|list| decoder.list_item(list).0).collect()
}

fn write_fill(code: &mut Code, name: &str, ty: &str, raw: &str, value: &str) {
    put!(
        code,
        "
        const unsafe fn fill_{name}<const COUNT: usize>(bytes: &[u8], parts: &__Parts) -> [{ty}; COUNT] {{
            let mut filled = __MaybeUninit::<[{ty}; COUNT]>::uninit();
            let (from, to, text) = (bytes.as_ptr() as *const [{raw}; COUNT], filled.as_mut_ptr(), parts.text);
            let mut at = 0;
            while at < COUNT {{
                let raw = unsafe {{ (*from)[at] }};
                unsafe {{ (*to)[at] = {value} }};
                at += 1;
            }}
            unsafe {{ filled.assume_init() }}
        }}
    "
    );
}

impl Decoder<'_> {
    /// Numbered among this table's, since ids would betray the types that this side does not see.
    fn record_name(&self, item: Item) -> String {
        format!("__Record{}", self.records.partition_point(|other| *other < item))
    }

    fn write_record(&self, code: &mut Code, item: Item) {
        let (model, name, ty) =
            (self.context.model, self.record_name(item), self.context.module.spell(Nameable::Item(item)));
        let value = if let Item::Enum(id) = item {
            let variants = || model.enums[id].variants.iter().enumerate();
            variants().for_each(|(index, variant)| {
                put!(code, "{PACKED}\nstruct {name}_{index}({});", self.raw_fields(&variant.fields))
            });
            let members: String = variants().map(|(index, _)| format!("v{index}: {name}_{index}, ")).collect();
            put!(code, "{PACKED}\nunion {name}Fields {{ {members}}}\ntype {name} = __Pair<u32, {name}Fields>;");
            let idents = &self.context.names.items[&item].members.variants;
            let arms = variants().map(|(index, _)| {
                format!(
                    "{index} => {ty}::{} {{ {}}}, ",
                    idents[index],
                    self.fields(item, index, &format!("raw.1.v{index}"))
                )
            });
            format!("match native!([raw.0]) {{ {}_ => ::core::unreachable!() }}", arms.collect::<String>())
        } else {
            put!(code, "{PACKED}\nstruct {name}({});", self.raw_fields(model.field_list(item, 0)));
            format!("{ty} {{ {}}}", self.fields(item, 0, "raw"))
        };
        put!(
            code,
            "const unsafe fn read{name}(raw: {name}, parts: &__Parts) -> {ty} {{\n    let text = parts.text;\n    unsafe {{ {value} }}\n}}"
        );
    }

    /// An item's type, its packed type, and its value.
    fn list_item(&self, list: &Type) -> (String, String, String) {
        let ty = |ty| self.context.type_of(ty);
        match list {
            Type::Map(key, item) => (
                format!("({}, {})", ty(key), ty(item)),
                format!("__Pair<{}, {}>", self.raw(key), self.raw(item)),
                format!("({}, {})", self.value(key, "raw.0"), self.value(item, "raw.1")),
            ),
            // In a pair, so that a bare number needs no alignment either.
            Type::List(item) => (ty(item), format!("__Pair<{}, ()>", self.raw(item)), self.value(item, "raw.0")),
            _ => Default::default(),
        }
    }

    fn raw_fields(&self, fields: &[Field]) -> String {
        fields.iter().map(|field| self.raw(&field.ty) + ", ").collect()
    }

    fn fields(&self, item: Item, list: usize, place: &str) -> String {
        let fields =
            self.context.model.field_list(item, list).iter().zip(&self.context.names.items[&item].members.fields[list]);
        fields
            .enumerate()
            .map(|(at, (field, ident))| format!("{ident}: {}, ", self.value(&field.ty, &format!("{place}.{at}"))))
            .collect()
    }

    fn raw(&self, ty: &Type) -> String {
        match (ty, self.shapes.record(ty)) {
            (_, Some(item)) => self.record_name(item),
            (Type::Bool | Type::Int(_) | Type::F32 | Type::F64 | Type::Struct(_), _) => self.context.type_of(ty),
            (Type::Str(_) | Type::Text | Type::List(_) | Type::Map(..), _) => RANGE.to_owned(),
            (Type::Builtin(builtin), _) => format!("__{}", builtin.name()),
            (Type::Option(inner), _) => format!("__Pair<bool, {}>", self.raw(inner)),
            (Type::Enum(id), _) => self.shapes.repr(*id).name().to_owned(),
            (Type::Ref { .. }, _) => "u32".to_owned(),
        }
    }

    /// The value whose packed form is at `place`.
    fn value(&self, ty: &Type, place: &str) -> String {
        let named = Nameable::of(ty).map_or("", |nameable| self.context.module.spell(nameable));
        let items = || {
            format!("if {place}.1 == 0 {{ &[] }} else {{ slice!(parts.list{}, {place}) }}", self.shapes.list_number(ty))
        };
        match (ty, self.shapes.record(ty)) {
            (_, Some(item)) => format!("read{}({place}, parts)", self.record_name(item)),
            (Type::Bool | Type::Struct(_), _) => place.to_owned(),
            (Type::Int(_), _) => format!("native!([{place}])"),
            (Type::F32, _) => format!("native!(f32: [{place}])"),
            (Type::F64, _) => format!("native!(f64: [{place}])"),
            (Type::Str(_) | Type::Text, _) => format!("slice!(text, {place})"),
            (Type::Builtin(builtin), _) => {
                let parts = builtin
                    .parts()
                    .iter()
                    .enumerate()
                    .map(|(at, part)| format!("{part}: {}, ", self.value(&Type::F32, &format!("{place}.{at}"))));
                format!("{named} {{ {}}}", parts.collect::<String>())
            }
            (Type::Option(inner), _) => {
                format!("if {place}.0 {{ Some({}) }} else {{ None }}", self.value(inner, &format!("{place}.1")))
            }
            (Type::List(_), _) => items(),
            (Type::Map(..), _) => format!("{named}({})", items()),
            (Type::Enum(_), _) => format!("transmute::<{}, {named}>(native!([{place}]))", self.raw(ty)),
            (Type::Ref { .. }, _) => format!("{named}(native!([{place}]))"),
        }
    }
}
