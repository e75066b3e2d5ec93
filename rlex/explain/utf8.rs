//! Characters in input that need not be valid UTF-8.

pub fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

/// `None` if `text` is empty or starts with a byte that is not UTF-8.
pub fn first_character(text: &[u8]) -> Option<char> {
    text[..text.len().min(char::MAX.len_utf8())].utf8_chunks().next()?.valid().chars().next()
}
