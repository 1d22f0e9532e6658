//! A file as a list of top-level statements. Only those that involve the macro are read, and the
//! rest are copied back as bytes.

use super::cbor::{ARRAY, Output, TAG, TEXT};
use super::read::Reader;
use super::schema::{Choice, Type};
use super::search::holds;
use super::tree::*;
use super::write::Writer;

/// Searching costs a pass for each word, so more words than this read everything.
const MAX_WORDS: usize = 16;

const MODULE_TAG: u32 = 1;
const SCRIPT_TAG: u32 = 2;

/// Why a statement, which starts there, cannot be read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    UnknownFormat(Span),
    TooDeep(Span),
}

struct Item {
    bytes: &'static [u8],
    /// Absent while it is unread.
    node: Node,
}

pub struct Program {
    pub span: Span,
    pub is_module: bool,
    items: Vec<Item>,
    /// What stands before and after the list of statements.
    around: [&'static [u8]; 2],
    pub bytes: &'static [u8],
    has_block: bool,
}

/// The bytes of an identifier.
fn written(word: &str) -> Vec<u8> {
    let mut output = Output::default();
    output.string(TEXT, word.as_bytes());
    output.0
}

/// Whether an identifier, or a property of its name, may stand in these bytes.
pub fn holds_word(bytes: &[u8], word: &str) -> bool {
    holds(bytes, &written(word))
}

impl Program {
    /// Finds the statements of `tag([span, [statements], shebang])`, if that is what the bytes are.
    pub fn split(bytes: &'static [u8]) -> Option<Self> {
        let mut reader = Reader::new(bytes);
        let (tag, fields) = (reader.input.head(TAG)?, reader.input.head(ARRAY)?);
        (matches!(tag, MODULE_TAG | SCRIPT_TAG) && fields == 3).then_some(())?;
        let (span, mut input) = (reader.span()?, reader.input);
        let before = &bytes[..bytes.len() - input.0.len()];
        let mut items = Vec::new();
        for _ in 0..input.head(ARRAY)? {
            let (bytes, node) = (input.value()?, ABSENT);
            items.push(Item { bytes, node });
        }
        let around = [before, input.value()?];
        input.0.is_empty().then_some(Self {
            span,
            is_module: tag == MODULE_TAG,
            items,
            around,
            bytes,
            has_block: false,
        })
    }

    fn item_type(&self) -> Type {
        Type::Choice(match self.is_module {
            true => Choice::ModuleItem,
            false => Choice::Stmt,
        })
    }

    /// The statements that have been read.
    pub fn nodes(&self) -> Vec<Node> {
        let nodes = self.items.iter().map(|item| item.node);
        nodes.filter(|node| node.exists()).collect()
    }

    /// Every statement, with an `Unread` node for each that has not been read.
    pub fn statements(&self) -> Vec<Node> {
        let unread = |item: &Item| {
            let node = Unread.node();
            node.values()[0].set(Value::Bytes(item.bytes));
            node
        };
        let node = |item: &Item| item.node.if_any().unwrap_or_else(|| unread(item));
        self.items.iter().map(node).collect()
    }

    pub fn count(&self) -> usize {
        self.items.len()
    }

    /// Absent if the statement has not been read.
    pub fn node_at(&self, index: usize) -> Node {
        self.items[index].node
    }

    /// What a statement is, without reading it.
    pub fn kind_at(&self, index: usize) -> Kind {
        let kind = Reader::new(self.items[index].bytes).kind(self.item_type());
        kind.unwrap_or(Absent)
    }

    /// Whether a statement is a lone string, without reading it.
    pub fn is_lone_string(&self, index: usize) -> bool {
        let mut reader = Reader::new(self.items[index].bytes);
        reader.kind(self.item_type()) == Some(ExprStmt)
            && reader.span().is_some()
            && reader.kind(Type::Choice(Choice::Expr)) == Some(Str)
    }

    /// How many statements are directives.
    pub fn directives(&self) -> usize {
        let all = 0..self.items.len();
        all.take_while(|&index| self.is_lone_string(index)).count()
    }

    /// The first span in a statement, which is its own unless it declares a function or a class.
    pub fn span_at(&self, index: usize) -> Span {
        let bytes = self.items[index].bytes;
        let mut starts = (0..bytes.len().min(8)).map(|at| Reader::new(&bytes[at..]));
        starts.find_map(|mut it| it.span()).unwrap_or(self.span)
    }

    fn parse(&mut self, index: usize) -> Result<Node, Fault> {
        let mut reader = Reader::new(self.items[index].bytes);
        let node = reader.node(self.item_type());
        self.has_block |= reader.has_block;
        node.ok_or_else(|| match reader.is_too_deep() {
            true => Fault::TooDeep(self.span_at(index)),
            false => Fault::UnknownFormat(self.span_at(index)),
        })
    }

    /// Reads the statements that pass a test, and says whether any was still unread.
    fn read_if(&mut self, test: &dyn Fn(usize, &'static [u8]) -> bool) -> Result<bool, Fault> {
        let mut is_changed = false;
        for index in 0..self.items.len() {
            let Item { bytes, node } = self.items[index];
            if !node.exists() && test(index, bytes) {
                self.items[index].node = self.parse(index)?;
                is_changed = true;
            }
        }
        Ok(is_changed)
    }

    pub fn read_directives(&mut self) -> Result<bool, Fault> {
        let count = self.directives();
        self.read_if(&|index, _| index < count)
    }

    /// Reads the statements of one kind that hold these bytes.
    pub fn read_kind_containing(&mut self, kind: Kind, needle: &[u8]) -> Result<bool, Fault> {
        let of = self.item_type();
        self.read_if(&|_, bytes| Reader::new(bytes).kind(of) == Some(kind) && holds(bytes, needle))
    }

    /// Reads the statements that hold these bytes, and says whether any was still unread.
    pub fn read_containing(&mut self, needle: &[u8]) -> Result<bool, Fault> {
        self.read_if(&|_, bytes| holds(bytes, needle))
    }

    /// Reads at least the statements in which one of these identifiers stands.
    pub fn read_naming(&mut self, words: &[Text]) -> Result<bool, Fault> {
        if words.len() > MAX_WORDS {
            return self.read_containing(b"");
        }
        words.iter().try_fold(false, |is_changed, word| {
            Ok(is_changed | self.read_containing(&written(word))?)
        })
    }

    /// Whether an identifier, or a property of its name, may stand in a statement that is unread.
    pub fn has_unread_naming(&self, word: &str) -> bool {
        let word = written(word);
        let mut unread = self.items.iter().filter(|item| !item.node.exists());
        unread.any(|item| holds(item.bytes, &word))
    }

    /// Hosts do not say which they are, and their generations differ mostly in a function's block.
    /// So a block is written only after a look for one that cannot be read.
    fn check_blocks(&mut self) -> Result<(), Fault> {
        for index in 0..self.items.len() {
            if !self.has_block
                && let Err(fault @ Fault::UnknownFormat(_)) = self.parse(index)
            {
                return Err(fault);
            }
        }
        Ok(())
    }

    /// The same program with other statements.
    pub fn write(&mut self, statements: &[Node]) -> Result<Vec<u8>, Fault> {
        let [before, after] = self.around;
        let mut writer = Writer::default();
        writer
            .output
            .0
            .reserve(self.bytes.len() + self.bytes.len() / 4);
        let count = statements.len() as u32;
        writer.output.raw(before).head(ARRAY, count);
        for &node in statements {
            writer.node(node, self.item_type());
        }
        writer.output.raw(after);
        if writer.has_block {
            self.check_blocks()?;
        }
        Ok(writer.output.0)
    }
}
