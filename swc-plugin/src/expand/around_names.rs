//! The statements with which `run` takes its names from the scope.
//! `src/expand/around-names.ts` shows them, and says why the check has two steps.

use super::{Context, build::*};
use crate::analyze::model::{SiteId, Source, Wrapping};
use crate::host::tree::*;
use crate::language::is_object_prototype_key;

const MAX_QUICK_CHECKS: usize = 16;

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

    fn take_quickly(&mut self, site: SiteId, entries: &[(Text, Node)]) -> Vec<Node> {
        let (scope, site) = (self.sites[site].scope, &self.analysis.sites[site]);
        let (mut values, mut doubts) = (Vec::new(), ABSENT);
        for &(name, variable) in entries {
            values.push(property(name, variable));
            let doubt = binary(variable, code::STRICT_EQUAL, member(object(&[]), name));
            doubts = doubts
                .if_any()
                .map_or(doubt, |it| binary(it, code::BIT_OR, doubt));
        }
        let mut arguments = vec![object(&values), doubts, scope];
        if site.names.source == Source::Inferred {
            arguments.push(true_value());
        }
        let sure = self.helper("confirm", site.span, &arguments);
        let readable = self.helper("readable", site.span, &[scope]);
        vec![
            declare(code::LET, pattern(entries), readable),
            statement(assign(Span::NONE, pattern(entries), sure)),
        ]
    }

    pub fn take_names(&mut self, wrapping: &Wrapping) -> Vec<Node> {
        let entries = self.entries_of(wrapping);
        if entries.is_empty() {
            return Vec::new();
        }
        let (id, names) = (wrapping.site, Vec::from_iter(entries.iter().map(|it| it.0)));
        if names.len() <= MAX_QUICK_CHECKS
            && wrapping.outer.is_empty()
            && !names.iter().any(|name| is_object_prototype_key(name))
        {
            return self.take_quickly(id, &entries);
        }
        let site = &self.analysis.sites[id];
        let value = if site.names.source == Source::List {
            self.checked(id, self.sites[id].scope, &names)
        } else {
            let stack = [id].into_iter().chain(wrapping.outer.iter().copied());
            let scopes = Vec::from_iter(stack.map(|it| self.sites[it].scope));
            self.helper("gather", site.span, &[strings(&names), array(&scopes)])
        };
        vec![declare(code::LET, pattern(&entries), value)]
    }
}
