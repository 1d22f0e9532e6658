//! At the top level of a module, a component or a hook stays where it is, and its names become variables of the
//! file. `src/expand/lift.ts` shows the result, and says why.

use super::Context;
use super::hoisted::may_rename_in_template;
use super::temps::MAX_SEARCHES;
use crate::analyze::model::{Form, Site, SiteId, Step};
use crate::analyze::search::{contains, each_node, is_named};
use crate::analyze::syntax::{argument, is_function, is_react_code, last_argument, unwrap};
use crate::host::{Program, tree::*};
use crate::language::{is_component, is_protected_global};
use rustc_hash::FxHashMap;

/// `memo` or `React.memo`, which has no effect that the scope could be moved ahead of.
fn is_plain_callee(callee: Node) -> bool {
    callee.is(Ident) || callee.object().is(Ident) && !callee.key().is(Computed)
}

/// Whether code looks names up at run time, so that they cannot be renamed.
fn is_dynamic(node: Node) -> bool {
    node.is(WithStmt) || is_named(node, "eval")
}

fn is_for_react(call: Node, site: &Site, name: Text) -> bool {
    let target = site.target;
    !target.is(ClassExpr)
        && (is_function(target) && is_component(name) || contains(target, &mut is_react_code))
        && !contains(call, &mut is_dynamic)
        && !may_rename_in_template(site)
}

fn count_names(roots: &[Node]) -> FxHashMap<Text, usize> {
    let mut counts = FxHashMap::default();
    for &root in roots {
        each_node(root, &mut |node| {
            if node.is(Ident) {
                *counts.entry(node.name()).or_default() += 1;
            }
        });
    }
    counts
}

#[derive(Default)]
pub struct Lifts {
    /// The names that stay as they are at the top level, and the site of each.
    kept: FxHashMap<Text, SiteId>,
    /// The default export, if its lifted target becomes `export default function Name() {}`.
    declared: Node,
}

impl Context<'_> {
    pub fn keeps_name(&self, site: SiteId, name: Text) -> bool {
        self.own.lifts.kept.get(name) == Some(&site)
    }

    pub fn becomes_declaration(&self, export: Node) -> bool {
        export == self.own.lifts.declared
    }

    /// Follows what is evaluated first in a top-level statement, and adds the calls to be lifted.
    fn find_lifted(&self, item: Node, found: &mut Vec<(SiteId, Node)>) {
        let decl = item.decl().if_any().unwrap_or(item);
        let (mut expr, mut name) = match (decl.kind(), decl.declarators()) {
            (VarDecl, [first, ..]) => (first.init(), first.pattern().ident().name()),
            (ExprStmt | ExportDefaultExpr, _) => (item.expr(), ""),
            _ => return,
        };
        loop {
            expr = unwrap(expr);
            (expr, name) = match (self.analysis.steps.get(&expr), expr.kind()) {
                (Some(&Step::Call(id)), _) => {
                    let site = &self.analysis.sites[id];
                    if site.is_hoisted || !is_for_react(expr, site, name) {
                        return;
                    }
                    found.push((id, expr));
                    (last_argument(expr), name)
                }
                (None, CallExpr) if is_plain_callee(expr.callee()) => (argument(expr, 0), ""),
                (None, CallExpr) => (expr.callee(), ""),
                (None, MemberExpr) => (expr.object(), ""),
                _ => return,
            };
        }
    }

    /// A name can be a variable of the file, as written, if nothing outside its target is spelt so.
    fn keep_names(&mut self, program: &Program, lifted: &[(SiteId, Node)]) {
        let items = program.nodes();
        let default = items
            .iter()
            .find(|it| it.is(ExportDefaultExpr))
            .copied()
            .unwrap_or_default();
        let (in_file, mut searches) = (count_names(&items), 0..MAX_SEARCHES);
        for &(id, call) in lifted {
            if self.is_overridable(id) {
                continue;
            }
            let (site, target) = (&self.analysis.sites[id], last_argument(call));
            let in_target = count_names(&[target]);
            let claim: &mut dyn FnMut(Text) -> bool = &mut |name| {
                in_target.get(name) == in_file.get(name)
                    && !is_protected_global(name)
                    && searches.next().is_some()
                    && !program.has_unread_naming(name)
                    && self.temps.reserve(name)
            };
            if default.expr() == call
                && target.is(FnExpr)
                && target.ident().exists()
                && claim(target.ident().name())
            {
                self.own.lifts.declared = default;
            }
            for each in &site.names.list {
                if site.form == Form::Inject && claim(each.name) {
                    self.own.lifts.kept.insert(each.name, id);
                }
            }
        }
    }

    pub fn plan_lifts(&mut self, program: &Program) {
        let mut lifted = Vec::new();
        for item in program.nodes() {
            self.find_lifted(item, &mut lifted);
        }
        for &(site, _) in &lifted {
            self.sites[site].is_lifted = true;
        }
        if !lifted.is_empty() {
            self.keep_names(program, &lifted);
        }
    }
}
