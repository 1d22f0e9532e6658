//! Other macros read the user's identifiers. Where a name would become another expression, it stays,
//! and is bound just around the other macro. `src/expand/other-macros.ts` shows the result.

use super::Context;
use super::build::*;
use crate::analyze::model::Step;
use crate::analyze::search::{contains_within, each_node};
use crate::analyze::syntax::{argument, bound_by, is_hook_call, string_of};
use crate::host::tree::*;
use crate::language::MODULE;
use rustc_hash::FxHashSet;

fn is_other_macro(source: Node) -> bool {
    let source = string_of(source).filter(|&it| it != MODULE).unwrap_or("");
    let endings = ["macro", "macro.js", "macro.cjs"].into_iter();
    let mut starts = endings.filter_map(|it| source.strip_suffix(it));
    starts.any(|it| matches!(it.as_bytes(), [.., b'.' | b'/']))
}

/// The leftmost node of a chain of calls, tags and members, or of an element's name.
fn head_of(mut node: Node) -> Node {
    loop {
        node = match node.kind() {
            JsxElement => node.opening().tag(),
            CallExpr | TaggedTpl => node.callee(),
            MemberExpr | JsxMember => node.object(),
            _ => return node,
        };
    }
}

fn has_effect(node: Node) -> bool {
    matches!(
        node.kind(),
        CallExpr | OptCall | NewExpr | AssignExpr | UpdateExpr | TaggedTpl | AwaitExpr
    )
}

/// Whether evaluating a node evaluates one that passes the test. Functions in it are not called.
#[inline(never)]
fn evaluates(node: Node, mut test: fn(Node) -> bool) -> bool {
    contains_within(
        node,
        |it| !matches!(it.kind(), Function | ArrowExpr),
        &mut test,
    )
}

/// A use that has become a call needs braces, where an element needed none.
fn braced(child: Node) -> Node {
    match child.kind() {
        CallExpr | MemberExpr => JsxContainer.node().set_expr(child),
        _ => child,
    }
}

/// The variables that stand for other macros.
#[derive(Default)]
pub struct Variables(FxHashSet<Id>);

impl Context<'_> {
    /// What the file imports from other macros, and gets from their hooks, as in `{ t } = useLingui()`.
    pub fn find_other_macros(&mut self, items: &[Node]) {
        let mut found = Vec::new();
        for &item in items {
            if item.is(ImportDecl) && is_other_macro(item.source()) {
                item.each_child(|it| found.extend(it.ident().if_any()));
            }
            for &it in item.declarators() {
                if is_other_macro(argument(it.init(), 0)) {
                    found.extend(bound_by(it));
                }
            }
        }
        let imported = Vec::from_iter(found.iter().map(|it| it.id()));
        for &item in items.iter().filter(|_| !imported.is_empty()) {
            each_node(item, &mut |it| {
                if it.is(Declarator)
                    && is_hook_call(it.init())
                    && imported.contains(&it.init().callee().id())
                {
                    found.extend(bound_by(it));
                }
            });
        }
        for variable in found {
            self.own.other_macros.0.insert(variable.id());
        }
    }

    /// Whether a call, a tagged template, an element or a member starts with another macro.
    pub fn is_other_use(&self, node: Node) -> bool {
        if self.own.other_macros.0.is_empty() {
            return false;
        }
        // An injected name has the context of the variable that it shadows.
        let head = head_of(node);
        self.own.other_macros.0.contains(&head.id()) && !self.is_redirected(head)
    }

    /// Adds the values that the other macro does not look into, each with its parent, in order. A
    /// name can be read again after a value, but not after a spread, a key or a call on the macro's
    /// result. Returns false at the first of those that has an effect.
    fn find_leaves(&self, node: Node, leaves: &mut Vec<(Node, Node)>) -> bool {
        let is_chained = |it: Node| evaluates(it.callee(), has_effect);
        let mut is_whole = true;
        node.each_child(|child| {
            let is_value = matches!(node.kind(), Argument | JsxContainer | Spread | Tpl)
                || child == node.value();
            let leads_on = match child.kind() {
                CallExpr | TaggedTpl if is_value && is_chained(child) => false,
                CallExpr | TaggedTpl | MemberExpr => self.is_other_use(child),
                Argument => !child.spread().exists(),
                Spread => node.is(JsxOpening),
                JsxElement | JsxFragment | JsxOpening | JsxAttr | JsxContainer => true,
                ObjectLit | KeyValueProp | Tpl => true,
                _ => false,
            };
            let is_site = matches!(self.analysis.steps.get(&child), Some(Step::Call(_)));
            is_whole = is_whole
                && if leads_on {
                    self.find_leaves(child, leaves)
                } else if is_value && !is_site {
                    leaves.push((node, child));
                    true
                } else {
                    !evaluates(child, has_effect)
                };
        });
        is_whole && !is_chained(node)
    }

    /// Keeps the names in a use, and reads each again after any value that may have changed it.
    /// Returns their variables, and what they stand for.
    fn keep_names_in(&mut self, node: Node) -> Vec<(Node, Node)> {
        let (mut leaves, mut kept) = (Vec::new(), Vec::<(Node, Node)>::new());
        self.find_leaves(node, &mut leaves);
        for (parent, leaf) in leaves.into_iter().rev() {
            let value = self.rewritten(leaf);
            if value.name() != leaf.name() && !matches!(parent.kind(), KeyValueProp | Spread) {
                let known = kept.iter().find(|it| it.0.name() == leaf.name());
                let variable = known.map(|it| it.0).unwrap_or_else(|| {
                    let variable = ident((leaf.name(), self.host.fresh_context()));
                    kept.push((variable, value));
                    variable
                });
                self.redirect(&[leaf], variable, None);
            } else if !kept.is_empty() && evaluates(leaf, has_effect) {
                let mut all = vec![leaf];
                all.extend(
                    kept.iter()
                        .map(|it| assign(Span::NONE, binding(it.0), it.1)),
                );
                let value = index(array(&all), number(0));
                parent.map_children(|child| if child == leaf { value } else { child });
            }
        }
        kept
    }

    #[inline(never)]
    pub fn expand_other_use(&mut self, node: Node) -> Node {
        let kept = match evaluates(node, |it| it.is(YieldExpr)) {
            true => Vec::new(),
            false => self.keep_names_in(node),
        };
        self.expand_jsx_children(node);
        if kept.is_empty() {
            return node;
        }
        let parameters = Vec::from_iter(kept.iter().map(|it| binding(it.0)));
        let values = Vec::from_iter(kept.iter().map(|it| it.1));
        if !evaluates(node, |it| it.is(AwaitExpr)) {
            return call(node.span(), arrow(&parameters, node), &values);
        }
        // In an array, a result that is a thenable is not awaited.
        let closure = arrow(&parameters, array(&[node])).set_is_async(true);
        let result = AwaitExpr
            .node()
            .set_expr(call(node.span(), closure, &values));
        index(result, number(0))
    }

    /// Expands the children of a node, among which an element may stand bare.
    #[inline(never)]
    pub fn expand_jsx_children(&mut self, node: Node) -> Node {
        node.map_children(|child| match child.kind() {
            JsxElement => braced(self.expand(child)),
            _ => self.expand(child),
        })
    }
}
