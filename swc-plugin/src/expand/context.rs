//! What the expansion of one file shares. Each form adds its methods in a file of its own.

use super::build::{ident, join};
use crate::analyze::Imports;
use crate::analyze::model::{Analysis, Around, SiteId};
use crate::host::{Host, Program, holds_word, tree::*};
use crate::language::{is_hook, is_identifier_part};
use crate::options::Options;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// Looking for a name costs a pass over the file, so only so many are looked for.
pub const MAX_SEARCHES: usize = 64;

/// The name that an anonymous function would get from where it stands.
#[derive(Clone, Copy)]
pub enum Name {
    Known(Text),
    /// An index into `Context::keys`.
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

/// What a use of a name becomes: another variable, or a property of one.
#[derive(Clone, Copy)]
pub struct Rewrite {
    pub variable: Node,
    pub key: Option<Text>,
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
    pub wrapper: Node,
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
    /// The variable that gives each `run` its name in a stack trace. A component has none, as
    /// Emotion needs its exact name.
    pub frame: Node,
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

/// Makes variables. SWC would tell them apart by context, but renames them slowly, and not at all
/// beside a direct `eval`.
pub struct Temps {
    context: SyntaxContext,
    /// For each name that is taken, the last number that was tried after it.
    counts: FxHashMap<Text, usize>,
    pub suffix: Text,
    /// The whole file, and the searches of it that are left. After those, contexts have to do.
    bytes: &'static [u8],
    searches: Range<usize>,
}

impl Temps {
    /// React's tools would not know a hook by a name with a prefix.
    pub fn unique(&mut self, hint: &str) -> Node {
        match is_hook(hint) {
            true => self.number(join(&[hint, "$"])),
            false => self.plain(hint),
        }
    }

    /// As `unique`, but from any text, and with no meaning to other tools.
    pub fn plain(&mut self, hint: &str) -> Node {
        let mut stem = "";
        for part in hint.split(|c| !is_identifier_part(c)) {
            stem = join(&[stem, "_", part]);
        }
        self.number(stem)
    }

    fn number(&mut self, stem: Text) -> Node {
        let first = join(&[stem, self.suffix]);
        let mut name = first;
        while self.counts.contains_key(name)
            || self.searches.next().is_some() && holds_word(self.bytes, name)
        {
            let count = self.counts.entry(first).or_insert(1);
            *count += 1;
            name = join(&[stem, &count.to_string(), self.suffix]);
        }
        self.reserve(name);
        ident((name, self.context))
    }

    /// Takes a name, and says whether it was free.
    pub fn reserve(&mut self, name: Text) -> bool {
        self.counts.insert(name, 1).is_none()
    }
}

pub struct Context<'a> {
    pub analysis: &'a Analysis,
    pub imports: &'a Imports,
    pub options: &'a Options,
    pub host: &'a dyn Host,
    pub temps: Temps,
    pub sites: Vec<Plan>,
    /// The names that stay as they are at the top level, and the site of each.
    pub kept: FxHashMap<Text, SiteId>,
    /// The default export, if its lifted target becomes `export default function Name() {}`.
    pub declared: Node,
    /// The variables that stand for other macros.
    pub other_macros: FxHashSet<Id>,
    /// The variable of each `inject.live` declaration, and what has to stand before it.
    pub live_holders: Vec<(Node, Vec<Node>)>,
    pub rewrites: FxHashMap<Node, Rewrite>,
    /// By function: the statements with which it takes back hoisted names. See `hoisted.rs`.
    pub copies: FxHashMap<Node, Vec<Node>>,
    /// The runtime's exports that are called, and their variables.
    pub helpers: Vec<(Text, Node)>,
    /// The `vi` of the `vi.hoisted` that is being visited, and of one in which a helper is called.
    pub enclosing_hoister: Node,
    pub hoister: Node,
    /// For each computed key, its variable once one is needed.
    pub keys: Vec<Node>,
    /// Declarations for the top of the file.
    pub hoisted: Vec<Node>,
    /// How many classes the walk has passed.
    pub classes: usize,
    pub neighbours: Neighbours,
    pub function: Collected,
}

impl<'a> Context<'a> {
    pub fn new(
        program: &Program,
        analysis: &'a Analysis,
        imports: &'a Imports,
        options: &'a Options,
        host: &'a dyn Host,
    ) -> Self {
        Self {
            analysis,
            imports,
            options,
            host,
            temps: Temps {
                context: host.fresh_context(),
                counts: Default::default(),
                suffix: "",
                bytes: program.bytes,
                searches: 0..MAX_SEARCHES,
            },
            sites: analysis.sites.iter().map(|_| Plan::default()).collect(),
            kept: Default::default(),
            declared: ABSENT,
            other_macros: Default::default(),
            live_holders: Vec::new(),
            rewrites: Default::default(),
            copies: Default::default(),
            helpers: Vec::new(),
            enclosing_hoister: ABSENT,
            hoister: ABSENT,
            keys: Vec::new(),
            hoisted: Vec::new(),
            classes: 0,
            neighbours: Default::default(),
            function: Default::default(),
        }
    }

    pub fn move_comments(&self, from: Span, to: Span) {
        if from.lo != to.lo && !from.is_dummy() && !to.is_dummy() {
            self.host.move_comments(from.lo, to.lo);
        }
    }

    pub fn global(&self, name: Text) -> Node {
        ident((name, self.imports.unresolved))
    }
}
