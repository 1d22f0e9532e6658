//! Each type of table adds 2 kB to the Wasm, so these sets are maps that are there already.

use crate::host::tree::{Node, Text};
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

#[derive(Default)]
pub struct NodeSet(FxHashMap<Node, Vec<Node>>);

impl NodeSet {
    pub fn insert(&mut self, node: Node) {
        self.0.entry(node).or_default();
    }

    pub fn contains(&self, node: &Node) -> bool {
        self.0.contains_key(node)
    }
}
