rebase_macros::rebase!("data/unknown_row.ron");

const STARTER: &tower::TowerRow = match tower::find_tower_by_name("Forst1") {
    Some(row) => row,
    None => panic!("no such tower"),
};

fn main() {
    let _ = STARTER;
}
