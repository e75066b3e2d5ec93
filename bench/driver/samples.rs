//! The times of one contestant, a round each.

#[derive(Clone, Default)]
pub struct Samples(Vec<f64>);

impl Samples {
    pub fn add(&mut self, seconds: f64) {
        self.0.push(seconds);
    }

    pub fn median(&self) -> f64 {
        let mut sorted = self.0.clone();
        sorted.sort_by(f64::total_cmp);
        (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
    }

    /// The median of the ratios within each round. A shared machine changes speed from one second to the next, and
    /// best times would favour whoever met its quickest moment.
    pub fn over(&self, other: &Self) -> f64 {
        Self(self.0.iter().zip(&other.0).map(|(own, other)| own / other).collect()).median()
    }

    /// A time whose ratio to the median of `other` is the one that [`Self::over`] gives.
    pub fn beside(&self, other: &Self) -> f64 {
        other.median() * self.over(other)
    }
}
