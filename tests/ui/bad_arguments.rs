rebase_macros::rebase!();
rebase_macros::rebase!("data", namspace = "Game");
rebase_macros::rebase!("data", namespace = "Game::");
rebase_macros::rebase!("data", side = "moon");
rebase_macros::rebase!("data", side = "client", side = "server");

fn main() {}
