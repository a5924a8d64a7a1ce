//! Encodes a text in the same way as the file that it came from.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::decode::Decoded;

/// Encodes `text`, whose lines end in `\n`, with the encoding, byte-order mark and line ends of the
/// file `bytes`, which was decoded as `old`. `None` if the encoding lacks a character.
pub fn encode_like(text: &str, bytes: &[u8], old: &Decoded) -> Option<Vec<u8>> {
    let line_end = match old.text.find(['\r', '\n']).map(|at| &old.text[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    };
    let text = text.replace('\n', line_end);
    let mark_length = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
    let mut saved = bytes[..mark_length].to_vec();
    if old.encoding == UTF_16LE {
        saved.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
    } else if old.encoding == UTF_16BE {
        saved.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
    } else {
        let (encoded, _, lacks_character) = old.encoding.encode(&text);
        if lacks_character {
            return None;
        }
        saved.extend_from_slice(&encoded);
    }
    Some(saved)
}
