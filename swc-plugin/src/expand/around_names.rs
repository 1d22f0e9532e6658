//! The statements with which `run` takes its names from the scope.
//! `src/expand/around-names.ts` shows them, and says why the check has two steps.

use super::{build::*, context::Context};
use crate::analyze::model::{Source, Wrapping};
use crate::language::is_object_prototype_key;
use rustc_hash::FxHashSet;
use swc_core::{atoms::Atom, common::DUMMY_SP, ecma::ast::*};

const MAX_QUICK_CHECKS: usize = 16;

impl Context<'_> {
    pub fn take_names(&mut self, wrapping: &Wrapping, scope: &Ident) -> Vec<Stmt> {
        let site = &self.analysis.sites[wrapping.site];
        let positions = match site.names.source {
            Source::List => (0..site.names.list.len()).collect(),
            _ => wrapping.used.clone(),
        };
        let used: FxHashSet<_> = wrapping.used.iter().collect();
        // A listed name that the body does not use may be shadowed, as by a parameter.
        let entry = |position: &usize| {
            let name = &site.names.list[*position].name;
            match used.contains(position) {
                true => (name, self.variables[wrapping.site][*position].clone()),
                false => (name, self.temps.unique(name)),
            }
        };
        let entries: Vec<(&Atom, Ident)> = positions.iter().map(entry).collect();
        if entries.is_empty() {
            return Vec::new();
        }
        let variables = pattern(
            entries
                .iter()
                .map(|(name, variable)| (&***name, variable.clone())),
        );
        let names = entries.iter().map(|(name, _)| *name);
        let check = self.checked(wrapping.site, scope.clone().into(), names.clone());
        if entries.len() > MAX_QUICK_CHECKS
            || names.clone().any(|name| is_object_prototype_key(name))
        {
            return vec![declare(VarDeclKind::Let, variables, Some(check))];
        }
        let is_other = binary(
            type_of(scope.clone().into()),
            BinaryOp::NotEqEq,
            string("object"),
        );
        let test = entries
            .into_iter()
            .map(|(name, variable)| {
                binary(variable.into(), BinaryOp::EqEqEq, member(object([]), name))
            })
            .fold(is_other, |left, right| {
                binary(left, BinaryOp::LogicalOr, right)
            });
        let value = binary(scope.clone().into(), BinaryOp::LogicalOr, object([]));
        vec![
            declare(VarDeclKind::Let, variables, Some(value)),
            IfStmt {
                span: DUMMY_SP,
                test: test.into(),
                cons: statement(check).into(),
                alt: None,
            }
            .into(),
        ]
    }
}
