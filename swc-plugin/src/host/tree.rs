//! One type for every node. `schema.txt` lists the kinds and their fields.
//!
//! A field that is empty, or that the node's kind lacks, reads as `ABSENT`, an empty list or text,
//! `false` or 0, so `node.expr().callee().name()` is safe on any node. An instance of the plugin
//! serves one file, so nothing here is ever freed.

use super::schema::Field;
pub use super::schema::Kind::{self, *};
use std::cell::Cell;
use std::hash::{Hash, Hasher};

pub type Text = &'static str;
pub type List = &'static [Node];
/// SWC gives each variable a syntax context, which tells it from others of its name.
pub type SyntaxContext = u32;
pub type Id = (Text, SyntaxContext);

/// The values of `keyword`, `role` and `operator` that the macro knows.
pub mod code {
    pub const VAR: u32 = 1;
    pub const LET: u32 = 2;
    pub const CONST: u32 = 3;

    pub const METHOD: u32 = 1;
    pub const GETTER: u32 = 2;
    pub const SETTER: u32 = 3;

    pub const VOID: u32 = 6;
    pub const DELETE: u32 = 7;

    pub const ASSIGN: u32 = 1;
    /// `&&=`, `||=` and `??=`.
    pub const LOGICAL_ASSIGNMENTS: [u32; 3] = [14, 15, 16];

    /// The `phase` of an ordinary import.
    pub const EVALUATION: u32 = 1;
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span {
    pub lo: u32,
    pub hi: u32,
}

impl Span {
    pub const NONE: Self = Self::point(0);
    /// SWC prints `/*#__PURE__*/` before a call that has this span.
    pub const PURE: Self = Self::point(u32::MAX - 1);

    pub const fn point(at: u32) -> Self {
        Self { lo: at, hi: at }
    }

    /// Whether it belongs to generated code. SWC reserves the highest positions for that too.
    pub fn is_dummy(self) -> bool {
        self == Self::NONE || self.lo >= u32::MAX - (1 << 16)
    }

    pub fn contains(self, other: Self) -> bool {
        self.lo <= other.lo && other.hi <= self.hi
    }
}

#[derive(Clone, Copy)]
pub(super) enum Value {
    Empty,
    Number(u32),
    Text(Text),
    Bytes(&'static [u8]),
    Node(Node),
    List(List),
}

struct Data {
    kind: Kind,
    span: Cell<Span>,
    /// One for each of the kind's slots.
    values: &'static [Cell<Value>],
}

/// A handle. Copies are the same node, and equal.
#[derive(Clone, Copy, Default)]
pub struct Node(Option<&'static Data>);

pub const ABSENT: Node = Node(None);

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl Eq for Node {}

impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address().hash(state);
    }
}

impl From<Node> for Span {
    fn from(node: Node) -> Self {
        node.span()
    }
}

impl Kind {
    /// A new node, with every field empty.
    pub fn at(self, span: Span) -> Node {
        Node(Some(Box::leak(Box::new(Data {
            kind: self,
            span: Cell::new(span),
            values: vec![Cell::new(Value::Empty); self.slots().len()].leak(),
        }))))
    }

    /// A new node that has no place in the source.
    pub fn node(self) -> Node {
        self.at(Span::NONE)
    }
}

impl Node {
    fn address(self) -> usize {
        self.0.map_or(0, |data| std::ptr::from_ref(data).addr())
    }

    pub fn kind(self) -> Kind {
        self.0.map_or(Absent, |data| data.kind)
    }

    pub fn is(self, kind: Kind) -> bool {
        self.kind() == kind
    }

    pub fn exists(self) -> bool {
        self.0.is_some()
    }

    pub fn if_any(self) -> Option<Self> {
        self.exists().then_some(self)
    }

    pub fn if_is(self, kind: Kind) -> Option<Self> {
        self.is(kind).then_some(self)
    }

    /// The variable that an `Ident` means.
    pub fn id(self) -> Id {
        (self.name(), self.context())
    }

    /// Where a node stands. Of the kinds with no span of their own, only the start is sure.
    pub fn span(self) -> Span {
        match self.kind() {
            FnDecl | FnExpr | MethodProp => self.function().span(),
            ClassDecl | ClassExpr => self.class().span(),
            KeyValueProp | KeyValuePat => self.key().span(),
            Binding => self.ident().span(),
            Argument => self.spread().if_any().unwrap_or(self.expr()).span(),
            _ => self.0.map_or(Span::NONE, |data| data.span.get()),
        }
    }

    pub fn set_span(self, span: Span) -> Self {
        self.0.inspect(|data| data.span.set(span));
        self
    }

    /// Calls back with each child, in the order of the fields.
    #[inline(always)]
    pub fn each_child(self, mut visit: impl FnMut(Node)) {
        for value in self.values() {
            match value.get() {
                Value::Node(child) => visit(child),
                Value::List(children) => children.iter().for_each(|&child| visit(child)),
                _ => {}
            }
        }
    }

    /// Replaces each child with what the callback makes of it.
    #[inline(always)]
    pub fn map_children(self, mut map: impl FnMut(Node) -> Node) -> Self {
        for value in self.values() {
            match value.get() {
                Value::Node(child) => value.set(Value::Node(map(child))),
                Value::List(children) => value.set(Value::List(map_list(children, &mut map))),
                _ => {}
            }
        }
        self
    }

    pub(super) fn values(self) -> &'static [Cell<Value>] {
        self.0.map_or(&[], |data| data.values)
    }

    fn cell(self, field: Field) -> Option<&'static Cell<Value>> {
        let mut slots = self.kind().slots().iter();
        self.values().get(slots.position(|it| it.field == field)?)
    }

    fn get(self, field: Field) -> Value {
        self.cell(field).map_or(Value::Empty, Cell::get)
    }

    fn put(self, field: Field, value: Value) -> Self {
        self.cell(field).expect("a field of this kind").set(value);
        self
    }
}

pub fn map_list(nodes: &[Node], map: &mut dyn FnMut(Node) -> Node) -> List {
    Vec::from_iter(nodes.iter().map(|&node| map(node))).leak()
}

/// Reads and writes the fields of one type. They stay calls, which keeps each use of a field small.
macro_rules! access {
    ($get:ident, $put:ident, $of:ty, $variant:ident) => {
        access!($get, $put, $of, $variant, |it| it, |it| it);
    };
    ($get:ident, $put:ident, $of:ty, $variant:ident, $from:expr, $to:expr) => {
        impl Node {
            #[inline(never)]
            fn $get(self, field: Field) -> $of {
                match self.get(field) {
                    Value::$variant(it) => $from(it),
                    _ => Default::default(),
                }
            }

            #[inline(never)]
            fn $put(self, field: Field, it: $of) -> Self {
                self.put(field, Value::$variant($to(it)))
            }
        }
    };
}

fn float_of(bytes: &[u8]) -> f64 {
    f64::from_be_bytes(bytes.try_into().unwrap_or_default())
}

fn bytes_of(float: f64) -> &'static [u8] {
    float.to_be_bytes().to_vec().leak()
}

access!(get_node, put_node, Node, Node);
access!(get_list, put_list, List, List);
access!(get_text, put_text, Text, Text);
access!(get_bytes, put_bytes, &'static [u8], Bytes);
access!(get_number, put_number, u32, Number);
access!(get_flag, put_flag, bool, Number, |it| it != 0, u32::from);
access!(get_float, put_float, f64, Bytes, float_of, bytes_of);

include!(concat!(env!("OUT_DIR"), "/fields.rs"));
