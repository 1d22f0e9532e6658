//! The names of a site that has no closure are declared outside the target, and each function takes
//! its names back. `src/expand/hoisted.ts` shows the result, and says why.

use super::{build::*, context::Context};
use crate::analyze::model::InjectedName;
use crate::host::tree::*;
use crate::language::is_hook;

impl Context<'_> {
    /// Follows the redirection of all uses to the variable.
    pub fn copy_into_functions(&mut self, it: &InjectedName, variable: Node) {
        // A copy would miss assignments, and React's tools want a hook declared outside its caller.
        if it.is_assigned || is_hook(it.name) {
            return;
        }
        for &(reference, function) in &it.in_bodies {
            let copies = self.copies.entry(function).or_default();
            let copy = match copies.last().map(|last| last.declarators()[0]) {
                Some(last) if last.init() == variable => last.pattern().ident(),
                _ => {
                    let copy = ident((it.name, self.host.fresh_context()));
                    copies.push(declare(code::CONST, copy, variable));
                    copy
                }
            };
            self.redirect(&[reference], copy, None);
        }
    }
}
