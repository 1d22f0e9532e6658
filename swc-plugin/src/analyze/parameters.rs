//! `parameters()` and `assignParameters()`.

use super::NameSet;
use super::lowered::is_server_parameter;
use super::model::{Macro, Parameter, Step};
use super::names::read_list;
use super::state::{FrameId, State};
use super::syntax::{key_of, unwrap};
use crate::host::tree::*;
use crate::language::*;
use rustc_hash::FxHashSet;

/// Whether the option is `only`, and its list. An error is the node to blame.
fn read_selection(call: Node) -> Result<Option<(bool, Node)>, Node> {
    let options = match call.args() {
        [] => return Ok(None),
        [options] => unwrap(options.expr()),
        _ => return Err(call),
    };
    let (key, list) = match *options.if_is(ObjectLit).ok_or(options)?.props() {
        [] => return Ok(None),
        [option] if option.is(KeyValueProp) => (option.key(), option.value()),
        [option] if option.is(Ident) => (option, option),
        _ => return Err(options),
    };
    match key_of(key) {
        Some(key @ ("only" | "exclude")) => Ok(Some((key == "only", list))),
        _ => Err(options),
    }
}

impl State<'_> {
    /// Applies `only` or `exclude`.
    fn select(&mut self, call: Node, all: &mut Vec<Node>) -> Result<(), Node> {
        let Some((keeps, list)) = read_selection(call)? else {
            return Ok(());
        };
        let (mut known, mut listed) = (NameSet::default(), NameSet::default());
        for each in all.iter() {
            known.insert(each.name());
        }
        for (name, place) in read_list(list)? {
            if !known.contains(name) {
                self.report(place, NOT_A_PARAMETER, &[name]);
            } else if !listed.insert(name) {
                self.report(place, REPEATED_NAME, &[name]);
            }
        }
        all.retain(|each| listed.contains(each.name()) == keeps);
        Ok(())
    }

    fn check_assignment(&mut self, call: Node, frame: FrameId, is_statement: bool) {
        let is_arrow = self.frames[frame].node.is(ArrowExpr);
        let receiver = self.place.receiver;
        if !is_statement {
            self.report(call, ASSIGN_NOT_STATEMENT, &[]);
        } else if !receiver.is_some_and(|it| it.frame == Some(frame) || is_arrow) {
            self.report(call, ASSIGN_WITHOUT_THIS, &[]);
        } else if self.frames[frame].awaits_super {
            self.report(call, ASSIGN_BEFORE_SUPER, &[]);
        }
    }

    /// The variables that the user's parameter list binds, unless React Compiler has renamed them.
    #[inline(never)]
    pub fn parameters_of(&mut self, frame: FrameId) -> Option<Vec<Node>> {
        // React Compiler leaves classes alone.
        let is_in_class = self.place.receiver.is_some_and(|it| it.member.is_some());
        if !is_in_class && self.has_renamed_parameters(self.frames[frame].node) {
            return None;
        }
        let (mut all, mut seen) = (self.frames[frame].parameters.clone(), NameSet::default());
        all.retain(|&each| !is_server_parameter(each) && seen.insert(each.name()));
        Some(all)
    }

    #[inline(never)]
    pub fn visit_parameters(&mut self, it: Macro, call: Node, is_statement: bool) {
        let frame = self.place.frame;
        let Some(frame) = frame.filter(|&frame| self.frames[frame].body.is_some()) else {
            return self.report(call, OUTSIDE_FUNCTION, &[it.name()]);
        };
        let Some(mut all) = self.parameters_of(frame) else {
            return self.report(call, REACT_COMPILER_FIRST, &[it.name()]);
        };
        self.frames[frame].captures_parameters = true;
        if it == Macro::AssignParameters {
            self.check_assignment(call, frame, is_statement);
        }
        if let Err(place) = self.select(call, &mut all) {
            self.report(place, BAD_SELECTION, &[it.name()]);
        }
        let member = self.place.receiver.and_then(|it| it.member);
        let parameters = all.into_iter().map(|ident| Parameter {
            shadowed: self.is_injected(ident.name()) || self.place.withs > 0,
            is_private: member.is_some_and(|(names, of)| names.contains(&(ident.name(), of))),
            ident,
        });
        let step = Step::Parameters(it, parameters.collect());
        self.result.steps.insert(call, step);
        self.parameter_calls.push((call, frame));
    }

    /// Runs after the walk. Any block of the function that declares the name counts.
    pub fn find_shadowed_parameters(&mut self) {
        if self.parameter_calls.is_empty() {
            return;
        }
        let mut locals = FxHashSet::default();
        for (&(name, _), variable) in &self.variables {
            if let Some(frame) = variable.frame.filter(|_| !variable.is_parameter) {
                locals.insert((name, frame as u32));
            }
        }
        for &(call, frame) in &self.parameter_calls {
            if let Some(Step::Parameters(_, parameters)) = self.result.steps.get_mut(&call) {
                for each in parameters {
                    each.shadowed |= locals.contains(&(each.ident.name(), frame as u32));
                }
            }
        }
    }
}
