//! Rust for other platforms. `$CROSS_RUSTC` is a compiler with their standard libraries, if the usual one has none.

use super::{Outcome, Sandbox};

impl Sandbox {
    /// As [`Sandbox::rustc`], for `target`.
    pub fn rustc_for(&self, target: &str, root: &str, flags: &[&str]) -> Outcome {
        let rustc = std::env::var("CROSS_RUSTC").unwrap_or("rustc".into());
        self.run(&rustc, &[&["--target", target, "-D", "warnings", "-o", "program", root], flags].concat(), "")
    }

    /// Compiles `root` for Linux on AArch64, and runs it in an emulator.
    pub fn run_on_aarch64(&self, root: &str, flags: &[&str]) -> Outcome {
        let linking = ["-C", "linker=aarch64-linux-gnu-gcc", "-C", "target-feature=+crt-static"];
        self.rustc_for("aarch64-unknown-linux-gnu", root, &[&linking, flags].concat()).success();
        self.run("qemu-aarch64", &["program"], "")
    }
}
