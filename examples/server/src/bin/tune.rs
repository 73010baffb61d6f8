//! Emberhold's server as a live build. It keeps running, and takes each new version of the pack that it is given.

rebase_macros::rebase!("../data", live);

fn print_waves() {
    let waves: Vec<String> =
        game::wave::get_wave_data().iter().map(|wave| format!("{} at minute {}", wave.name, wave.minute)).collect();
    println!("Server: {}", waves.join(", "));
}

fn main() {
    let Some(pack) = std::env::args_os().nth(1) else {
        eprintln!("usage: tune PACK");
        std::process::exit(2);
    };
    print_waves();
    // Watching ends when this is dropped.
    let _watcher = rebase_info::watch_pack(pack, |result| match result {
        Ok(loaded) if loaded.changed_tables.is_empty() => {}
        Ok(_) => print_waves(),
        Err(refusal) => println!("Server: {refusal}"),
    });
    // The game's own loop would be here.
    loop {
        std::thread::park();
    }
}
