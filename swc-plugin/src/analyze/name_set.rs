//! A set of names. Each type of table adds 2 kB to the Wasm, so this is one that is there already.

use crate::host::tree::Text;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct NameSet(FxHashMap<Text, usize>);

impl NameSet {
    /// Says whether the name is new.
    pub fn insert(&mut self, name: Text) -> bool {
        self.0.insert(name, 0).is_none()
    }

    pub fn contains(&self, name: Text) -> bool {
        self.0.contains_key(name)
    }
}
