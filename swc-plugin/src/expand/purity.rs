//! Which closures a bundler may drop when their result is unused.

use crate::analyze::syntax::{decorated_part, is_literal, unwrap};
use crate::host::tree::*;

/// For a member of a class or of an object literal.
fn is_inert_member(member: Node) -> bool {
    let is_evaluated = match member.kind() {
        Spread | AssignProp | StaticBlock | AutoAccessor | TsIndexSignature => return false,
        KeyValueProp => true,
        _ => member.is_static(),
    };
    !member.key().is(Computed)
        && decorated_part(member).decorators().is_empty()
        && (!is_evaluated || is_inert(member.value()))
}

/// Whether evaluating an expression surely has no effect.
pub fn is_inert(expr: Node) -> bool {
    let (expr, are_inert) = (unwrap(expr), |all: List| {
        all.iter().all(|&it| is_inert_member(it))
    });
    match expr.kind() {
        Absent | ArrowExpr | FnExpr | Ident => true,
        ObjectLit => are_inert(expr.props()),
        ClassExpr => {
            let class = expr.class();
            class.decorators().is_empty()
                && matches!(class.super_class().kind(), Absent | Ident)
                && are_inert(class.members())
        }
        // The two that this plugin makes: a pure call, and a value that is given a name.
        CallExpr => expr.span() == Span::PURE && expr.args().iter().all(|it| is_inert(it.expr())),
        MemberExpr => {
            expr.span().is_dummy() && expr.object().is(ObjectLit) && is_inert(expr.object())
        }
        _ => is_literal(expr),
    }
}
