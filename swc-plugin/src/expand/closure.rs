//! The calls that have a target. `src/expand/closure.ts` shows what each becomes.

use super::Context;
use super::build::*;
use super::model::Position;
use super::naming::is_anonymous;
use super::purity::is_inert;
use crate::analyze::model::{SiteId, Source};
use crate::analyze::syntax::{argument, bound_by, is_function, last_argument, unwrap};
use crate::host::tree::*;

/// Engines limit the arguments of a call, so a longer literal is passed whole.
const MAX_ARGUMENTS: usize = 64;

fn has_accessors(literal: Node) -> bool {
    let mut properties = literal.props().iter();
    properties.any(|it| matches!(it.kind(), GetterProp | SetterProp))
}

impl Context<'_> {
    /// The scope, if it is a literal whose keys are the site's variables.
    fn literal_of(&self, id: SiteId, value: Node) -> Option<Node> {
        let is_literal = self.analysis.sites[id].names.source == Source::Literal;
        unwrap(value)
            .if_is(ObjectLit)
            .filter(|_| is_literal && !self.sites[id].holder.exists())
    }

    /// The literal's values, unless one needs the literal: a method for `super`, or a function for
    /// its name, unless it gets that from a variable. Node 20 cannot parse `f([1], [a] = b)`.
    fn plain_values(&self, id: SiteId, scope: Node) -> Option<Vec<Node>> {
        let (plan, properties) = (&self.sites[id], self.literal_of(id, scope)?.props());
        if properties.len() > MAX_ARGUMENTS || properties.len() != plan.variables.len() {
            return None;
        }
        let mut values = Vec::new();
        for (property, (name, variable)) in properties.iter().zip(&plan.variables) {
            let value = property.if_is(Ident).or(property.value().if_any())?;
            let is_named = plan.is_lifted && variable.name() == *name;
            if is_anonymous(value) && !is_named || unwrap(value).is(AssignExpr) {
                return None;
            }
            values.push(value);
        }
        for (property, value) in properties.iter().zip(&values) {
            self.move_comments(property.span(), value.span());
        }
        Some(values)
    }

    /// `var _a; ({ a: _a } = scope, target)`: a server function may use a module's variables.
    fn hoist(&mut self, variables: Node, value: Node, target: Node) -> Node {
        for variable in bound_by(variables) {
            self.hoisted.push(declare(code::VAR, variable, ABSENT));
        }
        sequence(&[assign(Span::NONE, variables, value), target])
    }

    /// Declares the names of a site that has no closure. Bundlers keep any pattern, so a literal
    /// becomes `let a = 1, b = 2`, or else `let _scope = { a() {} }, a = (() => _scope.a)()` with a
    /// pure call.
    #[inline(never)]
    pub fn declare_names(&mut self, id: SiteId, scope: Node) -> Node {
        let (variables, value) = self.bind(id, scope);
        let decl = declare(code::LET, variables, value).set_span(scope.span());
        let literal = self.literal_of(id, value);
        if literal.is_none_or(|it| it.props().is_empty() || has_accessors(it)) {
            return decl;
        }
        let (values, mut holder, mut all) = (self.plain_values(id, value), ABSENT, Vec::new());
        if values.is_none() {
            holder = self.temps.unique("scope");
            all.push(declarator(holder, value));
        }
        for (index, &(name, variable)) in self.sites[id].variables.iter().enumerate() {
            all.push(declarator(
                variable,
                match &values {
                    Some(values) => values[index],
                    None => call(Span::PURE, arrow(&[], member(holder, name)), &[]),
                },
            ));
        }
        decl.set_declarators(all.leak())
    }

    /// The target, with its name and, under `overridable`, tied to its scope.
    #[inline(never)]
    fn finish_target(&mut self, id: SiteId, target: Node, at: &Position) -> Node {
        if self.is_overridable(id) {
            self.call_on_named(target, at.name, &|cx, value| cx.expose(id, value, &[]))
        } else if self.sites[id].is_lifted {
            target
        } else {
            self.named(target, at.name)
        }
    }

    #[inline(never)]
    pub fn expand_call(&mut self, id: SiteId, it: Node, at: &Position) -> Node {
        let (scope, target) = (self.expand(argument(it, 0)), last_argument(it));
        if self.sites[id].is_lifted {
            let declaration = self.declare_names(id, scope);
            self.neighbours.before.push(declaration);
            // A comment before a call that starts a longer expression is that expression's.
            if !at.is_callee && !at.is_object {
                self.move_comments(it.span(), target.span());
            }
            let target = self.expand_named(target, at.name);
            return self.finish_target(id, target, at);
        }
        let classes = self.classes;
        let target = self.expand_named(target, at.name);
        self.enclose_target(id, scope, target, at, self.classes > classes)
    }

    #[inline(never)]
    fn enclose_target(
        &mut self,
        id: SiteId,
        scope: Node,
        target: Node,
        at: &Position,
        has_class: bool,
    ) -> Node {
        let site = &self.analysis.sites[id];
        let (variables, value) = self.bind(id, scope);
        let may_run_getters =
            variables.is(ObjectPat) && self.literal_of(id, value).is_none_or(has_accessors);
        let pure = at
            .pure_span()
            .filter(|_| !may_run_getters && is_inert(target));
        let mut body = self.finish_target(id, target, at);
        if site.is_hoisted {
            return self.hoist(variables, value, body).set_span(site.span);
        }
        let (parameters, arguments) = match self.plain_values(id, value) {
            Some(values) => (map_list(&bound_by(variables), &mut binding), values),
            None => (list(&[variables]), vec![value]),
        };
        // SWC's class transforms move computed keys out of an arrow that has no block.
        if has_class && !is_function(unwrap(target)) {
            body = function_body(&[returning(Span::NONE, body)]);
        }
        let closure = arrow(parameters, body);
        match pure {
            // The closure takes the call's place in the source, and so its comments.
            Some(span) => call(span, closure.set_span(site.span), &arguments),
            None => call(site.span, closure, &arguments),
        }
    }
}
