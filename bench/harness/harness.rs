//! What every Rust contestant shares; harness.h is its twin. Usage: run INPUT [PASSES]
#![allow(dead_code, reason = "each contestant uses a part")]

use std::{env, fs, hint::black_box, time::Instant};

pub fn mix(sum: u64, value: u64) -> u64 {
    sum.wrapping_mul(31).wrapping_add(value)
}

pub fn tally(sum: u64, kind: u64, length: usize) -> u64 {
    mix(sum, (kind << 16) + length as u64)
}

pub fn same(a: u64) -> u64 {
    a
}

pub fn negate(a: u64) -> u64 {
    a.wrapping_neg()
}

pub fn add(a: u64, b: u64) -> u64 {
    a.wrapping_add(b)
}

pub fn subtract(a: u64, b: u64) -> u64 {
    a.wrapping_sub(b)
}

pub fn multiply(a: u64, b: u64) -> u64 {
    a.wrapping_mul(b)
}

pub fn divide(a: u64, b: u64) -> u64 {
    a / (b | 1)
}

fn read_input() -> Vec<u8> {
    fs::read(env::args().nth(1).expect("usage: run INPUT [PASSES]")).expect("cannot read the input")
}

pub fn read_text() -> String {
    String::from_utf8(read_input()).expect("the input is not UTF-8")
}

/// Reads pairs of 32-bit words: a terminal's index and its value.
pub fn read_tokens<T>(token: impl Fn(u32, u64) -> T) -> Vec<T> {
    let word = |bytes: &[u8]| u32::from_ne_bytes(bytes.try_into().unwrap());
    read_input().chunks_exact(8).map(|pair| token(word(&pair[..4]), word(&pair[4..]).into())).collect()
}

/// Prints the checksum, and the nanoseconds of the quickest pass.
pub fn measure<T: ?Sized>(input: &T, pass: impl Fn(&T) -> u64) {
    let passes = env::args().nth(2).map_or(1, |count| count.parse().expect("PASSES is a number"));
    let (mut checksum, mut best) = (0, u128::MAX);
    for _ in 0..passes {
        let start = Instant::now();
        checksum = black_box(black_box(&pass as &dyn Fn(&T) -> u64)(black_box(input)));
        best = best.min(start.elapsed().as_nanos());
    }
    println!("{checksum} {best}");
}

/// As [`measure`], for building and dropping a tree of each text. Their checksum is taken before, and not timed.
pub fn measure_trees<'a, T>(texts: &[&'a str], parse: fn(&'a str) -> T, checksum: fn(&T) -> u64) {
    let parse = black_box(parse);
    let sum = texts.iter().map(|text| checksum(&parse(text))).fold(0, mix);
    measure(texts, |texts| {
        texts.iter().for_each(|text| drop(black_box(parse(text))));
        sum
    });
}
