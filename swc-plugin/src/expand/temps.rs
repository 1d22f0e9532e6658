//! Names for generated variables.

use super::build::{ident, join};
use crate::host::{holds_word, tree::*};
use crate::language::{is_hook, is_identifier_part};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Looking for a name costs a pass over the file, so only so many are looked for.
pub const MAX_SEARCHES: usize = 64;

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
    pub fn new(context: SyntaxContext, bytes: &'static [u8]) -> Self {
        Self {
            context,
            counts: Default::default(),
            suffix: "",
            bytes,
            searches: 0..MAX_SEARCHES,
        }
    }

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
