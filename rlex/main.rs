fn main() -> std::process::ExitCode {
    rlex_ryacc::rlex_main()
}
