//! Which closures a bundler may drop when their result is unused.

use crate::analyze::syntax::unwrap;
use swc_core::ecma::ast::*;

fn is_inert_property(property: &PropOrSpread) -> bool {
    match property.as_prop().map(|it| &**it) {
        Some(Prop::Shorthand(_)) => true,
        Some(Prop::KeyValue(it)) => !it.key.is_computed() && is_inert(&it.value),
        Some(
            Prop::Method(MethodProp { key, .. })
            | Prop::Getter(GetterProp { key, .. })
            | Prop::Setter(SetterProp { key, .. }),
        ) => !key.is_computed(),
        _ => false,
    }
}

fn is_inert_member(member: &ClassMember) -> bool {
    match member {
        ClassMember::Method(ClassMethod { key, .. })
        | ClassMember::ClassProp(ClassProp { key, .. })
            if key.is_computed() =>
        {
            false
        }
        ClassMember::Constructor(_) | ClassMember::Empty(_) => true,
        ClassMember::Method(ClassMethod { function, .. })
        | ClassMember::PrivateMethod(PrivateMethod { function, .. }) => {
            function.decorators.is_empty()
        }
        ClassMember::ClassProp(ClassProp {
            value,
            is_static,
            decorators,
            ..
        })
        | ClassMember::PrivateProp(PrivateProp {
            value,
            is_static,
            decorators,
            ..
        }) => decorators.is_empty() && (!is_static || value.as_deref().is_none_or(is_inert)),
        _ => false,
    }
}

/// Whether evaluating an expression surely has no effect.
pub fn is_inert(expr: &Expr) -> bool {
    match unwrap(expr) {
        Expr::Arrow(_) | Expr::Fn(_) | Expr::Ident(_) | Expr::Lit(_) => true,
        Expr::Object(object) => object.props.iter().all(is_inert_property),
        Expr::Class(ClassExpr { class, .. }) => {
            class.decorators.is_empty()
                && class.super_class.as_deref().is_none_or(Expr::is_ident)
                && class.body.iter().all(is_inert_member)
        }
        // The two that this plugin makes: a pure call, and a value that is given a name.
        Expr::Call(call) => call.span.is_pure() && call.args.iter().all(|it| is_inert(&it.expr)),
        Expr::Member(it) => it.span.is_dummy() && it.obj.is_object() && is_inert(&it.obj),
        _ => false,
    }
}
