//! How a wrapped function comes by `_args`, the arguments as they were passed.

use super::Context;
use super::build::*;
use super::model::Wrapped;
use crate::analyze::is_server_directive;
use crate::analyze::syntax::directives_of;
use crate::host::tree::*;

impl Wrapped<'_> {
    /// Whether the function cannot use `arguments` and `this`, and so collects a rest parameter.
    pub fn is_collected(&self) -> bool {
        self.node.is(ArrowExpr) || self.around.is_server_function
    }

    /// With no code of its own left, a function is awaited by the one that collects its arguments.
    pub fn needs_await(&self) -> bool {
        self.node.is_async() && !(self.is_collected() && self.around.declarations.is_empty())
    }
}

/// Whether the parameters would mean the same as `let` variables at the top of the body.
fn can_bind_in_body(it: &Wrapped) -> bool {
    let stmts = it.node.body().stmts();
    // A default must not see what the body declares.
    let is_all_wrapped = !it.around.wrappings.is_empty() || it.around.declarations[0] == 0;
    let is_isolated = is_all_wrapped || it.node.params().iter().all(|it| it.is(Binding));
    is_isolated && !it.around.redeclares_parameter && directives_of(stmts).is_empty()
}

/// `let { 0: a, 1: b = 1 } = _args; let rest = _args.slice(2);`
fn bind_in_body(it: &Wrapped) -> Vec<Node> {
    let (mut props, mut stmts) = (Vec::new(), Vec::new());
    for (index, &parameter) in it.node.params().iter().enumerate() {
        if parameter.is(RestPat) {
            let slice = call(Span::NONE, member(it.args, "slice"), &[number(index)]);
            stmts.push(declare(code::LET, parameter.pattern(), slice));
        } else {
            props.push(pattern_property(number(index), untyped(parameter)));
        }
    }
    if !props.is_empty() {
        let pattern = ObjectPat.node().set_props(props.leak());
        stmts.insert(0, declare(code::LET, pattern, it.args));
    }
    stmts
}

fn call_with_arguments(it: &Wrapped, inner: Node) -> Node {
    inner.set_is_async(it.needs_await());
    if inner.params().iter().any(|it| it.is(RestPat)) {
        return spread_call(inner.span(), inner, it.args);
    }
    // V8 is several times slower to spread an array that is also kept.
    let values = (0..inner.params().len()).map(|at| index(it.args, number(at)));
    call(inner.span(), inner, &Vec::from_iter(values))
}

/// `async function f(..._args) { "use server"; return (async (a, b) => body)(_args[0], _args[1]); }`
pub fn collect_for_server(it: &Wrapped) {
    let (function, stmts) = (it.node, it.node.body().stmts());
    let (mut outer, mut inner) = (Vec::new(), Vec::new());
    let directives = directives_of(stmts).len();
    for (position, &stmt) in stmts.iter().enumerate() {
        match position < directives && is_server_directive(stmt) {
            true => outer.push(stmt),
            false => inner.push(stmt),
        }
    }
    let pattern_of = &mut |each: Node| each.if_is(Param).map_or(each, Node::pattern);
    let inner = arrow(
        map_list(function.params(), pattern_of),
        function_body(&inner),
    );
    outer.push(returning(Span::NONE, call_with_arguments(it, inner)));
    function.body().set_stmts(outer.leak());
    function.set_params(list(&[match function.kind() {
        ArrowExpr => rest(it.args),
        _ => Param.node().set_pattern(rest(it.args)),
    }]));
}

impl Context<'_> {
    pub fn copy_arguments(&mut self, it: &Wrapped) -> Vec<Node> {
        if it.is_collected() {
            return Vec::new();
        }
        let arguments = self.global("arguments");
        let copy = self.helper("arrayOf", Span::NONE, &[Null.node(), arguments]);
        copy.set_callee(member(copy.callee(), "apply"));
        let mut stmts = vec![declare(code::CONST, it.args, copy)];
        if it.arguments.exists() {
            stmts.push(declare(code::LET, it.arguments, arguments));
        }
        stmts
    }

    /// `_setLength((..._args) => { let { 0: a } = _args; body }, 1)`. Where that is not safe, the
    /// body is `((a) => body)(_args[0])`, which V8 takes four times as long to call.
    #[inline(never)]
    pub fn collect_for_arrow(&mut self, it: &Wrapped, span: Span) -> Node {
        let (inner, params) = (it.node, list(&[rest(it.args)]));
        let is_counted = |each: &&Node| !matches!(each.kind(), AssignPat | RestPat);
        let length = inner.params().iter().take_while(is_counted).count();
        let outer = if can_bind_in_body(it) {
            let stmts = [&bind_in_body(it), inner.body().stmts()].concat();
            inner.body().set_stmts(stmts.leak());
            inner.set_params(params)
        } else {
            let is_async = inner.is_async();
            arrow(params, call_with_arguments(it, inner)).set_is_async(is_async)
        };
        if length == 0 {
            return outer;
        }
        self.call_on_named(outer, it.name, &|cx, value| {
            cx.helper("setLength", span, &[value, number(length)])
        })
    }
}
