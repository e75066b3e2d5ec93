//! Which warnings are shown, and which are errors: Bison's `-W`.

use crate::common::diagnostic::{Diagnostics, Failed, Severity};

/// A warning with no category is in this one.
const OTHER: &str = "other";

/// Advice on specs that work as they are. A bare `-Werror` spares it, so that new advice breaks no build.
const PITFALLS: &str = "pitfalls";

/// When a category is on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tier {
    Default,
    /// With `-Wall`.
    All,
    /// Only when it is asked for by name.
    Named,
}

const CATEGORIES: [(&str, Tier); 11] = [
    ("conflicts-sr", Tier::Default),
    ("conflicts-rr", Tier::Default),
    ("deprecated", Tier::Default),
    (OTHER, Tier::Default),
    (PITFALLS, Tier::Default),
    // Unless it is asked for, only a file that uses `%empty` is checked.
    ("empty-rule", Tier::Default),
    ("midrule-values", Tier::All),
    ("precedence", Tier::All),
    ("counterexamples", Tier::Named),
    ("dangling-alias", Tier::Named),
    ("yacc", Tier::Named),
];

/// What the flags so far have said of one category.
#[derive(Clone, Copy, Debug, Default)]
struct Choice {
    shown: Option<bool>,
    is_error: Option<bool>,
}

#[derive(Clone, Debug, Default)]
pub struct Warnings {
    /// In the order of `CATEGORIES`.
    choices: [Choice; CATEGORIES.len()],
    /// A bare `-Werror`, which yields to what is said of a category.
    all_are_errors: bool,
}

impl Warnings {
    /// Takes one word of `-W`, such as `all`, `no-other` or `error=conflicts-rr`.
    #[cfg(feature = "cli")]
    pub fn set(&mut self, word: &str) -> Result<(), String> {
        let (on, word) = word.strip_prefix("no-").map_or((true, word), |rest| (false, rest));
        if word == "error" {
            self.all_are_errors = on;
            return Ok(());
        }
        let (about_errors, name) = word.strip_prefix("error=").map_or((false, word), |rest| (true, rest));
        let on = on != (name == "none");
        let selected = CATEGORIES.map(|(category, tier)| match name {
            "none" | "everything" => true,
            "all" => tier != Tier::Named,
            "cex" => category == "counterexamples",
            _ => category == name,
        });
        for (choice, _) in self.choices.iter_mut().zip(selected).filter(|&(_, selected)| selected) {
            if about_errors {
                choice.is_error = Some(on);
            }
            if on || !about_errors {
                choice.shown = Some(on);
            }
        }
        if selected.contains(&true) {
            return Ok(());
        }
        Err(format!("the categories are all, none, error, {}", CATEGORIES.map(|(category, _)| category).join(", ")))
    }

    fn choice(&self, category: &str) -> (Choice, Tier) {
        match CATEGORIES.iter().position(|&(known, _)| known == category) {
            Some(index) => (self.choices[index], CATEGORIES[index].1),
            None => self.choice(OTHER),
        }
    }

    pub fn shows(&self, category: &str) -> bool {
        let (choice, tier) = self.choice(category);
        choice.shown.unwrap_or(tier == Tier::Default)
    }

    /// Whether a flag has turned the category on, as against its being on by default.
    pub fn asks_for(&self, category: &str) -> bool {
        self.choice(category).0.shown == Some(true)
    }

    /// Runs `stages`, and then drops or promotes their warnings. Notes count as `other`, but never become errors.
    pub fn applied<T>(
        &self,
        diagnostics: &mut Diagnostics,
        stages: impl FnOnce(&mut Diagnostics) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        let result = stages(diagnostics);
        diagnostics.items.retain(|item| item.severity == Severity::Error || self.shows(item.category.unwrap_or(OTHER)));
        for warning in diagnostics.items.iter_mut().filter(|item| item.severity == Severity::Warning) {
            let category = warning.category.unwrap_or(OTHER);
            if self.choice(category).0.is_error.unwrap_or(self.all_are_errors && category != PITFALLS) {
                (warning.severity, warning.category) = (Severity::Error, Some(category));
            }
        }
        diagnostics.check().and(result)
    }
}
