//! From the bytes of a file to its text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A decoded text, with its encoding and how certain that encoding is.
pub struct Decoded {
    pub text: String,
    pub encoding: &'static Encoding,
    pub certainty: Certainty,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Certainty {
    Known,
    Guessed,
    /// Some bytes are not valid in the encoding. Each stands in the text as U+FFFD.
    Malformed,
}

/// Decodes by the byte-order mark, else as `requested`, else as UTF-8, else by a guess.
///
/// Fails, with the encoding's name, on UTF-32.
pub fn decode(bytes: &[u8], requested: Option<&'static Encoding>) -> Result<Decoded, &'static str> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("UTF-32");
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let (encoding, certainty) = match marked.or(requested) {
        Some(encoding) => (encoding, Certainty::Known),
        None => detect(bytes),
    };
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    let certainty = if malformed {
        Certainty::Malformed
    } else {
        certainty
    };
    Ok(Decoded {
        text: text.into_owned(),
        encoding,
        certainty,
    })
}

/// The encoding that `--encoding` names, by its label on the web or its usual name elsewhere.
pub fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let label = name.to_ascii_lowercase().replace('_', "-");
    match label.as_str() {
        "cp932" | "shiftjis" => Some(SHIFT_JIS),
        "eucjp" => Some(EUC_JP),
        "latin-1" => Some(WINDOWS_1252),
        "utf-8-sig" => Some(UTF_8),
        "utf16" | "utf-16-le" => Some(UTF_16LE),
        "utf-16-be" => Some(UTF_16BE),
        _ => [name, &label]
            .into_iter()
            .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes())),
    }
}

fn detect(bytes: &[u8]) -> (&'static Encoding, Certainty) {
    match bytes {
        [1..=127, 0, _, 0, ..] => (UTF_16LE, Certainty::Guessed),
        [0, 1..=127, 0, _, ..] => (UTF_16BE, Certainty::Guessed),
        _ if is_mostly_utf8(bytes) => (UTF_8, Certainty::Known),
        _ => (guess_legacy(bytes), Certainty::Guessed),
    }
}

/// Text with a few bad bytes still counts as UTF-8, since another encoding would garble all of it.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if std::str::from_utf8(bytes).is_ok() {
        return true;
    }
    let mut sound = 0;
    let mut damaged = 0;
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    sound > 3 * damaged
}

fn guess_legacy(bytes: &[u8]) -> &'static Encoding {
    const SAMPLE_BYTES: usize = 1 << 18;
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(2);
    let end = bytes.len().min(start + SAMPLE_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    // Short Japanese texts are misread without this hint.
    let guess = detector.guess(Some(b"jp"), Utf8Detection::Deny);
    let is_japanese = [SHIFT_JIS, EUC_JP].contains(&guess)
        && guess
            .decode_without_bom_handling_and_without_replacement(bytes)
            .is_some();
    if is_japanese && !looks_western(bytes) {
        guess
    } else {
        WINDOWS_1252
    }
}

/// Whether each byte outside ASCII stands alone and is a Western letter or sign. Without this test,
/// the detector's hint of Japan makes it take `ça` or `°C` for Japanese.
fn looks_western(bytes: &[u8]) -> bool {
    bytes
        .split(u8::is_ascii)
        .all(|run| matches!(run, [] | [0xa0..=0xff]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_texts_are_guessed_right() {
        let japanese = [
            "あ",
            "値",
            "階乗",
            "答えは",
            "表示",
            "こんにちは",
            "合計を求める",
            "テスト",
        ];
        let western = [
            "é",
            "café crème",
            "ça va",
            "Grüße",
            "20°C",
            "señor",
            "“quoted” – text",
        ];
        for (encoding, texts) in [
            (SHIFT_JIS, &japanese[..]),
            (EUC_JP, &japanese),
            (WINDOWS_1252, &western),
        ] {
            for text in texts {
                let source = format!("writeStr \"{text}\"\n");
                let decoded = decode(&encoding.encode(&source).0, None).unwrap();
                assert_eq!(decoded.text, source, "in {}", encoding.name());
                assert_eq!(decoded.certainty, Certainty::Guessed);
            }
        }
    }

    #[test]
    fn damaged_utf8_is_not_taken_for_another_encoding() {
        let bytes = ["-- こんにちは".as_bytes(), b"\xff"].concat();
        let decoded = decode(&bytes, None).unwrap();
        assert_eq!(
            (decoded.encoding, decoded.certainty),
            (UTF_8, Certainty::Malformed)
        );
    }
}
