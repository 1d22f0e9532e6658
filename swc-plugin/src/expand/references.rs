//! Points the uses of a name at a property (`x` -> `_scope.x`) or at another variable.

use super::{build::*, context::Context};
use crate::analyze::syntax::{NodeId, id_of};
use swc_core::{atoms::Atom, common::DUMMY_SP, ecma::ast::*};

#[derive(Clone)]
pub struct Rewrite {
    variable: Ident,
    key: Option<Atom>,
}

impl Context<'_> {
    pub fn redirect(&mut self, references: &[NodeId], variable: &Ident, key: Option<&Atom>) {
        let rewrite = Rewrite {
            variable: variable.clone(),
            key: key.cloned(),
        };
        self.rewrites
            .extend(references.iter().map(|node| (*node, rewrite.clone())));
    }

    pub fn is_rewritten(&self, binding: Option<&BindingIdent>) -> bool {
        binding.is_some_and(|it| self.rewrites.contains_key(&id_of(&it.id)))
    }

    /// An identifier or a member expression, at the place of the use.
    #[inline(never)]
    pub fn rewritten(&self, ident: &Ident) -> Option<Expr> {
        let Rewrite { variable, key } = self.rewrites.get(&id_of(ident))?;
        let span = ident.span;
        let variable = Ident {
            span,
            ..variable.clone()
        }
        .into();
        Some(match key {
            Some(key) => member_at(span, variable, member_key(span, key)).into(),
            None => variable,
        })
    }

    pub fn rewritten_pattern(&self, ident: &Ident) -> Option<Pat> {
        Some(match self.rewritten(ident)? {
            Expr::Ident(variable) => variable.into(),
            member => Pat::Expr(member.into()),
        })
    }

    pub fn rewritten_jsx(&self, ident: &Ident) -> Option<JSXObject> {
        let Rewrite { variable, key } = self.rewrites.get(&id_of(ident))?;
        let span = ident.span;
        let obj = JSXObject::Ident(Ident {
            span,
            ..variable.clone()
        });
        Some(match key {
            Some(key) => {
                let prop = IdentName::new(key.clone(), span);
                JSXObject::JSXMemberExpr(JSXMemberExpr { span, obj, prop }.into())
            }
            None => obj,
        })
    }

    pub fn rewrite_shorthand(&self, property: &mut Prop) {
        let Prop::Shorthand(ident) = property else {
            return;
        };
        match self.rewritten(ident) {
            Some(Expr::Ident(variable)) if variable.sym == ident.sym => *ident = variable,
            Some(value) => {
                *property = KeyValueProp {
                    key: property_key(&ident.sym),
                    value: value.into(),
                }
                .into();
            }
            None => {}
        }
    }

    /// `{ x }` or `{ x = 1 }` on the left of an assignment.
    pub fn rewrite_pattern_shorthand(&self, property: &mut ObjectPatProp) {
        let ObjectPatProp::Assign(AssignPatProp { key, value, .. }) = property else {
            return;
        };
        let Some(left) = self.rewritten_pattern(&key.id) else {
            return;
        };
        let value = match value.take() {
            Some(right) => AssignPat {
                span: DUMMY_SP,
                left: left.into(),
                right,
            }
            .into(),
            None => left,
        };
        *property = KeyValuePatProp {
            key: property_key(&key.sym),
            value: value.into(),
        }
        .into();
    }
}
