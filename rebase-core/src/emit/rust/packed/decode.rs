//! The types that lie over packed bytes, and the `const fn`s that turn them into values.

use super::raw_types::{List, RawTypes};
use crate::emit::code::{Code, put};
use crate::emit::rust::context::Context;
use crate::emit::rust::names::Nameable;
use crate::lower::{Builtin, EnumId, Field, Item, Shape, Storage, TableId};

const PACKED: &str = "#[derive(Clone, Copy)]\n#[repr(C, packed)]";
const RANGE: &str = "__Pair<u32, u32>";

struct Decoder<'a> {
    context: Context<'a>,
    types: &'a RawTypes<'a>,
    /// In order, so that a search gives each its number.
    records: Vec<Item>,
}

/// A row, or an item of a list, as Rust.
struct Element {
    ty: String,
    raw_type: String,
    /// Made from the local `raw`.
    value: String,
}

/// Returns the item type of each list.
pub fn write(code: &mut Code, context: Context<'_>, id: TableId, types: &RawTypes<'_>) -> Vec<String> {
    let decoder = Decoder { context, types, records: types.records.keys().copied().collect() };
    let list_items: Vec<Element> = types.lists.iter().map(|list| decoder.list_item(list)).collect();
    write_parts(code, &list_items);
    for builtin in &types.builtins {
        decoder.write_builtin(code, *builtin);
    }
    for item in &decoder.records {
        decoder.write_record(code, *item);
    }
    for (number, item) in list_items.iter().enumerate() {
        write_fill(code, &format!("list{number}"), item);
    }
    decoder.write_row(code, id);
    list_items.into_iter().map(|item| item.ty).collect()
}

/// What ranges point into.
fn write_parts(code: &mut Code, list_items: &[Element]) {
    code.gap();
    code.open("struct __Parts {\n    text: &'static [u8],");
    for (number, item) in list_items.iter().enumerate() {
        put!(code, "list{number}: &'static [{}],", item.ty);
    }
    code.close("}");
    let empty: String = (0..list_items.len()).map(|number| format!(", list{number}: &[]")).collect();
    put!(code, "const NO_PARTS: __Parts = __Parts {{ text: b\" \"{empty} }};");
}

fn write_fill(code: &mut Code, name: &str, element: &Element) {
    let Element { ty, raw_type, value } = element;
    put!(
        code,
        "
        const unsafe fn fill_{name}<const COUNT: usize>(bytes: &[u8], parts: &__Parts) -> [{ty}; COUNT] {{
            let mut filled = __MaybeUninit::<[{ty}; COUNT]>::uninit();
            let (from, to, text) = (bytes.as_ptr() as *const [{raw_type}; COUNT], filled.as_mut_ptr(), parts.text);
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

    fn write_builtin(&self, code: &mut Code, builtin: Builtin) {
        let members: Vec<String> =
            builtin.members().iter().map(|(_, ty)| self.raw_type(self.context.data.shape(ty))).collect();
        put!(code, "{PACKED}\nstruct __{}({});", builtin.name(), members.join(", "));
    }

    fn write_row(&self, code: &mut Code, id: TableId) {
        let row = &self.context.names.tables[&id].row;
        let fields = &self.context.data.tables[id].fields;
        let idents = self.context.names.items[&Item::Table(id)].fields();
        self.write_raw_struct(code, "__Row", fields);
        let element = Element {
            ty: row.clone(),
            raw_type: format!("__Pair<{RANGE}, __Row>"),
            value: format!("{row} {{ name: slice!(text, raw.0), {}}}", self.fields(fields, idents, "raw.1")),
        };
        write_fill(code, "rows", &element);
    }

    fn write_record(&self, code: &mut Code, item: Item) {
        let name = self.record_name(item);
        let ty = self.context.item_type(item);
        let value = if let Item::Enum(id) = item {
            self.write_raw_enum(code, &name, id);
            self.enum_value(id)
        } else {
            let fields = self.context.data.field_list(item, 0);
            self.write_raw_struct(code, &name, fields);
            format!("{ty} {{ {}}}", self.fields(fields, self.context.names.items[&item].fields(), "raw"))
        };
        put!(
            code,
            "
            const unsafe fn read{name}(raw: {name}, parts: &__Parts) -> {ty} {{
                let text = parts.text;
                unsafe {{ {value} }}
            }}
        "
        );
    }

    fn write_raw_struct(&self, code: &mut Code, name: &str, fields: &[Field]) {
        let types: String =
            fields.iter().map(|field| self.raw_type(self.context.data.shape(&field.ty)) + ", ").collect();
        put!(code, "{PACKED}\nstruct {name}({types});");
    }

    /// A variant's position, then a union of each variant's fields.
    fn write_raw_enum(&self, code: &mut Code, name: &str, id: EnumId) {
        let mut members = String::new();
        for (index, variant) in self.context.data.enums[id].variants.iter().enumerate() {
            self.write_raw_struct(code, &format!("{name}_{index}"), &variant.fields);
            members += &format!("v{index}: {name}_{index}, ");
        }
        put!(code, "{PACKED}\nunion {name}Fields {{ {members}}}\ntype {name} = __Pair<u32, {name}Fields>;");
    }

    fn enum_value(&self, id: EnumId) -> String {
        let ty = self.context.item_type(Item::Enum(id));
        let members = &self.context.names.items[&Item::Enum(id)].members;
        let mut arms = String::new();
        for (index, variant) in self.context.data.enums[id].variants.iter().enumerate() {
            let fields = self.fields(&variant.fields, &members.fields[index], &format!("raw.1.v{index}"));
            arms += &format!("{index} => {ty}::{} {{ {fields}}}, ", members.variants[index]);
        }
        format!("match native!([raw.0]) {{ {arms}_ => ::core::unreachable!() }}")
    }

    fn list_item(&self, list: &List<'_>) -> Element {
        let item = list.item;
        match list.key {
            Some(key) => Element {
                ty: format!("({}, {})", self.context.type_of(key), self.context.type_of(item)),
                raw_type: format!("__Pair<{}, {}>", self.raw_type(key), self.raw_type(item)),
                value: format!("({}, {})", self.value(key, "raw.0"), self.value(item, "raw.1")),
            },
            None => Element {
                ty: self.context.type_of(item),
                // In a pair, so that a bare number needs no alignment either.
                raw_type: format!("__Pair<{}, ()>", self.raw_type(item)),
                value: self.value(item, "raw.0"),
            },
        }
    }

    /// The inside of a struct literal, from the raw struct at `place`.
    fn fields(&self, fields: &[Field], idents: &[String], place: &str) -> String {
        let shapes = fields.iter().map(|field| self.context.data.shape(&field.ty));
        self.members(idents.iter().map(String::as_str).zip(shapes), place)
    }

    fn members<'i, 's>(&self, members: impl Iterator<Item = (&'i str, Shape<'s>)>, place: &str) -> String {
        let mut text = String::new();
        for (at, (ident, shape)) in members.enumerate() {
            text += &format!("{ident}: {}, ", self.value(shape, &format!("{place}.{at}")));
        }
        text
    }

    fn raw_type(&self, shape: Shape<'_>) -> String {
        match shape.storage() {
            Storage::Bool => "bool".to_owned(),
            Storage::Integer(int) => int.name().to_owned(),
            Storage::F32 => "f32".to_owned(),
            Storage::F64 => "f64".to_owned(),
            Storage::String | Storage::List(_) | Storage::Map(..) => RANGE.to_owned(),
            Storage::Optional(inner) => format!("__Pair<bool, {}>", self.raw_type(inner)),
            Storage::Builtin(builtin) => format!("__{}", builtin.name()),
            Storage::Struct(id) => self.record_name(Item::Struct(id)),
            Storage::PlainEnum(id) => self.types.repr(id).name().to_owned(),
            Storage::Variant(id) => self.record_name(Item::Enum(id)),
            Storage::Row(_) => "u32".to_owned(),
        }
    }

    /// The value whose packed form is at `place`.
    fn value(&self, shape: Shape<'_>, place: &str) -> String {
        let stored = self.stored_value(shape, place);
        match self.context.wrapper(shape) {
            Some((spelling, wrapper)) => format!("{spelling}{}{stored}{}", wrapper.before_stored, wrapper.after_stored),
            None => stored,
        }
    }

    fn stored_value(&self, shape: Shape<'_>, place: &str) -> String {
        let context = self.context;
        match shape.storage() {
            Storage::Bool => place.to_owned(),
            Storage::Integer(_) => format!("native!([{place}])"),
            Storage::F32 => format!("native!(f32: [{place}])"),
            Storage::F64 => format!("native!(f64: [{place}])"),
            Storage::String => format!("slice!(text, {place})"),
            Storage::Optional(inner) => {
                format!("if {place}.0 {{ Some({}) }} else {{ None }}", self.value(inner, &format!("{place}.1")))
            }
            Storage::List(_) => self.slice(shape, place),
            Storage::Map(..) if context.wrapper(shape).is_some() => self.slice(shape, place),
            Storage::Map(..) => format!("{}({})", context.module.spell(Nameable::Map), self.slice(shape, place)),
            Storage::Builtin(builtin) => {
                let ty = context.module.spell(Nameable::Builtin(builtin));
                format!("{ty} {{ {}}}", self.members(shape.members(), place))
            }
            Storage::Struct(_) | Storage::Variant(_) => format!("read{}({place}, parts)", self.raw_type(shape)),
            Storage::PlainEnum(id) => {
                let ty = context.item_type(Item::Enum(id));
                format!("transmute::<{}, {ty}>(native!([{place}]))", self.raw_type(shape))
            }
            Storage::Row(id) => format!("{}(native!([{place}]))", context.item_type(Item::Table(id))),
        }
    }

    fn slice(&self, list: Shape<'_>, place: &str) -> String {
        let number = self.types.list_number(list);
        format!("if {place}.1 == 0 {{ &[] }} else {{ slice!(parts.list{number}, {place}) }}")
    }
}
