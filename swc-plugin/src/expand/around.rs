//! Moves a function's body, or the rest of it after a declaration, into a wrapper's `run`.
//! `src/expand/around.ts` shows the result.

use super::build::*;
use super::context::{Context, Layer, Name, Wrapped};
use super::shared_vars::vars_of;
use crate::analyze::syntax::{argument, unwrap};
use crate::host::tree::*;

impl Context<'_> {
    #[inline(never)]
    pub fn expand_around_declaration(&mut self, call: Node) -> Node {
        let (span, wrapper) = (call.span(), self.expand(argument(call, 0)));
        let scope = self.temps.unique("scope");
        self.function.layers.push(Layer {
            span,
            wrapper,
            scope,
            bindings: Vec::new(),
        });
        ident_at(span, scope)
    }

    /// An arrow keeps `this`, `arguments`, `super` and `new.target`, but cannot be a generator.
    fn build_run(&self, it: &Wrapped, layer: &Layer, body: &[Node]) -> Node {
        let run = |body: &[Node]| {
            let stmts = [&layer.bindings, body].concat();
            arrow(&[binding(layer.scope)], function_body(&stmts))
        };
        if !it.node.is_generator() {
            return run(body).set_is_async(it.node.is_async());
        }
        let function = Function.node().set_body(function_body(body));
        function
            .set_is_generator(true)
            .set_is_async(it.node.is_async());
        let apply = member(FnExpr.node().set_function(function), "apply");
        let start = call(
            Span::NONE,
            apply,
            &[ThisExpr.node(), self.global("arguments")],
        );
        run(&[returning(Span::NONE, start)])
    }

    fn call_wrapper(&self, it: &Wrapped, layer: &Layer, body: &[Node]) -> Node {
        let (span, mut wrapper) = (layer.span, layer.wrapper);
        let name = match it.name {
            Some(Name::Known(name)) => name,
            _ => "",
        };
        let receiver = match it.is_collected() {
            true => undefined(),
            false => ThisExpr.node(),
        };
        let info = object(&[
            property("name", string(name)),
            property("args", it.args),
            property("this", receiver),
        ]);
        if matches!(
            unwrap(wrapper).kind(),
            MemberExpr | SuperPropExpr | OptChain
        ) {
            wrapper = without_this(wrapper);
        }
        let mut result = call(span, wrapper, &[self.build_run(it, layer, body), info]);
        // The `await` keeps an earlier `await using` open until the wrapper is done.
        if it.needs_await() {
            result = AwaitExpr.at(span).set_expr(result);
        }
        if it.node.is_generator() {
            result = YieldExpr.at(span).set_expr(result).set_is_delegate(true);
        }
        returning(span, result)
    }

    /// Nests the parts of a body, which has been split at its declarations.
    pub fn wrap_parts(&mut self, it: &Wrapped, parts: Vec<Vec<Node>>) -> Vec<Node> {
        let mut body = Vec::new();
        for (index, part) in parts.iter().enumerate().rev() {
            let layer = self.function.layers.get(index);
            let rest = layer.map(|layer| self.call_wrapper(it, layer, &body));
            body = [&vars_of(it.around, index + 1), &part[..], rest.as_slice()].concat();
        }
        for wrapping in it.around.wrappings.iter().rev() {
            let scope = self.temps.unique("scope");
            let layer = Layer {
                span: self.analysis.sites[wrapping.site].span,
                wrapper: self.holders[wrapping.site],
                scope,
                bindings: self.take_names(wrapping, scope),
            };
            body = vec![self.call_wrapper(it, &layer, &body)];
        }
        [&self.copy_arguments(it)[..], &vars_of(it.around, 0), &body].concat()
    }
}
