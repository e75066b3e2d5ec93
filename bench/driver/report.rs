//! The closing table: each result beside its target.

pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

struct Row {
    work: String,
    result: f64,
    unit: &'static str,
    target: Target,
}

#[derive(Default)]
pub struct Report(Vec<Row>);

impl Report {
    /// Adds a row for a ratio of speeds, unless a contestant that it needs was left out.
    pub fn speedup(&mut self, work: impl Into<String>, ratio: Option<f64>, target: f64) {
        if let Some(ratio) = ratio {
            self.add(work, ratio, "×", Target::AtLeast(target));
        }
    }

    pub fn add(&mut self, work: impl Into<String>, result: f64, unit: &'static str, target: Target) {
        self.0.push(Row { work: work.into(), result, unit, target });
    }

    /// Prints the rows in Markdown.
    pub fn print(&self) {
        let width = self.0.iter().map(|row| row.work.chars().count()).max().unwrap_or(4);
        println!("\n| {:width$} | {:>9} | {:>9} | Met |", "Work", "Result", "Target");
        println!("|-{:-<width$}-|----------:|----------:|-----|", "");
        for Row { work, result, unit, target } in &self.0 {
            let (sign, bound, met) = match target {
                Target::AtLeast(bound) => ('≥', bound, result >= bound),
                Target::AtMost(bound) => ('≤', bound, result <= bound),
            };
            let (result, target) = (format!("{result:.2} {unit}"), format!("{sign} {bound} {unit}"));
            println!("| {work:width$} | {result:>9} | {target:>9} | {:3} |", if met { "yes" } else { "no" });
        }
    }
}
