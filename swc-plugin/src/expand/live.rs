//! `let { x, vx: speed } = inject.live(state)` -> `let _scope = _checkNames(state, ["x", "vx"])`

use super::{build::*, context::Context};
use crate::analyze::model::Step;
use crate::analyze::syntax::{id_of, unwrap};
use rustc_hash::FxHashSet;
use swc_core::{
    common::{DUMMY_SP, util::take::Take},
    ecma::{ast::*, visit::VisitMutWith},
};

const TAG_KEY: &str = "Value";

/// A tag cannot hold `_scope["a-b"]`, so it reads `_tag.Value` from an object with a getter.
fn tag_getter(tag: Ident, value: Expr) -> Stmt {
    let (span, key) = (DUMMY_SP, property_key(TAG_KEY));
    let function = Function {
        body: Some(block(vec![returning(span, value)])),
        ..Default::default()
    };
    let props = vec![
        Prop::Getter(GetterProp {
            span,
            key,
            function: function.into(),
        })
        .into(),
    ];
    declare(
        VarDeclKind::Const,
        tag.into(),
        Some(ObjectLit { span, props }.into()),
    )
}

impl Context<'_> {
    pub fn plan_live_names(&mut self) {
        for names in &self.analysis.lives {
            let holder = self.temps.unique("scope");
            let mut getters = Vec::new();
            for each in names {
                self.redirect(&each.references, &holder, Some(&each.key));
                if !each.tags.is_empty() {
                    let tag = self.temps.unique("tag");
                    self.redirect(&each.tags, &tag, Some(&TAG_KEY.into()));
                    getters.push(tag_getter(tag, member(holder.clone().into(), &each.key)));
                }
            }
            self.live_holders.push((holder, getters));
        }
    }

    /// The variable that takes the place of the pattern, if this is a live declaration.
    pub fn live_holder_of(&self, declarator: &VarDeclarator) -> Option<Ident> {
        let call = unwrap(declarator.init.as_deref()?).as_call()?;
        match self.analysis.steps.get(&id_of(call))? {
            Step::Live(index) => Some(self.live_holders[*index].0.clone()),
            _ => None,
        }
    }

    pub fn expand_live(&mut self, index: usize, call: &mut CallExpr) -> Expr {
        call.args.visit_mut_with(self);
        self.neighbours
            .before
            .append(&mut self.live_holders[index].1);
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
