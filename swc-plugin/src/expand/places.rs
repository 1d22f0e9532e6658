//! Source maps, coverage and later plugins need every node to have a place in the source.

use super::build::ident_at;
use crate::host::tree::*;

/// Gives a node that has no place, and each such node below it, that of the node around it.
pub fn with_places(node: Node, around: Span) -> Node {
    let (own, start) = (node.span(), Span::point(around.lo));
    match node.kind() {
        _ if own != Span::NONE => node,
        // One node may stand for a variable in many places.
        Ident => return ident_at(start, node),
        // SWC prints a trailing comment after the first node that ends where it stands, so only
        // what coverage needs an end for gets one.
        ArrowExpr | Function | FunctionBody | BlockStmt => node.set_span(around),
        _ => node.set_span(start),
    };
    let around = if own.is_dummy() { around } else { own };
    node.map_children(|child| with_places(child, around))
}
