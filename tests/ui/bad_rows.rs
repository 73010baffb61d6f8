rebase_macros::rebase!("data/bad_rows.ron");

const FIRST: &tower::TowerRow = tower::find_tower_by_name("Frost1").unwrap();

fn main() {
    let _ = (FIRST.range, FIRST.element == tower::Element::Ice);
}
