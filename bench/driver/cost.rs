//! The time and memory that a whole command takes.

use std::{fs, process::Command, time::Instant};

use anyhow::{Context, Result};

use crate::{
    folder::{Folder, output_of},
    report::Figure,
    samples::Samples,
};

/// Commands that take seconds get no more rounds than this.
pub const MOST_SLOW_ROUNDS: u32 = 5;

pub struct Cost {
    pub time: Figure,
    /// The largest peak.
    pub memory: Figure,
}

/// Wraps a command in GNU time. A child of our own would have this process's memory counted in its peak.
pub fn watched(folder: &Folder, command: &Command) -> Command {
    let mut time = folder.command("time", "--format %M --output peak");
    time.arg(command.get_program()).args(command.get_args());
    time
}

/// The peak resident memory of the last command that was [`watched`] in `folder`.
pub fn peak_megabytes(folder: &Folder) -> Result<f64> {
    let kibibytes: f64 = fs::read_to_string(folder.path("peak"))?.trim().parse().context("`time` is not GNU time")?;
    Ok(kibibytes * 1024.0 / 1e6)
}

/// Runs the commands in turn, `rounds` times over. A time is scaled to the first command's as in a race.
pub fn compare<const N: usize>(commands: [(&Folder, Command); N], rounds: u32) -> Result<[Cost; N]> {
    let mut costs = [(); N].map(|()| (Samples::default(), 0_f64));
    for _ in 0..rounds {
        for ((folder, command), (seconds, megabytes)) in commands.iter().zip(&mut costs) {
            let start = Instant::now();
            output_of(&mut watched(folder, command))?;
            seconds.add(start.elapsed().as_secs_f64());
            *megabytes = megabytes.max(peak_megabytes(folder)?);
        }
    }
    Ok(costs.each_ref().map(|(seconds, megabytes)| Cost {
        time: Figure::new(seconds.beside(&costs[0].0), "s"),
        memory: Figure::new(*megabytes, "MB"),
    }))
}
