//! `parameters()` and `assignParameters()`.

use super::lowered::is_server_parameter;
use super::model::{Macro, Parameter, Step};
use super::names::read_list;
use super::state::{FrameId, State};
use super::syntax::{id_of, key_of, unwrap};
use crate::language::*;
use rustc_hash::FxHashSet;
use swc_core::{
    common::{Span, Spanned},
    ecma::ast::*,
};

/// Whether the option is `only`, and its list.
fn read_selection(call: &CallExpr) -> Result<Option<(bool, &Expr)>, Span> {
    let options = match &call.args[..] {
        [] => return Ok(None),
        [options] => unwrap(&options.expr),
        _ => return Err(call.span),
    };
    let option = match &options.as_object().ok_or(options.span())?.props[..] {
        [] => return Ok(None),
        [PropOrSpread::Prop(option)] => option,
        _ => return Err(options.span()),
    };
    let (key, list) = match &**option {
        Prop::KeyValue(it) => (key_of(&it.key), Ok(&*it.value)),
        Prop::Shorthand(it) => (Some(it.sym.clone()), Err(it.span)),
        _ => return Err(options.span()),
    };
    match key.as_deref() {
        Some(key @ ("only" | "exclude")) => Ok(Some((key == "only", list?))),
        _ => Err(options.span()),
    }
}

impl State<'_> {
    /// Applies `only` or `exclude`.
    fn select(&mut self, call: &CallExpr, all: &mut Vec<Ident>) -> Result<(), Span> {
        let Some((keeps, list)) = read_selection(call)? else {
            return Ok(());
        };
        let known: FxHashSet<_> = all.iter().map(|each| each.sym.clone()).collect();
        let mut listed = FxHashSet::default();
        for (name, span) in read_list(list)? {
            if !known.contains(&name) {
                self.report(&span, NOT_A_PARAMETER, &[&name]);
            } else if !listed.insert(name.clone()) {
                self.report(&span, REPEATED_NAME, &[&name]);
            }
        }
        all.retain(|each| listed.contains(&each.sym) == keeps);
        Ok(())
    }

    fn check_assignment(&mut self, call: &CallExpr, frame: FrameId, is_statement: bool) {
        let receiver = self.place.receiver.as_ref();
        if !is_statement {
            self.report(call, ASSIGN_NOT_STATEMENT, &[]);
        } else if !receiver.is_some_and(|it| it.frame == Some(frame) || self.frames[frame].is_arrow)
        {
            self.report(call, ASSIGN_WITHOUT_THIS, &[]);
        } else if self.frames[frame].awaits_super {
            self.report(call, ASSIGN_BEFORE_SUPER, &[]);
        }
    }

    pub fn visit_parameters(&mut self, it: Macro, call: &CallExpr, is_statement: bool) {
        let Some(frame) = self
            .place
            .frame
            .filter(|&frame| self.frames[frame].body.is_some())
        else {
            return self.report(call, OUTSIDE_FUNCTION, &[it.name()]);
        };
        if it == Macro::AssignParameters {
            self.check_assignment(call, frame, is_statement);
        }
        let (mut all, mut seen) = (self.frames[frame].parameters.clone(), FxHashSet::default());
        all.retain(|each| !is_server_parameter(each) && seen.insert(each.sym.clone()));
        if let Err(span) = self.select(call, &mut all) {
            self.report(&span, BAD_SELECTION, &[it.name()]);
        }
        let member = self
            .place
            .receiver
            .as_ref()
            .and_then(|it| it.member.as_ref());
        let parameters = all.into_iter().map(|id| Parameter {
            shadowed: self.is_injected(&id.sym) || self.place.withs > 0,
            is_private: member.is_some_and(|(names, of)| names.contains(&(id.sym.clone(), *of))),
            id,
        });
        let step = Step::Parameters(it, parameters.collect());
        self.result.steps.insert(id_of(call), step);
        self.parameter_calls.push((id_of(call), frame));
    }

    /// Runs after the walk. Any block of the function that declares the name counts.
    pub fn find_shadowed_parameters(&mut self) {
        if self.parameter_calls.is_empty() {
            return;
        }
        let locals = self
            .variables
            .iter()
            .filter(|(_, variable)| !variable.is_parameter);
        let locals: FxHashSet<_> = locals
            .map(|((name, _), it)| (it.frame, name.clone()))
            .collect();
        for (call, frame) in &self.parameter_calls {
            if let Some(Step::Parameters(_, parameters)) = self.result.steps.get_mut(call) {
                for each in parameters {
                    each.shadowed |= locals.contains(&(Some(*frame), each.id.sym.clone()));
                }
            }
        }
    }
}
