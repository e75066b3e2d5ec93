//! The language server, driven over its protocol and from Neovim.

mod build;
mod client;
mod diagnostics;
mod help;
mod navigation;
mod neovim;
mod protocol;
