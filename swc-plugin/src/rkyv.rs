//! A host from before CBOR (@swc/core 1.14, Next.js 15) reads rkyv. It has to understand two
//! replies, so that the plugin can pass other files on and say that it cannot compile this one:
//! the greeting in `boundary/startup.rs`, and this error.

/// A `Diagnostic` with no span, for a text of more than eight bytes. In rkyv the root comes last,
/// and points back at its parts with relative offsets.
pub fn error_diagnostic(text: &str) -> Vec<u8> {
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
