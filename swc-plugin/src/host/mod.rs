//! The host's bytes, and the tree that they stand for.
//!
//! Turbopack compiles a plugin to machine code on every build, at some 5 ms for each kB, and the
//! decoder, encoder and visitors that swc_core derives are half a megabyte. So there is one type of
//! node here, and one reader and one writer, which follow the tables made from `schema.txt`.

pub mod cbor;
mod program;
mod read;
pub mod replies;
mod schema;
pub mod search;
pub mod tree;
mod write;

pub use program::{Fault, Program, holds_word};
use tree::{Span, SyntaxContext, Text};

/// What the transform asks of SWC. Each call crosses the Wasm boundary, so they are kept few.
pub trait Host {
    /// The plugin's options, as JSON.
    fn options(&self) -> Option<Text>;
    /// The context of variables that the file does not declare.
    fn unresolved(&self) -> SyntaxContext;
    /// A context that no variable has yet.
    fn fresh_context(&self) -> SyntaxContext;
    fn source(&self, span: Span) -> Option<Text>;
    /// The comments above a position, as the host writes them. Their texts stand there unchanged.
    fn comments_before(&self, at: u32) -> Option<&[u8]>;
    fn move_comments(&self, from: u32, to: u32);
}
