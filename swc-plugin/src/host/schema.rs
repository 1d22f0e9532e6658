//! The tables that `schema.txt` becomes.

include!(concat!(env!("OUT_DIR"), "/schema.rs"));

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Span,
    Flag,
    Number,
    Float,
    Text,
    Bytes,
    Unread,
    Node(Kind),
    Choice(Choice),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    One,
    Maybe,
    List,
    ListWithHoles,
    MaybeList,
}

/// One field of one kind of node.
#[derive(Clone, Copy)]
pub struct Slot {
    pub field: Field,
    pub count: Count,
    pub of: Type,
}

impl Kind {
    pub(super) fn slots(self) -> &'static [Slot] {
        SLOTS[self as usize]
    }
}

impl Choice {
    pub fn variants(self) -> &'static [Type] {
        VARIANTS[self as usize]
    }
}
