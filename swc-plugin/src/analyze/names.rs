//! The names that a call writes out: a list, or the keys of an object literal.

use super::model::{Form, Names, Source};
use super::state::State;
use super::syntax::{key_of, sets_prototype, string_of, unwrap};
use crate::language::*;
use rustc_hash::FxHashMap;
use swc_core::{
    atoms::Atom,
    common::{Span, Spanned},
    ecma::ast::*,
};

/// The entries of an array of string literals, or the place that spoils it.
pub fn read_list(list: &Expr) -> Result<Vec<(Atom, Span)>, Span> {
    let list = unwrap(list);
    let elements = list.as_array().ok_or(list.span())?.elems.iter();
    let entry = |element: &Option<ExprOrSpread>| match element {
        Some(ExprOrSpread { spread: None, expr }) => {
            let span = unwrap(expr).span();
            string_of(expr).map(|name| (name, span)).ok_or(span)
        }
        Some(spread) => Err(spread.span()),
        None => Err(list.span()),
    };
    elements.map(entry).collect()
}

/// A property's written key, and which accessor it is.
fn written_key(property: &PropOrSpread) -> Option<(Atom, Span, MethodKind)> {
    let (key, kind) = match &**property.as_prop()? {
        Prop::Shorthand(name) => return Some((name.sym.clone(), name.span, MethodKind::Method)),
        Prop::KeyValue(it) if !sets_prototype(it) => (&it.key, MethodKind::Method),
        Prop::Method(it) => (&it.key, MethodKind::Method),
        Prop::Getter(it) => (&it.key, MethodKind::Getter),
        Prop::Setter(it) => (&it.key, MethodKind::Setter),
        _ => return None,
    };
    Some((key_of(key)?, key.span(), kind))
}

impl State<'_> {
    fn add_name(&mut self, names: &mut Names, name: Atom, span: Span) {
        if !is_variable_name(&name) {
            self.report(&span, INVALID_NAME, &[&name]);
        } else if names.position(&name).is_some() {
            self.report(&span, REPEATED_NAME, &[&name]);
        } else {
            names.add(name, names.source != Source::List);
        }
    }

    pub fn read_names(&mut self, form: Form, scope: &Expr, list: Option<&Expr>) -> Names {
        let mut names = Names::default();
        if let Some(list) = list {
            names.source = Source::List;
            match read_list(list) {
                Ok(list) => list
                    .into_iter()
                    .for_each(|(name, at)| self.add_name(&mut names, name, at)),
                Err(span) => self.report(&span, LIST_NOT_LITERAL, &[]),
            }
        } else if let Some(literal) = unwrap(scope).as_object().filter(|_| form != Form::Around) {
            names.source = Source::Literal;
            // A getter and a setter make one key.
            let mut unpaired = FxHashMap::default();
            for property in &literal.props {
                let Some((key, span, kind)) = written_key(property) else {
                    names.source = Source::Inferred;
                    continue;
                };
                if kind != MethodKind::Method {
                    if unpaired.remove(&key).is_some_and(|other| other != kind) {
                        continue;
                    }
                    unpaired.insert(key.clone(), kind);
                }
                self.add_name(&mut names, key, span);
            }
        }
        names
    }
}
