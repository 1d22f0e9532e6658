//! The names that a call writes out: a list, or the keys of an object literal.

use super::model::{Form, Names, Source};
use super::state::State;
use super::syntax::{key_of, sets_prototype, string_of, unwrap};
use crate::host::tree::*;
use crate::language::*;
use rustc_hash::FxHashSet;

/// The entries of an array of string literals, or the node that spoils it.
pub fn read_list(list: Node) -> Result<Vec<(Text, Node)>, Node> {
    let list = unwrap(list);
    let mut entries = Vec::new();
    for element in list.if_is(ArrayLit).ok_or(list)?.elements() {
        if element.if_any().ok_or(list)?.spread().exists() {
            return Err(*element);
        }
        let entry = unwrap(element.expr());
        entries.push((string_of(entry).ok_or(entry)?, entry));
    }
    Ok(entries)
}

impl State<'_> {
    fn add_name(&mut self, names: &mut Names, name: Text, place: Node) {
        if !is_variable_name(name) {
            self.report(place, INVALID_NAME, &[name]);
        } else if names.position(name).is_some() {
            self.report(place, REPEATED_NAME, &[name]);
        } else {
            names.add(name, names.source != Source::List);
        }
    }

    fn read_keys(&mut self, names: &mut Names, literal: Node) {
        // A getter and a setter make one key.
        let mut unpaired = FxHashSet::default();
        for &property in literal.props() {
            let place = property.if_is(Ident).unwrap_or(property.key());
            let Some(key) = key_of(place).filter(|_| !sets_prototype(property)) else {
                names.source = Source::Inferred;
                continue;
            };
            if matches!(property.kind(), GetterProp | SetterProp) {
                let role = u32::from(property.is(GetterProp));
                if unpaired.remove(&(key, 1 - role)) {
                    continue;
                }
                unpaired.insert((key, role));
            }
            self.add_name(names, key, place);
        }
    }

    /// The list may be absent.
    pub fn read_names(&mut self, form: Form, scope: Node, list: Node) -> Names {
        let mut names = Names::default();
        if list.exists() {
            names.source = Source::List;
            match read_list(list) {
                Ok(entries) => {
                    for (name, place) in entries {
                        self.add_name(&mut names, name, place);
                    }
                }
                Err(place) => self.report(place, LIST_NOT_LITERAL, &[]),
            }
        } else if unwrap(scope).is(ObjectLit) && form != Form::Around {
            names.source = Source::Literal;
            self.read_keys(&mut names, unwrap(scope));
        }
        names
    }
}
