//! What the analysis finds. `src/analyze/model.ts` describes the same things.

use super::{NameSet, NodeSet};
use crate::host::tree::{Node, Span, Text};
use crate::language::CompileError;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Inject,
    Live,
    Around,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Macro {
    Form(Form),
    Parameters,
    AssignParameters,
}

impl Macro {
    pub fn name(self) -> &'static str {
        match self {
            Self::Form(Form::Inject) => "inject",
            Self::Form(Form::Live) => "inject.live",
            Self::Form(Form::Around) => "inject.around",
            Self::Parameters => "parameters",
            Self::AssignParameters => "assignParameters",
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Source {
    /// The keys of a plain object literal.
    Literal,
    List,
    /// Written keys and free variables.
    #[default]
    Inferred,
}

pub struct InjectedName {
    pub name: Text,
    /// Whether it is a key of the literal, and so sure to be there.
    pub is_key: bool,
    pub is_assigned: bool,
    pub references: Vec<Node>,
    /// Those in the body of one of the target's functions, each with the innermost.
    pub in_bodies: Vec<(Node, Node)>,
}

#[derive(Default)]
pub struct Names {
    pub source: Source,
    pub list: Vec<InjectedName>,
    positions: FxHashMap<Text, usize>,
}

impl Names {
    pub fn position(&self, name: Text) -> Option<usize> {
        self.positions.get(name).copied()
    }

    pub fn add(&mut self, name: Text, is_key: bool) -> usize {
        self.positions.insert(name, self.list.len());
        self.list.push(InjectedName {
            name,
            is_key,
            is_assigned: false,
            references: Vec::new(),
            in_bodies: Vec::new(),
        });
        self.list.len() - 1
    }
}

/// An index into `Analysis::sites`.
pub type SiteId = usize;

/// A call or a decorator that gives names to a target.
pub struct Site {
    pub form: Form,
    pub span: Span,
    /// Behind parentheses and nested macro calls. For a decorator, the `Class` or the member.
    pub target: Node,
    /// Whether its variables are declared outside the target, with no closure around it.
    pub is_hoisted: bool,
    pub names: Names,
}

pub struct LiveName {
    pub key: Text,
    /// Its uses in JSX tags, when the key is no identifier.
    pub tags: Vec<Node>,
    pub references: Vec<Node>,
}

/// An `inject.around` call or decorator, as it applies to one function.
pub struct Wrapping {
    pub site: SiteId,
    /// The positions of the site's names that this function uses, in order of first use.
    pub used: Vec<usize>,
    /// The sites that may supply an inferred name when this one does not, innermost first.
    pub outer: Vec<SiteId>,
}

/// A function whose body runs through wrappers.
#[derive(Default)]
pub struct Around {
    /// Outermost first.
    pub wrappings: Vec<Wrapping>,
    /// The positions of the around declarations among the body's statements.
    pub declarations: Vec<usize>,
    /// The variables of shared `var` statements, and the part that owns each. Part 0 is the
    /// parameters, part 1 the body up to the first around declaration, and so on.
    pub homes: Vec<(Node, usize)>,
    /// A generator's uses of `arguments`, which would be another object where the body goes.
    pub arguments_uses: Vec<Node>,
    /// The variables for `call.parameters`, unless React Compiler has renamed them.
    pub parameters: Option<Vec<Node>>,
    /// The parameters that the wrapped code assigns to, and that each `run` has to start afresh.
    pub assigned: NameSet,
    /// Those that code outside `run` may use while the body runs, and so would not see a copy.
    pub captured: NameSet,
    /// For each that such code assigns to, as a wrapper may for the next `run`: the first such part.
    pub managed: FxHashMap<Text, usize>,
    /// Whether it uses `arguments` or a parameter macro, which capture them all.
    pub captures_parameters: bool,
    pub is_server_function: bool,
    /// Whether the body has a `var` or a function of a parameter's name.
    pub redeclares_parameter: bool,
}

pub struct Parameter {
    pub ident: Node,
    /// Whether the name may mean something else where the macro stands.
    pub shadowed: bool,
    /// Whether `assignParameters` writes `this.#name`.
    pub is_private: bool,
}

/// What a macro call is.
pub enum Step {
    Call(SiteId),
    /// An index into `Analysis::lives`.
    Live(usize),
    AroundDeclaration,
    Parameters(Macro, Vec<Parameter>),
}

#[derive(Default)]
pub struct Analysis {
    pub sites: Vec<Site>,
    /// The names of each `inject.live` declaration.
    pub lives: Vec<Vec<LiveName>>,
    /// By `CallExpr`, a decorator's too.
    pub steps: FxHashMap<Node, Step>,
    /// By `Function` or `ArrowExpr`.
    pub arounds: FxHashMap<Node, Around>,
    /// Each `VarDecl` that declares again what an earlier part of its function has declared.
    pub shared_vars: NodeSet,
    /// By the value of a function-valued instance field: its overridable sites, outermost first.
    pub fields: FxHashMap<Node, Vec<SiteId>>,
    /// Each use of a class's own name that SWC has taken for another variable, and that name.
    pub class_names: Vec<(Node, Node)>,
    /// Each instance field whose key is a variable that never changes.
    pub steady_fields: NodeSet,
    pub errors: Vec<CompileError>,
    /// Names that statements still unread may declare or use. If any do, analyse again.
    pub wanted: Vec<Text>,
}
