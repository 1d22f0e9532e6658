//! Calls of the helpers in `inject.macro/runtime`, and the import that brings them.

use super::{Context, build::*};
use crate::host::tree::*;
use crate::language::RUNTIME;

/// The `vi` of `vi.hoisted(...)`.
fn hoister_of(call: Node) -> Option<Node> {
    let callee = call.callee().if_is(MemberExpr)?;
    let runner = callee.object().if_is(Ident)?;
    (callee.key().name() == "hoisted" && matches!(runner.name(), "vi" | "vitest")).then_some(runner)
}

#[derive(Default)]
pub struct Runtime {
    /// The runtime's exports that are called, and their variables.
    helpers: Vec<(Text, Node)>,
    /// The `vi` of the `vi.hoisted` that is being visited, and of one in which a helper is called.
    enclosing_hoister: Node,
    hoister: Node,
}

impl Runtime {
    /// Notes that the walk goes into a call, and returns what `leave` takes.
    pub fn enter(&mut self, call: Node) -> Node {
        let outer = self.enclosing_hoister;
        self.enclosing_hoister = hoister_of(call).unwrap_or(outer);
        outer
    }

    pub fn leave(&mut self, outer: Node) {
        self.enclosing_hoister = outer;
    }
}

impl Context<'_> {
    /// Calls the helper that the runtime exports under this name.
    pub fn helper(&mut self, name: Text, span: Span, arguments: &[Node]) -> Node {
        let own = &mut self.own.runtime;
        own.hoister = own.enclosing_hoister.if_any().unwrap_or(own.hoister);
        let known = own.helpers.iter().find(|it| it.0 == name).map(|it| it.1);
        let local = known.unwrap_or_else(|| {
            let local = self.temps.unique(name);
            own.helpers.push((name, local));
            local
        });
        call(span, local, arguments)
    }

    /// Imports the helpers that were called. Vitest moves `vi.hoisted` above the imports, so a
    /// helper that is called in one has to come through one.
    pub fn runtime_import(&self, as_module: bool) -> Option<Node> {
        let Runtime {
            helpers, hoister, ..
        } = &self.own.runtime;
        helpers.first()?;
        let load = |callee| call(Span::NONE, callee, &[string(RUNTIME)]);
        let take = |keyword, module| Some(declare(keyword, pattern(helpers), module));
        if hoister.exists() {
            let import = arrow(&[], load(Import.node().set_phase(code::EVALUATION)));
            let hoisted = member(ident(hoister.id()), "hoisted");
            return take(
                code::CONST,
                AwaitExpr
                    .node()
                    .set_expr(call(Span::NONE, hoisted, &[import])),
            );
        }
        if !as_module {
            // Two classic scripts may both declare a `var`.
            return take(code::VAR, load(self.global("require")));
        }
        let specifiers = helpers.iter().map(|&(name, local)| {
            let specifier = ImportNamed.node().set_ident(local);
            specifier.set_imported(ident((name, 0)))
        });
        let import = ImportDecl.node().set_phase(code::EVALUATION);
        import.set_specifiers(Vec::from_iter(specifiers).leak());
        Some(import.set_source(string(RUNTIME)))
    }
}
