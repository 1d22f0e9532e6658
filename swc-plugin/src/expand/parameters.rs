//! `parameters()` becomes `{ item, size }`, and `assignParameters()` becomes
//! `this.item = item, this.#size = size`.
//!
//! A parameter that is shadowed there is read through `const _item = () => item` at the top of its
//! function, so that none of the user's variables has to be renamed.

use super::{Context, build::*};
use crate::analyze::model::{Macro, Parameter};
use crate::host::tree::*;

impl Context<'_> {
    fn read(&mut self, parameter: &Parameter, span: Span) -> Node {
        let variable = ident_at(span, parameter.ident);
        if !parameter.shadowed {
            return variable;
        }
        let getter = self.temps.unique(variable.name());
        let declaration = declare(code::CONST, getter, arrow(&[], variable));
        self.function.prologue.push(declaration);
        call(span, getter, &[])
    }

    #[inline(never)]
    pub fn expand_parameters(&mut self, it: Macro, parameters: &[Parameter], span: Span) -> Node {
        let mut parts = Vec::new();
        for each in parameters {
            let (name, value) = (each.ident.name(), self.read(each, span));
            let set = |key| assign(span, member_at(span, ThisExpr.node(), key), value);
            parts.push(match it {
                Macro::Parameters => property(name, value),
                _ if each.is_private => set(PrivateName.at(span).set_name(name)),
                _ => set(member_key(span, name)),
            });
        }
        match it {
            Macro::Parameters => object(&parts).set_span(span),
            _ => sequence(&parts).if_any().unwrap_or_else(undefined),
        }
    }
}
