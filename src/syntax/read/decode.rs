//! From a file's bytes to its text.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};

use super::line_ends;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{FREE_EXPANSION_BYTES, MAX_DOCUMENT_BYTES};

/// Enough to tell binary data from text.
const HEAD_BYTES: usize = 4096;
/// Enough for an XML declaration.
const DECLARATION_BYTES: usize = 200;
/// Real ontologies shrink to a fortieth at best. Only padding shrinks much more.
const MAX_COMPRESSION: u64 = 200;
/// What is unpacked between two checks of the limit.
const PORTION_BYTES: u64 = 1 << 20;

/// The text of an input, or of standard input for `-`, with `\n` as its only line end.
pub fn read_text(path: &Path) -> Result<String> {
    crate::files::note_input(path);
    Ok(line_ends::normalized(decoded(path)?))
}

/// The text of a file with the byte-order mark and the line ends that it has. To look into a file so does not make it an input.
pub fn decoded(path: &Path) -> Result<String> {
    Ok(Stored::read(path)?.0)
}

/// How a file holds its text.
#[derive(Debug, Clone, Copy)]
pub struct Stored {
    encoding: &'static Encoding,
    pub is_packed: bool,
}

impl Default for Stored {
    fn default() -> Self {
        Stored { encoding: UTF_8, is_packed: false }
    }
}

impl Stored {
    /// The text of a file as [`decoded`] gives it, and how it is stored.
    pub fn read(path: &Path) -> Result<(String, Stored)> {
        let bytes = read_bytes(path)?;
        let is_packed = bytes.starts_with(&[0x1f, 0x8b]);
        let bytes = if is_packed { inflate(&bytes, path)? } else { bytes };
        let encoding = Encoding::for_bom(&bytes).map(|it| it.0).or(declared_encoding(&bytes)).unwrap_or(UTF_8);
        Ok((decode(&bytes, encoding, path)?, Stored { encoding, is_packed }))
    }

    /// The bytes of a file that holds this text. Only XML has a legacy encoding, and takes references for what that lacks.
    pub fn bytes(self, text: &str) -> Vec<u8> {
        let bytes = match self.encoding {
            it if it == encoding_rs::UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            it if it == encoding_rs::UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            it => it.encode(text).0.into_owned(),
        };
        if !self.is_packed {
            return bytes;
        }
        let (mut encoder, mut packed) = (flate2::bufread::GzEncoder::new(&bytes[..], Default::default()), Vec::new());
        encoder.read_to_end(&mut packed).expect("memory can be read");
        packed
    }
}

fn decode(bytes: &[u8], encoding: &'static Encoding, path: &Path) -> Result<String> {
    // The mark stays for now, since the places of axioms count its bytes.
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    // Nothing is quoted, since the file may be no ontology.
    let mistake = |offset: usize, cause: &str, remedy| {
        let line = line_ends::normalized(text[..offset].to_owned()).matches('\n').count() + 1;
        Error::new(cause).in_place(&format!("{}:{line}", path.display())).remedy(remedy)
    };
    if let Some(offset) = memchr::memchr(0, &text.as_bytes()[..text.len().min(HEAD_BYTES)]) {
        let cause = "this is not text, or it is UTF-32, or UTF-16 without a byte-order mark";
        return Err(mistake(offset, cause, "save it as UTF-8; if it is an archive other than gzip, unpack it"));
    }
    if is_malformed {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let remedy = "save the file as UTF-8, as `iconv -f WINDOWS-1252 -t UTF-8` does if that is its encoding";
        return Err(mistake(offset, &format!("this line is not valid {}", encoding.name()), remedy));
    }
    Ok(text.into_owned())
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let outcome = if path == Path::new("-") {
        let mut bytes = Vec::new();
        std::io::stdin().take(MAX_DOCUMENT_BYTES + 1).read_to_end(&mut bytes).map(|_| bytes)
    } else {
        if crate::files::size(path).unwrap_or(0) > MAX_DOCUMENT_BYTES {
            return Err(too_large(path));
        }
        crate::files::read_up_to(path, MAX_DOCUMENT_BYTES + 1)
    };
    let bytes = outcome.map_err(|cause| {
        let is_url = path.to_string_lossy().contains("://");
        let remedy = if is_url { "dlfol never uses the network: download the file first" } else { "check the path" };
        Error::of(ErrorKind::Io, format!("cannot read {}: {cause}", path.display())).remedy(remedy)
    })?;
    if bytes.len() as u64 > MAX_DOCUMENT_BYTES {
        return Err(too_large(path));
    }
    Ok(bytes)
}

fn too_large(path: &Path) -> Error {
    Error::of(ErrorKind::Limit, format!("{} is larger than the limit of 2 GiB", path.display()))
        .remedy("split it, and import the parts")
}

/// The limit on compression holds of each stretch, so that a bomb is refused soon after it begins.
fn inflate(packed: &[u8], path: &Path) -> Result<Vec<u8>> {
    let (mut decoder, mut bytes) = (flate2::bufread::MultiGzDecoder::new(packed), Vec::with_capacity(packed.len() * 8));
    let mut excess = 0;
    loop {
        let left = decoder.get_ref().len();
        let unpacked = decoder.by_ref().take(PORTION_BYTES).read_to_end(&mut bytes).map_err(|cause| {
            Error::new(format!("cannot unpack {}: {cause}", path.display()))
                .remedy("the file is damaged: fetch it again")
        })?;
        excess = (excess + unpacked as u64).saturating_sub((left - decoder.get_ref().len()) as u64 * MAX_COMPRESSION);
        if excess > FREE_EXPANSION_BYTES as u64 {
            let cause =
                format!("{} unpacks to more than the limit of {MAX_COMPRESSION} times its size", path.display());
            return Err(Error::of(ErrorKind::Limit, cause).remedy("if that is intended, unpack it first"));
        }
        match unpacked {
            0 => return Ok(bytes),
            _ if bytes.len() as u64 > MAX_DOCUMENT_BYTES => return Err(too_large(path)),
            _ => {}
        }
    }
}

/// What an XML declaration says. One that can be read as ASCII is not in UTF-16, even if it says so.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Some(Encoding::for_label(label.as_bytes())?.output_encoding())
}
