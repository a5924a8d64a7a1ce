fn main() -> std::process::ExitCode {
    utilc::main()
}
