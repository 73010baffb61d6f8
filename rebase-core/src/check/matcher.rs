//! How a key names a field, and a value a variant: exactly, or uniquely once case, spaces and underscores
//! are ignored.

use std::collections::HashMap;

pub use crate::read::spelling::loosen;

#[derive(Default)]
pub struct Matcher {
    exact: HashMap<String, usize>,
    /// `None` where several names are alike.
    loose: HashMap<String, Option<usize>>,
}

impl Matcher {
    /// Returns the position that already has this very name.
    pub fn add(&mut self, name: &str, position: usize) -> Option<usize> {
        if let Some(first) = self.exact.get(name) {
            return Some(*first);
        }
        self.exact.insert(name.to_owned(), position);
        let sole = self.loose.entry(loosen(name)).or_insert(Some(position));
        if *sole != Some(position) {
            *sole = None;
        }
        None
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        match self.exact.get(name) {
            Some(position) => Some(*position),
            None => match self.loose.get(&loosen(name)) {
                Some(sole) => *sole,
                None => {
                    let member = Some(without_member_suffix(name)).filter(|member| member.len() < name.len())?;
                    self.exact.get(member).copied().or_else(|| *self.loose.get(&loosen(member))?)
                }
            },
        }
    }
}

/// `Count` for `Count_5_<GUID>`, as Unreal writes a member of a Blueprint struct. Any other name stays as it is.
pub fn without_member_suffix(name: &str) -> &str {
    const GUID_DIGITS: usize = 32;
    let mut parts = name.rsplitn(3, '_');
    let (Some(guid), Some(number), Some(member)) = (parts.next(), parts.next(), parts.next()) else { return name };
    let is_guid = guid.len() == GUID_DIGITS && guid.bytes().all(|byte| byte.is_ascii_hexdigit());
    if is_guid && number.parse::<u32>().is_ok() && !member.is_empty() { member } else { name }
}
