use swc_core::common::{BytePos, Span, SyntaxContext};

/// What the transform asks of SWC. Each call crosses the Wasm boundary, so they are kept few.
pub trait Host {
    /// The plugin's options, as JSON.
    fn options(&self) -> Option<String>;
    /// The context of variables that the file does not declare.
    fn unresolved(&self) -> SyntaxContext;
    /// A context that no variable has yet.
    fn fresh_context(&self) -> SyntaxContext;
    fn source(&self, span: Span) -> Option<String>;
    fn has_comments_before(&self, at: BytePos) -> bool;
}
