rebase_macros::rebase!("data/bad_syntax.ron");

fn main() {}
