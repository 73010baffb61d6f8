//! From the core's text and diagnostics to tokens.

use std::io::Write;
use std::path::{Path, PathBuf};

use proc_macro::TokenStream;
use proc_macro2::Span;
use quote::{quote, quote_spanned};
use rebase_core::Target;
use rebase_core::unstable::Request;

use crate::arguments::Arguments;

pub fn expand(Arguments { input, settings }: &Arguments) -> TokenStream {
    let base = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let path = input.value();
    // Set only for a crate with a build script.
    let cache = std::env::var_os("OUT_DIR").map(PathBuf::from);
    let expansion = Request { base: Some(&base), ..Request::new(Path::new(&path), &[Target::Rust], settings) }
        .expand(cache.as_deref());

    // Stable Rust gives a macro no warnings of its own, but cargo shows this.
    let _ = std::io::stderr().write_all(expansion.warnings.as_bytes());
    let errors =
        expansion.errors.iter().map(|text| compile_error(text.strip_prefix("error: ").unwrap_or(text), input.span()));
    // The compiler's own lexer is fast even when this crate is built unoptimised.
    let code = expansion
        .code
        .parse()
        .unwrap_or_else(|error| compile_error(&format!("the generated code is not Rust: {error}"), input.span()));
    errors.chain([tracking(&expansion.inputs), code]).collect()
}

fn compile_error(message: &str, span: Span) -> TokenStream {
    quote_spanned!(span => ::core::compile_error!(#message);).into()
}

/// Makes the compiler depend on the files, so that editing or deleting one rebuilds the crate.
///
/// The files hold both sides' data, so their bytes must not outlive the compiler. A constant's body is kept in the
/// metadata of an rlib or dylib, used or not. Code after a `return` is dropped before anything is kept.
fn tracking(inputs: &[PathBuf]) -> TokenStream {
    let paths: Vec<PathBuf> = inputs.iter().filter_map(|path| std::path::absolute(path).ok()).collect();
    let paths = paths.iter().filter_map(|path| path.to_str());
    quote! {
        const _: () = {
            #[allow(dead_code, unreachable_code)]
            fn track() {
                return;
                #(let _ = ::core::include_bytes!(#paths);)*
            }
        };
    }
    .into()
}
