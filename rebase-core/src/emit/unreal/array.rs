//! Constant arrays inside functions and namespaces.

use crate::emit::code::Code;

/// C++ has no empty arrays, so one would hold `filler`.
pub fn write_array<T: std::fmt::Display>(
    code: &mut Code,
    ty: &str,
    name: &str,
    items: impl IntoIterator<Item = T>,
    filler: &str,
) {
    let mut items = items.into_iter().peekable();
    code.open(&format!("static constexpr {ty} {name}[] = {{"));
    if items.peek().is_some() {
        code.items(items)
    } else {
        code.lines(filler)
    }
    code.close("};");
}
