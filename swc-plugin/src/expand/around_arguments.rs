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

/// Whether the parameters would mean the same as `let` variables at the top of the body.
fn can_bind_in_body(it: &Wrapped, params: &[Pat], body: &FunctionBody) -> bool {
    // A default must not see what the body declares.
    let is_isolated = body.stmts.len() == 1 || params.iter().all(Pat::is_ident);
    is_isolated
        && !it.around.redeclares_parameter
        && body.stmts.first().and_then(directive_of).is_none()
}

/// `let { 0: a, 1: b = 1 } = _args; let rest = _args.slice(2);`
fn bind_in_body(it: &Wrapped, params: Vec<Pat>) -> impl Iterator<Item = Stmt> {
    let (mut props, mut rest) = (Vec::new(), None);
    for (index, parameter) in params.into_iter().enumerate() {
        if let Pat::Rest(RestPat { arg, .. }) = parameter {
            let slice = member(it.args.clone().into(), "slice");
            rest = Some(declare(
                VarDeclKind::Let,
                *arg,
                Some(call(DUMMY_SP, slice, vec![(index as f64).into()])),
            ));
        } else {
            let (key, value) = (PropName::Num(index.into()), untyped(parameter).into());
            props.push(KeyValuePatProp { key, value }.into());
        }
    }
    let leading = (!props.is_empty()).then(|| {
        let pattern = ObjectPat {
            span: DUMMY_SP,
            props,
            optional: false,
            type_ann: None,
        };
        declare(
            VarDeclKind::Let,
            pattern.into(),
            Some(it.args.clone().into()),
        )
    });
    leading.into_iter().chain(rest)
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

    /// `_setLength((..._args) => { let { 0: a } = _args; body }, 1)`. Where that is not safe, the
    /// body is `((a) => body)(_args[0])`, which V8 takes four times as long to call.
    pub fn collect_for_arrow(&mut self, it: &Wrapped, mut inner: ArrowExpr, span: Span) -> Expr {
        let length = inner
            .params
            .iter()
            .take_while(|it| !it.is_assign() && !it.is_rest())
            .count();
        let params = vec![rest(it.args.clone())];
        let outer = match &mut *inner.body {
            ArrowFunctionBody::FunctionBody(body) if can_bind_in_body(it, &inner.params, body) => {
                body.stmts.splice(
                    ..0,
                    bind_in_body(it, std::mem::replace(&mut inner.params, params)),
                );
                inner.into()
            }
            _ => arrow(params, call_with_arguments(it, inner), it.is_async),
        };
        if length == 0 {
            return outer;
        }
        let arguments = vec![self.named(outer, it.name), Expr::from(length as f64)];
        self.helper("setLength", span, arguments)
    }
}
