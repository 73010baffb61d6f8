//! What writing one module needs, and how that module spells types.

use super::names::{Module, Nameable, Names};
use super::native::Wrapper;
use crate::Settings;
use crate::lower::{Item, Lowered, Shape, Storage};

pub const OPTION: &str = "::core::option::Option";

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub data: &'a Lowered,
    pub settings: &'a Settings,
    pub names: &'a Names,
    pub module: &'a Module,
}

impl<'a> Context<'a> {
    pub fn type_of(self, shape: Shape<'_>) -> String {
        match self.wrapper(shape) {
            Some((spelling, _)) => spelling.to_owned(),
            None => self.stored_type(shape),
        }
    }

    /// The wrapper of that shape, if it has one, after this module's spelling of it.
    pub fn wrapper(self, shape: Shape<'_>) -> Option<(&'a str, Wrapper)> {
        let native = shape.native()?;
        let wrapper = Wrapper::of(native)?;
        let spelling = match wrapper.definition {
            Some(_) => self.module.spell(Nameable::Wrapper(native)),
            None => wrapper.name,
        };
        Some((spelling, wrapper))
    }

    /// A table stands for its handle.
    pub fn item_type(self, item: Item) -> &'a str {
        self.module.spell(Nameable::Item(item))
    }

    fn stored_type(self, shape: Shape<'_>) -> String {
        match shape.storage() {
            Storage::Bool => "bool".to_owned(),
            Storage::Integer(int) => int.name().to_owned(),
            Storage::F32 => "f32".to_owned(),
            Storage::F64 => "f64".to_owned(),
            Storage::String => "&'static str".to_owned(),
            Storage::Optional(inner) => format!("{OPTION}<{}>", self.type_of(inner)),
            Storage::List(item) => format!("&'static [{}]", self.type_of(item)),
            Storage::Map(key, value) => {
                format!("{}<{}, {}>", self.module.spell(Nameable::Map), self.type_of(key), self.type_of(value))
            }
            Storage::Builtin(builtin) => self.module.spell(Nameable::Builtin(builtin)).to_owned(),
            Storage::Struct(id) => self.item_type(Item::Struct(id)).to_owned(),
            Storage::PlainEnum(id) | Storage::Variant(id) => self.item_type(Item::Enum(id)).to_owned(),
            Storage::Row(id) => self.item_type(Item::Table(id)).to_owned(),
        }
    }
}
