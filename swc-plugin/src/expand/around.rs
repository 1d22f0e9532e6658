//! Moves a function's body, or the rest of it after a declaration, into a wrapper's `run`.
//! `src/expand/around.ts` shows the result.

use super::{build::*, context::Context, naming::Name, shared_vars::vars_of};
use crate::analyze::{model::Around, syntax::unwrap};
use swc_core::{
    common::{DUMMY_SP, Span, source_map::PURE_SP, util::take::Take},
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
    pub is_arrow: bool,
    pub is_async: bool,
    pub is_generator: bool,
}

impl Wrapped<'_> {
    /// An async arrow with no code of its own left is awaited by the one that collects its arguments.
    pub fn needs_await(&self) -> bool {
        self.is_async && !(self.is_arrow && self.around.declarations.is_empty())
    }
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
        let receiver = if it.is_arrow {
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
        let args = (!it.is_arrow).then(|| self.copy_arguments(it));
        args.into_iter()
            .chain(vars_of(it.around, 0))
            .chain(body)
            .collect()
    }

    /// V8 optimises this copy of `arguments` far better than `[...arguments]`.
    fn copy_arguments(&mut self, it: &Wrapped) -> Stmt {
        let list = self.temps.unique("list");
        let copy = arrow(vec![rest(list.clone())], list.into(), false);
        let value = spread_call(DUMMY_SP, copy, self.global("arguments"));
        declare(VarDeclKind::Const, it.args.clone().into(), Some(value))
    }

    /// An arrow has no `arguments`, so it goes inside one that collects them:
    /// `_setLength((..._args) => ((a, b) => body)(..._args), 2)`.
    pub fn collect_arguments(&mut self, it: &Wrapped, mut inner: ArrowExpr) -> Expr {
        let length = inner
            .params
            .iter()
            .take_while(|it| !it.is_assign() && !it.is_rest())
            .count();
        inner.is_async = it.needs_await();
        let body = spread_call(inner.span, inner.into(), it.args.clone());
        let outer = arrow(vec![rest(it.args.clone())], body, it.is_async);
        if length == 0 {
            return outer;
        }
        let arguments = vec![self.named(outer, it.name), Expr::from(length as f64)];
        self.helper("setLength", PURE_SP, arguments)
    }
}
