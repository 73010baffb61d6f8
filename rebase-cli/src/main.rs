fn main() -> std::process::ExitCode {
    rebase_cli::main()
}
