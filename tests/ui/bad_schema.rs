rebase_macros::rebase!("data/bad_schema.ron");

fn main() {
    let _ = tower::get_tower_data()[0].cost;
}
