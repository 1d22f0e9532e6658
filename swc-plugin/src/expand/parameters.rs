//! `parameters()` becomes `{ item, size }`, and `assignParameters()` becomes
//! `this.item = item, this.#size = size`.
//!
//! A parameter that is shadowed there is read through `const _item = () => item` at the top of its
//! function, so that none of the user's variables has to be renamed.

use super::{build::*, context::Context};
use crate::analyze::model::{Macro, Parameter};
use swc_core::{common::Span, ecma::ast::*};

impl Context<'_> {
    fn read(&mut self, parameter: &Parameter, span: Span) -> Expr {
        let variable = Ident::new(parameter.id.sym.clone(), span, parameter.id.ctxt).into();
        if !parameter.shadowed {
            return variable;
        }
        let getter = self.temps.unique(&parameter.id.sym);
        let value = Some(arrow(Vec::new(), variable, false));
        self.function
            .prologue
            .push(declare(VarDeclKind::Const, getter.clone().into(), value));
        call(span, getter.into(), Vec::new())
    }

    pub fn expand_parameters(&mut self, it: Macro, parameters: &[Parameter], span: Span) -> Expr {
        if it == Macro::Parameters {
            return object(
                parameters
                    .iter()
                    .map(|each| (property_key(&each.id.sym), self.read(each, span))),
            );
        }
        let assignments = parameters.iter().map(|each| {
            let key = match each.is_private {
                true => PrivateName {
                    span,
                    name: each.id.sym.clone(),
                }
                .into(),
                false => member_key(span, &each.id.sym),
            };
            assign(
                span,
                member_at(span, this(), key).into(),
                self.read(each, span),
            )
        });
        sequence(assignments.collect()).unwrap_or_else(|| *Expr::undefined(span))
    }
}
