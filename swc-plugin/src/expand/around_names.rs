//! The statements with which `run` takes its names from the scope.
//! `src/expand/around-names.ts` shows them, and says why there are two kinds.

use super::{Context, build::*};
use crate::analyze::model::{Source, Wrapping};
use crate::host::tree::*;
use crate::language::is_object_prototype_key;

const MAX_SPELT_OUT: usize = 16;

impl Context<'_> {
    /// The names that a function takes from a site, and their variables.
    fn entries_of(&mut self, wrapping: &Wrapping) -> Vec<(Text, Node)> {
        let (all, used) = (&self.sites[wrapping.site].variables, &wrapping.used);
        if self.analysis.sites[wrapping.site].names.source != Source::List {
            return used.iter().map(|&position| all[position]).collect();
        }
        // A listed name that the body does not use may be shadowed, as by a parameter.
        let mut entries = Vec::from_iter(all.iter().map(|&(name, _)| (name, ABSENT)));
        used.iter().for_each(|&at| entries[at] = all[at]);
        for (name, variable) in entries.iter_mut().filter(|it| !it.1.exists()) {
            *variable = self.temps.unique(name);
        }
        entries
    }

    pub fn take_names(&mut self, wrapping: &Wrapping) -> Vec<Node> {
        let entries = self.entries_of(wrapping);
        if entries.is_empty() {
            return Vec::new();
        }
        let (id, names) = (wrapping.site, Vec::from_iter(entries.iter().map(|it| it.0)));
        let (site, scope) = (&self.analysis.sites[id], self.sites[id].scope);
        let is_listed = site.names.source == Source::List;
        if names.len() <= MAX_SPELT_OUT
            && wrapping.outer.is_empty()
            && !names.iter().any(|name| is_object_prototype_key(name))
        {
            let mut stmts = Vec::new();
            for (name, variable) in entries {
                let found = member(self.helper("objectOf", site.span, &[scope]), name);
                let arguments = [string(name), scope, found, member(object(&[]), name)];
                let helper = if is_listed { "listed" } else { "inferred" };
                let value = self.helper(helper, site.span, &arguments);
                stmts.push(declare(code::LET, variable, value));
            }
            return stmts;
        }
        let value = if is_listed {
            self.checked(id, scope, &names)
        } else {
            let stack = [id].into_iter().chain(wrapping.outer.iter().copied());
            let scopes = Vec::from_iter(stack.map(|it| self.sites[it].scope));
            self.helper("gather", site.span, &[strings(&names), array(&scopes)])
        };
        vec![declare(code::LET, pattern(&entries), value)]
    }
}
