//! What must hold for any bytes at all. The fuzz target runs this too.

use inject_macro_swc::host::tree::{Span, SyntaxContext, Text};
use inject_macro_swc::host::{Fault, Host, Program};
use inject_macro_swc::transform::{Outcome, transform};
use std::cell::Cell;

/// A host with no source and no comments.
pub struct Plain {
    options: Text,
    contexts: Cell<SyntaxContext>,
}

impl Plain {
    pub fn new(options: Text) -> Self {
        let contexts = Cell::new(1000);
        Self { options, contexts }
    }
}

impl Host for Plain {
    fn options(&self) -> Option<Text> {
        Some(self.options)
    }

    /// The parser gives every name this context.
    fn unresolved(&self) -> SyntaxContext {
        0
    }

    fn fresh_context(&self) -> SyntaxContext {
        self.contexts.replace(self.contexts.get() + 1)
    }

    fn source(&self, _: Span) -> Option<Text> {
        None
    }

    fn comments_before(&self, _: u32) -> Option<&[u8]> {
        None
    }

    fn move_comments(&self, _: u32, _: u32) {}
}

/// Reads every statement, and writes it again.
pub fn round_trip(bytes: &'static [u8]) -> Option<Vec<u8>> {
    let mut program = Program::split(bytes)?;
    program.read_containing(b"").ok()?;
    program.write(&program.statements()).ok()
}

/// The type, number and string of each head, which are the same however long a number is written.
fn tokens(mut bytes: &[u8]) -> Vec<(u8, u64, &[u8])> {
    let mut tokens = Vec::new();
    while let Some(&first) = bytes.split_off_first() {
        let mut take = |length| bytes.split_off(..length).expect("a whole value");
        let number = match first & 31 {
            small @ 0..24 => small.into(),
            size => take(1 << (size - 24))
                .iter()
                .fold(0, |sum, &digit| sum << 8 | u64::from(digit)),
        };
        let length = if matches!(first >> 5, 2 | 3) {
            number
        } else {
            0
        };
        tokens.push((first >> 5, number, take(length as usize)));
    }
    tokens
}

/// Panics unless the bytes are refused, or else come back as they were and compile to an error or
/// to a program that can be read. Says whether they were read.
pub fn check(bytes: &'static [u8]) -> bool {
    let written = round_trip(bytes);
    if let Some(written) = &written {
        assert!(
            tokens(written) == tokens(bytes),
            "another program came back"
        );
    }
    for options in ["{}", r#"{"overridable":true}"#] {
        if let Outcome::Changed(output) = transform(bytes, &Plain::new(options)) {
            let mut program = Program::split(output.leak()).expect("a program");
            let fault = program.read_containing(b"").err();
            let is_malformed = matches!(fault, Some(Fault::UnknownFormat(_)));
            assert!(
                written.is_none() || !is_malformed,
                "the output cannot be read"
            );
        }
    }
    written.is_some()
}
