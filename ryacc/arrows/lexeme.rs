//! The smallest pieces of the notation. Each function looks at the start of a text, and gives a length in bytes.

/// No symbol has more bytes, so that finding the one at some place takes bounded time.
pub const LONGEST_SYMBOL: usize = 200;

/// An alternative that is only one of these is empty.
pub const EMPTY: [&str; 3] = ["ε", "λ", "%empty"];

pub fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || is_accent(character)
}

pub fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}')
}

pub fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}

/// Within the line.
pub fn blanks(text: &str) -> usize {
    run(text, |character| character.is_whitespace() && character != '\n')
}

pub fn arrow(text: &str) -> Option<usize> {
    ["->", "-->", "→", "::=", "∷="].into_iter().find(|arrow| text.starts_with(arrow)).map(str::len)
}

/// `<a name>`.
pub fn angled(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<')?;
    let end = run(inside, |character| !matches!(character, '<' | '>' | '\n'));
    (end > 0 && inside[end..].starts_with('>')).then_some(end + "<>".len())
}

/// `E`, `E'`, `stmt-list` or `<a name>`.
pub fn name(text: &str) -> Option<usize> {
    let words = || {
        let mut end = run(text, is_in_word);
        while end > 0 && text[end..].strip_prefix(['-', '.']).is_some_and(|rest| rest.starts_with(is_in_word)) {
            end += 1 + run(&text[end + 1..], is_in_word);
        }
        (end > 0).then_some(end)
    };
    let end = angled(text).or_else(words)?;
    Some(end + run(&text[end..], |character| character == '\''))
}

/// A name and its arrow, perhaps after the number of the rule or a bullet. Gives the name's range and the whole length.
pub fn left_side(text: &str) -> Option<(std::ops::Range<usize>, usize)> {
    let from = |start: usize| {
        let start = start + blanks(&text[start..]);
        let end = start + name(&text[start..])?;
        let gap = end + blanks(&text[end..]);
        Some((start..end, gap + arrow(&text[gap..])?))
    };
    let indent = blanks(text);
    marker(&text[indent..]).and_then(|length| from(indent + length)).or_else(|| from(0))
}

/// `1.`, `(1)`, `1 ` or `•`.
pub fn marker(text: &str) -> Option<usize> {
    if text.starts_with('•') {
        return Some('•'.len_utf8());
    }
    let open = usize::from(text.starts_with('('));
    let end = open + run(&text[open..], |character| character.is_ascii_digit());
    (end > open && text[end..].starts_with(['.', ')', ':', ' ', '\t'])).then_some(end + 1)
}

/// `'a'` or `"if"`, closed on its line. Gives the length, and the text that it stands for.
pub fn quoted(text: &str) -> Option<(usize, String)> {
    let quote = text.chars().next().filter(|first| matches!(first, '\'' | '"'))?;
    // Notes write a quote or a backslash with no escape.
    for lone in [quote, '\\'] {
        let rest = text[1..].strip_prefix(lone).and_then(|rest| rest.strip_prefix(quote));
        if rest.is_some_and(|rest| !rest.starts_with(quote)) {
            return Some((3, lone.into()));
        }
    }
    let (mut rest, mut meaning) = (&text[1..], String::new());
    while meaning.len() <= LONGEST_SYMBOL {
        let character = rest.chars().next().filter(|&character| character != '\n')?;
        if character == quote {
            return Some((text.len() - rest.len() + 1, meaning));
        }
        let (length, character) = escape(rest).unwrap_or((character.len_utf8(), character));
        meaning.push(character);
        rest = &rest[length..];
    }
    None
}

fn escape(text: &str) -> Option<(usize, char)> {
    let rest = text.strip_prefix('\\')?;
    if let Some(digits) = rest.strip_prefix("u{") {
        let end = run(digits, |digit| digit.is_ascii_hexdigit());
        let character = char::from_u32(u32::from_str_radix(&digits[..end], 16).ok()?)?;
        return digits[end..].starts_with('}').then_some((end + "\\u{}".len(), character));
    }
    let character = match rest.chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '0' => '\0',
        same @ ('\\' | '\'' | '"') => same,
        _ => return None,
    };
    Some((2, character))
}

/// The primes after a name. A `'` is no prime if it opens a quote with no blank in it, as in `E'+'T`.
pub fn primes(text: &str) -> usize {
    let is_tight = |meaning: &str| meaning == "|" || !meaning.contains(|it: char| it == '|' || it.is_whitespace());
    let opens_quote = !text.starts_with("''") && quoted(text).is_some_and(|(_, meaning)| is_tight(&meaning));
    if opens_quote { 0 } else { run(text, |character| character == '\'') }
}
