//! `var x` beside a parameter `x` is one variable, but would be a second one once the body has
//! moved into `run`. So `var x = 1` becomes `x = 1`, and `var x` goes to the part that owns it.

use super::{build::*, context::Context};
use crate::analyze::{model::Around, syntax::id_of};
use swc_core::{common::util::take::Take, ecma::ast::*};

pub fn take_assignments(decl: &mut VarDecl) -> Option<Expr> {
    let assignment = |it: &mut VarDeclarator| {
        Some(assign(
            it.span,
            untyped(it.name.take()).try_into().ok()?,
            *it.init.take()?,
        ))
    };
    sequence(decl.decls.iter_mut().filter_map(assignment).collect())
}

/// The `var` statements that a part has to start with.
pub fn vars_of(around: &Around, part: usize) -> impl Iterator<Item = Stmt> {
    let owned = around.homes.iter().filter(move |(_, home)| *home == part);
    owned.map(|(variable, _)| declare(VarDeclKind::Var, variable.clone().into(), None))
}

impl Context<'_> {
    /// Whether a declaration, once visited, has to give way: it is shared, or held only requires.
    pub fn is_replaced(&self, decl: &VarDecl) -> bool {
        decl.decls.is_empty() || self.analysis.shared_vars.contains(&id_of(decl))
    }
}
