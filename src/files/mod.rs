//! Files. A browser has none, so there they are those that the page has put into memory.

#[cfg(not(target_family = "wasm"))]
mod disk;
#[cfg(any(target_family = "wasm", test))]
mod memory;

#[cfg(not(target_family = "wasm"))]
pub use disk::*;
#[cfg(target_family = "wasm")]
pub use memory::*;

pub fn is_file(path: &std::path::Path) -> bool {
    size(path).is_some()
}
