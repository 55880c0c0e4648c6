//! The limits on input.

use crate::error::{Error, ErrorKind};

/// How deep expressions may be nested, in any syntax.
pub const MAX_NESTING: usize = 1000;
/// The largest number in a number restriction. It leaves room for `n + 1` in 64 bits.
pub const MAX_CARDINALITY: u64 = 1_000_000_000_000_000_000;
/// The largest document, after decompression.
pub const MAX_DOCUMENT_BYTES: u64 = 2 << 30;
/// What gzip or XML entities may expand to, however small the document is.
pub const FREE_EXPANSION_BYTES: usize = 16 << 20;
/// The largest certificate.
pub const MAX_CERTIFICATE_BYTES: usize = 512 << 20;
/// The literals and parts that the checker may look at: so many, and so many more for each byte of a certificate.
pub const CHECKING_ALLOWANCE: [u64; 2] = [50_000_000, 100];

/// A number of a restriction as a length. With 32 bits it may not fit, and is then more than any list has.
pub fn as_length(n: u64) -> usize {
    usize::try_from(n).unwrap_or(usize::MAX)
}

pub fn too_deep() -> Error {
    Error::of(ErrorKind::Limit, format!("this is nested deeper than the limit of {MAX_NESTING} levels"))
        .remedy("give an inner part a name, and define that name in an axiom of its own")
}

/// The number that `digits` spells, for a number restriction.
pub fn cardinality(digits: &str) -> Result<u64, Error> {
    digits.trim().parse().ok().filter(|&n| n <= MAX_CARDINALITY).ok_or_else(|| {
        let is_number = !digits.trim().is_empty() && digits.trim().bytes().all(|byte| byte.is_ascii_digit());
        let kind = if is_number { ErrorKind::Limit } else { ErrorKind::Malformed };
        Error::of(kind, format!("`{}` is not a cardinality", crate::text::clipped(digits, 40)))
            .remedy("write a whole number from 0 to the limit of 10^18")
    })
}
