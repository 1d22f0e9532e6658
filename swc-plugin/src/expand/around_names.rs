//! The statements with which `run` takes its names from the scope.
//! `src/expand/around-names.ts` shows them, and says why the check has two steps.

use super::{build::*, context::Context};
use crate::analyze::model::{Source, Wrapping};
use crate::host::tree::*;
use crate::language::is_object_prototype_key;

const MAX_QUICK_CHECKS: usize = 16;

impl Context<'_> {
    /// The names that a function takes from a site, and their variables.
    fn entries_of(&mut self, wrapping: &Wrapping) -> Vec<(Text, Node)> {
        let (all, used) = (&self.variables[wrapping.site], &wrapping.used);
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

    pub fn take_names(&mut self, wrapping: &Wrapping, scope: Node) -> Vec<Node> {
        let entries = self.entries_of(wrapping);
        if entries.is_empty() {
            return Vec::new();
        }
        let names = Vec::from_iter(entries.iter().map(|it| it.0));
        let check = self.checked(wrapping.site, scope, &names);
        if entries.len() > MAX_QUICK_CHECKS
            || names.iter().any(|name| is_object_prototype_key(name))
        {
            return vec![declare(code::LET, pattern(&entries), check)];
        }
        let mut test = binary(
            unary(code::TYPEOF, scope),
            code::STRICT_UNEQUAL,
            string("object"),
        );
        for &(name, variable) in &entries {
            test = binary(
                test,
                code::OR,
                binary(variable, code::STRICT_EQUAL, member(object(&[]), name)),
            );
        }
        vec![
            declare(
                code::LET,
                pattern(&entries),
                binary(scope, code::OR, object(&[])),
            ),
            IfStmt
                .node()
                .set_test(test)
                .set_consequent(statement(check)),
        ]
    }
}
