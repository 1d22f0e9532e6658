//! Other macros read the user's identifiers. Where a name would become another expression, it stays,
//! and is bound just around the other macro. `src/expand/other-macros.ts` shows the result.

use super::build::*;
use super::context::Context;
use crate::analyze::search::{contains_within, each_node};
use crate::analyze::syntax::{argument, bound_by, string_of};
use crate::host::tree::*;
use crate::language::MODULE;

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
        CallExpr | AwaitExpr => JsxContainer.node().set_expr(child),
        _ => child,
    }
}

impl Context<'_> {
    /// What the file imports from other macros, and gets by calling them, as in `{ t } = useLingui()`.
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
                if it.is(Declarator) && imported.contains(&it.init().callee().id()) {
                    found.extend(bound_by(it));
                }
            });
        }
        for variable in found {
            self.other_macros.insert(variable.id());
        }
    }

    /// Whether a call, a tagged template, an element or a member starts with another macro.
    pub fn is_other_use(&self, node: Node) -> bool {
        !self.other_macros.is_empty() && self.other_macros.contains(&head_of(node).id())
    }

    /// Adds the values that the other macro does not look into, each with its parent, in order.
    fn find_leaves(&self, node: Node, leaves: &mut Vec<(Node, Node)>) {
        node.each_child(|child| {
            let leads_on = match child.kind() {
                CallExpr | TaggedTpl | MemberExpr => self.is_other_use(child),
                Argument => !child.spread().exists(),
                JsxElement | JsxFragment | JsxOpening | JsxAttr | JsxContainer => true,
                ObjectLit | KeyValueProp | Tpl => true,
                _ => false,
            };
            if leads_on {
                self.find_leaves(child, leaves);
            } else if matches!(node.kind(), Argument | JsxContainer | Tpl) || child == node.value()
            {
                leaves.push((node, child));
            }
        });
    }

    /// Keeps the names in a use, and reads each again after any value that may have changed it.
    /// Returns their variables, and what they stand for.
    fn keep_names_in(&mut self, node: Node) -> Vec<(Node, Node)> {
        let (mut leaves, mut kept) = (Vec::new(), Vec::<(Node, Node)>::new());
        self.find_leaves(node, &mut leaves);
        for (parent, leaf) in leaves.into_iter().rev() {
            let value = self.rewritten(leaf);
            if value.name() != leaf.name() && !parent.is(KeyValueProp) {
                let known = kept.iter().find(|it| it.0.name() == leaf.name());
                let variable = known.map(|it| it.0).unwrap_or_else(|| {
                    let variable = ident((leaf.name(), self.host.fresh_context()));
                    kept.push((variable, value));
                    variable
                });
                self.redirect(&[leaf], variable, None);
            } else if !kept.is_empty()
                && !self.analysis.steps.contains_key(&leaf)
                && evaluates(leaf, has_effect)
            {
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
        let is_async = evaluates(node, |it| it.is(AwaitExpr));
        let closure = arrow(&parameters, node).set_is_async(is_async);
        match call(node.span(), closure, &values) {
            call if is_async => AwaitExpr.node().set_expr(call),
            call => call,
        }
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
