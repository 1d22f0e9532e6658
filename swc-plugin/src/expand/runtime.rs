//! Calls of the helpers in `inject.macro/runtime`, and the import that brings them.

use super::{build::*, context::Context};
use crate::host::tree::*;
use crate::language::RUNTIME;

impl Context<'_> {
    /// Calls the helper that the runtime exports under this name.
    pub fn helper(&mut self, name: Text, span: Span, arguments: &[Node]) -> Node {
        let known = self.helpers.iter().find(|it| it.0 == name).map(|it| it.1);
        let local = known.unwrap_or_else(|| {
            let local = self.temps.unique(name);
            self.helpers.push((name, local));
            local
        });
        call(span, local, arguments)
    }

    /// Imports the helpers that were called, in the way that the file imports the macro.
    pub fn runtime_import(&self) -> Option<Node> {
        self.helpers.first()?;
        if !self.imports.is_imported {
            let module = call(Span::NONE, self.global("require"), &[string(RUNTIME)]);
            return Some(declare(code::CONST, pattern(&self.helpers), module));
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
