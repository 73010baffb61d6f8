rebase_macros::rebase!("data/rules_without_feature.ron");

fn main() {}
