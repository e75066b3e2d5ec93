//! Runs contestants in turn on one input, and checks that they did the same job.

use std::{
    fs::{self, File},
    hash::{DefaultHasher, Hash, Hasher},
    path::Path,
    process::Command,
    time::Instant,
};

use anyhow::{Context, Result, bail, ensure};

use crate::{
    Options,
    folder::{Folder, output_of},
    samples::Samples,
};

/// How a contestant is run.
#[derive(Clone, Copy)]
pub enum Timing {
    /// It is given the input's name and a number of passes, and prints its checksum and its best time.
    Harness,
    /// It is timed as a whole, from one file to another. Its output is its checksum.
    Filter,
}

/// The times of each contestant that ran.
pub struct Times(Vec<(&'static str, Samples)>);

impl Times {
    /// The first contestant's median time, scaled by the median of this one's ratio to it within each round.
    pub fn seconds(&self, name: &str) -> Option<f64> {
        let (first, own) = (&self.0.first()?.1, &self.0.iter().find(|it| it.0 == name)?.1);
        Some(own.beside(first))
    }

    /// The time of the fastest of these.
    pub fn best(&self, names: &[&str]) -> Option<f64> {
        names.iter().filter_map(|name| self.seconds(name)).reduce(f64::min)
    }
}

/// Rounds are interleaved, so that a change in the machine's load or clock reaches every contestant.
pub fn race(contestants: &[(&'static str, Folder)], input: &Path, timing: Timing, options: &Options) -> Result<Times> {
    if options.builds_only {
        return Ok(Times(Vec::new()));
    }
    eprintln!("racing on {}", input.display());
    let mut times: Vec<_> = contestants.iter().map(|(name, _)| (*name, Samples::default())).collect();
    let mut agreed = None;
    for _ in 0..options.rounds {
        for ((name, folder), (_, samples)) in contestants.iter().zip(&mut times) {
            let (checksum, seconds) = match timing {
                Timing::Harness => run_harness(folder, input, options.passes)?,
                Timing::Filter => run_filter(folder, input)?,
            };
            let (first, expected) = *agreed.get_or_insert((name, checksum));
            ensure!(checksum == expected, "checksums differ: {first} has {expected}, {name} has {checksum}");
            samples.add(seconds);
        }
    }
    Ok(Times(times))
}

fn run_harness(folder: &Folder, input: &Path, passes: u32) -> Result<(u64, f64)> {
    let printed = output_of(Command::new(folder.path("run")).arg(input).arg(passes.to_string()))?;
    let [checksum, nanoseconds] = numbers(&printed)?;
    Ok((checksum, nanoseconds as f64 / 1e9))
}

fn run_filter(folder: &Folder, input: &Path) -> Result<(u64, f64)> {
    let mut command = Command::new(folder.path("run"));
    command.stdin(File::open(input)?).stdout(File::create(folder.path("output"))?);
    let start = Instant::now();
    output_of(&mut command)?;
    let seconds = start.elapsed().as_secs_f64();
    let mut hasher = DefaultHasher::new();
    fs::read(folder.path("output"))?.hash(&mut hasher);
    Ok((hasher.finish(), seconds))
}

/// The numbers on the line that a contestant printed.
pub fn numbers<const N: usize>(line: &str) -> Result<[u64; N]> {
    let numbers: Result<Vec<u64>, _> = line.split_whitespace().map(str::parse).collect();
    match numbers.with_context(|| format!("a contestant printed {line:?}"))?.try_into() {
        Ok(numbers) => Ok(numbers),
        Err(_) => bail!("expected {N} numbers, but a contestant printed {line:?}"),
    }
}
