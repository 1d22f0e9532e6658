//! The names of a site that has no closure are declared outside the target, and each function takes
//! its names back. `src/expand/hoisted.ts` shows the result, and says why.

use super::{Context, build::*};
use crate::analyze::model::{Form, InjectedName, Site};
use crate::analyze::search::contains;
use crate::host::tree::*;
use crate::language::is_hook;
use rustc_hash::FxHashMap;

/// A copy would miss assignments, and React's tools want a hook declared outside its caller.
fn copied_uses(it: &InjectedName) -> &[(Node, Node)] {
    match it.is_assigned || is_hook(it.name) {
        true => &[],
        false => &it.in_bodies,
    }
}

/// Whether hoisting may respell a name in a tagged template, whose tag may be a tool's.
pub fn may_rename_in_template(site: &Site) -> bool {
    let is_renamed = &mut |node: Node| {
        let name = site
            .names
            .position(node.name())
            .map(|at| &site.names.list[at]);
        name.is_some_and(|it| {
            it.references.contains(&node) && !copied_uses(it).iter().any(|it| it.0 == node)
        })
    };
    site.form == Form::Inject
        && contains(site.target, &mut |it| {
            it.is(TaggedTpl) && contains(it.template(), is_renamed)
        })
}

/// By function: the statements with which it takes its names back.
#[derive(Default)]
pub struct Copies(FxHashMap<Node, Vec<Node>>);

impl Context<'_> {
    pub fn take_copies(&mut self, function: Node) -> Vec<Node> {
        self.own
            .copies
            .0
            .get_mut(&function)
            .map(std::mem::take)
            .unwrap_or_default()
    }

    /// Follows the redirection of all uses to the variable.
    pub fn copy_into_functions(&mut self, it: &InjectedName, variable: Node) {
        for &(reference, function) in copied_uses(it) {
            let copies = self.own.copies.0.entry(function).or_default();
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
