//! `var x` beside a parameter `x` is one variable, but would be a second one once the body has
//! moved into `run`. So `var x = 1` becomes `x = 1`, and `var x` goes to the part that owns it.

use super::build::*;
use crate::analyze::model::Around;
use crate::host::tree::*;

/// Absent if no variable is given a value.
pub fn assignments_of(decl: Node) -> Node {
    let with_values = decl.declarators().iter().filter(|it| it.init().exists());
    let assignment = |it: &Node| assign(it.span(), untyped(it.pattern()), it.init());
    sequence(&Vec::from_iter(with_values.map(assignment)))
}

/// The `var` statements that a part has to start with.
pub fn vars_of(around: &Around, part: usize) -> Vec<Node> {
    let owned = around.homes.iter().filter(|it| it.1 == part);
    owned.map(|it| declare(code::VAR, it.0, ABSENT)).collect()
}
