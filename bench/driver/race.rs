//! Runs contestants in turn on one input, and checks that they did the same job.

use std::{collections::BTreeMap, path::Path, process::Command};

use anyhow::{Context, Result, bail, ensure};

use crate::{
    Options,
    folder::{Folder, output_of},
    samples::Samples,
};

/// The times of each contestant, in seconds.
pub struct Times(BTreeMap<&'static str, Samples>);

impl Times {
    /// How many times as fast `ours` was as the fastest of `peers`, unless one side did not run.
    pub fn speedup(&self, ours: &str, peers: &[&str]) -> Option<f64> {
        peers.iter().filter_map(|peer| Some(self.0.get(peer)?.over(self.0.get(ours)?))).reduce(f64::min)
    }

    /// Prints a line for each contestant, fastest first.
    pub fn print(&self, figure: impl Fn(f64) -> String) {
        let mut ranking: Vec<_> = self.0.iter().map(|(name, samples)| (name, samples.median())).collect();
        ranking.sort_by(|a, b| a.1.total_cmp(&b.1));
        for (name, seconds) in ranking {
            println!("  {name:<16}{}", figure(seconds));
        }
    }
}

/// Rounds are interleaved, so that a change in the machine's load or clock reaches every contestant.
pub fn race(contestants: &[(&'static str, Folder)], input: &Path, options: &Options) -> Result<Times> {
    let mut times: BTreeMap<_, Samples> = BTreeMap::new();
    let mut agreed = None;
    ensure!(!contestants.is_empty(), "`--only` names no contestant of this section");
    for _ in 0..options.rounds {
        for (name, folder) in contestants {
            let printed = output_of(Command::new(folder.path("run")).arg(input).arg(options.passes.to_string()))?;
            let [checksum, nanoseconds] = numbers(&printed)?;
            let (first, expected) = *agreed.get_or_insert((name, checksum));
            ensure!(checksum == expected, "checksums differ: {first} has {expected}, {name} has {checksum}");
            times.entry(*name).or_default().add(nanoseconds as f64 / 1e9);
        }
    }
    Ok(Times(times))
}

/// The numbers on the line that a contestant printed.
pub fn numbers<const N: usize>(line: &str) -> Result<[u64; N]> {
    let numbers: Result<Vec<u64>, _> = line.split_whitespace().map(str::parse).collect();
    match numbers.with_context(|| format!("a contestant printed {line:?}"))?.try_into() {
        Ok(numbers) => Ok(numbers),
        Err(_) => bail!("expected {N} numbers, but a contestant printed {line:?}"),
    }
}
