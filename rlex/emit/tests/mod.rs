//! Compiled scanners against the NFA simulation, and plans against the DFA.

mod interpreter;
mod oracle;
mod plans;
mod random;

use std::ops::Range;

/// `PROPERTY_COUNT` seeds from `PROPERTY_SEED` on.
fn seeds(usual_count: u64) -> Range<u64> {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let first = setting("PROPERTY_SEED", 0);
    first..first + setting("PROPERTY_COUNT", usual_count)
}
