//! The program as the host sends it, decoded one top-level statement at a time.
//!
//! Decoding and encoding are most of what a plugin costs. Only the statements that mention a name
//! of interest are decoded; the others are copied back as the bytes that they came as.

use crate::cbor::{self, ARRAY, TAG};
use crate::language::{CompileError, TOO_DEEP, UNSUPPORTED_HOST};
use crate::search::Needle;
use cbor4ii::core::{
    dec::{Decode, Read, Reference},
    enc::Encode,
    error::Never,
    utils::BufWriter,
};

use std::ops::Range;
use swc_core::{
    common::{DUMMY_SP, Span},
    ecma::ast::{ExprStmt, Lit, ModuleItem, Stmt},
};

/// The most levels of CBOR in a decoded statement. Decoding, walking and encoding all recurse, on
/// a native stack whose size the host sets: @swc/core's holds about 5,000 at the least.
/// A term of a sum is 2 levels, and an `else if` is 3.
const MAX_DEPTH: usize = 3000;

/// Searching costs a pass for each word, so more words than this decode everything.
const MAX_WORDS: usize = 16;

const MODULE_TAG: u64 = 1;
const SCRIPT_TAG: u64 = 2;

/// Unlike cbor4ii's own reader, has no limit of 256 levels.
struct Reader<'a>(&'a [u8]);

impl<'a> Read<'a> for Reader<'a> {
    type Error = Never;

    #[inline(always)]
    fn fill<'b>(&'b mut self, _: usize) -> Result<Reference<'a, 'b>, Never> {
        Ok(Reference::Long(self.0))
    }

    #[inline(always)]
    fn advance(&mut self, count: usize) {
        self.0 = self.0.get(count..).unwrap_or_default();
    }
}

pub struct Item {
    range: Range<usize>,
    pub node: Option<ModuleItem>,
}

/// A statement of the result.
pub enum Piece {
    Unread(Range<usize>),
    Node(ModuleItem),
}

impl Item {
    pub fn piece(&mut self) -> Piece {
        let unread = Piece::Unread(self.range.clone());
        self.node.take().map_or(unread, Piece::Node)
    }
}

pub struct Program<'a> {
    bytes: &'a [u8],
    is_module: bool,
    pub span: Span,
    /// The statements, with the head of their array.
    body: Range<usize>,
    pub items: Vec<Item>,
}

impl<'a> Program<'a> {
    /// Finds the statements of `tag([span, [statements], shebang])`, if that is what the bytes are.
    pub fn split(bytes: &'a [u8]) -> Option<Self> {
        let mut at = 0;
        let (TAG, tag @ (MODULE_TAG | SCRIPT_TAG)) = cbor::read_head(bytes, &mut at)? else {
            return None;
        };
        let (ARRAY, 3..) = cbor::read_head(bytes, &mut at)? else {
            return None;
        };
        let span = Span::decode(&mut Reader(&bytes[at..])).ok()?;
        let start = cbor::skip(bytes, at)?;
        at = start;
        let (ARRAY, count) = cbor::read_head(bytes, &mut at)? else {
            return None;
        };
        let mut items = Vec::new();
        for _ in 0..count {
            let range = at..cbor::skip(bytes, at)?;
            at = range.end;
            items.push(Item { range, node: None });
        }
        let (is_module, body) = (tag == MODULE_TAG, start..at);
        Some(Self {
            bytes,
            is_module,
            span,
            body,
            items,
        })
    }

    pub fn nodes(&self) -> impl Iterator<Item = &ModuleItem> {
        self.items.iter().filter_map(|item| item.node.as_ref())
    }

    /// The first span in a statement, which is its own unless it declares a function or a class.
    pub fn span_of(&self, index: usize) -> Span {
        let mut at = self.items[index].range.start;
        let mut previous = at;
        while let Some((TAG | ARRAY, _)) = cbor::read_head(self.bytes, &mut at) {
            previous = at - 1;
        }
        Span::decode(&mut Reader(&self.bytes[previous..])).unwrap_or(DUMMY_SP)
    }

    /// Whether a statement is a lone string, judged by its tags.
    pub fn is_lone_string(&self, index: usize) -> bool {
        let tags = |bytes: &[u8]| {
            let mut at = 0;
            let heads = std::iter::from_fn(|| cbor::read_head(bytes, &mut at));
            // The statement's tags, its span, and the tags of a literal and of a string.
            let heads = heads.take(if self.is_module { 8 } else { 7 });
            heads.filter(|(kind, _)| *kind == TAG).collect::<Vec<_>>()
        };
        let model = ExprStmt {
            span: DUMMY_SP,
            expr: Lit::Str("".into()).into(),
        };
        let model = self.append(Vec::new(), &Stmt::from(model).into());
        tags(&model) == tags(&self.bytes[self.items[index].range.clone()])
    }

    fn append(&self, out: Vec<u8>, item: &ModuleItem) -> Vec<u8> {
        match item {
            ModuleItem::Stmt(stmt) if !self.is_module => append(out, stmt),
            _ => append(out, item),
        }
    }

    /// Gives nothing for a statement that is too deep.
    fn read(&self, index: usize) -> Result<Option<ModuleItem>, CompileError> {
        let bytes = &self.bytes[self.items[index].range.clone()];
        if cbor::is_deeper_than(bytes, MAX_DEPTH) {
            return Ok(None);
        }
        let mut reader = Reader(bytes);
        let node = match self.is_module {
            true => ModuleItem::decode(&mut reader),
            false => Stmt::decode(&mut reader).map(ModuleItem::Stmt),
        };
        match node {
            Ok(node) if reader.0.is_empty() => Ok(Some(node)),
            _ => Err(UNSUPPORTED_HOST.at(self.span_of(index), &[])),
        }
    }

    /// Hosts do not say which they are, and the generations differ mostly in a function's block.
    /// Before the first block is written, this looks for one that cannot be read.
    pub fn check_host(&self) -> Result<(), CompileError> {
        (0..self.items.len()).try_for_each(|index| self.read(index).map(std::mem::forget))
    }

    /// Decodes a statement, and says whether it was still unread.
    fn decode(&mut self, index: usize) -> Result<bool, CompileError> {
        if self.items[index].node.is_some() {
            return Ok(false);
        }
        let node = self
            .read(index)?
            .ok_or_else(|| TOO_DEEP.at(self.span_of(index), &[]))?;
        self.items[index].node = Some(node);
        Ok(true)
    }

    /// Decodes the statements that hold these bytes, and says whether any was still unread.
    pub fn decode_containing(&mut self, needle: &[u8]) -> Result<bool, CompileError> {
        let needle = Needle::new(needle);
        let mut changed = false;
        for index in 0..self.items.len() {
            let Item { range, node } = &self.items[index];
            if node.is_none() && needle.is_in(&self.bytes[range.clone()]) {
                changed |= self.decode(index)?;
            }
        }
        Ok(changed)
    }

    /// Decodes at least the statements in which one of these identifiers stands.
    pub fn decode_naming(&mut self, words: &[impl AsRef<str>]) -> Result<bool, CompileError> {
        if words.len() > MAX_WORDS {
            return self.decode_containing(b"");
        }
        words.iter().try_fold(false, |changed, word| {
            Ok(
                changed
                    | self.decode_containing(&cbor::encode_string(cbor::TEXT, word.as_ref()))?,
            )
        })
    }

    pub fn decode_directives(&mut self) -> Result<(), CompileError> {
        (0..self.directives()).try_for_each(|index| self.decode(index).map(drop))
    }

    pub fn directives(&self) -> usize {
        (0..self.items.len())
            .take_while(|&index| self.is_lone_string(index))
            .count()
    }

    /// The same program with other statements.
    pub fn encode(&self, pieces: &[Piece]) -> Vec<u8> {
        let mut out = Vec::with_capacity(self.bytes.len() * 2);
        out.extend(&self.bytes[..self.body.start]);
        cbor::write_head(&mut out, ARRAY, pieces.len());
        for piece in pieces {
            match piece {
                Piece::Unread(range) => out.extend(&self.bytes[range.clone()]),
                Piece::Node(item) => out = self.append(out, item),
            }
        }
        out.extend(&self.bytes[self.body.end..]);
        out
    }
}

pub fn append(out: Vec<u8>, value: &impl Encode) -> Vec<u8> {
    let mut writer = BufWriter::new(out);
    value.encode(&mut writer).expect("a writer into memory");
    writer.into_inner()
}

#[cfg(test)]
mod tests {
    use super::*;
    use swc_core::ecma::ast::{self, Ident, Script};

    fn script(names: &[&str]) -> Vec<u8> {
        let statement = |name: &&str| {
            let expr = Ident::new_no_ctxt((*name).into(), DUMMY_SP).into();
            Stmt::from(ExprStmt {
                span: DUMMY_SP,
                expr,
            })
        };
        let body = names.iter().map(statement).collect();
        append(
            Vec::new(),
            &ast::Program::from(Script {
                body,
                ..Default::default()
            }),
        )
    }

    #[test]
    fn decodes_only_the_statements_that_name_a_word() {
        let bytes = script(&["a", "inject", "injected"]);
        let mut program = Program::split(&bytes).unwrap();
        assert_eq!(program.decode_naming(&["inject"]), Ok(true));
        assert_eq!(program.decode_naming(&["inject"]), Ok(false));
        let decoded: Vec<_> = program
            .items
            .iter()
            .map(|item| item.node.is_some())
            .collect();
        assert_eq!(decoded, [false, true, false]);

        let pieces: Vec<_> = program.items.iter_mut().map(Item::piece).collect();
        assert_eq!(program.encode(&pieces), bytes);
        assert_eq!(
            program.encode(&pieces[1..]),
            script(&["inject", "injected"])
        );
    }

    #[test]
    fn rejects_bytes_that_are_no_program() {
        assert!(Program::split(b"inject.macro").is_none());
        let bytes = script(&["a"]);
        assert!(Program::split(&bytes[..bytes.len() - 3]).is_none());
    }
}
