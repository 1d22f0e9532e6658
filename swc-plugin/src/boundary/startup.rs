//! What every file pays for. The build (`scripts/wasm-lazy-data.mjs`) leaves the binary's constants
//! out of a new instance, all but `EARLY`, so code that runs before `load_constants` may read no
//! other string or table.

use crate::language::MODULE;
use crate::search::Needle;
use std::hint::black_box;
use swc_core::common::plugin::PLUGIN_TRANSFORM_AST_SCHEMA_VERSION as SCHEMA;

#[repr(C)]
struct Early {
    module: [u8; MODULE.len()],
    greeting: [u8; 36],
}

/// The greeting is `PluginCorePkgDiagnostics`: three strings that hosts only log, here empty, and
/// the schema's version. It stands twice: in CBOR, which is read from the start, and in rkyv,
/// which older hosts read from the end.
static EARLY: Early = {
    let mut greeting = [0xff; 36];
    *greeting.first_chunk_mut().unwrap() = [0x84, 0x60, 0x60, 0x60, SCHEMA as u8];
    *greeting.last_chunk_mut().unwrap() = SCHEMA.to_le_bytes();
    Early {
        module: *MODULE.as_bytes().first_chunk().unwrap(),
        greeting,
    }
};

pub fn greeting() -> &'static [u8] {
    &black_box(&EARLY).greeting
}

pub fn mentions_module(input: &[u8]) -> bool {
    Needle::new(&black_box(&EARLY).module).is_in(input)
}

/// The build replaces this function's body.
#[unsafe(no_mangle)]
#[inline(never)]
pub extern "C" fn load_constants() {
    black_box(load_constants as extern "C" fn());
}
