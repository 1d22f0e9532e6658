//! Bytes to nodes. Anything that differs from the schema is refused, a field more as well as one
//! less: it may hold a name, and a node that the macro builds would lack it.

use super::cbor::{self, ARRAY, BYTES, Input, NUMBER, TAG};
use super::schema::{Count, Slot, Type};
use super::tree::{ABSENT, FunctionBody, Kind, Node, Span, Value};

/// Reading, analysing, expanding and writing all recurse, on a native stack whose size the host
/// sets. A term of a sum is one level, as is an `else if`.
const MAX_DEPTH: usize = 2000;

pub struct Reader {
    pub input: Input<'static>,
    depth: usize,
    /// Whether a function's block has been read. See `Program::write`.
    pub has_block: bool,
}

impl Reader {
    pub fn new(bytes: &'static [u8]) -> Self {
        Self {
            input: Input(bytes),
            depth: 0,
            has_block: false,
        }
    }

    /// Whether it was the depth that made reading fail.
    pub fn is_too_deep(&self) -> bool {
        self.depth > MAX_DEPTH
    }

    pub fn span(&mut self) -> Option<Span> {
        (self.input.head(ARRAY)? == 2).then_some(())?;
        let (lo, hi) = (self.input.head(NUMBER)?, self.input.head(NUMBER)?);
        Some(Span { lo, hi })
    }

    /// Reads a node as far as its first field.
    pub fn kind(&mut self, mut of: Type) -> Option<Kind> {
        while let Type::Choice(choice) = of {
            let position = self.input.head(TAG)?.checked_sub(1)?;
            of = *choice.variants().get(position as usize)?;
        }
        let Type::Node(kind) = of else { return None };
        let length = kind.slots().len() as u32;
        (length == 1 || self.input.head(ARRAY)? == length).then_some(kind)
    }

    pub fn node(&mut self, of: Type) -> Option<Node> {
        self.depth += 1;
        if self.is_too_deep() {
            return None;
        }
        let node = self.kind(of)?.node();
        self.has_block |= node.is(FunctionBody);
        for (&slot, value) in node.kind().slots().iter().zip(node.values()) {
            if matches!(slot.count, Count::Maybe | Count::MaybeList) && !self.is_present()? {
                continue;
            }
            match (slot.count, slot.of) {
                (_, Type::Span) => _ = node.set_span(self.span()?),
                (Count::One | Count::Maybe, Type::Node(_) | Type::Choice(_)) => {
                    value.set(Value::Node(self.node(slot.of)?));
                }
                (Count::One | Count::Maybe, _) => value.set(self.leaf(slot.of)?),
                _ => value.set(self.list(slot)?),
            }
        }
        self.depth -= 1;
        Some(node)
    }

    fn is_present(&mut self) -> Option<bool> {
        let length = self.input.head(ARRAY)?;
        (length <= 1).then_some(length == 1)
    }

    #[inline(never)]
    fn list(&mut self, slot: Slot) -> Option<Value> {
        let length = self.input.head(ARRAY)?;
        // The length is only a claim until the nodes have been read.
        let mut nodes = Vec::with_capacity(length.min(64) as usize);
        for _ in 0..length {
            let is_hole = slot.count == Count::ListWithHoles && !self.is_present()?;
            nodes.push(if is_hole { ABSENT } else { self.node(slot.of)? });
        }
        Some(Value::List(nodes.leak()))
    }

    #[inline(never)]
    fn leaf(&mut self, of: Type) -> Option<Value> {
        let input = &mut self.input;
        Some(match of {
            Type::Flag => match input.byte()? {
                cbor::FALSE => Value::Number(0),
                cbor::TRUE => Value::Number(1),
                _ => return None,
            },
            Type::Number => Value::Number(input.head(NUMBER)?),
            Type::Float => Value::Bytes(input.take(9)?.strip_prefix(&[cbor::FLOAT])?),
            Type::Text => Value::Text(input.text()?),
            Type::Bytes => Value::Bytes(input.string(BYTES)?),
            _ => Value::Bytes(input.value()?),
        })
    }
}
