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
    let outcome = Request { base: Some(&base), ..Request::new(Path::new(&path), &[Target::Rust], settings) }.run();

    let mut tokens = TokenStream::new();
    let report = outcome.report();
    let texts = report.diagnostics().iter().map(|diagnostic| (diagnostic.is_error(), diagnostic.to_string()));
    for (is_error, text) in texts.chain(report.omissions()) {
        if is_error {
            tokens.extend(compile_error(text.strip_prefix("error: ").unwrap_or(&text), input.span()));
        } else {
            // Stable Rust gives a macro no warnings of its own, but cargo shows this.
            let _ = writeln!(std::io::stderr(), "{text}\n");
        }
    }
    tokens.extend(tracking(outcome.dataset.inputs()));
    // After errors these are stand-ins, which keep the code that uses the data from failing as well.
    for file in outcome.dataset.generate() {
        // The compiler's own lexer is fast even when this crate is built unoptimised.
        let lexed = file.contents().parse::<TokenStream>();
        tokens.extend([lexed
            .unwrap_or_else(|error| compile_error(&format!("the generated code is not Rust: {error}"), input.span()))]);
    }
    tokens
}

fn compile_error(message: &str, span: Span) -> TokenStream {
    quote_spanned!(span => ::core::compile_error!(#message);).into()
}

/// Makes the compiler depend on the files, so that editing or deleting one rebuilds the crate.
fn tracking(inputs: &[PathBuf]) -> TokenStream {
    let paths: Vec<PathBuf> = inputs.iter().filter_map(|path| std::path::absolute(path).ok()).collect();
    let paths = paths.iter().filter_map(|path| path.to_str());
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*).into()
}
