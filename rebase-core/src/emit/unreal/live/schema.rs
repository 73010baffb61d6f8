//! A table's schema as the constant data that `ReBaseLiveSchema.h` describes.

use std::collections::BTreeMap;

use crate::emit::code::{Code, put};
use crate::emit::unreal::array::write_array;
use crate::emit::unreal::context::Context;
use crate::emit::unreal::literal::{push_int, wide};
use crate::emit::unreal::native::can_name_asset;
use crate::emit::unreal::tags::is_tag;
use crate::lower::{EnumId, Field, IndexKind, Item, Lookup, Native, Shape, Step, Storage, TableId};

struct Type {
    kind: String,
    first: usize,
    count: usize,
}

struct Types<'a> {
    context: Context<'a>,
    types: Vec<Type>,
    parts: Vec<i64>,
    numbers: BTreeMap<Shape<'a>, usize>,
}

/// Defines `TableSchema`.
pub fn write(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    let mut types = Types { context, types: Vec::new(), parts: Vec::new(), numbers: BTreeMap::new() };
    types.add_record(&table.fields);
    let described = types
        .types
        .iter()
        .map(|Type { kind, first, count }| format!("{{::ReBaseLive::EKind::{kind}, {first}, {count}}}"));
    write_array(code, "::ReBaseLive::FType", "SchemaTypes", described, "");
    write_array(code, "int32", "SchemaParts", types.parts.iter().map(|part| int32(*part)), "0");

    let lookups = context.data.lookups(table);
    let mut indexes = Vec::new();
    for (number, lookup) in lookups.iter().enumerate() {
        write_array(code, "int32", &format!("KeySteps{number}"), steps(lookup), "");
        let (is_ordered, gives_handles) = (lookup.kind == IndexKind::Ordered, lookup.kind != IndexKind::Unique);
        indexes.push(format!("{{{is_ordered}, {gives_handles}, {}, KeySteps{number}}}", lookup.keys.len()));
    }
    write_array(code, "::ReBaseLive::FIndexSchema", "SchemaIndexes", indexes, "{}");

    let shapes = context.data.shapes_within(Item::Table(id));
    let names_assets = shapes.iter().copied().any(can_name_asset);
    let flags = [table.stable_ids, table.ignore_case, table.single, context.is_reflected(), names_assets];
    let has_tags = shapes.iter().copied().any(is_tag);
    put!(
        code,
        "static constexpr ::ReBaseLive::FSchema TableSchema = {{{}, {}, SchemaTypes, SchemaParts, SchemaIndexes, {}, {}}};",
        wide(&table.named.key),
        flags.map(|flag| flag.to_string()).join(", "),
        lookups.len(),
        if has_tags { "&::ReBaseLive::IsRegistered<::FGameplayTag>" } else { "nullptr" }
    );
}

fn int32(number: i64) -> String {
    let mut literal = String::new();
    push_int(&mut literal, (number as i32).into());
    literal
}

fn steps(lookup: &Lookup<'_>) -> Vec<String> {
    let mut steps = Vec::new();
    for key in &lookup.keys {
        steps.extend(key.steps.iter().map(|step| match step {
            Step::Member(member) => member.position.to_string(),
            Step::Unwrap => "::ReBaseLive::StepUnwrap".to_owned(),
            Step::Item => "::ReBaseLive::StepItem".to_owned(),
        }));
        steps.push("::ReBaseLive::StepEnd".to_owned());
    }
    steps
}

impl<'a> Types<'a> {
    /// A type has its number before its parts, which may hold it.
    fn reserve(&mut self, kind: String) -> usize {
        self.types.push(Type { kind, first: 0, count: 0 });
        self.types.len() - 1
    }

    fn set_parts(&mut self, number: usize, shapes: Vec<Shape<'a>>) {
        let parts: Vec<i64> = shapes.into_iter().map(|shape| self.add(shape) as i64).collect();
        (self.types[number].first, self.types[number].count) = (self.parts.len(), parts.len());
        self.parts.extend(parts);
    }

    fn shapes(&self, fields: &'a [Field]) -> Vec<Shape<'a>> {
        fields.iter().map(|field| self.context.data.shape(&field.ty)).collect()
    }

    fn add_record(&mut self, fields: &'a [Field]) -> usize {
        let number = self.reserve("Record".to_owned());
        self.set_parts(number, self.shapes(fields));
        number
    }

    fn add(&mut self, shape: Shape<'a>) -> usize {
        if let Some(number) = self.numbers.get(&shape) {
            return *number;
        }
        let number = self.reserve(self.kind(shape));
        self.numbers.insert(shape, number);
        match shape.storage() {
            Storage::Optional(inner) | Storage::List(inner) => self.set_parts(number, vec![inner]),
            Storage::Map(key, value) => self.set_parts(number, vec![key, value]),
            Storage::Builtin(_) => self.set_parts(number, shape.members().map(|(_, member)| member).collect()),
            Storage::Struct(id) => self.set_parts(number, self.shapes(&self.context.data.structs[id].fields)),
            Storage::PlainEnum(id) | Storage::Variant(id) => self.set_variants(number, id),
            Storage::Row(table) => self.types[number].first = self.context.packings[&table].place,
            Storage::Bool | Storage::Integer(_) | Storage::F32 | Storage::F64 | Storage::String => {}
        }
        number
    }

    fn set_variants(&mut self, number: usize, id: EnumId) {
        let without_fields = self.add_record(&[]);
        let mut records = BTreeMap::new();
        for variant in &self.context.data.enums[id].variants {
            let record = if variant.fields.is_empty() { without_fields } else { self.add_record(&variant.fields) };
            records.insert(variant.number, record);
        }
        (self.types[number].first, self.types[number].count) = (self.parts.len(), records.len());
        self.parts.extend(records.into_iter().flat_map(|(variant, record)| [variant.into(), record as i64]));
    }

    /// Its `EKind`.
    fn kind(&self, shape: Shape<'_>) -> String {
        let kind = match shape.native() {
            Some(Native::Name) => "Name",
            Some(Native::Asset | Native::SoftObject | Native::SoftClass) => "Asset",
            Some(Native::Text) => "Text",
            Some(Native::Tag) => "Tag",
            Some(Native::Curve) => "Curve",
            Some(Native::Duration) => "Duration",
            Some(Native::DateTime) => "DateTime",
            Some(Native::Tags) | None => match shape.storage() {
                Storage::Integer(int) => {
                    return format!("{}Int{}", if int.is_signed() { "" } else { "U" }, 8 * int.bytes());
                }
                Storage::Bool => "Bool",
                Storage::F32 => "Float",
                Storage::F64 => "Double",
                Storage::String => "String",
                Storage::Optional(_) => "Option",
                Storage::List(_) => "List",
                Storage::Map(..) => "Map",
                Storage::Struct(id) if self.context.data.structs[id].fields.is_empty() => "EmptyStruct",
                Storage::Struct(_) | Storage::Builtin(_) => "Record",
                Storage::PlainEnum(_) | Storage::Variant(_) => "Enum",
                Storage::Row(_) => "Ref",
            },
        };
        kind.to_owned()
    }
}
