//! The `winset` command.

fn main() -> std::process::ExitCode {
    winset::main()
}
