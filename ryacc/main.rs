fn main() -> std::process::ExitCode {
    rlex_ryacc::ryacc_main()
}
