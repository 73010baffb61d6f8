//! A Rust program that loads the packs.

use super::{History, constants, loads};
use crate::property::rust::{answers, module, printers};

const HELPERS: &str = r#"
fn hash_of(value: impl std::hash::Hash) -> u64 {
    std::hash::BuildHasher::hash_one(&std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default(), value)
}
macro_rules! holder { ($handle:ty, $text:ident, $constants:expr, $stable_id:expr) => {{
    let (mut handles, mut rows, mut in_order) = (Vec::<($handle, u64)>::new(), Vec::new(), Vec::<$handle>::new());
    Box::new(move || {
        assert!(in_order.windows(2).all(|pair| pair[0] < pair[1]));
        assert!(handles.iter().all(|(handle, hash)| hash_of(handle) == *hash));
        for handle in <$handle>::all() {
            handles.push((handle, hash_of(handle)));
            rows.push(handle.row());
            in_order.push(handle);
        }
        in_order.sort();
        in_order.dedup();
        let constants: &[$handle] = &$constants;
        let stable_id: fn($handle) -> String = $stable_id;
        for &handle in constants.iter().chain(handles.iter().map(|(handle, _)| handle)) {
            let is_present = handle.index() < <$handle>::all().count();
            assert_eq!(<$handle>::from_index(handle.index()), is_present.then_some(handle));
            assert_eq!(<$handle>::from_name(handle.name) == Some(handle), is_present);
            let position = if is_present { handle.index().to_string() } else { "-".to_owned() };
            println!("{} {position} {}", $text(handle.row()), stable_id(handle));
        }
        for row in &rows { println!("{}", $text(row)); }
    })
}} }
"#;

pub fn program(history: &History) -> String {
    let mut holders = String::new();
    for (id, table) in history.compiled().tables.iter().enumerate() {
        let handle = format!("{}::{}Ref", module(table), table.name.word.spelled);
        let constants: String =
            constants(table).iter().map(|name| format!("{handle}::{},", name.to_uppercase())).collect();
        let stable_id =
            if table.stable_ids { "|handle| handle.stable_id().to_string()" } else { "|_| \"-\".to_owned()" };
        holders += &format!("holder!({handle}, t{id}, [{constants}], {stable_id}),\n");
    }
    let arms = history.arms(|number, data, queries| format!("{number} => {{ {} }}\n", answers(data, queries)));
    let (printers, loads) = (printers(history.compiled()), loads());
    format!(
        r#"{printers}{HELPERS}
        fn main() {{
            let mut holders: Vec<Box<dyn FnMut()>> = vec![{holders}];
            let mut print = |version: usize| {{
                print_rows();
                match version {{ {arms} _ => unreachable!() }}
                println!("{{:x}}\n{{:x}}", rebase_info::schema_fingerprint(), rebase_info::data_fingerprint());
                READS_OLD_ROWS.set(true);
                holders.iter_mut().for_each(|holder| holder());
                READS_OLD_ROWS.set(false);
            }};
            print(0);
            for version in [{loads}] {{
                let loaded = rebase_info::load_pack(&std::fs::read(format!("{{version}}.pack")).unwrap()).unwrap();
                assert_eq!(loaded.data_fingerprint, rebase_info::data_fingerprint());
                print(version);
            }}
        }}"#
    )
}
