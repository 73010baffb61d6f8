rebase_macros::rebase!("data/bad_links.ron");

fn main() {
    let _ = (item::ItemRef::TONIC.upgrade, item::find_item_by_code(1));
}
