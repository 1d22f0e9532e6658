//! Calls of the helpers in `inject.macro/runtime`, and the import that brings them.

use super::{build::*, context::Context};
use crate::language::RUNTIME;
use swc_core::{
    common::{DUMMY_SP, Span},
    ecma::ast::*,
};

/// The name that the runtime exports a helper under.
pub type Helper = &'static str;

impl Context<'_> {
    pub fn helper(&mut self, helper: Helper, span: Span, arguments: Vec<Expr>) -> Expr {
        let known = self.helpers.iter().find(|(name, _)| *name == helper);
        let local = known.map(|(_, local)| local.clone()).unwrap_or_else(|| {
            let local = self.temps.unique(helper);
            self.helpers.push((helper, local.clone()));
            local
        });
        call(span, local.into(), arguments)
    }

    /// Imports the helpers that were called, in the way that the file imports the macro.
    pub fn runtime_import(&self) -> Option<ModuleItem> {
        let helpers = self
            .helpers
            .first()
            .and(Some(self.helpers.iter().cloned()))?;
        if !self.imports.is_imported {
            let module = call(
                DUMMY_SP,
                self.global("require").into(),
                vec![string(RUNTIME)],
            );
            return Some(declare(VarDeclKind::Const, pattern(helpers), Some(module)).into());
        }
        let specifier = |(helper, local): (Helper, Ident)| {
            let imported = Some(Ident::new_no_ctxt(helper.into(), DUMMY_SP).into());
            ImportNamedSpecifier {
                span: DUMMY_SP,
                local,
                imported,
                is_type_only: false,
            }
            .into()
        };
        let import = ImportDecl {
            span: DUMMY_SP,
            specifiers: helpers.map(specifier).collect(),
            src: Box::new(RUNTIME.into()),
            type_only: false,
            with: None,
            phase: ImportPhase::Evaluation,
        };
        Some(ModuleDecl::from(import).into())
    }
}
