//! The time and memory that a whole command takes.

use std::{fs, process::Command, time::Instant};

use anyhow::{Context, Result};

use crate::{
    folder::{Folder, output_of},
    samples::Samples,
};

#[derive(Default)]
pub struct Cost {
    pub seconds: Samples,
    pub megabytes: f64,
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

/// Runs the commands in turn, `rounds` times over. Prints and gives each one's times and largest peak.
pub fn compare<const N: usize>(commands: [(&str, &Folder, Command); N], rounds: u32) -> Result<[Cost; N]> {
    let mut costs = [(); N].map(|()| Cost::default());
    for _ in 0..rounds {
        for ((_, folder, command), cost) in commands.iter().zip(&mut costs) {
            let start = Instant::now();
            output_of(&mut watched(folder, command))?;
            cost.seconds.add(start.elapsed().as_secs_f64());
            cost.megabytes = cost.megabytes.max(peak_megabytes(folder)?);
        }
    }
    for ((name, ..), cost) in commands.iter().zip(&costs) {
        println!("  {name:<16}{:7.3} s {:7.1} MB", cost.seconds.median(), cost.megabytes);
    }
    Ok(costs)
}
