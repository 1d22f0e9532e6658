//! `let { x, vx: speed } = inject.live(state)` -> `let _scope = _checkNames(state, ["x", "vx"])`

use super::{build::strings, context::Context};
use crate::analyze::model::Step;
use crate::analyze::syntax::{id_of, unwrap};
use rustc_hash::FxHashSet;
use swc_core::{
    common::util::take::Take,
    ecma::{ast::*, visit::VisitMutWith},
};

impl Context<'_> {
    pub fn plan_live_names(&mut self) {
        for names in &self.analysis.lives {
            let holder = self.temps.unique("scope");
            for each in names {
                self.redirect(&each.references, &holder, Some(&each.key));
            }
            self.live_holders.push(holder);
        }
    }

    /// The variable that takes the place of the pattern, if this is a live declaration.
    pub fn live_holder_of(&self, declarator: &VarDeclarator) -> Option<Ident> {
        let call = unwrap(declarator.init.as_deref()?).as_call()?;
        match self.analysis.steps.get(&id_of(call))? {
            Step::Live(index) => Some(self.live_holders[*index].clone()),
            _ => None,
        }
    }

    pub fn expand_live(&mut self, index: usize, call: &mut CallExpr) -> Expr {
        call.args.visit_mut_with(self);
        let mut seen = FxHashSet::default();
        let keys = self.analysis.lives[index].iter().map(|each| &each.key);
        let keys = strings(keys.filter(|key| seen.insert(*key)));
        self.helper(
            "checkNames",
            call.span,
            vec![*call.args[0].expr.take(), keys],
        )
    }
}
