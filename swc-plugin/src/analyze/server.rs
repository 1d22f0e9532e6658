//! React's server functions. Next.js rejects `this` and `arguments` in one, and serialises the
//! variables that it takes from enclosing functions, so they are expanded in ways of their own.

use super::state::State;
use super::syntax::{directives_of, text_of};
use crate::host::tree::*;

pub fn is_server_directive(directive: Node) -> bool {
    let text = text_of(directive.expr());
    text == "use server" || text == "use cache" || text.starts_with("use cache: ")
}

pub fn has_server_directive(stmts: &[Node]) -> bool {
    let mut directives = directives_of(stmts).iter();
    directives.any(|&it| is_server_directive(it))
}

impl State<'_> {
    /// Whether what stands here is evaluated once at most, in a simple top-level statement.
    pub fn is_evaluated_once(&self) -> bool {
        self.place.in_simple_item && self.place.frame.is_none() && self.place.receiver.is_none()
    }

    /// Says whether a function is a server function, and tells the sites around an inline one.
    pub fn note_server_function(&mut self, function: Node, is_method: bool) -> bool {
        if !function.is_async() || function.is_generator() {
            return false;
        }
        if !has_server_directive(function.body().stmts()) {
            let is_top_level = self.place.frame.is_none() && self.place.receiver.is_none();
            return self.is_server_file && is_top_level && !self.place.enclosed && !is_method;
        }
        let mut next = self.place.site;
        while let Some(site) = next {
            self.result.sites[site].is_hoisted |= self.scopes[site].is_evaluated_once;
            next = self.scopes[site].parent;
        }
        true
    }
}
