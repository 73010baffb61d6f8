//! Package manifests in JSON. JSON has no comments, so a key that other tools ignore stands in for the banner.

use serde_json::Value;

use super::banner::Stamp;

const KEY: &str = "generatedBy";

/// `owner` names the target, since several write a `package.json`.
fn mark(owner: &str) -> String {
    format!("ReBase, for {owner}. Do not edit: change the data and generate again.")
}

/// An object of the mark and `entries`, one to a line. It must be shorter than `ownership::HEAD_BYTES`.
pub fn write(owner: &str, entries: &[(&str, Value)]) -> String {
    let mark = (KEY, Value::from(mark(owner)));
    let line = |(key, value): &(&str, Value)| format!("  {}: {value}", Value::from(*key));
    let lines: Vec<String> = std::iter::once(&mark).chain(entries).map(line).collect();
    format!("{{\n{}\n}}\n", lines.join(",\n"))
}

/// Spacing and the order of keys do not count, since a package manager may have been over the file.
pub fn stamp(owner: &str, head: &[u8]) -> Option<Stamp> {
    let text = String::from_utf8_lossy(head);
    let manifest: Value = serde_json::from_str(text.trim_start_matches('\u{feff}')).ok()?;
    (*manifest.get(KEY)? == mark(owner)).then_some(Stamp::Dataset)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_owners_own_mark_counts() {
        let written = write("C#", &[("name", "a".into())]);
        let reformatted = format!("\u{feff}{:#}", serde_json::from_str::<Value>(&written).unwrap());
        assert_eq!(stamp("C#", written.as_bytes()), Some(Stamp::Dataset));
        assert_eq!(stamp("C#", reformatted.as_bytes()), Some(Stamp::Dataset));
        assert_eq!(stamp("TypeScript", written.as_bytes()), None);
        assert_eq!(stamp("C#", format!("{{\"quoted\": {written}}}").as_bytes()), None);
        assert_eq!(stamp("C#", b"{\"name\": \"a\"}"), None);
    }
}
