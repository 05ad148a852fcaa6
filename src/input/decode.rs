//! Bytes to text: gzip, xz, the usual encodings and any line ends all give what a clean file gives.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;

use super::diagnostic::{Fault, ReadStatus};
use super::{aiger, limits};
use crate::control::budget::Interrupt;

/// How files of other kinds begin, and what to do about them.
const FOREIGN: &[(&[u8], &str)] = &[
    (b"BZh", "is compressed with bzip2: unpack it, or use gzip or xz"),
    (b"\x28\xb5\x2f\xfd", "is compressed with zstd: unpack it, or use gzip or xz"),
    (b"PK\x03\x04", "is a zip archive or an office document: save the problem as plain text"),
    (b"{\\rtf", "is rich text: save it as plain text"),
    (b"%PDF-", "is a PDF document: save the problem as plain text"),
    (b"\xff\xfe\0\0", "is in UTF-32: save it as UTF-8"),
    (b"\0\0\xfe\xff", "is in UTF-32: save it as UTF-8"),
];

pub(super) fn decode(name: &str, mut bytes: Vec<u8>, stop: &Interrupt) -> Result<String, Fault> {
    let refuse = |cause: &str| Fault::new(ReadStatus::InputError, format!("`{name}` {cause}"));
    if bytes.starts_with(b"\x1f\x8b") {
        let damaged = |error| refuse(&format!("is a damaged or cut-off gzip file: {error}"));
        bytes = read_all(MultiGzDecoder::new(&bytes[..]), 0, stop, damaged)?;
    } else if bytes.starts_with(b"\xfd7zXZ\0") {
        let damaged = |error| refuse(&format!("is a damaged or cut-off xz file: {error}"));
        bytes = read_all(XzReader::new(&bytes[..], true), 0, stop, damaged)?;
    }
    if aiger::recognises(&bytes) {
        return aiger::as_tptp(name, &bytes);
    }
    if let Some((_, cause)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(refuse(cause));
    }
    let text = match wide_encoding(&bytes) {
        Some(encoding) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes)
            .ok_or_else(|| refuse("is damaged or cut-off UTF-16"))?
            .into_owned(),
        None => String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes())),
    };
    // A zero byte may hide in a comment where a crash or a failed download blanked the rest.
    if text.contains('\0') {
        return Err(refuse("holds a zero byte: it is binary, damaged, or of mixed encodings"));
    }
    Ok(with_plain_lines(text))
}

/// UTF-16 is known by its byte-order mark, or else by the zero half of a first ASCII character.
fn wide_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Reads what is not UTF-8 as Windows-1252, which covers Latin-1. Doing so piece by piece keeps
/// a name the same in a file that two editors have saved.
fn legacy(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

fn with_plain_lines(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    // DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // Beside ordinary line ends, these were only pasted in, and must not end a comment.
    if !text.trim_end_matches('\n').contains('\n') {
        text = text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n");
    }
    if !text.ends_with('\n') {
        text.push('\n');
    }
    text
}

/// Reads to the end, in pieces, so that an endless stream meets the interrupt or the size limit.
pub(super) fn read_all(
    mut stream: impl Read,
    expected: u64,
    interrupt: &Interrupt,
    failed: impl Fn(io::Error) -> Fault,
) -> Result<Vec<u8>, Fault> {
    const PIECE: u64 = 4 << 20;
    if expected > limits::BYTES.most as u64 {
        return Err(limits::BYTES.exceeded());
    }
    let mut bytes = Vec::with_capacity(expected as usize + 1);
    while stream.by_ref().take(PIECE).read_to_end(&mut bytes).map_err(&failed)? == PIECE as usize {
        interrupt.check()?;
        if bytes.len() > limits::BYTES.most {
            return Err(limits::BYTES.exceeded());
        }
    }
    Ok(bytes)
}
