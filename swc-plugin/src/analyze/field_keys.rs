//! Which fields `[key] = value` have a variable for their key that never changes.

use super::NameSet;
use super::search::each_node;
use super::state::State;
use super::syntax::{bound_by, unwrap};
use crate::host::tree::*;

/// Adds the names that the left side of an assignment writes.
fn add_written(target: Node, names: &mut NameSet) {
    let target = unwrap(target);
    match target.kind() {
        Ident => _ = names.insert(target.name()),
        Binding | ArrayPat | ObjectPat => target.each_child(|it| add_written(it, names)),
        AssignPat | ShorthandPat => add_written(target.left(), names),
        RestPat | KeyValuePat => add_written(target.pattern(), names),
        _ => {}
    }
}

/// The names that some statements assign to, or declare with `var`.
fn reassigned_in(items: &[Node]) -> NameSet {
    let mut names = NameSet::default();
    for &item in items {
        each_node(item, &mut |node| match node.kind() {
            AssignExpr | ForInStmt | ForOfStmt => add_written(node.left(), &mut names),
            UpdateExpr => add_written(node.expr(), &mut names),
            VarDecl if node.keyword() == code::VAR => {
                for variable in bound_by(node) {
                    names.insert(variable.name());
                }
            }
            _ => {}
        });
    }
    names
}

impl State<'_> {
    pub fn note_field(&mut self, member: Node) {
        if member.is(ClassProp) && !member.is_static() && member.key().expr().is(Ident) {
            self.keyed_fields.push(member);
        }
    }

    /// Runs after the walk. A statement that is still unread may assign to a key.
    pub fn find_steady_fields(&mut self) {
        if self.keyed_fields.is_empty() {
            return;
        }
        let reassigned = reassigned_in(self.items);
        for &field in &self.keyed_fields {
            let name = field.key().expr().name();
            if !reassigned.contains(name) {
                self.result.steady_fields.insert(field);
                self.result.wanted.push(name);
            }
        }
    }
}
