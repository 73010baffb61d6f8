//! A Blueprint node: a static function of a library.

use super::metadata::{Meta, tooltip};
use crate::emit::code::put;
use crate::emit::unreal::context::Context;
use crate::emit::unreal::file::CppFile;

pub struct Node {
    pub name: String,
    /// The editor shows this alone, without the library's name.
    pub title: String,
    pub doc: String,
    /// A pure node runs again for each pin that reads it, which a loop over an array cannot afford.
    pub is_pure: bool,
    pub result: String,
    pub pins: Vec<Pin>,
    pub body: String,
    pub meta: Meta,
}

impl Node {
    /// A pure one, with no pins.
    pub fn new(result: &str, name: &str, title: String, doc: &str, body: String) -> Self {
        let (name, doc, result) = (name.to_owned(), doc.to_owned(), result.to_owned());
        Self { name, title, doc, is_pure: true, result, pins: Vec::new(), body, meta: Meta::default() }
    }

    /// One that gives an array.
    pub fn listing(item: &str, name: &str, title: String, doc: &str, body: String) -> Self {
        Self { is_pure: false, ..Self::new(&format!("TArray<{item}>"), name, title, doc, body) }
    }

    pub fn with(mut self, pins: impl IntoIterator<Item = Pin>) -> Self {
        self.pins.extend(pins);
        self
    }

    fn head(&self, spell: fn(&Pin) -> String) -> String {
        format!("{}({})", self.name, self.pins.iter().map(spell).collect::<Vec<_>>().join(", "))
    }
}

#[derive(Clone)]
pub struct Pin {
    ty: String,
    name: String,
    /// The editor wants such a pin wired, unless it is told otherwise.
    is_const_reference: bool,
    meta: Meta,
}

impl Pin {
    pub fn value(ty: &str, name: &str) -> Self {
        Self { ty: ty.to_owned(), name: name.to_owned(), is_const_reference: false, meta: Meta::default() }
    }

    pub fn reference(ty: &str, name: &str) -> Self {
        Self { is_const_reference: true, ..Self::value(&format!("const {ty}&"), name) }
    }

    pub fn output(ty: &str, name: &str) -> Self {
        Self::value(&format!("{ty}&"), name)
    }

    pub fn with(self, meta: Meta) -> Self {
        Self { meta, ..self }
    }

    fn defined(&self) -> String {
        format!("{} {}", self.ty, self.name)
    }

    fn declared(&self) -> String {
        let specifiers = self.meta.after("");
        if specifiers.is_empty() { self.defined() } else { format!("UPARAM({specifiers}) {}", self.defined()) }
    }
}

/// `category` is the whole specifier.
pub fn declare_library(file: &mut CppFile, context: Context<'_>, library: &str, category: &str, nodes: &[Node]) {
    file.code.open(&format!(
        "UCLASS()\nclass {}{library} : public UBlueprintFunctionLibrary\n{{\n    GENERATED_BODY()\n\npublic:",
        context.api()
    ));
    for (position, node) in nodes.iter().enumerate() {
        if position > 0 {
            file.code.gap();
        }
        let unwired: Vec<&str> = node.pins.iter().filter(|pin| pin.is_const_reference).map(|pin| &*pin.name).collect();
        let meta = node.meta.clone().text("DisplayName", Some(&node.title));
        let meta = meta.text("AutoCreateRefTerm", (!unwired.is_empty()).then(|| unwired.join(",")).as_deref());
        let kind = if node.is_pure { "BlueprintPure" } else { "BlueprintCallable" };
        tooltip(file, Some(&node.doc));
        put!(file.code, "UFUNCTION({})", meta.after(&format!("{kind}, {category}")));
        put!(file.code, "static {} {};", node.result, node.head(Pin::declared));
    }
    file.code.close("};");
}

pub fn define_library(file: &mut CppFile, library: &str, nodes: &[Node]) {
    for node in nodes {
        file.enter(&[]);
        file.code.open(&format!("{} {library}::{}\n{{", node.result, node.head(Pin::defined)));
        file.code.lines(&node.body);
        file.code.close("}");
    }
}
