//! Questions about the shape of the tree that need no knowledge of scopes.

use crate::host::tree::*;
use crate::language::is_hook;
use std::borrow::Cow;

/// Whether a node is parentheses or a type cast, around its `expr`.
pub fn is_transparent(node: Node) -> bool {
    matches!(
        node.kind(),
        ParenExpr
            | TsAs
            | TsConstAssertion
            | TsSatisfies
            | TsNonNull
            | TsTypeAssertion
            | TsInstantiation
    )
}

#[inline(never)]
pub fn unwrap(mut expr: Node) -> Node {
    while is_transparent(expr) {
        expr = expr.expr();
    }
    expr
}

pub fn is_literal(node: Node) -> bool {
    matches!(node.kind(), Str | Bool | Null | Num | BigInt | Regex)
}

pub fn is_function(node: Node) -> bool {
    matches!(node.kind(), FnExpr | ArrowExpr)
}

/// `useState()` or `React.useState()`
pub fn is_hook_call(node: Node) -> bool {
    let callee = node.callee();
    node.is(CallExpr) && is_hook(callee.key().if_any().unwrap_or(callee).name())
}

/// JSX, a call of a hook, or the directive that asks for React Compiler.
pub fn is_react_code(node: Node) -> bool {
    matches!(node.kind(), JsxElement | JsxFragment)
        || is_hook_call(node)
        || is_lone_string(node) && node.expr().string() == b"use memo"
}

/// The value of a `Str` or a `TplElement`.
pub fn text_of(node: Node) -> Text {
    match String::from_utf8_lossy(node.string()) {
        Cow::Borrowed(text) => text,
        Cow::Owned(text) => text.leak(),
    }
}

pub fn string_of(expr: Node) -> Option<Text> {
    let expr = unwrap(expr);
    match (expr.kind(), expr.quasis()) {
        (Str, _) => Some(text_of(expr)),
        (Tpl, &[only]) => Some(text_of(only)),
        _ => None,
    }
}

/// A key as written, or nothing when it is computed or private.
pub fn key_of(key: Node) -> Option<Text> {
    match key.kind() {
        Ident | IdentName => Some(key.name()),
        Str => Some(text_of(key)),
        Num => Some(String::leak(
            ryu_js::Buffer::new().format(key.number()).into(),
        )),
        BigInt => Some(decimal(key.digits()).leak()),
        _ => None,
    }
}

/// Prints a natural number, given its bytes from the lowest.
fn decimal(bytes: &[u8]) -> String {
    let mut digits = vec![0];
    for &byte in bytes.iter().rev() {
        let mut carry = u32::from(byte);
        for digit in &mut digits {
            carry += *digit << 8;
            (*digit, carry) = (carry % 10, carry / 10);
        }
        while carry > 0 {
            digits.push(carry % 10);
            carry /= 10;
        }
    }
    let digits = digits.into_iter().rev();
    digits.map(|digit| char::from(b'0' + digit as u8)).collect()
}

/// `__proto__: value`, which sets the prototype and defines no key.
pub fn sets_prototype(property: Node) -> bool {
    property.is(KeyValueProp) && key_of(property.key()) == Some("__proto__")
}

/// The variables that a pattern, a parameter or a declaration binds, in order.
#[inline(never)]
pub fn bound_by(pattern: Node) -> Vec<Node> {
    fn collect(node: Node, found: &mut Vec<Node>) {
        match node.kind() {
            Binding => found.push(node.ident()),
            ArrayPat | ObjectPat | VarDecl => node.each_child(|child| collect(child, found)),
            AssignPat | ShorthandPat => collect(node.left(), found),
            RestPat | KeyValuePat | Param | TsParamProp | Declarator => {
                collect(node.pattern(), found);
            }
            _ => {}
        }
    }
    let mut found = Vec::new();
    collect(pattern, &mut found);
    found
}

/// The key and the variable of `key` or `key: variable` in a pattern.
pub fn flat_property(property: Node) -> Option<(Text, Node)> {
    match property.kind() {
        ShorthandPat if !property.right().exists() => {
            let variable = property.left().ident();
            Some((variable.name(), variable))
        }
        KeyValuePat => {
            let variable = property.pattern().if_is(Binding)?.ident();
            Some((key_of(property.key())?, variable))
        }
        _ => None,
    }
}

/// The expression of a call's argument at a position.
pub fn argument(call: Node, position: usize) -> Node {
    call.args().get(position).map_or(ABSENT, |it| it.expr())
}

pub fn last_argument(call: Node) -> Node {
    call.args().last().map_or(ABSENT, |it| it.expr())
}

/// The expression of a call's one argument, unless it is spread.
pub fn only_argument(call: Node) -> Option<Node> {
    match call.args() {
        [only] if !only.spread().exists() => Some(only.expr()),
        _ => None,
    }
}

/// The node that holds the decorators of a class or a member: for a method, its function.
pub fn decorated_part(member: Node) -> Node {
    member.function().if_any().unwrap_or(member)
}

/// Whether a statement is a directive if it stands first.
pub fn is_lone_string(stmt: Node) -> bool {
    stmt.is(ExprStmt) && stmt.expr().is(Str)
}

pub fn directives_of(stmts: &[Node]) -> &[Node] {
    &stmts[..stmts.iter().take_while(|&&it| is_lone_string(it)).count()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_numeric_keys_as_javascript_does() {
        let key = |value| key_of(Num.node().set_number(value)).unwrap();
        assert_eq!(
            [0.0, 1.5, 1e20, 1e21, 1.5e-7].map(key),
            ["0", "1.5", "100000000000000000000", "1e+21", "1.5e-7"]
        );
        for value in [0, 9, 255, 256, u128::MAX] {
            assert_eq!(decimal(&value.to_le_bytes()), value.to_string());
        }
    }
}
