//! ryacc and the parsers that it writes.

mod differential;
mod flags;
mod parsers;
mod report;
mod scale;
mod textbook;
mod views;
