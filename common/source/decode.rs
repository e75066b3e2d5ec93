//! From the bytes of a file, however it was saved, to UTF-8 text with `\n` line ends.

use std::borrow::Cow;

/// Bytes that are not UTF-8 stand in the text as the last private-use characters, so that every stage works on `&str`.
const RAW_BYTE_BASE: u32 = 0x10_FF00;

/// The byte that `character` would stand for. A file may also hold that very character, so where the difference
/// matters ask [`Source::raw_byte_at`](super::Source::raw_byte_at).
pub fn raw_byte(character: char) -> Option<u8> {
    (character as u32).checked_sub(RAW_BYTE_BASE).and_then(|byte| u8::try_from(byte).ok()).filter(|byte| *byte >= 0x80)
}

/// The text, and the offsets in it of the characters that stand for raw bytes.
pub(super) fn decode(bytes: &[u8]) -> (String, Vec<usize>) {
    let bytes = transcode(bytes);
    let mut text = String::with_capacity(bytes.len());
    let mut raw_bytes = Vec::new();
    for chunk in unix_line_ends(&bytes).utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            raw_bytes.push(text.len());
            text.extend(char::from_u32(RAW_BYTE_BASE + u32::from(byte)));
        }
    }
    (text, raw_bytes)
}

/// Drops a byte-order mark and turns UTF-16 into UTF-8. Line ends and all other bytes stay as they are.
pub fn transcode(bytes: &[u8]) -> Cow<'_, [u8]> {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => rest.into(),
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes).into(),
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes).into(),
        _ if is_unmarked_utf16(bytes, u16::from_le_bytes) => from_utf16(bytes, u16::from_le_bytes).into(),
        _ if is_unmarked_utf16(bytes, u16::from_be_bytes) => from_utf16(bytes, u16::from_be_bytes).into(),
        _ => bytes.into(),
    }
}

type ByteOrder = fn([u8; 2]) -> u16;

fn units(bytes: &[u8], order: ByteOrder) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().map(move |&pair| order(pair))
}

/// Even with comments in another script, a spec has much ASCII, and UTF-16 pairs each such byte with a NUL.
fn is_unmarked_utf16(bytes: &[u8], order: ByteOrder) -> bool {
    if bytes.len() < 4 || bytes.len() % 2 == 1 || !bytes.contains(&0) || units(bytes, order).any(|unit| unit == 0) {
        return false;
    }
    let count = |belongs: fn(u16) -> bool| units(bytes, order).filter(|&unit| belongs(unit)).count();
    let (ascii, swapped) = (count(|unit| unit < 0x80), count(|unit| unit.swap_bytes() < 0x80));
    ascii >= 2 && ascii > 4 * swapped && ascii * 10 > bytes.len() / 2
}

/// What is not UTF-16 becomes a byte that is not UTF-8, so it too is harmless in a comment and an error elsewhere.
fn from_utf16(bytes: &[u8], order: ByteOrder) -> Vec<u8> {
    const INVALID: u8 = 0xFF;
    let mut utf8 = Vec::with_capacity(bytes.len() / 2);
    for decoded in char::decode_utf16(units(bytes, order)) {
        match decoded {
            Ok(character) => utf8.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            Err(_) => utf8.push(INVALID),
        }
    }
    // A tool that knows nothing of UTF-16 may have appended a line end.
    utf8.extend(bytes.as_chunks::<2>().1.iter().map(|&byte| if byte == b'\n' { byte } else { INVALID }));
    utf8
}

/// A CR before LF goes. Any other CR ends a line, except between brackets or quotes in a file whose lines mostly end
/// in LF: there it is a character that someone typed into a pattern.
fn unix_line_ends(bytes: &[u8]) -> Cow<'_, [u8]> {
    if !bytes.contains(&b'\r') {
        return bytes.into();
    }
    let count = |wanted| bytes.iter().filter(|&&byte| byte == wanted).count();
    let crlf = bytes.windows(2).filter(|pair| pair == b"\r\n").count();
    let mostly_lf = count(b'\n') >= count(b'\r') - crlf;
    let mut unix = Vec::with_capacity(bytes.len());
    let (mut in_class, mut in_string) = (false, false);
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        let returns = bytes[at..].iter().take_while(|&&byte| byte == b'\r').count();
        at += returns.max(1);
        match byte {
            b'\r' if mostly_lf && bytes.get(at) == Some(&b'\n') => {}
            b'\r' if mostly_lf && (in_class || in_string) => unix.extend(std::iter::repeat_n(byte, returns)),
            b'\r' => unix.extend(std::iter::repeat_n(b'\n', returns - usize::from(bytes.get(at) == Some(&b'\n')))),
            _ => unix.push(byte),
        }
        match byte {
            b'\n' => (in_class, in_string) = (false, false),
            b'[' | b']' if !in_string => in_class = byte == b'[',
            b'"' if !in_class => in_string = !in_string,
            _ => {}
        }
    }
    unix.into()
}

#[cfg(test)]
mod tests {
    use crate::common::source::Source;

    const CLEAN: &str = "/* é 漢 😀 */\n\n%%\n[a] ;\n";

    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        for line_end in ["\n", "\r\n", "\r"] {
            for mark in ["", "\u{FEFF}"] {
                let text = format!("{mark}{}", CLEAN.replace('\n', line_end));
                for bytes in [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()] {
                    assert_eq!(Source::new("s", &bytes).text(), CLEAN, "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn line_ends_may_be_mixed() {
        assert_eq!(Source::new("s", "a\r\nb\rc\nd\r\r\n").text(), "a\nb\nc\nd\n");
        assert_eq!(Source::new("s", "a\r\rb\rc\r\n").text(), "a\n\nb\nc\n");
    }

    #[test]
    fn a_cr_typed_into_a_pattern_stays() {
        let text = "%%\n[ \r] ;\n\"\r\" ;\n";
        assert_eq!(Source::new("s", text).text(), text);
    }

    #[test]
    fn a_real_private_use_character_is_no_raw_byte() {
        let source = Source::new("s", ["\u{10FFE9}".as_bytes(), b"\xE9"].concat());
        assert_eq!((source.raw_byte_at(0), source.raw_byte_at(4)), (None, Some(0xE9)));
    }

    #[test]
    fn broken_utf16_is_marked_not_dropped() {
        let source = Source::new("s", b"\xFF\xFEa\0\x00\xD8b\0\n");
        assert_eq!((source.raw_byte_at(1), &source.text()[5..]), (Some(0xFF), "b\n"));
    }

    #[test]
    fn a_few_nuls_do_not_make_utf16() {
        assert_eq!(Source::new("s", "a\0bc").text(), "a\0bc");
    }
}
