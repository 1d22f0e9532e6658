//! Functions: their frames, and what moving a body into a wrapper's `run` would break.

use super::model::Wrapping;
use super::state::{Frame, FrameId, Place, Privates, Receiver, State, Time};
use super::syntax::{NodeId, each_bound, id_of};
use crate::language::*;
use rustc_hash::FxHashSet;
use swc_core::{
    common::Span,
    ecma::{ast::*, visit::VisitWith},
};

/// Each wrapper makes the output much deeper than the input, which `wire` has measured.
const MAX_LAYERS: usize = 100;

impl Frame {
    fn new(node: NodeId) -> Self {
        Self {
            node,
            parameters: Vec::new(),
            is_arrow: false,
            is_generator: false,
            is_constructor: false,
            awaits_super: false,
            is_server_function: false,
            redeclares_parameter: false,
            arguments_uses: Vec::new(),
            body: None,
            cuts: Vec::new(),
            vars: Vec::new(),
        }
    }

    fn bind(&mut self, pattern: &Pat) {
        each_bound(pattern, &mut |variable| {
            self.parameters.push(variable.clone())
        });
    }

    /// How many wrappers the code of that time is inside.
    pub fn depth_at(&self, time: Time) -> usize {
        self.cuts.partition_point(|&cut| cut < time)
    }
}

impl State<'_> {
    /// Declares the parameters. Returns the place that `leave_function` goes back to.
    fn enter_function(&mut self, frame: Frame, member: Option<(Privates, bool)>) -> Place {
        let (id, outer) = (Some(self.frames.len()), self.place.clone());
        (self.place.frame, self.place.var_frame, self.place.enclosed) = (id, id, false);
        if !frame.is_arrow {
            self.place.receiver = Some(Receiver { frame: id, member });
        }
        for parameter in &frame.parameters {
            self.declare(parameter).is_parameter = true;
        }
        self.frames.push(frame);
        outer
    }

    pub fn add_layer(&mut self, span: Span) {
        self.place.layers += 1;
        if self.place.layers == MAX_LAYERS + 1 {
            self.report(&span, TOO_DEEP, &[]);
        }
    }

    fn enter_body(&mut self) -> FrameId {
        let (id, time) = (self.place.frame.expect("a function"), self.tick());
        let frame = &mut self.frames[id];
        frame.body = Some(time..Time::MAX);
        if let Some(sites) = self.wrappers.remove(&frame.node) {
            frame.cuts.push(time);
            for (position, &site) in sites.iter().enumerate() {
                self.scopes[site].wrapped.push((id, position));
            }
            let wrappings = sites.iter().map(|&site| Wrapping {
                site,
                used: Vec::new(),
            });
            self.result.arounds.entry(frame.node).or_default().wrappings = wrappings.collect();
            sites
                .iter()
                .for_each(|&site| self.add_layer(self.result.sites[site].span));
        }
        id
    }

    fn visit_body(&mut self, body: &FunctionBody) -> FrameId {
        self.result.has_block = true;
        let frame = self.enter_body();
        for (position, stmt) in body.stmts.iter().enumerate() {
            // A function replaces a parameter or `var` of its name, so the variable moves with it.
            if let Stmt::Decl(Decl::Fn(decl)) = stmt
                && decl.function.body.is_some()
            {
                self.declare(&decl.ident).time = self.tick();
            }
            if self.visit_around_declaration(stmt, position).is_none() {
                self.visit_in_block(stmt);
            }
        }
        frame
    }

    fn leave_function(&mut self, frame: FrameId, outer: Place) {
        let end = self.tick();
        self.frames[frame]
            .body
            .iter_mut()
            .for_each(|body| body.end = end);
        self.finish_around(frame);
        self.place = outer;
    }

    fn finish_around(&mut self, frame: FrameId) {
        let frame = &self.frames[frame];
        let Some(around) = self.result.arounds.get_mut(&frame.node) else {
            return;
        };
        around.arguments_uses = frame.arguments_uses.clone();
        around.is_server_function = frame.is_server_function;
        around.redeclares_parameter = frame.redeclares_parameter;
        let is_arguments = |it: &Ident| it.sym == "arguments" && !frame.is_arrow;
        let hiding = frame.parameters.iter().find(|it| is_arguments(it));
        self.result
            .errors
            .extend(hiding.map(|it| HIDES_ARGUMENTS.at(it.span, &[])));
        let first_part = usize::from(around.wrappings.is_empty());
        let home_of = |variable: &Ident| {
            let declared = self.variables.get(&variable.to_id());
            frame.depth_at(
                declared
                    .filter(|_| !is_arguments(variable))
                    .map_or(0, |it| it.time),
            )
        };
        let mut seen = FxHashSet::default();
        for (node, time, variables) in &frame.vars {
            if variables
                .iter()
                .any(|each| home_of(each) < frame.depth_at(*time))
            {
                self.result.shared_vars.insert(*node);
                let unseen = variables.iter().filter(|each| seen.insert(each.to_id()));
                around
                    .homes
                    .extend(unseen.map(|each| (each.clone(), first_part + home_of(each))));
            }
        }
    }

    /// Walks the parameters and the body. A method's key and decorators are the caller's.
    pub fn visit_any_function(&mut self, function: &Function, member: Option<(Privates, bool)>) {
        let Some(body) = &function.body else { return };
        let mut frame = Frame::new(id_of(function));
        frame.is_generator = function.is_generator;
        frame.is_server_function = function.is_async
            && !function.is_generator
            && self.note_server_function(Some(body), member.is_some());
        for parameter in &function.params {
            parameter.decorators.visit_with(self);
            frame.bind(&parameter.pat);
        }
        let outer = self.enter_function(frame, member);
        function
            .params
            .iter()
            .for_each(|parameter| parameter.pat.visit_with(self));
        let frame = self.visit_body(body);
        self.leave_function(frame, outer);
    }

    pub fn visit_arrow(&mut self, arrow: &ArrowExpr) {
        let mut frame = Frame::new(id_of(arrow));
        frame.is_arrow = true;
        frame.is_server_function =
            arrow.is_async && self.note_server_function(arrow.body.as_function_body(), false);
        arrow.params.iter().for_each(|pattern| frame.bind(pattern));
        let outer = self.enter_function(frame, None);
        arrow.params.visit_with(self);
        let frame = match &*arrow.body {
            ArrowFunctionBody::FunctionBody(body) => self.visit_body(body),
            expression => {
                let frame = self.enter_body();
                expression.visit_with(self);
                frame
            }
        };
        self.leave_function(frame, outer);
    }

    pub fn visit_any_constructor(
        &mut self,
        it: &Constructor,
        privates: Privates,
        is_derived: bool,
    ) {
        let Some(body) = &it.body else { return };
        let mut frame = Frame::new(id_of(it));
        (frame.is_constructor, frame.awaits_super) = (true, is_derived);
        for parameter in &it.params {
            if let Some(parameter) = parameter.as_param() {
                parameter.decorators.visit_with(self);
                frame.bind(&parameter.pat);
            } else if let Some(property) = parameter.as_ts_param_prop() {
                property.decorators.visit_with(self);
                frame
                    .parameters
                    .extend(property.param.as_ident().map(|it| it.id.clone()));
                property
                    .param
                    .as_assign()
                    .inspect(|it| frame.bind(&it.left));
            }
        }
        let outer = self.enter_function(frame, Some((privates, false)));
        for parameter in &it.params {
            parameter.as_param().inspect(|it| it.pat.visit_with(self));
            parameter
                .as_ts_param_prop()
                .inspect(|it| it.param.visit_with(self));
        }
        let frame = self.visit_body(body);
        self.leave_function(frame, outer);
    }

    pub fn note_super(&mut self, keyword: &Super, is_call: bool) {
        let Some(frame) = self.place.receiver.as_ref().and_then(|it| it.frame) else {
            return;
        };
        let frame = &mut self.frames[frame];
        frame.awaits_super &= !is_call;
        if frame.is_generator && !frame.cuts.is_empty() {
            self.report(keyword, SUPER_IN_GENERATOR, &[]);
        }
    }
}
