//! What the plugin says to the host, apart from a program.
//!
//! A host from before CBOR (@swc/core 1.14, Next.js 15) reads rkyv. It has to understand the
//! greeting and one error, so that the plugin can pass other files on and refuse this one.

use super::cbor::{ARRAY, NUMBER, TAG, TEXT};
use super::tree::Span;
use super::write::Writer;

const SCHEMA_VERSION: u32 = 1;

/// `PluginCorePkgDiagnostics`: three strings that hosts only log, here empty, and the schema's
/// version. It stands twice: in CBOR, which is read from the start, and in rkyv, which is read
/// from the end.
pub static GREETING: [u8; 36] = {
    let mut bytes = [0xff; 36];
    *bytes.first_chunk_mut().unwrap() = [0x84, 0x60, 0x60, 0x60, SCHEMA_VERSION as u8];
    *bytes.last_chunk_mut().unwrap() = SCHEMA_VERSION.to_le_bytes();
    bytes
};

/// A `Diagnostic`: `[level, [[text, style]], code, [[span], labels], children, suggestions]`.
pub fn error(text: &str, span: Span) -> Vec<u8> {
    const ERROR_LEVEL: u32 = 4;
    const NO_STYLE: u32 = 11;
    let mut writer = Writer::default();
    let output = writer.output.head(ARRAY, 6).head(NUMBER, ERROR_LEVEL);
    output.head(ARRAY, 1).head(ARRAY, 2);
    output.string(TEXT, text.as_bytes());
    output.head(TAG, NO_STYLE).head(ARRAY, 0);
    output.head(ARRAY, 0).head(ARRAY, 2).head(ARRAY, 1);
    writer.span(span);
    writer.output.head(ARRAY, 0).head(ARRAY, 0).head(ARRAY, 0);
    writer.output.0
}

/// A `Diagnostic` in rkyv, with no span, for a text of more than eight bytes. The root comes
/// last, and points back at its parts with relative offsets.
pub fn rkyv_error(text: &str) -> Vec<u8> {
    const ERROR_LEVEL: i32 = 3;
    let mut bytes = text.as_bytes().to_vec();
    bytes.resize(bytes.len().next_multiple_of(4), 0);
    // The bits 10 in the first byte mark a string that is stored apart.
    let length = text.len() as i32;
    let message = [
        length & 0x3f | 0x80 | (length & !0x3f) << 2,
        -(bytes.len() as i32),
        0,
    ];
    let (messages, no_code) = ([ERROR_LEVEL, -16, 1], [0; 4]);
    // Spans, labels, children and suggestions: empty lists that point at the root.
    let lists = [-28, 0, -36, 0, -44, 0, -52, 0];
    let words = message
        .into_iter()
        .chain(messages)
        .chain(no_code)
        .chain(lists);
    bytes.extend(words.flat_map(i32::to_le_bytes));
    bytes
}
