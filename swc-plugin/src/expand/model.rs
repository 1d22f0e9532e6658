//! What the forms hand to each other.

use crate::analyze::model::Around;
use crate::host::tree::*;

/// The name that an anonymous function would get from where it stands.
#[derive(Clone, Copy)]
pub enum Name {
    Known(Text),
    /// An index into `naming::Keys`.
    Computed(usize),
}

/// What its parent tells an expression.
#[derive(Clone, Copy)]
pub struct Position {
    pub name: Option<Name>,
    pub is_callee: bool,
    pub is_object: bool,
}

impl Position {
    pub const PLAIN: Self = Self::named(None);

    pub const fn named(name: Option<Name>) -> Self {
        Self {
            name,
            is_callee: false,
            is_object: false,
        }
    }

    /// The span that marks a call as pure, unless it starts `call()` or `call.method()`, where the
    /// annotation would be taken for the user's call.
    pub fn pure_span(&self) -> Option<Span> {
        (!self.is_callee && !self.is_object).then_some(Span::PURE)
    }
}

/// What a site's names become.
#[derive(Default)]
pub struct Plan {
    /// The variable of its wrapper or scope object, if it has one.
    pub holder: Node,
    /// Its names and their variables, if they are variables.
    pub variables: Vec<(Text, Node)>,
    /// For `inject.around`: the parameter of each `run`.
    pub scope: Node,
    /// Whether those are declared before its statement. See `lift.rs`.
    pub is_lifted: bool,
}

/// Statements that have to stand around the one being visited.
#[derive(Default)]
pub struct Neighbours {
    pub before: Vec<Node>,
    pub after: Vec<Node>,
}

/// One wrapper around the statements that follow it.
pub struct Layer {
    pub span: Span,
    /// The part of the body that calls it. 0 is outside all of them.
    pub part: usize,
    /// For a declaration: the statement that evaluates its wrapper, where that was written.
    pub lead: Node,
    /// What to call with `run` and `call`.
    pub callee: Node,
    pub scope: Node,
    /// Statements that `run` executes at once, even when the body is a generator's.
    pub bindings: Vec<Node>,
}

/// A function whose body runs through wrappers.
pub struct Wrapped<'a> {
    /// A `Function` or an `ArrowExpr`.
    pub node: Node,
    pub around: &'a Around,
    pub name: Option<Name>,
    pub args: Node,
    /// The variable that keeps a generator's `arguments`, if it uses them.
    pub arguments: Node,
}

/// What the function being visited has collected.
#[derive(Default)]
pub struct Collected {
    pub prologue: Vec<Node>,
    /// One for each around declaration.
    pub layers: Vec<Layer>,
}
