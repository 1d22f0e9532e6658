//! Moves a function's body, or the rest of it after a declaration, into a wrapper's `run`.
//! `src/expand/around.ts` shows the result.

use super::build::*;
use super::context::{Context, Layer, Name, Wrapped};
use super::shared_vars::vars_of;
use crate::analyze::search::{contains, is_named};
use crate::analyze::syntax::{argument, unwrap};
use crate::host::tree::*;
use crate::language::{is_component, is_hook, is_protected_global, is_variable_name};

fn source_name(name: Option<Name>) -> Text {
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

    /// A stack trace shows the name of `run`. Taking it from a variable costs nothing, while an
    /// object literal keeps V8 from inlining the call. Absent where no such variable may stand.
    pub fn run_variable(&self, function: Node, name: Option<Name>) -> Node {
        let name = source_name(name);
        let may_use = &mut |it: Node| {
            is_named(it, name)
                || is_named(it, "eval")
                || matches!(it.kind(), JsxElement | JsxFragment)
        };
        // Generated variables have such names, and React's tools would take this one for theirs.
        let is_special =
            name.starts_with('_') || name.contains('$') || is_component(name) || is_hook(name);
        let is_free = is_variable_name(name)
            && !is_special
            && !is_protected_global(name)
            && !function.is_generator()
            && !contains(function, may_use);
        match is_free {
            true => ident((name, self.host.fresh_context())),
            false => ABSENT,
        }
    }

    /// An arrow keeps `this`, `arguments`, `super` and `new.target`, but cannot be a generator.
    fn build_run(&mut self, it: &Wrapped, layer: &Layer, body: &[Node]) -> Node {
        let name = Some(source_name(it.name))
            .filter(|it| !it.is_empty())
            .map(Name::Known);
        let run = |body: &[Node]| {
            let stmts = [&layer.bindings, body].concat();
            arrow(&[binding(layer.scope)], function_body(&stmts))
        };
        if !it.node.is_generator() {
            let run = run(body).set_is_async(it.node.is_async());
            return match it.run.if_any() {
                Some(variable) => assign(Span::NONE, binding(variable), run),
                None => self.named(run, name),
            };
        }
        let function = Function.node().set_body(function_body(body));
        function
            .set_is_generator(true)
            .set_is_async(it.node.is_async());
        let generator = self.named(FnExpr.node().set_function(function), name);
        let arguments = [ThisExpr.node(), self.global("arguments")];
        let start = call(Span::NONE, member(generator, "apply"), &arguments);
        run(&[returning(Span::NONE, start)])
    }

    fn callee_of(&mut self, &Layer { span, wrapper, .. }: &Layer) -> Node {
        match unwrap(wrapper).kind() {
            _ if self.options.overridable => self.helper("overridableWrapper", span, &[wrapper]),
            MemberExpr | SuperPropExpr | OptChain => without_this(wrapper),
            _ => wrapper,
        }
    }

    fn call_wrapper(&mut self, it: &Wrapped, layer: &Layer, body: &[Node]) -> Vec<Node> {
        let span = layer.span;
        let receiver = match it.is_collected() {
            true => undefined(),
            false => ThisExpr.node(),
        };
        let info = object(&[
            property("name", string(source_name(it.name))),
            property("args", it.args),
            property("this", receiver),
        ]);
        let mut run = self.build_run(it, layer, body);
        if it.node.is_async() {
            run = match it.node.is_generator() {
                true => self.helper("awaited", span, &[run, true_value()]),
                false => self.helper("awaited", span, &[run]),
            };
        }
        let mut result = call(span, self.callee_of(layer), &[run, info]);
        // The `await` keeps an earlier `await using` open until the wrapper is done.
        if it.needs_await() {
            result = AwaitExpr.at(span).set_expr(result);
        }
        if it.node.is_generator() {
            result = YieldExpr.at(span).set_expr(result).set_is_delegate(true);
        }
        let variable = it.run.if_any().map(|it| declare(code::LET, it, ABSENT));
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
