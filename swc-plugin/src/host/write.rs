//! Nodes to bytes. A node gets the tags of the place where it stands, so the same `MemberExpr` can
//! be an expression, a pattern or the left side of an assignment.

use super::cbor::{self, ARRAY, BYTES, NUMBER, Output, TAG, TEXT};
use super::schema::{Count, Slot, Type};
use super::tree::{FunctionBody, Kind, Node, Span, Unread, Value};

#[derive(Default)]
pub struct Writer {
    pub output: Output,
    /// Whether a function's block has been written. See `Program::write`.
    pub has_block: bool,
}

/// The tag and the type of the variant that leads to a kind.
fn variant_for(kind: Kind, of: Type) -> Option<(u32, Type)> {
    let Type::Choice(choice) = of else {
        return None;
    };
    let mut variants = (1..).zip(choice.variants().iter().copied());
    let direct = variants.clone().find(|it| it.1 == Type::Node(kind));
    direct.or_else(|| variants.find(|it| variant_for(kind, it.1).is_some()))
}

impl Writer {
    pub fn span(&mut self, Span { lo, hi }: Span) {
        self.output.head(ARRAY, 2).head(NUMBER, lo).head(NUMBER, hi);
    }

    /// Writes a node as far as its first field.
    #[inline(never)]
    fn kind(&mut self, kind: Kind, mut of: Type) {
        while of != Type::Node(kind) && kind != Unread {
            let (tag, variant) = variant_for(kind, of).expect("a node that can stand here");
            self.output.head(TAG, tag);
            of = variant;
        }
        if kind.slots().len() != 1 {
            self.output.head(ARRAY, kind.slots().len() as u32);
        }
        self.has_block |= kind == FunctionBody;
    }

    pub fn node(&mut self, node: Node, of: Type) {
        self.kind(node.kind(), of);
        for (&slot, value) in node.kind().slots().iter().zip(node.values()) {
            let value = value.get();
            let is_present = match value {
                Value::Empty => false,
                Value::Node(child) => child.exists(),
                _ => true,
            };
            if matches!(slot.count, Count::Maybe | Count::MaybeList) && !self.mark(is_present) {
                continue;
            }
            match value {
                Value::Node(child) => self.node(child, slot.of),
                Value::List(nodes) => self.list(nodes, slot),
                _ if slot.of == Type::Span => self.span(node.span()),
                _ => self.leaf(value, slot),
            }
        }
    }

    fn mark(&mut self, is_present: bool) -> bool {
        self.output.head(ARRAY, is_present.into());
        is_present
    }

    #[inline(never)]
    fn list(&mut self, nodes: &[Node], slot: Slot) {
        self.output.head(ARRAY, nodes.len() as u32);
        for &node in nodes {
            if slot.count != Count::ListWithHoles || self.mark(node.exists()) {
                self.node(node, slot.of);
            }
        }
    }

    #[inline(never)]
    fn leaf(&mut self, value: Value, slot: Slot) {
        let output = &mut self.output;
        match (slot.of, value) {
            (Type::Flag, Value::Number(1)) => output.byte(cbor::TRUE),
            (Type::Flag, _) => output.byte(cbor::FALSE),
            (Type::Number, Value::Number(number)) => output.head(NUMBER, number),
            (Type::Number, _) => output.head(NUMBER, 0),
            (Type::Float, Value::Bytes(bytes)) => output.byte(cbor::FLOAT).raw(bytes),
            (Type::Text, Value::Text(text)) => output.string(TEXT, text.as_bytes()),
            (Type::Bytes, Value::Bytes(bytes)) => output.string(BYTES, bytes),
            (Type::Unread, Value::Bytes(bytes @ [_, ..])) => output.raw(bytes),
            _ => {
                let may_be_empty = slot.of == Type::Unread || slot.count != Count::One;
                assert!(may_be_empty, "a value for a required field");
                output.head(ARRAY, 0)
            }
        };
    }
}
