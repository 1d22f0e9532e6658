//! The calls that have a target. `src/expand/closure.ts` shows what each becomes.

use super::build::*;
use super::context::{Context, Position};
use super::naming::is_anonymous;
use super::purity::is_inert;
use crate::analyze::model::{SiteId, Source};
use crate::analyze::syntax::{argument, bound_by, is_function, unwrap};
use crate::host::tree::*;

/// Engines limit the arguments of a call, so a longer literal is passed whole.
const MAX_ARGUMENTS: usize = 64;

/// The values of a literal, if none needs it: a method for its home, a function for its name, an
/// assignment because Node 20 cannot parse `f([1], [a] = b)`.
fn plain_values(literal: Node) -> Option<Vec<Node>> {
    let plain = |&property: &Node| {
        let value = property.if_is(Ident).or(property.value().if_any())?;
        (!is_anonymous(value) && !unwrap(value).is(AssignExpr)).then_some(value)
    };
    (literal.props().len() <= MAX_ARGUMENTS).then(|| literal.props().iter().map(plain).collect())?
}

fn has_accessors(literal: Node) -> bool {
    let mut properties = literal.props().iter();
    properties.any(|it| matches!(it.kind(), GetterProp | SetterProp))
}

impl Context<'_> {
    /// `var _a; ({ a: _a } = scope, target)`: a server function may use a module's variables.
    fn hoist(&mut self, variables: Node, value: Node, target: Node) -> Node {
        for variable in bound_by(variables) {
            self.hoisted.push(declare(code::VAR, variable, ABSENT));
        }
        sequence(&[assign(Span::NONE, variables, value), target])
    }

    #[inline(never)]
    pub fn expand_call(&mut self, id: SiteId, it: Node, at: &Position) -> Node {
        let scope = self.expand(argument(it, 0));
        let mut inner = Position::named(at.name);
        let names = &self.analysis.sites[id].names;
        if names.position(at.component.name()).is_none() {
            inner.component = at.component;
        }
        let classes = self.classes;
        let target = self.expand_at(argument(it, it.args().len() - 1), &inner);
        let at = Position {
            component: inner.component,
            ..*at
        };
        self.enclose_target(id, scope, target, &at, self.classes > classes)
    }

    /// Fast Refresh keeps a component's name and state only when it is a variable's value, so for
    /// `const Name = inject(...)` the closure declares a constant of the same name and value.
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
        let is_read = variables.is(ObjectPat);
        let literal = unwrap(value).if_is(ObjectLit);
        let literal = literal.filter(|_| is_read && site.names.source == Source::Literal);
        let may_run_getters = is_read && literal.is_none_or(has_accessors);
        let span = at
            .pure_span()
            .filter(|_| !may_run_getters && is_inert(target));

        let is_function = is_function(unwrap(target));
        let mut stmts = Vec::new();
        let mut body =
            if at.component.exists() && is_function && is_anonymous(target) && !site.is_hoisted {
                stmts.push(declare(code::CONST, at.component, target));
                at.component
            } else {
                self.named(target, at.name)
            };
        if self.is_overridable(id) {
            body = self.expose(id, body, &[]);
        }
        if site.is_hoisted {
            return self.hoist(variables, value, body);
        }
        let (parameters, arguments) = match literal.and_then(plain_values) {
            Some(values) => (map_list(&bound_by(variables), &mut binding), values),
            None => (list(&[variables]), vec![value]),
        };
        // SWC's class transforms move computed keys out of an arrow that has no block.
        if !stmts.is_empty() || has_class && !is_function {
            stmts.push(returning(Span::NONE, body));
            body = function_body(&stmts);
        }
        call(
            span.unwrap_or(site.span),
            arrow(parameters, body),
            &arguments,
        )
    }
}
