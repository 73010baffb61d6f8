use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Barrier, mpsc};
use std::time::{Duration, SystemTime};
use std::{fs, thread};

use rebase_info::{Loaded, PackError, data_fingerprint, load_pack, watch_pack};

fn read_whole_rows() {
    let rows: Vec<_> = item::get_item_data().iter().map(|row| (row.name, row.code)).collect();
    let first = [("Sword", 1), ("Axe", -2), ("Flask", 3)];
    assert!(rows == first || rows == [("Hatchet", -2), ("Flask", 3), ("Bow", 9), ("Sword", 11)]);
    let sword = item::find_item_by_name("Sword").unwrap();
    assert_eq!((sword.title, sword.upgrade), ("Sword", Some(item::ItemRef::AXE)));
    assert!(item::find_item_by_code(9).is_none_or(|row| row.name == "Bow"));
    assert_eq!(item::find_all_item_by_upgrade(item::ItemRef::AXE), [item::ItemRef::SWORD]);
    assert!(item::ItemRef::all().all(|handle| handle.code != 0));
}

fn load_while_others_read() {
    let (packs, is_done, start) = ([pack("edited"), pack("first")], AtomicBool::new(false), Barrier::new(4));
    thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                start.wait();
                while !is_done.load(Relaxed) {
                    read_whole_rows();
                }
            });
        }
        let load = || {
            start.wait();
            packs.iter().cycle().take(1000).all(|pack| load_pack(pack).is_ok())
        };
        let results = [scope.spawn(load), scope.spawn(load)].map(|loader| loader.join());
        is_done.store(true, Relaxed);
        assert!(results.into_iter().all(Result::unwrap));
    });
}

/// Replaces the watched file with one that always has the same time.
fn save(bytes: &[u8]) {
    fs::write("aside", bytes).unwrap();
    fs::File::options().write(true).open("aside").unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    fs::rename("aside", "watched").unwrap();
}

fn watch() {
    let (first, tuned) = (pack("first"), pack("tuned"));
    assert_eq!(first.len(), tuned.len());
    let (sender, results) = mpsc::channel::<Result<Loaded, PackError>>();
    let next = || results.recv_timeout(Duration::from_secs(60)).unwrap().map(|loaded| loaded.changed_tables);
    save(&tuned);
    let watcher = watch_pack("watched", move |result| sender.send(result).unwrap());
    assert_eq!((world::get_world().tilt, next()), (127, Ok(vec!["World"])));
    save(&first);
    assert_eq!((next(), world::get_world().tilt), (Ok(vec!["World"]), -128));
    save(&tuned[..100]);
    assert_eq!((next(), data_fingerprint()), (Err(PackError::Cut), rebase_info::DATA_FINGERPRINT));
    fs::remove_file("watched").unwrap();
    thread::sleep(Duration::from_millis(100));
    save(&tuned);
    assert_eq!(next(), Ok(vec!["World"]));
    drop(watcher);
    assert_eq!(results.try_recv(), Err(mpsc::TryRecvError::Disconnected));
}

fn main() {
    load_while_others_read();
    watch();
}
