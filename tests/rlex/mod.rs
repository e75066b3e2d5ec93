//! rlex and the scanners that it writes.

mod differential;
mod flags;
mod linear_time;
mod ordinary_rust;
mod run;
mod runs;
mod scanners;
mod shortcuts;
mod views;
