//! Builders for the nodes that the forms emit. SWC's fixer adds the parentheses that they need.

use crate::host::tree::*;
use crate::language::is_identifier_name;

pub fn list(nodes: &[Node]) -> List {
    nodes.to_vec().leak()
}

pub fn join(parts: &[&str]) -> Text {
    parts.concat().leak()
}

pub fn ident((name, context): Id) -> Node {
    Ident.node().set_name(name).set_context(context)
}

/// The same variable, at a place in the source.
pub fn ident_at(span: Span, variable: Node) -> Node {
    ident(variable.id()).set_span(span)
}

/// A variable as a pattern, or as the left side of an assignment.
#[inline(never)]
pub fn binding(variable: Node) -> Node {
    Binding.node().set_ident(variable)
}

#[inline(never)]
pub fn string(value: Text) -> Node {
    Str.node().set_string(value.as_bytes())
}

#[inline(never)]
pub fn number(value: usize) -> Node {
    Num.node().set_number(value as f64)
}

pub fn true_value() -> Node {
    Bool.node().set_is_true(true)
}

#[inline(never)]
pub fn undefined() -> Node {
    UnaryExpr
        .node()
        .set_operator(code::VOID)
        .set_expr(number(0))
}

fn arguments(values: &[Node]) -> List {
    map_list(values, &mut |value| Argument.node().set_expr(value))
}

#[inline(never)]
pub fn array(values: &[Node]) -> Node {
    ArrayLit.node().set_elements(arguments(values))
}

#[inline(never)]
pub fn strings(values: &[Text]) -> Node {
    array(&Vec::from_iter(values.iter().map(|&value| string(value))))
}

pub fn computed(key: Node) -> Node {
    Computed.node().set_expr(key)
}

pub fn member_at(span: Span, object: Node, key: Node) -> Node {
    MemberExpr.at(span).set_object(object).set_key(key)
}

/// `.key`, or `["key"]` where it has to be. Node 20 cannot parse `for (a.async of b)`.
pub fn member_key(span: Span, key: Text) -> Node {
    match is_identifier_name(key) && key != "async" {
        true => IdentName.at(span).set_name(key),
        false => computed(string(key)),
    }
}

#[inline(never)]
pub fn member(object: Node, key: Text) -> Node {
    member_at(Span::NONE, object, member_key(Span::NONE, key))
}

/// `object[key]`
#[inline(never)]
pub fn index(object: Node, key: Node) -> Node {
    member_at(Span::NONE, object, computed(key))
}

/// As a plain key, `__proto__` would set the prototype.
pub fn property_key(key: Text) -> Node {
    match key {
        "__proto__" => computed(string(key)),
        _ if is_identifier_name(key) => IdentName.node().set_name(key),
        _ => string(key),
    }
}

/// `key: value`, or the shorthand for it.
#[inline(never)]
pub fn property(key: Text, value: Node) -> Node {
    match property_key(key) {
        plain if plain.is(IdentName) && value.is(Ident) && value.name() == key => value,
        key => KeyValueProp.node().set_key(key).set_value(value),
    }
}

#[inline(never)]
pub fn object(properties: &[Node]) -> Node {
    ObjectLit.node().set_props(list(properties))
}

/// `{ key: variable, ... }` as a pattern.
pub fn pattern(entries: &[(Text, Node)]) -> Node {
    let property = |&(key, variable): &(Text, Node)| match variable.name() == key {
        true => ShorthandPat.node().set_left(binding(variable)),
        false => pattern_property(property_key(key), binding(variable)),
    };
    let props = Vec::from_iter(entries.iter().map(property));
    ObjectPat.node().set_props(props.leak())
}

pub fn pattern_property(key: Node, pattern: Node) -> Node {
    KeyValuePat.node().set_key(key).set_pattern(pattern)
}

/// Takes the type off a pattern that goes where none may stand.
pub fn untyped(pattern: Node) -> Node {
    match pattern.kind() {
        Binding => binding(ident_at(pattern.span(), pattern.ident())),
        ArrayPat | ObjectPat => pattern.set_annotation(&[]).set_is_optional(false),
        AssignPat => pattern.set_left(untyped(pattern.left())),
        _ => pattern,
    }
}

pub fn rest(variable: Node) -> Node {
    let rest = RestPat.node().set_spread(Token.node());
    rest.set_pattern(binding(variable))
}

pub fn call(span: Span, callee: Node, values: &[Node]) -> Node {
    let call = CallExpr.at(span).set_callee(callee);
    call.set_args(arguments(values))
}

/// `callee(...values)`
pub fn spread_call(span: Span, callee: Node, values: Node) -> Node {
    let call = call(span, callee, &[values]);
    call.args()[0].set_spread(Token.node());
    call
}

#[inline(never)]
pub fn block(stmts: &[Node]) -> Node {
    BlockStmt.node().set_stmts(list(stmts))
}

#[inline(never)]
pub fn function_body(stmts: &[Node]) -> Node {
    FunctionBody.node().set_stmts(list(stmts))
}

/// The body is an expression or a `function_body`.
#[inline(never)]
pub fn arrow(params: &[Node], body: Node) -> Node {
    ArrowExpr.node().set_params(list(params)).set_body(body)
}

#[inline(never)]
pub fn assign(span: Span, left: Node, right: Node) -> Node {
    let node = AssignExpr.at(span).set_operator(code::ASSIGN);
    node.set_left(left).set_right(right)
}

/// The expressions one after another. Absent if there are none.
pub fn sequence(exprs: &[Node]) -> Node {
    match *exprs {
        [] => ABSENT,
        [only] => only,
        _ => SeqExpr.node().set_exprs(list(exprs)),
    }
}

/// `(0, object.key)`: a callee that gets no `this`.
pub fn without_this(callee: Node) -> Node {
    sequence(&[number(0), callee])
}

#[inline(never)]
pub fn statement(expr: Node) -> Node {
    ExprStmt.node().set_expr(expr)
}

#[inline(never)]
pub fn returning(span: Span, value: Node) -> Node {
    ReturnStmt.at(span).set_expr(value)
}

/// The target is a pattern or a variable. The value may be absent.
pub fn declarator(target: Node, value: Node) -> Node {
    let pattern = target.if_is(Ident).map_or(target, binding);
    Declarator.node().set_pattern(pattern).set_init(value)
}

#[inline(never)]
pub fn declare(keyword: u32, target: Node, value: Node) -> Node {
    let decl = VarDecl.node().set_keyword(keyword);
    decl.set_declarators(list(&[declarator(target, value)]))
}
