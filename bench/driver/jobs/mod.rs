//! Whole programs, written the plain way and called through the public API.
//!
//! A job is a file here with a [`Job`], a line in [`ALL`], and its specs in a folder of `bench/jobs/`.

mod c_text;
mod c_tokens;
mod c_tree;
mod filter;
mod json;
mod lua;

use anyhow::Result;

use crate::{
    Options,
    folder::Folder,
    race::{Timing, race},
    report::{Figure, Report},
};

const ALL: &[&Job] = &[
    &json::TREE,
    &c_tree::JOB,
    &lua::JOB,
    &c_tokens::PLACES,
    &c_tokens::LINES,
    &json::SMALL,
    &filter::ECHO,
    &filter::PRINT,
];

/// Leaves an executable `run` in the folder.
pub type Build = fn(&Folder) -> Result<()>;

pub struct Job {
    pub name: &'static str,
    /// Gives about so many bytes.
    pub input: fn(usize) -> Result<Vec<u8>>,
    pub timing: Timing,
    pub contestants: &'static [(&'static str, Build)],
    pub rows: &'static [Row],
}

/// Compares two contestants. Each is given by what the table calls it, and by its name.
pub struct Row {
    pub ours: (&'static str, &'static str),
    pub peer: (&'static str, &'static str),
    pub target: Option<f64>,
}

pub fn cases() -> Vec<&'static str> {
    ALL.iter().map(|job| job.name).collect()
}

pub fn run(options: &Options, report: &mut Report) -> Result<()> {
    for job in ALL.iter().filter(|job| options.wants_case(job.name)) {
        let mut contestants = Vec::new();
        for (name, build) in job.contestants.iter().filter(|(name, _)| options.wants_contestant(name)) {
            let folder = Folder::new(&format!("jobs/{}/{name}", job.name))?;
            build(&folder)?;
            contestants.push((*name, folder));
        }
        let folder = Folder::new(&format!("jobs/{}", job.name))?;
        let input = folder.cached("input", &options.bytes.to_string(), || (job.input)(options.bytes))?;
        let (times, bytes) = (race(&contestants, &input, job.timing, options)?, input.metadata()?.len());
        let speed = |name| Some(Figure::throughput(bytes, times.seconds(name)?));
        for row in job.rows {
            if let (Some(ours), Some(theirs)) = (speed(row.ours.1), speed(row.peer.1)) {
                report.compare(row.ours.0, ours, row.peer.0, theirs, row.target);
            }
        }
    }
    Ok(())
}

/// The pieces over and over, until there are `bytes`.
pub fn repeated(pieces: &[String], bytes: usize) -> Vec<&str> {
    let mut total = 0;
    let wanted = |piece: &&String| {
        let is_short = total < bytes;
        total += piece.len().max(1);
        is_short
    };
    pieces.iter().cycle().take_while(wanted).map(String::as_str).collect()
}
