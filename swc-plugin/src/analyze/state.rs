//! What the walk keeps. SWC has already given each variable a syntax context, so there are no
//! scopes here: the walk records declarations and uses, and `references` matches them afterwards.

use super::imports::Imports;
use super::model::{Analysis, Macro, SiteId, Source};
use super::syntax::bound_by;
use crate::host::tree::*;
use crate::language::*;
use crate::options::Options;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Counts declarations and uses in source order. Spans will not do: earlier passes move code.
pub type Time = u32;
/// An index into `State::frames`.
pub type FrameId = usize;

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Read,
    Write,
    Export,
    Tag,
}

pub struct Use {
    pub node: Node,
    pub id: Id,
    pub access: Access,
    pub time: Time,
    pub site: Option<SiteId>,
    /// The nearest function that is no arrow.
    pub receiver: Option<FrameId>,
    pub body: Option<FrameId>,
    pub var_frame: Option<FrameId>,
    /// Its top-level statement.
    pub item: Node,
    pub withs: u32,
}

pub struct Variable {
    pub site: Option<SiteId>,
    pub frame: Option<FrameId>,
    pub time: Time,
    pub is_parameter: bool,
    pub live: Option<Live>,
}

#[derive(Clone, Copy)]
pub struct Live {
    pub declaration: usize,
    pub position: usize,
    pub is_const: bool,
    pub withs: u32,
}

/// Where a site stands. It has the same index as the site.
pub struct SiteScope {
    pub parent: Option<SiteId>,
    /// For an `inject.around` that infers inside another that does: that other one.
    pub outer: Option<SiteId>,
    /// A decorated class's own name, which the site does not shadow.
    pub class: Option<Id>,
    /// The span in which the names are visible.
    pub reach: Span,
    /// The frames from this one on are opened after the site.
    pub first_frame: FrameId,
    pub withs: u32,
    /// For `inject.around`: the functions that it wraps, in order, and its position among their wrappers.
    pub wrapped: Vec<(FrameId, usize)>,
    /// Whether it holds a literal that an earlier pass has made.
    pub has_made_literal: bool,
    pub is_evaluated_once: bool,
    /// Whether it stands in a function that React Compiler has rewritten.
    pub is_memoised: bool,
}

/// One function.
#[derive(Default)]
pub struct Frame {
    /// A `Function`, an `ArrowExpr` or a `Constructor`.
    pub node: Node,
    pub parameters: Vec<Node>,
    pub awaits_super: bool,
    pub is_server_function: bool,
    pub redeclares_parameter: bool,
    pub captures_parameters: bool,
    pub arguments_uses: Vec<Node>,
    /// Set once the walk has reached the body.
    pub body: Option<Range<Time>>,
    /// When each part after the parameters starts. See `Around::homes`.
    pub cuts: Vec<Time>,
    pub vars: Vec<(Node, Time, Vec<Node>)>,
}

/// A class's private names, and whether each is static.
pub type Privates = &'static [(Text, bool)];

/// What gives `this` and `super` their meaning.
#[derive(Clone, Copy, Default)]
pub struct Receiver {
    /// Nothing for a class's field or block.
    pub frame: Option<FrameId>,
    /// For a class member: the class's private names, and whether the member is static.
    pub member: Option<(Privates, bool)>,
}

/// What surrounds the node being walked.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub site: Option<SiteId>,
    pub frame: Option<FrameId>,
    /// The nearest function, if this is in its body and not in its parameters.
    pub body: Option<FrameId>,
    /// The function that a `var` here belongs to.
    pub var_frame: Option<FrameId>,
    pub receiver: Option<Receiver>,
    /// Whether a generated closure stands between here and `frame`.
    pub enclosed: bool,
    /// Whether the top-level statement is a declaration or an expression.
    pub in_simple_item: bool,
    /// Private names that are out of reach, in a decorator's arguments.
    pub hidden_privates: Privates,
    /// Whether React Compiler has rewritten an enclosing function.
    pub is_memoised: bool,
    /// How many wrappers of `inject.around` there are around.
    pub layers: usize,
    /// How many `with` statements there are around.
    pub withs: u32,
}

pub struct State<'a> {
    /// The top-level statements that have been read.
    pub items: &'a [Node],
    pub imports: &'a Imports,
    pub options: &'a Options,
    pub unresolved: SyntaxContext,
    pub is_server_file: bool,
    /// Whether the file imports React Compiler's runtime.
    pub imports_runtime: bool,
    /// The top-level statement that is being walked.
    pub item: Node,
    pub result: Analysis,
    pub place: Place,
    pub time: Time,
    pub uses: Vec<Use>,
    pub variables: FxHashMap<Id, Variable>,
    pub scopes: Vec<SiteScope>,
    pub frames: Vec<Frame>,
    /// The `inject.around` sites that wrap each function, outermost first.
    pub wrappers: FxHashMap<Node, Vec<SiteId>>,
    /// Each call of a parameter macro, and its function.
    pub parameter_calls: Vec<(Node, FrameId)>,
    /// The members of the enum being walked.
    pub enum_members: Vec<Text>,
    /// The instance fields whose key is a variable.
    pub keyed_fields: Vec<Node>,
}

impl State<'_> {
    pub fn report(&mut self, place: impl Into<Span>, message: Message, values: &[&str]) {
        self.result.errors.push(message.at(place, values));
    }

    pub fn tick(&mut self) -> Time {
        self.time += 1;
        self.time
    }

    /// A site and those around it, innermost first.
    pub fn sites_from(&self, site: Option<SiteId>) -> impl Iterator<Item = SiteId> {
        std::iter::successors(site, |&site| self.scopes[site].parent)
    }

    /// A site and the stacked ones that it infers with, innermost first.
    pub fn stack_from(&self, site: SiteId) -> impl Iterator<Item = SiteId> {
        std::iter::successors(Some(site), |&site| self.scopes[site].outer)
    }

    /// The function whose body a site wraps at a time, and the site's position among its wrappers.
    pub fn wrapped_at(&self, site: SiteId, time: Time) -> Option<(FrameId, usize)> {
        let wrapped = &self.scopes[site].wrapped;
        let body_of = |frame: FrameId| self.frames[frame].body.clone().unwrap_or_default();
        let after = wrapped.partition_point(|it| body_of(it.0).start <= time);
        Some(wrapped[after.checked_sub(1)?]).filter(|it| body_of(it.0).contains(&time))
    }

    pub fn is_inferring(&self, site: SiteId) -> bool {
        self.result.sites[site].names.source == Source::Inferred
    }

    /// Whether a site around here writes out the name.
    pub fn is_injected(&self, name: Text) -> bool {
        let mut sites = self.sites_from(self.place.site);
        sites.any(|site| self.result.sites[site].names.position(name).is_some())
    }

    pub fn declare(&mut self, ident: Node) -> &mut Variable {
        let (time, Place { site, frame, .. }) = (self.tick(), self.place);
        let variable = self.variables.entry(ident.id()).or_insert(Variable {
            site,
            frame,
            time,
            is_parameter: false,
            live: None,
        });
        if let Some(frame) = frame.and_then(|frame| self.frames.get_mut(frame)) {
            frame.redeclares_parameter |= variable.is_parameter;
        }
        variable
    }

    pub fn declare_all(&mut self, pattern: Node) {
        for variable in bound_by(pattern) {
            self.declare(variable);
        }
    }

    #[inline(never)]
    pub fn note_use(&mut self, node: Node, access: Access) {
        let id @ (name, context) = node.id();
        if let Some(value) = self.imports.value_of_id(id)
            && !self.is_injected(name)
        {
            return self.report(node, NOT_CALLED, &[value.name()]);
        }
        let receiver = self.place.receiver.and_then(|it| it.frame);
        if let Some(frame) = receiver.map(|frame| &mut self.frames[frame])
            && name == "arguments"
        {
            frame.captures_parameters = true;
            if frame.node.is_generator() && frame.body.is_some() {
                frame.arguments_uses.push(node);
            }
        }
        // SWC resolves an enum's members as if they were globals.
        if context == self.unresolved && self.enum_members.contains(&name) {
            return;
        }
        let (time, Place { site, withs, .. }) = (self.tick(), self.place);
        self.uses.push(Use {
            node,
            id,
            access,
            time,
            site,
            receiver,
            body: self.place.body,
            var_frame: self.place.var_frame,
            item: self.item,
            withs,
        });
    }

    /// The macro, if the expression is a call of one.
    #[inline(never)]
    pub fn macro_of(&self, expr: Node) -> Option<Macro> {
        let callee = expr.if_is(CallExpr)?.callee();
        let is_hidden = |name| self.is_injected(name);
        self.imports.value_of(callee, &is_hidden)?.ok()?.callable()
    }

    /// Reports an expression that is a macro, where it is not being called. Says whether it was one.
    #[inline(never)]
    pub fn reject_macro_value(&mut self, expr: Node) -> bool {
        match self.imports.value_of(expr, &|name| self.is_injected(name)) {
            Some(Ok(value)) => self.report(expr, NOT_CALLED, &[value.name()]),
            Some(Err(error)) => self.result.errors.push(error),
            None => return false,
        }
        true
    }
}
