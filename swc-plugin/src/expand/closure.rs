//! The calls that have a target. `src/expand/closure.ts` shows what each becomes.

use super::naming::is_anonymous;
use super::{
    build::*,
    context::{Context, Position},
    purity::is_inert,
};
use crate::analyze::model::{SiteId, Source};
use crate::analyze::syntax::{each_bound, unwrap};
use swc_core::{
    common::{DUMMY_SP, util::take::Take},
    ecma::{ast::*, visit::VisitMutWith},
};

/// Engines limit the arguments of a call, so a longer literal is passed whole.
const MAX_ARGUMENTS: usize = 64;

fn properties_of(literal: &ObjectLit) -> impl Iterator<Item = &Prop> {
    literal
        .props
        .iter()
        .filter_map(|it| it.as_prop().map(|it| &**it))
}

/// Whether no value needs the literal: a method for its home, a function for its name, an
/// assignment because Node 20 cannot parse `f([1], [a] = b)`.
fn has_plain_values(literal: &ObjectLit) -> bool {
    literal.props.len() <= MAX_ARGUMENTS
        && properties_of(literal).all(|property| match property {
            Prop::KeyValue(it) => !is_anonymous(&it.value) && !unwrap(&it.value).is_assign(),
            other => other.is_shorthand(),
        })
}

fn into_values(literal: ObjectLit) -> Vec<Expr> {
    let value = |property: PropOrSpread| match *property.prop()? {
        Prop::Shorthand(ident) => Some(ident.into()),
        other => other.key_value().map(|it| *it.value),
    };
    literal.props.into_iter().filter_map(value).collect()
}

impl Context<'_> {
    /// `var _a; ({ a: _a } = scope, target)`: a server function may use a module's variables.
    fn hoist(&mut self, variables: Pat, value: Expr, target: Expr) -> Expr {
        each_bound(&variables, &mut |it| {
            self.hoisted
                .push(declare(VarDeclKind::Var, it.clone().into(), None))
        });
        let left = variables.try_into().unwrap_or_default();
        sequence(vec![assign(DUMMY_SP, left, value), target]).unwrap_or_default()
    }

    /// Fast Refresh keeps a component's name and state only when it is a variable's value, so for
    /// `const Name = inject(...)` the closure declares a constant of the same name and value.
    pub fn expand_call(&mut self, id: SiteId, it: &mut CallExpr, at: Position) -> Expr {
        let site = &self.analysis.sites[id];
        let [scope, .., target] = &mut it.args[..] else {
            unreachable!("a scope and a target")
        };
        scope.visit_mut_with(self);
        let component = at
            .component
            .clone()
            .filter(|it| site.names.position(&it.sym).is_none());
        let classes = self.classes;
        self.position.component = component.clone();
        self.visit_named(&mut target.expr, at.name.clone());
        let target = *target.expr.take();

        let (variables, mut value) = self.bind(id, *scope.expr.take());
        let literal = unwrap(&value)
            .as_object()
            .filter(|_| site.names.source == Source::Literal);
        let has_getters =
            |it: &ObjectLit| properties_of(it).any(|it| it.is_getter() || it.is_setter());
        let may_run_getters = variables.is_object() && literal.is_none_or(has_getters);
        let span = at
            .pure_span()
            .filter(|_| !may_run_getters && is_inert(&target));
        let is_positional = variables.is_object() && literal.is_some_and(has_plain_values);

        let is_function = matches!(unwrap(&target), Expr::Fn(_) | Expr::Arrow(_));
        let mut stmts = Vec::new();
        let mut body = match component {
            Some(name) if is_function && is_anonymous(&target) && !site.is_hoisted => {
                stmts.push(declare(
                    VarDeclKind::Const,
                    name.clone().into(),
                    Some(target),
                ));
                name.into()
            }
            _ => self.named(target, at.name.as_ref()),
        };
        if self.is_overridable(id) {
            body = self.expose(id, body, Vec::new());
        }
        if site.is_hoisted {
            return self.hoist(variables, value, body);
        }
        let (parameters, arguments) = match value.unwrap_parens_mut() {
            Expr::Object(literal) if is_positional => {
                let variables = self.variables[id].iter().cloned().map(Pat::from);
                (variables.collect(), into_values(literal.take()))
            }
            _ => (vec![variables], vec![value]),
        };
        // SWC's class transforms move computed keys out of an arrow that has no block.
        let closure = if stmts.is_empty() && (is_function || self.classes == classes) {
            arrow(parameters, body, false)
        } else {
            stmts.push(returning(DUMMY_SP, body));
            block_arrow(parameters, stmts, false)
        };
        call(span.unwrap_or(it.span), closure, arguments)
    }
}
