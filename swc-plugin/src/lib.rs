//! The SWC compiler of inject.macro. `host` reads the bytes that SWC sends into a tree, `analyze`
//! finds the macros in it, `expand` rewrites them, and `host` writes the tree back.

#![deny(unsafe_code)]

mod analyze;
mod expand;
pub mod host;
pub mod language;
mod options;
pub mod transform;
#[cfg(any(target_arch = "wasm32", clippy))]
#[allow(unsafe_code)]
mod wasm;
