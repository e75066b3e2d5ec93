//! ryacc and the parsers that it writes.

mod cures;
mod differential;
mod flags;
mod forms;
mod glr_and_repair;
mod ordinary_rust;
mod parsers;
mod report;
mod scale;
mod textbook;
mod users_text;
mod views;
