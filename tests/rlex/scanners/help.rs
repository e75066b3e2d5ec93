// What the cases share. One that is run alone does not use it all.
#![allow(dead_code)]

use std::fmt::{Debug, Display};
use std::io::{self, Read};

/// Every token and error, between blanks.
pub fn all<T: Debug, E: Display>(items: impl Iterator<Item = Result<T, E>>) -> String {
    let show = |item: Result<T, E>| item.map_or_else(|error| format!("[{}]", error), |token| format!("{:?}", token));
    items.map(show).collect::<Vec<_>>().join(" ").replace('"', "")
}

/// The text, and then enough blanks for the quick matcher to see all of it.
pub fn padded(text: &str) -> String {
    format!("{}{:40}", text, "")
}

/// Gives one of these for each read, and fails the test if asked for more.
pub struct Script(pub Vec<io::Result<&'static [u8]>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.remove(0)?.read(buffer)
    }
}

/// Delivers a byte at a time.
pub struct Drip<'a>(pub &'a [u8]);

impl Read for Drip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}
