rebase_macros::rebase!("data/bad_values.ron");

fn main() {}
