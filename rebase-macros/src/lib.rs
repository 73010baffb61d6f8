//! The [`rebase!`] macro: game data as typed statics, checked at build time.

mod arguments;
mod expansion;

use proc_macro::TokenStream;

/// Compiles a folder of data files, or one file, into modules of types, rows and lookups.
///
/// The path is relative to the crate's `Cargo.toml`. Options follow it, in any order:
///
/// | Option | Meaning |
/// |---|---|
/// | `namespace = "Game::DB"` | goes in front of each file's namespace |
/// | `side = "client"` | whose data to include: `server` (the default), `client` or `all` |
/// | `layout = "literal"` | how rows are written: `auto` (the default), `literal` or `packed` |
/// | `overlay = "events/winter"` | a file or folder of patches to apply; several apply in order |
/// | `deny_warnings` | Makes each warning about the data an error |
/// | `serde` | `Serialize` for every type, and `Deserialize` for plain enums and handles |
/// | `live` | adds `rebase_info::load_pack` and `watch_pack`, which replace the rows while the program runs |
/// | `live = "debug"` | the same, but only under `debug_assertions` |
/// | `derive(PartialOrd)` | more derives for every generated data type |
///
/// A live build takes its rows from `rebase --side server --out-pack FILE`. It needs `std`, its functions are not
/// `const`, and it has no `*_DATA` statics. Old rows are never freed, so memory grows by each table that changes.
///
/// Editing or deleting a data file rebuilds the crate. To notice a *new* file as well, give the crate a build
/// script that prints `cargo::rerun-if-changed=data`. Cargo goes by file times, so it misses a change that leaves
/// a file older than the last build.
#[proc_macro]
pub fn rebase(input: TokenStream) -> TokenStream {
    match syn::parse::<arguments::Arguments>(input) {
        Ok(arguments) => expansion::expand(&arguments),
        Err(error) => error.into_compile_error().into(),
    }
}
