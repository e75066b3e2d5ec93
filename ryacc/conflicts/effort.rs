//! How much work the explanations may cost.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// The largest few groups.
    Brief,
    /// `-Wcounterexamples`: finer groups, all of them, and a longer search.
    Thorough,
}

/// What an [`Effort`] allows.
pub struct Allowance {
    pub groups: usize,
    pub fine_groups: bool,
    /// Steps of search for one group, and for all of them.
    pub steps_each: usize,
    pub steps: usize,
    /// The size of all the tables that are built on trial.
    pub trials: usize,
    /// The size of all the texts that are read to try cures, with their tables.
    pub cures: usize,
}

impl Effort {
    pub fn allowance(self) -> Allowance {
        let brief = Allowance {
            groups: 10,
            fine_groups: false,
            steps_each: 2_000_000,
            steps: 15_000_000,
            trials: 4_000_000,
            cures: 1_000_000,
        };
        match self {
            Self::Brief => brief,
            Self::Thorough => Allowance {
                groups: usize::MAX,
                fine_groups: true,
                steps_each: 10 * brief.steps_each,
                steps: 20 * brief.steps,
                trials: 10 * brief.trials,
                cures: 100 * brief.cures,
            },
        }
    }
}

/// A number of steps that may still be taken. Unlike a clock, it gives the same result on every run.
pub struct Work(pub usize);

impl Work {
    /// `None` once it is used up.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop)
    }

    /// Gives `task` at most `most` of the steps.
    pub fn share<T>(&mut self, most: usize, task: impl FnOnce(&mut Work) -> T) -> T {
        let given = most.min(self.0);
        let mut share = Work(given);
        let result = task(&mut share);
        self.0 -= given - share.0;
        result
    }
}
