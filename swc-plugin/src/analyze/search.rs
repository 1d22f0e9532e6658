//! Looks through a tree with no regard to scopes.

use crate::host::tree::*;

/// Whether a node, or any below it, passes a test. `enters` says which nodes to look into.
pub fn contains_within(
    root: Node,
    enters: fn(Node) -> bool,
    test: &mut dyn FnMut(Node) -> bool,
) -> bool {
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        if test(node) {
            return true;
        }
        if enters(node) {
            node.each_child(|child| pending.push(child));
        }
    }
    false
}

pub fn contains(root: Node, test: &mut dyn FnMut(Node) -> bool) -> bool {
    contains_within(root, |_| true, test)
}

pub fn each_node(root: Node, visit: &mut dyn FnMut(Node)) {
    contains(root, &mut |node| {
        visit(node);
        false
    });
}

/// Whether a node is a variable of this name, and not a property.
pub fn is_named(node: Node, name: &str) -> bool {
    node.is(Ident) && node.name() == name
}
