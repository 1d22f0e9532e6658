//! Moves a function's body, or the rest of it after a declaration, into a wrapper's `run`.
//! `src/expand/around.ts` shows the result.

use super::Context;
use super::build::*;
use super::model::{Layer, Name, Wrapped};
use super::shared_vars::vars_of;
use crate::analyze::syntax::argument;
use crate::host::tree::*;

pub fn source_name(name: Option<Name>) -> Text {
    match name {
        Some(Name::Known(name)) => name,
        _ => "",
    }
}

impl Context<'_> {
    #[inline(never)]
    pub fn expand_around_declaration(&mut self, call: Node) -> Node {
        let (span, wrapper) = (call.span(), argument(call, 0));
        // They would otherwise stand above the whole rest of the function.
        self.move_comments(span, wrapper.span());
        let wrapper = self.expand(wrapper);
        let scope = self.temps.unique("scope");
        self.function.layers.push(Layer {
            span,
            wrapper,
            scope,
            bindings: Vec::new(),
        });
        ident_at(span, scope)
    }

    #[inline(never)]
    fn framed(&mut self, it: &Wrapped, value: Node) -> Node {
        match source_name(it.name) {
            _ if it.frame.exists() => assign(Span::NONE, binding(it.frame), value),
            "" => value,
            _ => self.named(value, it.name),
        }
    }

    /// An arrow keeps `this`, `arguments`, `super` and `new.target`, but cannot be a generator.
    fn build_run(&mut self, it: &Wrapped, layer: &Layer, body: &[Node]) -> Node {
        let run = |body: &[Node]| {
            let stmts = [&layer.bindings, body].concat();
            arrow(&[binding(layer.scope)], function_body(&stmts))
        };
        if !it.node.is_generator() {
            return self.framed(it, run(body).set_is_async(it.node.is_async()));
        }
        let function = Function.node().set_body(function_body(body));
        function
            .set_is_generator(true)
            .set_is_async(it.node.is_async());
        let generator = self.framed(it, FnExpr.node().set_function(function));
        let arguments = [ThisExpr.node(), self.global("arguments")];
        let start = call(Span::NONE, member(generator, "apply"), &arguments);
        run(&[returning(Span::NONE, start)])
    }

    fn call_wrapper(&mut self, it: &Wrapped, layer: &Layer, body: &[Node]) -> Vec<Node> {
        let span = layer.span;
        let receiver = match it.is_collected() {
            true => undefined(),
            false => ThisExpr.node(),
        };
        let parameters = it.around.parameters.as_ref();
        let mut entry = |each: Node| property(each.name(), ident(each.id()));
        let info = object(&[
            property("name", string(source_name(it.name))),
            property("args", it.args),
            property("this", receiver),
            property(
                "parameters",
                parameters.map_or_else(|| Null.node(), |all| object(map_list(all, &mut entry))),
            ),
        ]);
        let mut run = self.build_run(it, layer, body);
        if it.node.is_async() {
            run = match it.node.is_generator() {
                true => self.helper("awaited", span, &[run, true_value()]),
                false => self.helper("awaited", span, &[run]),
            };
        }
        let helper = match self.options.overridable {
            true => "overridableWrapper",
            false => "callable",
        };
        let callee = self.helper(helper, span, &[layer.wrapper]);
        let mut result = call(span, callee, &[run, info]);
        // The `await` keeps an earlier `await using` open until the wrapper is done.
        if it.needs_await() {
            result = AwaitExpr.at(span).set_expr(result);
        }
        if it.node.is_generator() {
            result = YieldExpr.at(span).set_expr(result).set_is_delegate(true);
        }
        let variable = it.frame.if_any().map(|it| declare(code::LET, it, ABSENT));
        [variable.as_slice(), &[returning(span, result)]].concat()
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
            let layer = Layer {
                span: self.analysis.sites[wrapping.site].span,
                wrapper: self.sites[wrapping.site].holder,
                scope: self.sites[wrapping.site].scope,
                bindings: self.take_names(wrapping),
            };
            body = self.call_wrapper(it, &layer, &body);
        }
        [&self.copy_arguments(it)[..], &vars_of(it.around, 0), &body].concat()
    }
}
