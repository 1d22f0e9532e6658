//! React's server functions. Next.js rejects `this` and `arguments` in one, and serialises the
//! variables that it takes from enclosing functions, so they are expanded in ways of their own.

use super::state::State;
use super::syntax::{directive_of, text_of};
use swc_core::ecma::ast::*;

pub fn is_server_directive(stmt: &Stmt) -> bool {
    directive_of(stmt)
        .map(|it| text_of(&it.value))
        .is_some_and(|text| {
            text == "use server" || text == "use cache" || text.starts_with("use cache: ")
        })
}

pub fn has_server_directive<'e>(stmts: impl IntoIterator<Item = &'e Stmt>) -> bool {
    stmts
        .into_iter()
        .take_while(|stmt| directive_of(stmt).is_some())
        .any(is_server_directive)
}

impl State<'_> {
    /// Whether what stands here is evaluated once at most, in a simple top-level statement.
    pub fn is_evaluated_once(&self) -> bool {
        self.place.in_simple_item && self.place.frame.is_none() && self.place.receiver.is_none()
    }

    /// Says whether an async function is a server function, and tells the sites around an inline one.
    pub fn note_server_function(&mut self, body: Option<&FunctionBody>, is_method: bool) -> bool {
        if !body.is_some_and(|body| has_server_directive(&body.stmts)) {
            let is_top_level = self.place.frame.is_none() && self.place.receiver.is_none();
            return self.is_server_file && is_top_level && !self.place.enclosed && !is_method;
        }
        for site in self.sites_from(self.place.site).collect::<Vec<_>>() {
            self.result.sites[site].is_hoisted |= self.scopes[site].is_evaluated_once;
        }
        true
    }
}
