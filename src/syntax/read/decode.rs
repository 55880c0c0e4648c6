//! From a file's bytes to its text: decompression, encodings and line ends.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, ErrorKind, Result};
use crate::limits::{FREE_EXPANSION_BYTES, MAX_DOCUMENT_BYTES};

/// Enough to tell binary data and UTF-16 from other text.
const HEAD_BYTES: usize = 4096;
/// Enough for an XML declaration.
const DECLARATION_BYTES: usize = 200;
/// Real ontologies shrink to a fortieth at best. Only padding shrinks much more.
const MAX_COMPRESSION: u64 = 500;

/// The text of a file, or of standard input for `-`. A guess at the encoding is noted in `warnings`.
pub fn read_text(path: &Path, warnings: &mut Vec<String>) -> Result<String> {
    let name = path.display();
    let mut bytes = Vec::new();
    let outcome = if path == Path::new("-") {
        std::io::stdin().take(MAX_DOCUMENT_BYTES + 1).read_to_end(&mut bytes)
    } else {
        let size = path.metadata().map_or(0, |metadata| metadata.len());
        if size > MAX_DOCUMENT_BYTES {
            return Err(too_large(path));
        }
        bytes.reserve(size as usize + 1);
        std::fs::File::open(path).and_then(|file| file.take(MAX_DOCUMENT_BYTES + 1).read_to_end(&mut bytes))
    };
    outcome.map_err(|cause| {
        let is_url = path.to_string_lossy().contains("://");
        let remedy = if is_url { "dlfol never uses the network: download the file first" } else { "check the path" };
        Error::of(ErrorKind::Io, format!("cannot read {name}: {cause}")).remedy(remedy)
    })?;
    if bytes.starts_with(&[0x1f, 0x8b]) {
        bytes = inflate(&bytes, path)?;
    }
    if bytes.len() as u64 > MAX_DOCUMENT_BYTES {
        return Err(too_large(path));
    }
    let text = decode(bytes, &mut |guess| warnings.push(format!("{name} is not UTF-8; it was read as {guess}")));
    let text = text.map_err(|encoding| {
        Error::new(format!("{name} begins as {encoding}, but is not text in that encoding"))
            .remedy("if it is not cut short or an archive, save it as UTF-8")
    })?;
    if memchr::memchr(0, &text.as_bytes()[..text.len().min(HEAD_BYTES)]).is_some() {
        return Err(Error::new(format!("{name} is not text"))
            .remedy("if it is an archive, unpack it: only gzip is read as it is"));
    }
    Ok(normalize(text))
}

fn too_large(path: &Path) -> Error {
    Error::of(ErrorKind::Limit, format!("{} is larger than the limit of 2 GiB", path.display()))
        .remedy("split it, and import the parts")
}

fn inflate(packed: &[u8], path: &Path) -> Result<Vec<u8>> {
    let limit = (packed.len() as u64 * MAX_COMPRESSION).clamp(FREE_EXPANSION_BYTES as u64, MAX_DOCUMENT_BYTES);
    let mut bytes = Vec::with_capacity(packed.len() * 8);
    flate2::bufread::MultiGzDecoder::new(packed).take(limit + 1).read_to_end(&mut bytes).map_err(|cause| {
        Error::new(format!("cannot unpack {}: {cause}", path.display())).remedy("the file is damaged: fetch it again")
    })?;
    if bytes.len() as u64 > limit {
        let cause =
            format!("{} unpacks to more than the limit of {MAX_COMPRESSION} times its size, or 2 GiB", path.display());
        return Err(Error::of(ErrorKind::Limit, cause).remedy("if that is intended, unpack it first"));
    }
    Ok(bytes)
}

/// Fails with the name of the encoding, if the file shows which it has and then breaks its rules.
fn decode(bytes: Vec<u8>, guessed: &mut dyn FnMut(&str)) -> std::result::Result<String, &'static str> {
    let strictly = |encoding: &'static Encoding, bytes: &[u8]| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        text.map(|text| text.into_owned()).ok_or(encoding.name())
    };
    if let Some(text) = utf_32(&bytes) {
        return Ok(text);
    }
    if let Some(encoding) = utf_16(&bytes) {
        return strictly(encoding, &bytes);
    }
    // Editors re-save as UTF-8 and leave the declaration, while other encodings are hardly ever valid UTF-8.
    String::from_utf8(bytes).or_else(|error| {
        let bytes = error.as_bytes().strip_prefix(b"\xef\xbb\xbf").unwrap_or(error.as_bytes());
        if let Some(encoding) = declared_encoding(bytes) {
            return strictly(encoding, bytes);
        }
        let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
        let wide: usize =
            bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
        // In a file that is UTF-8 but for something pasted in, the other names must keep their spelling.
        if wide > bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count() {
            guessed("UTF-8 with some bytes of Windows-1252");
            return Ok(bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect());
        }
        guessed("Windows-1252");
        Ok(legacy(bytes).into_owned())
    })
}

/// Every fourth byte of UTF-32 is zero, so that no other text is valid in it.
fn utf_32(bytes: &[u8]) -> Option<String> {
    let (units, []) = bytes.as_chunks::<4>() else { return None };
    let orders = [u32::from_le_bytes, u32::from_be_bytes];
    orders.into_iter().find_map(|number| units.iter().map(|&unit| char::from_u32(number(unit))).collect())
}

/// Without a byte-order mark, UTF-16 shows in the zeros that go with its ASCII characters.
fn utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd, pairs) = (zeros(0), zeros(1), head.len() / 2);
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => Some(encoding).filter(|&encoding| encoding != UTF_8),
        None if odd * 8 > pairs && odd > 2 * even => Some(UTF_16LE),
        None if even * 8 > pairs && even > 2 * odd => Some(UTF_16BE),
        None => None,
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// The text without a byte-order mark or the end-of-file mark of DOS, and with `\n` as its only line end.
pub fn normalize(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    // A file that was converted for Windows twice has `\r\r\n`.
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}
