//! The two replies that a host from before CBOR (@swc/core 1.14, Next.js 15) has to understand for
//! the plugin to pass other files on, and to say that it cannot compile this one.
//!
//! Such a host reads rkyv, whose root is at the end of the bytes. A CBOR reader stops after the
//! first value, so one reply can serve both.

const EMPTY_STRING: [u8; 8] = [0xff; 8];

fn align(bytes: &mut Vec<u8>) {
    bytes.resize(bytes.len().next_multiple_of(4), 0);
}

/// Appends `PluginCorePkgDiagnostics`: three strings and the schema's version.
pub fn append_greeting(mut bytes: Vec<u8>, schema_version: u32) -> Vec<u8> {
    align(&mut bytes);
    bytes.extend([EMPTY_STRING; 3].as_flattened());
    bytes.extend(schema_version.to_le_bytes());
    bytes
}

/// Appends `PluginError::Deserialize`, for a text of more than eight bytes.
pub fn append_error(mut bytes: Vec<u8>, text: &str) -> Vec<u8> {
    const DESERIALIZE: u32 = 1;
    let start = bytes.len() as i32;
    bytes.extend(text.as_bytes());
    align(&mut bytes);
    bytes.extend(DESERIALIZE.to_le_bytes());
    // The bits 10 in the first byte mark a string that is stored apart, at a relative offset.
    let (length, offset) = (text.len() as u32, start - bytes.len() as i32);
    bytes.extend((length & 0x3f | 0x80 | (length & !0x3f) << 2).to_le_bytes());
    bytes.extend(offset.to_le_bytes());
    bytes
}
