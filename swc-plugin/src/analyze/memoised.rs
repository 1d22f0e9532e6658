//! What React Compiler leaves when it has run before the macro. It has renamed parameters, cached
//! calls and moved callbacks to the top of the file, none of which can be undone, so each use of
//! the macro that it may have changed is an error.

use super::model::{Macro, SiteId, Step};
use super::search::contains;
use super::state::{State, Use};
use super::syntax::{argument, bound_by, is_function, unwrap};
use crate::host::tree::*;
use crate::language::*;

/// The name of a variable, without the number at its end.
fn stem(node: Node) -> Text {
    let name = node.if_is(Ident).map_or("", Node::name);
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

fn is_temporary(node: Node) -> bool {
    stem(node) == "t" && node.name() != "t"
}

pub fn is_outlined(node: Node) -> bool {
    stem(node) == "_temp"
}

fn first_declarator(function: Node) -> Node {
    let first = function.body().stmts().first();
    let declarator = first.and_then(|it| it.declarators().first());
    declarator.copied().unwrap_or_default()
}

/// Whether a function starts with `const $ = _c(2)`.
pub fn has_memo_cache(function: Node) -> bool {
    let first = first_declarator(function);
    stem(first.pattern().ident()) == "$" && stem(first.init().callee()) == "_c"
}

impl State<'_> {
    fn moved_callbacks(&self) -> impl Iterator<Item = Node> {
        let items = self.items.iter().copied();
        items.filter(|it| it.is(FnDecl) && is_outlined(it.ident()))
    }

    /// `f({ a })` has become `f(t0) { const { a } = t0; }`, or a moved callback's `a` is `a_0`.
    pub fn has_renamed_parameters(&self, function: Node) -> bool {
        let mut names = function.params().iter().flat_map(|&it| bound_by(it));
        if self.moved_callbacks().any(|it| it.function() == function) {
            return names
                .any(|it| is_temporary(it) || stem(it).ends_with('_') && stem(it) != it.name());
        }
        let init = first_declarator(function).init();
        let is_default = init.is(CondExpr) && init.test().is(BinExpr);
        let read = if is_default { init.alternate() } else { init };
        is_temporary(read) && names.any(|it| it.name() == read.name())
    }

    pub fn reject_rewritten(&mut self, site: SiteId) {
        let site = &self.result.sites[site];
        self.report(
            site.span,
            REACT_COMPILER_FIRST,
            &[Macro::Form(site.form).name()],
        );
    }

    /// Follows the walk of a macro call in a rewritten function, before which there were so many
    /// errors. Only a call that is still as it was written may stay.
    #[inline(never)]
    pub fn check_memoised_call(&mut self, it: Macro, call: Node, errors: usize) {
        match self.result.steps.get(&call) {
            Some(&Step::Call(site))
                if self.result.errors.len() == errors
                    && is_function(self.result.sites[site].target)
                    && !is_temporary(unwrap(argument(call, 0))) =>
            {
                self.scopes[site].is_memoised = true;
            }
            _ => {
                self.result.errors.truncate(errors);
                self.report(call, REACT_COMPILER_FIRST, &[it.name()]);
            }
        }
    }

    /// Reports a callback that has been moved out of a target, and may need its names.
    fn check_outlined(&mut self, it: &Use) {
        let name = it.id.0;
        let Some(moved) = self.moved_callbacks().find(|it| it.ident().name() == name) else {
            return self.result.wanted.push(name);
        };
        for site in Vec::from_iter(self.sites_from(it.site)) {
            let names = &self.result.sites[site].names;
            let may_need_name = &mut |node: Node| {
                node.is(Ident) && names.position(node.name()).is_some()
                    || is_outlined(node) && node.name() != name
            };
            if self.is_inferring(site) || contains(moved, may_need_name) {
                self.reject_rewritten(site);
            }
        }
    }

    /// Runs when the uses have been resolved. A name with none has been folded into a constant.
    pub fn check_memoised(&mut self, uses: &[Use]) {
        for it in uses {
            if it.site.is_some() && is_outlined(it.node) {
                self.check_outlined(it);
            }
        }
        for site in 0..self.scopes.len() {
            let mut names = self.result.sites[site].names.list.iter();
            if self.scopes[site].is_memoised && names.any(|it| it.references.is_empty()) {
                self.reject_rewritten(site);
            }
        }
    }
}
