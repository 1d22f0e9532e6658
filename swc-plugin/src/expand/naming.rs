//! An anonymous function or class takes its `name` from where it stands. Generated code around it
//! would get in the way, so it is put in an object literal under that name:
//!
//! ```text
//! const greet = inject({ a }, () => a)   ->   const greet = ((a) => ({ greet: () => a }).greet)(a)
//! ```

use super::Context;
use super::build::*;
use super::model::Name;
use crate::analyze::moved_field_key;
use crate::analyze::syntax::{is_function, key_of, string_of, unwrap};
use crate::host::tree::*;
use crate::language::is_component;

pub fn name_of_variable(pattern: Node) -> Option<Name> {
    Some(Name::Known(pattern.if_is(Binding)?.ident().name()))
}

fn name_of_key(key: Node) -> Option<Name> {
    let name = match key.kind() {
        PrivateName => join(&["#", key.name()]),
        Computed => string_of(key.expr())?,
        _ => key_of(key)?,
    };
    Some(Name::Known(name))
}

fn name_of_assignment(it: Node) -> Option<Name> {
    if let Some(key) = moved_field_key(it) {
        return name_of_key(key);
    }
    let is_plain = !it.is(AssignExpr) || it.operator() == code::ASSIGN;
    let gives_name = is_plain || code::LOGICAL_ASSIGNMENTS.contains(&it.operator());
    name_of_variable(it.left()).filter(|_| gives_name)
}

pub fn is_anonymous(expr: Node) -> bool {
    let expr = unwrap(expr);
    matches!(expr.kind(), ArrowExpr | FnExpr | ClassExpr) && !expr.ident().exists()
}

/// `_key = getOwnPropertyNames(_key = { [key]: 0 }).concat(getOwnPropertySymbols(_key))[0]`, which
/// converts the key once and has no branch. The file may shadow `Object`, but not `{}.constructor`.
fn save_key(variable: Node, key: Node) -> Node {
    let set = |value| assign(Span::NONE, binding(variable), value);
    let listed = |method, holder| {
        let statics = member(object(&[]), "constructor");
        call(Span::NONE, member(statics, method), &[holder])
    };
    let names = listed("getOwnPropertyNames", set(holder_of(key, number(0))));
    let symbols = listed("getOwnPropertySymbols", variable);
    let keys = call(Span::NONE, member(names, "concat"), &[symbols]);
    set(index(keys, number(0)))
}

/// `{ [key]: value }`
fn holder_of(key: Node, value: Node) -> Node {
    object(&[KeyValueProp.node().set_key(computed(key)).set_value(value)])
}

/// For each computed key, its variable once one is needed.
#[derive(Default)]
pub struct Keys(Vec<Node>);

impl Context<'_> {
    /// An assignment or a default. `x = () => {}` still names the function when `x` has become
    /// `_scope.x`.
    #[inline(never)]
    pub fn expand_assignment(&mut self, it: Node) -> Node {
        let (name, variable) = (name_of_assignment(it), it.left().ident());
        let left = self.expand(it.left());
        let mut right = self.expand_field(it.right(), name);
        if self.is_redirected(variable) {
            right = self.named(right, name);
            if it.is(ShorthandPat) {
                let pattern = match right.exists() {
                    true => AssignPat.node().set_left(left).set_right(right),
                    false => left,
                };
                return pattern_property(property_key(variable.name()), pattern);
            }
        }
        it.set_left(left).set_right(right)
    }

    /// Expands a member's key and gives its name. `finish_key` must follow the rest of the member.
    #[inline(never)]
    pub fn start_key(&mut self, member: Node) -> Name {
        name_of_key(self.expand(member.key())).unwrap_or_else(|| {
            self.own.keys.0.push(ABSENT);
            Name::Computed(self.own.keys.0.len() - 1)
        })
    }

    /// Saves a computed key whose value was needed. A field's key that never changes stays as
    /// written, in `[key] = ((_key) => value)(key)`: SWC can put any other in one variable for the
    /// whole file, which the classes of a factory then share.
    #[inline(never)]
    pub fn finish_key(&mut self, member: Node, name: Name) -> Node {
        if let Name::Computed(index) = name
            && let Some(variable) = self.own.keys.0[index].if_any()
        {
            let key = member.key();
            if key.expr().is(Ident) && self.analysis.steady_fields.contains(&member) {
                let closure = arrow(&[binding(variable)], member.value());
                return member.set_value(call(Span::NONE, closure, &[ident(key.expr().id())]));
            }
            let declaration = declare(code::LET, variable, ABSENT);
            self.neighbours.before.push(declaration);
            key.set_expr(save_key(variable, key.expr()));
        }
        member
    }

    pub fn key_value(&mut self, name: Name) -> Node {
        match name {
            Name::Known(name) => string(name),
            Name::Computed(index) => {
                if !self.own.keys.0[index].exists() {
                    self.own.keys.0[index] = self.temps.unique("key");
                }
                self.own.keys.0[index]
            }
        }
    }

    #[inline(never)]
    pub fn named(&mut self, value: Node, name: Option<Name>) -> Node {
        match name.filter(|_| is_anonymous(value)) {
            None => value,
            Some(Name::Known(name)) => member(object(&[property(name, value)]), name),
            Some(name) => {
                let key = self.key_value(name);
                index(holder_of(key, value), key)
            }
        }
    }

    /// Calls a helper on a function, which keeps its name. Fast Refresh finds a component only as
    /// the first argument of each call around it, so that one is named afterwards.
    pub fn call_on_named(
        &mut self,
        value: Node,
        name: Option<Name>,
        call: &dyn Fn(&mut Self, Node) -> Node,
    ) -> Node {
        match name {
            Some(Name::Known(name))
                if is_component(name) && is_anonymous(value) && is_function(unwrap(value)) =>
            {
                let inner = call(self, value);
                self.helper("setName", inner.span(), &[inner, string(name)])
            }
            _ => {
                let named = self.named(value, name);
                call(self, named)
            }
        }
    }
}
