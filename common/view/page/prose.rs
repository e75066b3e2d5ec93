//! Finds the code that a sentence quotes in backticks.

use super::super::visible;

/// Plain text and code in turn, starting with plain text. A backtick in quotes, or with no partner, stays as it is.
pub fn prose(text: &str) -> Vec<String> {
    let is_quoted =
        |at: usize| ['\'', '"'].iter().any(|&it| text[..at].ends_with(it) && text[at + 1..].starts_with(it));
    let mut marks: Vec<usize> = text.match_indices('`').map(|(at, _)| at).filter(|&at| !is_quoted(at)).collect();
    marks.truncate(marks.len() / 2 * 2);
    let starts = std::iter::once(0).chain(marks.iter().map(|at| at + 1));
    starts.zip(marks.iter().copied().chain([text.len()])).map(|(start, end)| visible(&text[start..end])).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_backtick_that_is_a_token_is_no_mark() {
        assert_eq!(super::prose("reduce `a: '`' b` on '`' or ` alone"), ["reduce ", "a: '`' b", " on '`' or ` alone"]);
    }
}
