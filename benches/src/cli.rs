//! The `rebase` command, built within this package so that cargo tells the benchmark where it is.

fn main() -> std::process::ExitCode {
    rebase_cli::main()
}
