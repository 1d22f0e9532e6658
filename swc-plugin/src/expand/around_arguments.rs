//! How a wrapped function comes by `_args`, the arguments as they were passed.

use super::{around::Wrapped, build::*, context::Context};
use crate::analyze::{is_server_directive, syntax::directive_of};
use swc_core::{
    common::{DUMMY_SP, Span},
    ecma::ast::*,
};

impl Wrapped<'_> {
    /// Whether the function cannot use `arguments` and `this`, and so collects a rest parameter.
    pub fn is_collected(&self) -> bool {
        self.is_arrow || self.around.is_server_function
    }

    /// With no code of its own left, a function is awaited by the one that collects its arguments.
    pub fn needs_await(&self) -> bool {
        self.is_async && !(self.is_collected() && self.around.declarations.is_empty())
    }
}

fn call_with_arguments(it: &Wrapped, mut inner: ArrowExpr) -> Expr {
    inner.is_async = it.needs_await();
    if inner.params.iter().any(Pat::is_rest) {
        return spread_call(inner.span, inner.into(), it.args.clone());
    }
    // V8 is several times slower to spread an array that is also kept.
    let value = |index| {
        member_at(
            DUMMY_SP,
            it.args.clone().into(),
            computed(Expr::from(index as f64)).into(),
        )
        .into()
    };
    let values = (0..inner.params.len()).map(value).collect();
    call(inner.span, inner.into(), values)
}

/// `async function f(..._args) { "use server"; return (async (a, b) => body)(_args[0], _args[1]); }`
///
/// Returns the function's new parameter.
pub fn collect_for_server(it: &Wrapped, params: Vec<Pat>, body: &mut FunctionBody) -> Pat {
    let directives = body.stmts.iter().map_while(directive_of).count();
    let kept = body
        .stmts
        .extract_if(..directives, |it| is_server_directive(it))
        .collect();
    let inner = ArrowFunctionBody::FunctionBody(block(std::mem::replace(&mut body.stmts, kept)));
    let inner = ArrowExpr {
        params,
        body: inner.into(),
        ..Default::default()
    };
    body.stmts
        .push(returning(DUMMY_SP, call_with_arguments(it, inner)));
    rest(it.args.clone())
}

impl Context<'_> {
    pub fn copy_arguments(&mut self, it: &Wrapped) -> Vec<Stmt> {
        if it.is_collected() {
            return Vec::new();
        }
        // V8 optimises this copy far better than `[...arguments]`.
        let (list, arguments) = (self.temps.unique("list"), self.global("arguments"));
        let copy = arrow(vec![rest(list.clone())], list.into(), false);
        let copy = spread_call(DUMMY_SP, copy, arguments.clone());
        let copy = declare(VarDeclKind::Const, it.args.clone().into(), Some(copy));
        let save = |saved: Ident| declare(VarDeclKind::Let, saved.into(), Some(arguments.into()));
        std::iter::once(copy)
            .chain(it.arguments.clone().map(save))
            .collect()
    }

    /// `_setLength((..._args) => ((a, b) => body)(_args[0], _args[1]), 2)`
    pub fn collect_for_arrow(&mut self, it: &Wrapped, inner: ArrowExpr, span: Span) -> Expr {
        let length = inner
            .params
            .iter()
            .take_while(|it| !it.is_assign() && !it.is_rest())
            .count();
        let body = call_with_arguments(it, inner);
        let outer = arrow(vec![rest(it.args.clone())], body, it.is_async);
        if length == 0 {
            return outer;
        }
        let arguments = vec![self.named(outer, it.name), Expr::from(length as f64)];
        self.helper("setLength", span, arguments)
    }
}
