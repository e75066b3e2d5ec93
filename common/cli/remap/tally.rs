//! Keeps rustc's closing count in step with the messages that were shown.

use super::rustc::Message;

/// The messages left out since the last count.
#[derive(Default)]
pub struct LeftOut {
    errors: usize,
    warnings: usize,
}

impl LeftOut {
    pub fn add(&mut self, message: &Message) {
        self.errors += usize::from(message.level == "error");
        self.warnings += usize::from(message.level == "warning");
    }

    /// If `message` is the count, as in "aborting due to 3 previous errors; 2 warnings emitted", lowers it.
    pub fn correct(&mut self, message: &mut Message) {
        let text = &message.message;
        if !message.spans.is_empty() || !(text.starts_with("aborting due to ") || text.ends_with(" emitted")) {
            return;
        }
        let Self { errors, warnings } = std::mem::take(self);
        let corrected = lowered(&lowered(text, "previous error", errors), "warning", warnings);
        message.rendered = message.rendered.take().map(|rendered| rendered.replace(text, &corrected));
        message.message = corrected;
    }
}

/// `text`, with the number before `noun` less by `amount`.
fn lowered(text: &str, noun: &str, amount: usize) -> String {
    let lower = || {
        let (before, after) = text.split_once(&format!(" {noun}"))?;
        let start = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let count = before[start.len()..].parse::<usize>().ok()?.checked_sub(amount)?;
        let plural = if count == 1 { "" } else { "s" };
        Some(format!("{start}{count} {noun}{plural}{}", after.trim_start_matches('s')))
    };
    lower().unwrap_or_else(|| text.to_owned())
}

#[test]
fn each_number_is_lowered_with_its_noun() {
    let both = "aborting due to 12 previous errors; 2 warnings emitted";
    assert_eq!(lowered(both, "previous error", 11), "aborting due to 1 previous error; 2 warnings emitted");
    assert_eq!(lowered(both, "warning", 1), "aborting due to 12 previous errors; 1 warning emitted");
    assert_eq!(lowered("3 warnings emitted", "warning", 1), "2 warnings emitted");
    assert_eq!(lowered("3 warnings emitted", "previous error", 1), "3 warnings emitted");
}
