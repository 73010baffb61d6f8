use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rebase_info::{PackError, load_pack};

static BYTES_IN_USE: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        assert!(layout.size() < 1 << 20);
        BYTES_IN_USE.fetch_add(layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        BYTES_IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(memory, layout) }
    }
}

/// The refusal, after which no more memory may be in use than before.
fn try_load(pack: &[u8]) -> Option<PackError> {
    let before = BYTES_IN_USE.load(Relaxed);
    let refusal = load_pack(pack).err()?;
    assert_eq!(BYTES_IN_USE.load(Relaxed), before);
    Some(refusal)
}

#[track_caller]
fn refuses(pack: &[u8], words: &str) {
    let message = try_load(pack).expect("a refusal").to_string();
    assert!(message.contains(words), "{message}");
}

/// The mended pack, with the first `old` in any of its streams replaced.
fn replaced(pack: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut at = 56;
    loop {
        at += 12;
        for _ in 0..6 {
            let length = u32::from_le_bytes(*pack[at..].first_chunk().unwrap()) as usize;
            if let Some(found) = pack[at + 4..][..length].windows(old.len()).position(|bytes| bytes == old) {
                let (before, after) = (&pack[at + 4..][..found], &pack[at + 4 + found + old.len()..]);
                let length = (length + new.len() - old.len()) as u32;
                let mut changed = [&pack[..at], &length.to_le_bytes(), before, new, after].concat();
                mend(&mut changed);
                return changed;
            }
            at += 4 + length;
        }
    }
}

/// The tree's root gets a line of that many descendants in place of its own.
fn with_tree(whole: &[u8], descendants: usize) -> Vec<u8> {
    let labelled = replaced(whole, b"left\0leaf\0right\0", &b"x\0".repeat(descendants));
    replaced(&labelled, &[2, 1, 0, 0, 2, 0, 0], &[vec![1; descendants], vec![0, 2, 0, 0]].concat())
}

fn refuses_each_cause(whole: &[u8]) {
    refuses(b"PK\x03\x04 and so on", "not a pack");
    refuses(&[&whole[..8], &[2], &whole[9..]].concat(), "newer format");
    refuses(&[whole, &[0]].concat(), "damaged");
    refuses(&[&whole[..99], &[!whole[99]], &whole[100..]].concat(), "damaged");
    refuses(&pack("client"), "made for the client, but this build is for the server");
    refuses(&pack("wider"), "schema has changed; rebuild");
    let bad_contents: [(&[u8], &[u8]); 12] = [
        (b"Bow\0Sword\0", b"Bow\0Bow\0"),
        (&[1, 2, 3, 0], &[1, 2, 3, 3]),
        (b"World\0", b"World\0More\0"),
        (b"for you", b"for \xff"),
        (b"for you\0", b"for\0you\0"),
        (&3f32.to_le_bytes(), &f32::NAN.to_le_bytes()),
        (&16.5f32.to_le_bytes(), &f32::INFINITY.to_le_bytes()),
        (&10f32.to_le_bytes(), &1f32.to_le_bytes()),
        // The variant 300, a duration of two seconds, the largest `u64`, and the tree's counts.
        (&[0xac, 2], &[0xad, 2]),
        (&[0xa0, 0x1f], &[1]),
        (&[0xff, 0xff, 0xff, 1], &[0xff, 0xff, 0xff, 2]),
        (&[2, 1, 0, 0, 2], &[0xff, 0xff, 0xff, 0xff, 0x7f, 1, 0, 0, 2]),
    ];
    for (old, new) in bad_contents {
        assert_eq!(try_load(&replaced(whole, old, new)), Some(PackError::Damaged), "{new:?}");
    }
    refuses(&with_tree(whole, 100_000), "damaged");
}

fn main() {
    let (compiled_in, whole) = (read_everything(), pack("edited"));
    refuses_each_cause(&whole);
    for length in 0..whole.len() {
        let mut cut = whole[..length].to_vec();
        refuses(&cut, if length < 8 { "not a pack" } else { "cut" });
        mend(&mut cut);
        assert!(try_load(&cut).is_some());
    }
    assert_eq!((read_everything(), rebase_info::data_fingerprint()), (compiled_in, rebase_info::DATA_FINGERPRINT));
    assert_eq!(try_load(&with_tree(&whole, 7)), None);

    let mut seed = 1u64;
    let mut random = |limit: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % limit
    };
    let mut accepted = 0;
    for _ in 0..5000 {
        let mut changed = whole.clone();
        for _ in 0..=random(3) {
            changed[random(whole.len())] = [0, 1, 2, 0x80, 0xff, random(256) as u8][random(6)];
        }
        mend(&mut changed);
        if try_load(&changed).is_none() {
            accepted += 1;
            read_everything();
        }
    }
    assert!((100..4000).contains(&accepted), "{accepted}");
}
