//! English enough to name a list's item after the list.

pub fn singular(word: &str) -> String {
    let ends_with_any = |endings: &[&str]| endings.iter().any(|ending| word.ends_with(ending));
    if word.len() < 3 || !word.ends_with('s') || ends_with_any(&["ss", "us", "is", "pecies", "eries"]) {
        word.to_owned()
    } else if let Some(stem) = word.strip_suffix("ies") {
        format!("{stem}y")
    } else {
        let ending = if ends_with_any(&["sses", "xes", "ches", "shes", "tuses", "nuses"]) { "es" } else { "s" };
        word[..word.len() - ending.len()].to_owned()
    }
}

/// `Mob` and `MobBehavior` give `MobBehavior`.
pub fn joined(owner: &str, word: &str) -> String {
    if word.starts_with(owner) && word != owner { word.to_owned() } else { format!("{owner}{word}") }
}
