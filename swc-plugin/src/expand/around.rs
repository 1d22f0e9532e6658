//! Moves a function's body, or the rest of it after a declaration, into a wrapper's `run`.
//! `src/expand/around.ts` shows the result.

use super::Context;
use super::build::*;
use super::model::{Layer, Name, Wrapped};
use super::shared_vars::vars_of;
use crate::analyze::syntax::argument;
use crate::host::tree::*;
use crate::language::is_component;

fn source_name(name: Option<Name>) -> Text {
    match name {
        Some(Name::Known(name)) => name,
        _ => "",
    }
}

impl Context<'_> {
    #[inline(never)]
    pub fn expand_around_declaration(&mut self, call: Node) -> Node {
        let (span, wrapper) = (call.span(), self.expand(argument(call, 0)));
        let (scope, callee) = (self.temps.unique("scope"), self.temps.unique("wrapper"));
        let wrapper = self.helper("around", span, &[wrapper]);
        self.function.layers.push(Layer {
            span,
            part: self.function.layers.len() + 1,
            lead: declare(code::CONST, callee, wrapper).set_span(span),
            callee: ident_at(span, callee),
            scope,
            bindings: Vec::new(),
        });
        ident_at(span, scope)
    }

    /// Declares a function, and returns its variable, which gives it its name in a stack trace. A
    /// component keeps its exact name, which Emotion needs.
    #[inline(never)]
    fn declare_function(&mut self, name: Text, value: Node, out: &mut Vec<Node>) -> Node {
        let variable = self.temps.plain(name);
        let exact = is_component(name).then_some(Name::Known(name));
        out.push(declare(code::CONST, variable, self.named(value, exact)));
        variable
    }

    /// An arrow keeps `this`, `arguments`, `super` and `new.target`, but cannot be a generator.
    fn declare_run(
        &mut self,
        it: &Wrapped,
        layer: &Layer,
        body: &[Node],
        out: &mut Vec<Node>,
    ) -> Node {
        let (mut name, mut stmts) = (
            source_name(it.name),
            self.restart_parameters(it, layer, out),
        );
        stmts.extend_from_slice(&layer.bindings);
        if it.node.is_generator() {
            let function = Function.node().set_body(function_body(body));
            function
                .set_is_generator(true)
                .set_is_async(it.node.is_async());
            let hint = if name.is_empty() { "steps" } else { name };
            let steps =
                self.declare_function(hint, FnExpr.node().set_function(function), &mut stmts);
            let arguments = [ThisExpr.node(), self.global("arguments")];
            let start = call(Span::NONE, member(steps, "apply"), &arguments);
            stmts.push(returning(Span::NONE, start));
            name = "";
        } else {
            stmts.extend_from_slice(body);
        }
        let run = arrow(&[binding(layer.scope)], function_body(&stmts));
        run.set_is_async(it.node.is_async() && !it.node.is_generator());
        self.declare_function(if name.is_empty() { "run" } else { name }, run, out)
    }

    /// Saves each assigned parameter in `out`, and returns the statements with which `run` restores it.
    fn restart_parameters(
        &mut self,
        it: &Wrapped,
        layer: &Layer,
        out: &mut Vec<Node>,
    ) -> Vec<Node> {
        let (around, mut restarts) = (it.around, Vec::new());
        for each in around.parameters.as_deref().unwrap_or_default() {
            if around.assigned.contains(each.name())
                && around
                    .managed
                    .get(each.name())
                    .is_none_or(|&part| part > layer.part)
            {
                let (variable, saved) = (ident(each.id()), self.temps.plain(each.name()));
                out.push(declare(code::CONST, saved, variable));
                restarts.push(
                    match around.captures_parameters || around.captured.contains(each.name()) {
                        true => statement(assign(Span::NONE, binding(variable), saved)),
                        false => declare(code::LET, variable, saved),
                    },
                );
            }
        }
        restarts
    }

    fn call_wrapper(&mut self, it: &Wrapped, layer: &Layer, body: &[Node]) -> Vec<Node> {
        let span = layer.span;
        let receiver = match it.is_collected() {
            true => undefined(),
            false => ThisExpr.node(),
        };
        let parameters = it.around.parameters.as_ref();
        let mut entry = |each: Node| property(each.name(), ident(each.id()));
        let kind = match (it.node.is_async(), it.node.is_generator()) {
            (false, false) => "plain",
            (true, false) => "async",
            (false, true) => "generator",
            (true, true) => "async generator",
        };
        let info = object(&[
            property("name", string(source_name(it.name))),
            property("kind", string(kind)),
            property("args", it.args),
            property("this", receiver),
            property(
                "parameters",
                parameters.map_or_else(|| Null.node(), |all| object(map_list(all, &mut entry))),
            ),
        ]);
        let mut out = layer.lead.if_any().as_slice().to_vec();
        let run = self.declare_run(it, layer, body, &mut out);
        let mut result = call(span, layer.callee, &[run, info]);
        // The `await` keeps an earlier `await using` open until the wrapper is done.
        if it.needs_await() {
            result = AwaitExpr.at(span).set_expr(result);
        }
        if it.node.is_generator() {
            result = YieldExpr.at(span).set_expr(result).set_is_delegate(true);
        }
        out.push(returning(span, result));
        out
    }

    /// Nests the parts of a body, which has been split at its declarations.
    pub fn wrap_parts(&mut self, it: &Wrapped, parts: Vec<Vec<Node>>) -> Vec<Node> {
        let (layers, mut body) = (std::mem::take(&mut self.function.layers), Vec::new());
        for (index, part) in parts.iter().enumerate().rev() {
            if let Some(layer) = layers.get(index) {
                body = self.call_wrapper(it, layer, &body);
            }
            body = [&vars_of(it.around, index + 1), &part[..], &body].concat();
        }
        for wrapping in it.around.wrappings.iter().rev() {
            let span = self.analysis.sites[wrapping.site].span;
            let layer = Layer {
                span,
                part: 0,
                lead: ABSENT,
                callee: self.helper("around", span, &[self.sites[wrapping.site].holder]),
                scope: self.sites[wrapping.site].scope,
                bindings: self.take_names(wrapping),
            };
            body = self.call_wrapper(it, &layer, &body);
        }
        [&self.copy_arguments(it)[..], &vars_of(it.around, 0), &body].concat()
    }
}
