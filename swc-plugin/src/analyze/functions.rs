//! Functions: their frames, and what moving a body into a wrapper's `run` would break.

use super::model::Wrapping;
use super::state::{Frame, FrameId, Privates, Receiver, State, Time};
use super::syntax::bound_by;
use crate::host::tree::*;
use crate::language::*;
use rustc_hash::FxHashSet;

/// Each wrapper makes the output much deeper than the input, which `host` has measured.
const MAX_LAYERS: usize = 100;

impl Frame {
    /// How many wrappers the code of that time is inside.
    pub fn depth_at(&self, time: Time) -> usize {
        self.cuts.partition_point(|&cut| cut < time)
    }
}

impl State<'_> {
    /// Opens a frame, and declares the parameters in it.
    #[inline(never)]
    fn enter_function(&mut self, node: Node, member: Option<(Privates, bool)>) -> FrameId {
        let mut frame = Frame {
            node,
            is_server_function: self.note_server_function(node, member.is_some()),
            ..Frame::default()
        };
        for &parameter in node.params() {
            self.visit_all(parameter.decorators());
            frame.parameters.extend(bound_by(parameter));
        }
        let id = self.frames.len();
        (self.place.frame, self.place.var_frame) = (Some(id), Some(id));
        (self.place.enclosed, self.place.body) = (false, None);
        self.place.is_memoised |= self.has_memo_cache(node);
        if !node.is(ArrowExpr) {
            let frame = Some(id);
            self.place.receiver = Some(Receiver { frame, member });
        }
        for &parameter in &frame.parameters {
            self.declare(parameter).is_parameter = true;
        }
        self.frames.push(frame);
        id
    }

    pub fn add_layer(&mut self, span: Span) {
        self.place.layers += 1;
        if self.place.layers == MAX_LAYERS + 1 {
            self.report(span, TOO_DEEP, &[]);
        }
    }

    #[inline(never)]
    fn enter_body(&mut self, id: FrameId) {
        let time = self.tick();
        self.place.body = Some(id);
        let frame = &mut self.frames[id];
        frame.body = Some(time..Time::MAX);
        let node = frame.node;
        let Some(sites) = self.wrappers.get(&node).cloned() else {
            return;
        };
        frame.cuts.push(time);
        for (position, site) in sites.into_iter().enumerate() {
            self.scopes[site].wrapped.push((id, position));
            let mut outer = Vec::from_iter(self.stack_from(site).skip(1));
            outer.retain(|&it| self.wrapped_at(it, time).is_some());
            let (around, used) = (self.result.arounds.entry(node).or_default(), Vec::new());
            around.wrappings.push(Wrapping { site, used, outer });
            self.add_layer(self.result.sites[site].span);
        }
    }

    /// Walks the parameters and the body of a frame that is open.
    fn visit_frame(&mut self, frame: FrameId) {
        let node = self.frames[frame].node;
        for &parameter in node.params() {
            match parameter.kind() {
                Param | TsParamProp => self.visit(parameter.pattern()),
                _ => self.visit(parameter),
            }
        }
        self.enter_body(frame);
        if !node.body().is(FunctionBody) {
            self.visit(node.body());
        }
        for (position, &stmt) in node.body().stmts().iter().enumerate() {
            // A function replaces a parameter or `var` of its name, so the variable moves with it.
            let mut inner = stmt;
            while inner.is(LabeledStmt) {
                inner = inner.body();
            }
            if inner.is(FnDecl) && inner.function().body().exists() {
                self.declare(inner.ident()).time = self.tick();
            }
            if self.visit_around_declaration(stmt, position).is_none() {
                self.visit_in_block(stmt);
            }
        }
        self.leave_body(frame);
    }

    #[inline(never)]
    fn leave_body(&mut self, frame: FrameId) {
        let end = self.tick();
        let is_wrapped = !self.frames[frame].cuts.is_empty();
        let parameters = is_wrapped.then(|| self.parameters_of(frame)).flatten();
        let frame = &mut self.frames[frame];
        frame.body.iter_mut().for_each(|body| body.end = end);
        let Some(around) = self.result.arounds.get_mut(&frame.node) else {
            return;
        };
        around.arguments_uses = frame.arguments_uses.clone();
        around.parameters = parameters;
        around.captures_parameters = frame.captures_parameters;
        around.is_server_function = frame.is_server_function;
        around.redeclares_parameter = frame.redeclares_parameter;
        let is_arguments = |it: Node| it.name() == "arguments" && !frame.node.is(ArrowExpr);
        if let Some(&hiding) = frame.parameters.iter().find(|&&it| is_arguments(it)) {
            self.result.errors.push(HIDES_ARGUMENTS.at(hiding, &[]));
        }
        let first_part = usize::from(around.wrappings.is_empty());
        let home_of = |variable: Node| match self.variables.get(&variable.id()) {
            Some(declared) if !is_arguments(variable) => frame.depth_at(declared.time),
            _ => 0,
        };
        let mut seen = FxHashSet::default();
        for (node, time, variables) in &frame.vars {
            let depth = frame.depth_at(*time);
            if variables.iter().any(|&each| home_of(each) < depth) {
                self.result.shared_vars.insert(*node);
                for &each in variables.iter().filter(|each| seen.insert(each.id())) {
                    around.homes.push((each, first_part + home_of(each)));
                }
            }
        }
    }

    /// Walks a `Function` or an `ArrowExpr`. A method's key and decorators are the caller's.
    #[inline(never)]
    pub fn visit_function(&mut self, node: Node, member: Option<(Privates, bool)>) {
        if node.body().exists() {
            let outer = self.place;
            let frame = self.enter_function(node, member);
            self.visit_frame(frame);
            self.place = outer;
        }
    }

    /// The caller restores the place.
    pub fn visit_constructor(&mut self, node: Node, privates: Privates, is_derived: bool) {
        if node.body().exists() {
            let frame = self.enter_function(node, Some((privates, false)));
            self.frames[frame].awaits_super = is_derived;
            self.visit_frame(frame);
        }
    }

    #[inline(never)]
    pub fn note_super(&mut self, keyword: Node, is_call: bool) {
        let Some(frame) = self.place.receiver.and_then(|it| it.frame) else {
            return;
        };
        let frame = &mut self.frames[frame];
        frame.awaits_super &= !is_call;
        if frame.node.is_generator() && !frame.cuts.is_empty() {
            self.report(keyword, SUPER_IN_GENERATOR, &[]);
        }
    }
}
