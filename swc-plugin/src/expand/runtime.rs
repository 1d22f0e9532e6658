//! Calls of the helpers in `inject.macro/runtime`, and the import that brings them.

use super::{build::*, context::Context};
use crate::host::tree::*;
use crate::language::RUNTIME;

/// The `vi` of `vi.hoisted(...)`.
pub fn hoister_of(call: Node) -> Option<Node> {
    let callee = call.callee().if_is(MemberExpr)?;
    let runner = callee.object().if_is(Ident)?;
    (callee.key().name() == "hoisted" && matches!(runner.name(), "vi" | "vitest")).then_some(runner)
}

impl Context<'_> {
    /// Calls the helper that the runtime exports under this name.
    pub fn helper(&mut self, name: Text, span: Span, arguments: &[Node]) -> Node {
        self.hoister = self.enclosing_hoister.if_any().unwrap_or(self.hoister);
        let known = self.helpers.iter().find(|it| it.0 == name).map(|it| it.1);
        let local = known.unwrap_or_else(|| {
            let local = self.temps.unique(name);
            self.helpers.push((name, local));
            local
        });
        call(span, local, arguments)
    }

    /// Imports the helpers that were called. Vitest moves `vi.hoisted` above the imports, so a
    /// helper that is called in one has to come through one.
    pub fn runtime_import(&self, as_module: bool) -> Option<Node> {
        self.helpers.first()?;
        let load = |callee| call(Span::NONE, callee, &[string(RUNTIME)]);
        let take = |keyword, module| Some(declare(keyword, pattern(&self.helpers), module));
        if self.hoister.exists() {
            let import = arrow(&[], load(Import.node().set_phase(code::EVALUATION)));
            let hoisted = member(ident(self.hoister.id()), "hoisted");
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
        let specifiers = self.helpers.iter().map(|&(name, local)| {
            let specifier = ImportNamed.node().set_ident(local);
            specifier.set_imported(ident((name, 0)))
        });
        let import = ImportDecl.node().set_phase(code::EVALUATION);
        import.set_specifiers(Vec::from_iter(specifiers).leak());
        Some(import.set_source(string(RUNTIME)))
    }
}
