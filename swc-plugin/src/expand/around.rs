//! Moves a function's body, or the rest of it after a declaration, into a wrapper's `run`.
//! `src/expand/around.ts` shows the result.

use super::{build::*, context::Context, naming::Name, shared_vars::vars_of};
use crate::analyze::{model::Around, syntax::unwrap};
use swc_core::{
    common::{DUMMY_SP, Span, util::take::Take},
    ecma::{ast::*, visit::VisitMutWith},
};

/// One wrapper around the statements that follow it.
pub struct Layer {
    span: Span,
    wrapper: Expr,
    scope: Ident,
    /// Statements that `run` executes at once, even when the body is a generator's.
    bindings: Vec<Stmt>,
}

/// The function that is wrapped.
pub struct Wrapped<'a> {
    pub around: &'a Around,
    pub name: Option<&'a Name>,
    pub args: Ident,
    /// The variable that keeps a generator's `arguments`.
    pub arguments: Option<Ident>,
    pub is_arrow: bool,
    pub is_async: bool,
    pub is_generator: bool,
}

impl Context<'_> {
    pub fn expand_around_declaration(&mut self, it: &mut CallExpr) -> Expr {
        it.args.visit_mut_with(self);
        let (span, wrapper, scope) = (it.span, *it.args[0].expr.take(), self.temps.unique("scope"));
        let value = Ident {
            span,
            ..scope.clone()
        }
        .into();
        self.function.layers.push(Layer {
            span,
            wrapper,
            scope,
            bindings: Vec::new(),
        });
        value
    }

    /// An arrow keeps `this`, `arguments`, `super` and `new.target`, but cannot be a generator.
    fn build_run(&self, it: &Wrapped, scope: Ident, mut stmts: Vec<Stmt>, body: Vec<Stmt>) -> Expr {
        if it.is_generator {
            let (body, is_async) = (Some(block(body)), it.is_async);
            let generator = Function {
                body,
                is_generator: true,
                is_async,
                ..Default::default()
            };
            let arguments = vec![this(), self.global("arguments").into()];
            stmts.push(returning(
                DUMMY_SP,
                call(DUMMY_SP, member(generator.into(), "apply"), arguments),
            ));
        } else {
            stmts.extend(body);
        }
        block_arrow(vec![scope.into()], stmts, it.is_async && !it.is_generator)
    }

    fn call_wrapper(&self, it: &Wrapped, layer: Layer, body: Vec<Stmt>) -> Stmt {
        let Layer {
            span,
            mut wrapper,
            scope,
            bindings,
        } = layer;
        let name = if let Some(Name::Known(name)) = it.name {
            name
        } else {
            ""
        };
        let receiver = if it.is_collected() {
            *Expr::undefined(DUMMY_SP)
        } else {
            this()
        };
        let fields = [
            ("name", string(name)),
            ("args", it.args.clone().into()),
            ("this", receiver),
        ];
        let info = object(fields.map(|(key, value)| (property_key(key), value)));
        if matches!(
            unwrap(&wrapper),
            Expr::Member(_) | Expr::SuperProp(_) | Expr::OptChain(_)
        ) {
            wrapper = without_this(wrapper);
        }
        let mut result = call(
            span,
            wrapper,
            vec![self.build_run(it, scope, bindings, body), info],
        );
        // The `await` keeps an earlier `await using` open until the wrapper is done.
        if it.needs_await() {
            result = AwaitExpr {
                span,
                arg: result.into(),
            }
            .into();
        }
        if it.is_generator {
            result = YieldExpr {
                span,
                arg: Some(result.into()),
                delegate: true,
            }
            .into();
        }
        returning(span, result)
    }

    /// Nests the parts of a body, which has been split at its declarations.
    pub fn wrap_parts(&mut self, it: &Wrapped, parts: Vec<Vec<Stmt>>) -> Vec<Stmt> {
        let mut body: Option<Vec<Stmt>> = None;
        for (index, part) in parts.into_iter().enumerate().rev() {
            let rest = body.and_then(|body| Some((self.function.layers.pop()?, body)));
            let rest = rest.map(|(layer, body)| self.call_wrapper(it, layer, body));
            body = Some(
                vars_of(it.around, index + 1)
                    .chain(part)
                    .chain(rest)
                    .collect(),
            );
        }
        let mut body = body.unwrap_or_default();
        for wrapping in it.around.wrappings.iter().rev() {
            let (span, scope) = (
                self.analysis.sites[wrapping.site].span,
                self.temps.unique("scope"),
            );
            let (wrapper, bindings) = (
                self.holder(wrapping.site),
                self.take_names(wrapping, &scope),
            );
            body = vec![self.call_wrapper(
                it,
                Layer {
                    span,
                    wrapper,
                    scope,
                    bindings,
                },
                body,
            )];
        }
        self.copy_arguments(it)
            .into_iter()
            .chain(vars_of(it.around, 0))
            .chain(body)
            .collect()
    }
}
