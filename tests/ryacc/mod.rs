//! ryacc and the parsers that it writes.

mod differential;
mod flags;
mod ordinary_rust;
mod parsers;
mod report;
mod scale;
mod textbook;
mod views;
