//! What React Compiler leaves when it has run before the macro. It has renamed parameters, cached
//! calls and moved callbacks to the top of the file, none of which can be undone, so each use of
//! the macro that it may have changed is an error. Its names count only beside a sign that it can
//! have run: the import of its runtime, or else React's kind of code, since not all of that needs
//! a cache.

use super::model::{Macro, SiteId, Step};
use super::search::contains;
use super::state::{State, Use};
use super::syntax::{argument, bound_by, directives_of, is_function, is_react_code, unwrap};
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

fn first_declarator(function: Node, skipped: usize) -> Node {
    let stmts = function.body().stmts();
    let first = stmts.get(directives_of(stmts).len() + skipped);
    let declarator = first.and_then(|it| it.declarators().first());
    declarator.copied().unwrap_or_default()
}

impl State<'_> {
    #[inline(never)]
    pub fn may_be_compiled(&self, item: Node) -> bool {
        // A callback that has been moved is no longer beside its sign.
        let code = if is_outlined(item.ident()) {
            self.items
        } else {
            &[item]
        };
        // A hook may have lost its one call, that of `useMemo`.
        let is_sign = &mut |it: Node| is_react_code(it) || it.is(Ident) && is_hook(it.name());
        self.imports_runtime || code.iter().any(|&it| contains(it, is_sign))
    }

    /// A cache would take a declaration's names for constants, so it may hold nothing that they decide.
    #[inline(never)]
    pub fn check_cached_names(&mut self, function: Node, position: usize, call: Node) {
        let stmts = function.body().stmts();
        let names = bound_by(stmts[position]);
        let is_name = &mut |it: Node| names.iter().any(|name| name.id() == it.id());
        let stores = &mut |it: Node| matches!(it.kind(), AssignExpr | UpdateExpr | Declarator);
        let mut later = stmts[position + 1..].iter();
        if self.has_memo_cache(function)
            && later.any(|&it| contains(it, is_name) && contains(it, stores))
        {
            self.report(call, REACT_COMPILER_FIRST, &["inject.around"]);
        }
    }

    /// Whether a function starts with `const $ = _c(2)`.
    #[inline(never)]
    pub fn has_memo_cache(&self, function: Node) -> bool {
        let first = first_declarator(function, 0);
        self.imports_runtime
            && stem(first.pattern().ident()) == "$"
            && stem(first.init().callee()) == "_c"
    }

    /// `f({ a })` has become `f(t0) { const { a } = t0; }`, or a moved callback's `a` is `a_0`.
    pub fn has_renamed_parameters(&mut self, function: Node) -> bool {
        let mut names = function.params().iter().flat_map(|&it| bound_by(it));
        if self.item.function() == function && is_outlined(self.item.ident()) {
            // The function that it came from may hold the sign.
            self.result.wanted.push(self.item.ident().name());
            return names
                .any(|it| is_temporary(it) || stem(it).ends_with('_') && stem(it) != it.name())
                && self.may_be_compiled(self.item);
        }
        let (first, last) = (
            first_declarator(function, self.has_memo_cache(function).into()),
            function.params().last(),
        );
        let init = first.init();
        let is_default = init.is(CondExpr) && init.test().is(BinExpr);
        let is_unpacked = is_default
            || !first.pattern().is(Binding)
            || last.is_some_and(|&it| {
                let rest = if it.is(Param) { it.pattern() } else { it };
                rest.is(RestPat) && is_temporary(rest.pattern().ident())
            });
        let read = if is_default { init.alternate() } else { init };
        is_unpacked
            && is_temporary(read)
            && names.any(|it| it.name() == read.name())
            && self.may_be_compiled(self.item)
    }

    fn reject_rewritten(&mut self, site: SiteId) {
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
        let id @ (name, _) = it.id;
        let is_moved = |it: &&Node| it.is(FnDecl) && it.ident().id() == id;
        let Some(&moved) = self.items.iter().find(is_moved) else {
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
            if it.site.is_some() && is_outlined(it.node) && self.may_be_compiled(it.item) {
                self.check_outlined(it);
            }
        }
        for site in 0..self.scopes.len() {
            let mut names = self.result.sites[site].names.list.iter();
            let mut is_spoilt =
                self.scopes[site].is_memoised && names.any(|it| it.references.is_empty());
            // A wrapped function's cache takes the names for constants.
            for &(frame, position) in &self.scopes[site].wrapped {
                let function = self.frames[frame].node;
                is_spoilt |= self.has_memo_cache(function)
                    && !self.result.arounds[&function].wrappings[position]
                        .used
                        .is_empty();
            }
            if is_spoilt {
                self.reject_rewritten(site);
            }
        }
    }
}
