//! The results as the Markdown tables of `docs/performance.md`. Each ratio is computed from the figures as they are shown.

use std::fmt::{self, Display};

/// A measurement, rounded to three digits.
#[derive(Clone, Copy)]
pub struct Figure {
    value: f64,
    unit: &'static str,
}

impl Figure {
    /// A unit that ends in `/s` is a speed. Any other is a cost.
    pub fn new(value: f64, unit: &'static str) -> Self {
        let value = format!("{value:.*}", decimals(value)).parse().unwrap_or(value);
        Self { value, unit }
    }

    pub fn throughput(bytes: u64, seconds: f64) -> Self {
        Self::new(bytes as f64 / 1e6 / seconds, "MB/s")
    }

    /// The geometric mean, if there are any.
    pub fn mean(figures: &[Self]) -> Option<Self> {
        let product: f64 = figures.iter().map(|figure| figure.value).product();
        Some(Self::new(product.powf(1.0 / figures.len() as f64), figures.first()?.unit))
    }

    fn times_as_fast_as(self, other: Self) -> f64 {
        if self.unit.ends_with("/s") { self.value / other.value } else { other.value / self.value }
    }
}

fn decimals(value: f64) -> usize {
    (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize
}

impl Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:.*} {}", decimals(self.value), self.value, self.unit)
    }
}

struct Table {
    heading: Vec<String>,
    rows: Vec<Vec<String>>,
}

enum Part {
    Title(&'static str),
    Table(Table),
}

#[derive(Default)]
pub struct Report(Vec<Part>);

impl Report {
    pub fn title(&mut self, title: &'static str) {
        self.0.push(Part::Title(title));
    }

    /// A row that says how many times as fast we are as a peer, and at least how many we should be.
    pub fn compare(&mut self, job: &str, ours: Figure, peer: &str, theirs: Figure, target: Option<f64>) {
        let ratio = format!("{:.2}", ours.times_as_fast_as(theirs));
        let is_met = |target| ratio.parse().is_ok_and(|ratio: f64| ratio >= target);
        let target = target.map_or(String::new(), |target| verdict(&format!("{target} ×"), is_met(target)));
        let cells = [job.into(), ours.to_string(), peer.into(), theirs.to_string(), format!("{ratio} ×"), target];
        self.row(&["Job", "Ours:", "Peer", "Theirs:", "Ratio:", "Target"], cells.into());
    }

    /// A row for a cost, and the most that it should be.
    pub fn bound(&mut self, job: &str, ours: Figure, most: f64) {
        let target = verdict(&format!("{most} {}", ours.unit), ours.value <= most);
        self.row(&["Job", "Ours:", "At most"], vec![job.into(), ours.to_string(), target]);
    }

    /// A row for the times of an input and of ten times as much.
    pub fn growth(&mut self, job: &str, [short, long]: [Figure; 2], most: f64) {
        let ratio = short.times_as_fast_as(long);
        let target = verdict(&format!("{most} ×"), ratio <= most);
        let cells = [job.into(), short.to_string(), long.to_string(), format!("{ratio:.1} ×"), target];
        self.row(&["Input", "3 MB:", "30 MB:", "Ratio:", "At most"], cells.into());
    }

    /// Adds to this section's table with these column names. One that ends in `:` is aligned to the right.
    pub fn row(&mut self, heading: &[&str], cells: Vec<String>) {
        let mut section =
            self.0.iter_mut().rev().map_while(|part| if let Part::Table(table) = part { Some(table) } else { None });
        match section.find(|table| table.heading == heading) {
            Some(table) => table.rows.push(cells),
            None => {
                let heading = heading.iter().map(|&name| name.into()).collect();
                self.0.push(Part::Table(Table { heading, rows: vec![cells] }));
            }
        }
    }

    pub fn print(&self) {
        let line = |cells: Vec<&str>| println!("| {} |", cells.join(" | "));
        for part in &self.0 {
            match part {
                Part::Title(title) => println!("## {title}"),
                Part::Table(Table { heading, rows }) => {
                    line(heading.iter().map(|name| name.trim_end_matches(':')).collect());
                    line(heading.iter().map(|name| if name.ends_with(':') { "--:" } else { "---" }).collect());
                    rows.iter().for_each(|row| line(row.iter().map(String::as_str).collect()));
                }
            }
            println!();
        }
    }
}

fn verdict(target: &str, is_met: bool) -> String {
    format!("{target}, {}", if is_met { "met" } else { "**missed**" })
}
