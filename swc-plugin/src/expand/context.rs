//! What the expansion of one file shares.

use super::{around::Layer, naming::Name, references::Rewrite, runtime::Helper};
use crate::analyze::{Imports, model::Analysis, syntax::NodeId};
use crate::{host::Host, options::Options};
use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::{
    atoms::Atom,
    common::{DUMMY_SP, Span, SyntaxContext, source_map::PURE_SP},
    ecma::ast::{Ident, Stmt},
};

/// What the parent tells the expression that is visited next.
#[derive(Default)]
pub struct Position {
    pub name: Option<Name>,
    /// The variable of `const Name = ...`. See `Context::expand_call`.
    pub component: Option<Ident>,
    pub is_callee: bool,
    pub is_object: bool,
}

impl Position {
    /// The span that marks a call as pure, unless it starts `call()` or `call.method()`, where the
    /// annotation would be taken for the user's call.
    pub fn pure_span(&self) -> Option<Span> {
        (!self.is_callee && !self.is_object).then_some(PURE_SP)
    }
}

/// Statements that have to stand around the one being visited.
#[derive(Default)]
pub struct Neighbours {
    pub before: Vec<Stmt>,
    pub after: Vec<Stmt>,
}

/// What the function being visited has collected.
#[derive(Default)]
pub struct Collected {
    pub prologue: Vec<Stmt>,
    /// One for each around declaration.
    pub layers: Vec<Layer>,
}

/// Makes variables. SWC would tell them apart by context, but renames them slowly, and not at all
/// beside a direct `eval`.
pub struct Temps {
    context: SyntaxContext,
    counts: FxHashMap<Atom, u32>,
    taken: FxHashSet<Atom>,
}

impl Temps {
    pub fn unique(&mut self, hint: &str) -> Ident {
        let count = self.counts.entry(hint.into()).or_default();
        loop {
            *count += 1;
            let name = Atom::from(match *count {
                1 => format!("_{hint}"),
                count => format!("_{hint}{count}"),
            });
            if self.taken.insert(name.clone()) {
                return Ident::new(name, DUMMY_SP, self.context);
            }
        }
    }
}

pub struct Context<'a> {
    pub analysis: &'a Analysis,
    pub imports: &'a Imports,
    pub options: &'a Options,
    pub host: &'a dyn Host,
    pub temps: Temps,
    /// For each site, the variable of its wrapper or scope object, if it has one.
    pub holders: Vec<Option<Ident>>,
    /// For each site, the variables of its names, if they are variables.
    pub variables: Vec<Vec<Ident>>,
    /// The variable of each `inject.live` declaration, and what has to stand before it.
    pub live_holders: Vec<(Ident, Vec<Stmt>)>,
    pub rewrites: FxHashMap<NodeId, Rewrite>,
    pub helpers: Vec<(Helper, Ident)>,
    /// For each computed key, its variable once one is needed.
    pub keys: Vec<Option<Ident>>,
    /// Declarations for the top of the file.
    pub hoisted: Vec<Stmt>,
    /// How many classes the walk has passed.
    pub classes: usize,
    pub position: Position,
    pub neighbours: Neighbours,
    pub function: Collected,
}

impl<'a> Context<'a> {
    pub fn new(
        analysis: &'a Analysis,
        imports: &'a Imports,
        options: &'a Options,
        host: &'a dyn Host,
    ) -> Self {
        let context = host.fresh_context();
        Self {
            analysis,
            imports,
            options,
            host,
            temps: Temps {
                context,
                counts: Default::default(),
                taken: Default::default(),
            },
            holders: Vec::new(),
            variables: Vec::new(),
            live_holders: Vec::new(),
            rewrites: Default::default(),
            helpers: Vec::new(),
            keys: Vec::new(),
            hoisted: Vec::new(),
            classes: 0,
            position: Default::default(),
            neighbours: Default::default(),
            function: Default::default(),
        }
    }

    pub fn global(&self, name: &str) -> Ident {
        Ident::new(name.into(), DUMMY_SP, self.host.unresolved())
    }
}
