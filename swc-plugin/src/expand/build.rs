//! Builders for the nodes that the forms emit. SWC's fixer adds the parentheses that they need.

use crate::language::is_identifier_name;
use swc_core::{
    atoms::Atom,
    common::{DUMMY_SP, Span},
    ecma::ast::*,
};

pub fn string(value: &str) -> Expr {
    Lit::Str(value.into()).into()
}

pub fn strings<'a>(values: impl IntoIterator<Item = &'a Atom>) -> Expr {
    let elems = values
        .into_iter()
        .map(|value| Some(string(value).into()))
        .collect();
    ArrayLit {
        span: DUMMY_SP,
        elems,
    }
    .into()
}

pub fn this() -> Expr {
    ThisExpr { span: DUMMY_SP }.into()
}

pub fn computed(key: Expr) -> ComputedPropName {
    ComputedPropName {
        span: DUMMY_SP,
        expr: key.into(),
    }
}

pub fn member_at(span: Span, object: Expr, prop: MemberProp) -> MemberExpr {
    MemberExpr {
        span,
        obj: object.into(),
        prop,
    }
}

/// `.key`, or `["key"]` where it has to be.
pub fn member_key(span: Span, key: &str) -> MemberProp {
    match is_identifier_name(key) {
        true => IdentName::new(key.into(), span).into(),
        false => computed(string(key)).into(),
    }
}

pub fn member(object: Expr, key: &str) -> Expr {
    member_at(DUMMY_SP, object, member_key(DUMMY_SP, key)).into()
}

/// As a plain key, `__proto__` would set the prototype.
pub fn property_key(key: &str) -> PropName {
    match key {
        "__proto__" => computed(string(key)).into(),
        _ if is_identifier_name(key) => IdentName::new(key.into(), DUMMY_SP).into(),
        _ => PropName::Str(key.into()),
    }
}

pub fn object(properties: impl IntoIterator<Item = (PropName, Expr)>) -> Expr {
    let property = |(key, value): (PropName, Expr)| match (key, value) {
        (PropName::Ident(key), Expr::Ident(value)) if key.sym == value.sym => {
            Prop::Shorthand(value)
        }
        (key, value) => KeyValueProp {
            key,
            value: value.into(),
        }
        .into(),
    };
    let props = properties
        .into_iter()
        .map(|each| property(each).into())
        .collect();
    ObjectLit {
        span: DUMMY_SP,
        props,
    }
    .into()
}

/// `{ key: variable, ... }` as a pattern.
pub fn pattern<'a>(entries: impl IntoIterator<Item = (&'a str, Ident)>) -> Pat {
    let property = |(key, variable): (&str, Ident)| match variable.sym == key {
        true => AssignPatProp {
            span: DUMMY_SP,
            key: variable.into(),
            value: None,
        }
        .into(),
        false => KeyValuePatProp {
            key: property_key(key),
            value: variable.into(),
        }
        .into(),
    };
    let props = entries.into_iter().map(property).collect();
    ObjectPat {
        span: DUMMY_SP,
        props,
        optional: false,
        type_ann: None,
    }
    .into()
}

/// Takes the type off a pattern that goes where none may stand.
pub fn untyped(mut pattern: Pat) -> Pat {
    match &mut pattern {
        Pat::Ident(BindingIdent {
            type_ann,
            id: Ident { optional, .. },
        })
        | Pat::Array(ArrayPat {
            type_ann, optional, ..
        })
        | Pat::Object(ObjectPat {
            type_ann, optional, ..
        }) => (*type_ann, *optional) = (None, false),
        Pat::Assign(it) => *it.left = untyped(std::mem::take(&mut it.left)),
        _ => {}
    }
    pattern
}

pub fn rest(variable: Ident) -> Pat {
    RestPat {
        span: DUMMY_SP,
        dot3_token: DUMMY_SP,
        arg: variable.into(),
        type_ann: None,
    }
    .into()
}

pub fn call(span: Span, callee: Expr, arguments: Vec<Expr>) -> Expr {
    let args = arguments.into_iter().map(Into::into).collect();
    CallExpr {
        span,
        callee: Callee::Expr(callee.into()),
        args,
        ..Default::default()
    }
    .into()
}

/// `callee(...list)`
pub fn spread_call(span: Span, callee: Expr, list: Ident) -> Expr {
    let args = vec![ExprOrSpread {
        spread: Some(DUMMY_SP),
        expr: list.into(),
    }];
    CallExpr {
        span,
        callee: Callee::Expr(callee.into()),
        args,
        ..Default::default()
    }
    .into()
}

pub fn block(stmts: Vec<Stmt>) -> FunctionBody {
    FunctionBody {
        span: DUMMY_SP,
        stmts,
    }
}

pub fn arrow(params: Vec<Pat>, body: Expr, is_async: bool) -> Expr {
    let body = ArrowFunctionBody::Expr(body.into()).into();
    ArrowExpr {
        params,
        body,
        is_async,
        ..Default::default()
    }
    .into()
}

pub fn block_arrow(params: Vec<Pat>, stmts: Vec<Stmt>, is_async: bool) -> Expr {
    let body = ArrowFunctionBody::FunctionBody(block(stmts)).into();
    ArrowExpr {
        params,
        body,
        is_async,
        ..Default::default()
    }
    .into()
}

pub fn binary(left: Expr, op: BinaryOp, right: Expr) -> Expr {
    BinExpr {
        span: DUMMY_SP,
        op,
        left: left.into(),
        right: right.into(),
    }
    .into()
}

pub fn type_of(value: Expr) -> Expr {
    UnaryExpr {
        span: DUMMY_SP,
        op: UnaryOp::TypeOf,
        arg: value.into(),
    }
    .into()
}

pub fn assign(span: Span, left: AssignTarget, right: Expr) -> Expr {
    AssignExpr {
        span,
        op: AssignOp::Assign,
        left,
        right: right.into(),
    }
    .into()
}

/// The expressions one after another, if there are any.
pub fn sequence(mut exprs: Vec<Expr>) -> Option<Expr> {
    if exprs.len() <= 1 {
        return exprs.pop();
    }
    Some(
        SeqExpr {
            span: DUMMY_SP,
            exprs: exprs.into_iter().map(Box::new).collect(),
        }
        .into(),
    )
}

/// `(0, object.key)`: a callee that gets no `this`.
pub fn without_this(callee: Expr) -> Expr {
    SeqExpr {
        span: DUMMY_SP,
        exprs: vec![Expr::from(0.0).into(), callee.into()],
    }
    .into()
}

pub fn statement(expr: Expr) -> Stmt {
    ExprStmt {
        span: DUMMY_SP,
        expr: expr.into(),
    }
    .into()
}

pub fn returning(span: Span, value: Expr) -> Stmt {
    ReturnStmt {
        span,
        arg: Some(value.into()),
    }
    .into()
}

pub fn declare(kind: VarDeclKind, name: Pat, init: Option<Expr>) -> Stmt {
    let decls = vec![VarDeclarator {
        span: DUMMY_SP,
        name,
        init: init.map(Box::new),
        definite: false,
    }];
    VarDecl {
        kind,
        decls,
        ..Default::default()
    }
    .into()
}
