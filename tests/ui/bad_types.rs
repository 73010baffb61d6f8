rebase_macros::rebase!("data/bad_types.ron");

fn main() {
    let _ = shop::get_shop_data().len();
}
