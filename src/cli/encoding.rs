//! From a file's bytes to its text: UTF-8, or UTF-16 with a byte-order mark.

use std::str;

use crate::{Diagnostics, Fault};

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// A file's content. Whether it is valid matters only if it turns out to need rewriting.
pub enum Decoded<'a> {
    /// Not checked yet, as most files are only searched and copied.
    Utf8(&'a [u8]),
    /// A file that is not UTF-8: as much of its text as could be decoded, and the error if that was not all.
    Wide(String, Option<Fault>),
}

pub fn decode(bytes: &[u8]) -> Decoded<'_> {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] | [0, 0, 0xfe, 0xff, rest @ ..] => {
            unsupported(rest, "the file is UTF-32, which is not supported")
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // A NUL in the first two bytes means UTF-16 without a byte-order mark, in which a search
        // would miss the directive.
        [0, ..] | [_, 0, ..] => unsupported(
            bytes,
            "the file has NUL bytes: it is probably UTF-16 without a byte-order mark",
        ),
        _ => Decoded::Utf8(bytes),
    }
}

fn unsupported(bytes: &[u8], message: &str) -> Decoded<'static> {
    let ascii = bytes.iter().filter(|byte| matches!(byte, 1..0x80));
    let fault = Fault::error(0..1, message).help(SAVE_AS_UTF8);
    Decoded::Wide(ascii.map(|&byte| char::from(byte)).collect(), Some(fault))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded<'static> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit))
        .map(|decoded| decoded.map_err(|_| "half of a surrogate pair, so it is probably damaged"));
    let cut_off = odd_byte.iter().map(|_| {
        Err("half of a character at its end, so it was probably cut short or added to as UTF-8")
    });
    let mut text = String::with_capacity(pairs.len());
    let mut fault = None;
    for character in characters.chain(cut_off) {
        let start = text.len();
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
        if let (Err(problem), None) = (character, &fault) {
            let message = format!("the file is not valid UTF-16: it has {problem}");
            fault = Some(Fault::error(start..text.len(), message).help(SAVE_AS_UTF8));
        }
    }
    Decoded::Wide(text, fault)
}

impl Decoded<'_> {
    /// Bytes in which ASCII text can be searched for.
    pub fn searchable(&self) -> &[u8] {
        match self {
            Self::Utf8(bytes) => bytes,
            Self::Wide(text, _) => text.as_bytes(),
        }
    }

    pub fn text(&self, filename: &str) -> Result<&str, Diagnostics> {
        match self {
            Self::Utf8(bytes) => str::from_utf8(bytes).map_err(|_| not_utf8(bytes, filename)),
            Self::Wide(text, None) => Ok(text),
            Self::Wide(text, Some(fault)) => {
                Err(Diagnostics::locate(vec![fault.clone()], text, filename))
            }
        }
    }
}

fn not_utf8(bytes: &[u8], filename: &str) -> Diagnostics {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let error = str::from_utf8(bytes).err();
    let start = error.map_or(0, |error| error.valid_up_to());
    let is_cut = error.is_some_and(|error| error.error_len().is_none()) && start + 1 < bytes.len();
    let cause = if bytes.contains(&0) {
        "it is probably not a text file"
    } else if is_cut {
        "it ends inside a character, so it was probably cut short"
    } else {
        "it was probably saved in a legacy encoding such as Windows-1252, Latin-1 or Shift JIS"
    };
    let byte = bytes[start];
    let message = format!("the file is not valid UTF-8 (byte 0x{byte:02X}): {cause}");
    let replaced = start..start + char::REPLACEMENT_CHARACTER.len_utf8();
    let fault = Fault::error(replaced, message).help(SAVE_AS_UTF8);
    Diagnostics::locate(vec![fault], &String::from_utf8_lossy(bytes), filename)
}
