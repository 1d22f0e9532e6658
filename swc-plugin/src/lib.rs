//! The SWC compiler of inject.macro. `boundary` is all that knows of Wasm, and all the unsafe code.

#![deny(unsafe_code)]

mod analyze;
#[cfg(any(target_arch = "wasm32", clippy))]
#[allow(unsafe_code)]
mod boundary;
mod cbor;
mod expand;
pub mod host;
pub mod language;
mod options;
pub mod rkyv;
pub mod search;
pub mod transform;
mod wire;
