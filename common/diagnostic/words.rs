//! The user's words in a message: cut to length, quoted, or matched to what was meant.

/// The first line of `text`, cut to a length that fits in a message.
pub fn shortened(text: &str) -> String {
    cut(text, text.chars().take(60).take_while(|&character| character != '\n').count())
}

/// `text` between backticks, cut to a length that suits a message.
pub fn quote(text: &str) -> String {
    format!("`{}`", cut(text, 40))
}

/// At most `longest` characters of `text`, and `…` if there are more.
pub fn cut(text: &str, longest: usize) -> String {
    text.char_indices().nth(longest).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// The candidate that `word` is most likely a slip for.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_WORD: usize = 100;
    if word.len() > LONGEST_WORD {
        return None;
    }
    let word = word.to_lowercase();
    let allowed = word.chars().count() / 3;
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
