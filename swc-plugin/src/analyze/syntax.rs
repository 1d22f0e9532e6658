//! Questions about the shape of the tree that need no knowledge of scopes.

use swc_core::{
    atoms::{Atom, Wtf8Atom},
    ecma::ast::*,
};

/// Identifies a node by its address, which holds until the expansion has passed it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeId(usize);

pub fn id_of<Node>(node: &Node) -> NodeId {
    NodeId(std::ptr::from_ref(node).addr())
}

/// The expression inside parentheses or a type cast.
pub fn content_of(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Paren(ParenExpr { expr, .. })
        | Expr::TsAs(TsAsExpr { expr, .. })
        | Expr::TsConstAssertion(TsConstAssertion { expr, .. })
        | Expr::TsSatisfies(TsSatisfiesExpr { expr, .. })
        | Expr::TsNonNull(TsNonNullExpr { expr, .. })
        | Expr::TsTypeAssertion(TsTypeAssertion { expr, .. })
        | Expr::TsInstantiation(TsInstantiation { expr, .. }) => Some(expr),
        _ => None,
    }
}

pub fn unwrap(expr: &Expr) -> &Expr {
    content_of(expr).map_or(expr, unwrap)
}

pub fn text_of(value: &Wtf8Atom) -> Atom {
    value.to_atom_lossy().into_owned()
}

pub fn string_of(expr: &Expr) -> Option<Atom> {
    match unwrap(expr) {
        Expr::Lit(Lit::Str(string)) => Some(text_of(&string.value)),
        Expr::Tpl(Tpl { exprs, quasis, .. }) if exprs.is_empty() => {
            quasis.first()?.cooked.as_ref().map(text_of)
        }
        _ => None,
    }
}

/// A key as written, or nothing when it is computed.
pub fn key_of(key: &PropName) -> Option<Atom> {
    match key {
        PropName::Ident(name) => Some(name.sym.clone()),
        PropName::Str(string) => Some(text_of(&string.value)),
        PropName::Num(number) => Some(number_text(number.value).into()),
        PropName::BigInt(number) => bigint_text(number),
        _ => None,
    }
}

/// Printing any big integer would add a twentieth to the binary. A huge one stays as written.
fn bigint_text(number: &BigInt) -> Option<Atom> {
    let small = u128::try_from(&*number.value)
        .ok()
        .map(|value| value.to_string().into());
    small.or_else(|| Some(number.raw.as_ref()?.trim_end_matches('n').into()))
}

/// A literal's number as JavaScript prints it.
fn number_text(value: f64) -> String {
    if value == 0.0 || (1e-6..1e21).contains(&value) {
        value.to_string()
    } else if value.is_infinite() {
        "Infinity".into()
    } else {
        format!("{value:e}").replace('e', if value < 1.0 { "e" } else { "e+" })
    }
}

/// `__proto__: value`, which sets the prototype and defines no key.
pub fn sets_prototype(property: &KeyValueProp) -> bool {
    key_of(&property.key).is_some_and(|key| key == "__proto__")
}

/// Calls back with the variables that a pattern binds, in order.
pub fn each_bound<'a>(pattern: &'a Pat, found: &mut dyn FnMut(&'a Ident)) {
    match pattern {
        Pat::Ident(binding) => found(&binding.id),
        Pat::Array(array) => array
            .elems
            .iter()
            .flatten()
            .for_each(|each| each_bound(each, found)),
        Pat::Object(object) => {
            for property in &object.props {
                match property {
                    ObjectPatProp::KeyValue(property) => each_bound(&property.value, found),
                    ObjectPatProp::Assign(property) => found(&property.key.id),
                    ObjectPatProp::Rest(rest) => each_bound(&rest.arg, found),
                    #[cfg(swc_ast_unknown)]
                    _ => {}
                }
            }
        }
        Pat::Assign(AssignPat { left: inner, .. }) | Pat::Rest(RestPat { arg: inner, .. }) => {
            each_bound(inner, found)
        }
        _ => {}
    }
}

/// The key and the variable of `key` or `key: variable` in a pattern.
pub fn flat_property(property: &ObjectPatProp) -> Option<(Atom, &Ident)> {
    match property {
        ObjectPatProp::Assign(AssignPatProp {
            key, value: None, ..
        }) => Some((key.sym.clone(), &key.id)),
        ObjectPatProp::KeyValue(KeyValuePatProp { key, value }) => {
            Some((key_of(key)?, &value.as_ident()?.id))
        }
        _ => None,
    }
}

/// The string of a statement that is a directive if it stands first.
pub fn directive_of(stmt: &Stmt) -> Option<&Str> {
    stmt.as_expr()?.expr.as_lit()?.as_str()
}

#[cfg(test)]
mod tests {
    use super::number_text;

    #[test]
    fn prints_numbers_as_javascript_does() {
        let texts = [0.0, 1.5, 1e20, 1e21, 1.5e-7].map(number_text);
        assert_eq!(
            texts,
            ["0", "1.5", "100000000000000000000", "1e+21", "1.5e-7"]
        );
    }
}
