//! Finding the keys that a source's `ignore` names.

use crate::check::schema::path_splits;
use crate::read::spelling::loosen;
use crate::read::{Node, Shape};

/// Adds the keys at a dotted path, which passes through lists, tuples, `Some` and newtypes. `*` is any key.
pub fn find_keys<'d>(node: Node<'d>, path: &str, found: &mut Vec<Node<'d>>) {
    let group = match node.shape() {
        Shape::Group(group) => group,
        Shape::Some(inner) => return find_keys(inner, path, found),
        _ => return,
    };
    for item in group.items() {
        find_keys(item, path, found);
    }
    if !group.keyed {
        return;
    }
    let whole = loosen(path);
    let splits: Vec<(String, &str)> = path_splits(path).map(|(key, below)| (loosen(key), below)).collect();
    for (key, value) in group.entries() {
        let name = loosen(&key.row_name());
        let matches = |wanted: &str| wanted == name || wanted == "*";
        if matches(&whole) {
            found.push(key);
        } else if let Some((_, below)) = splits.iter().find(|(wanted, _)| matches(wanted)) {
            find_keys(value, below, found);
        }
    }
}
