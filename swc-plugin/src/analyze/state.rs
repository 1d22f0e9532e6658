//! What the walk keeps. SWC has already given each variable a syntax context, so there are no
//! scopes here: the walk records declarations and uses, and `references` matches them afterwards.

use super::imports::Imports;
use super::model::{Analysis, Macro, SiteId, Source};
use super::syntax::{NodeId, id_of};
use crate::language::*;
use crate::options::Options;
use rustc_hash::FxHashMap;
use std::{ops::Range, rc::Rc};
use swc_core::{
    atoms::Atom,
    common::{Span, Spanned, SyntaxContext},
    ecma::ast::*,
};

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
    pub node: NodeId,
    pub id: Id,
    pub span: Span,
    pub access: Access,
    pub time: Time,
    pub site: Option<SiteId>,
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
    /// A decorated class's own name, which the site does not shadow.
    pub class: Option<Id>,
    /// The span in which the names are visible.
    pub reach: Span,
    pub withs: u32,
    /// For `inject.around`: the functions that it wraps, in order, and its position among their wrappers.
    pub wrapped: Vec<(FrameId, usize)>,
    /// Whether it holds a literal that an earlier pass has made.
    pub has_made_literal: bool,
    pub is_evaluated_once: bool,
}

/// One function.
pub struct Frame {
    pub node: NodeId,
    pub parameters: Vec<Ident>,
    pub is_arrow: bool,
    pub is_generator: bool,
    pub is_constructor: bool,
    pub awaits_super: bool,
    pub is_server_function: bool,
    pub redeclares_parameter: bool,
    pub arguments_uses: Vec<NodeId>,
    /// Set once the walk has reached the body.
    pub body: Option<Range<Time>>,
    /// When each part after the parameters starts. See `Around::homes`.
    pub cuts: Vec<Time>,
    pub vars: Vec<(NodeId, Time, Vec<Ident>)>,
}

/// A class's private names, and whether each is static.
pub type Privates = Rc<[(Atom, bool)]>;

/// What gives `this` and `super` their meaning.
#[derive(Clone, Default)]
pub struct Receiver {
    /// Nothing for a class's field or block.
    pub frame: Option<FrameId>,
    /// For a class member: the class's private names, and whether the member is static.
    pub member: Option<(Privates, bool)>,
}

/// What surrounds the node being walked.
#[derive(Clone, Default)]
pub struct Place {
    pub site: Option<SiteId>,
    pub frame: Option<FrameId>,
    /// The function that a `var` here belongs to.
    pub var_frame: Option<FrameId>,
    pub receiver: Option<Receiver>,
    /// Whether a generated closure stands between here and `frame`.
    pub enclosed: bool,
    /// Whether the top-level statement is a declaration or an expression.
    pub in_simple_item: bool,
    /// Private names that are out of reach, in a decorator's arguments.
    pub hidden_privates: Option<Privates>,
    /// How many wrappers of `inject.around` there are around.
    pub layers: usize,
    /// How many `with` statements there are around.
    pub withs: u32,
}

pub struct State<'a> {
    pub imports: &'a Imports,
    pub options: &'a Options,
    pub unresolved: SyntaxContext,
    pub is_server_file: bool,
    pub result: Analysis,
    pub place: Place,
    pub time: Time,
    pub uses: Vec<Use>,
    pub variables: FxHashMap<Id, Variable>,
    pub scopes: Vec<SiteScope>,
    pub frames: Vec<Frame>,
    /// The `inject.around` sites that wrap each function, outermost first.
    pub wrappers: FxHashMap<NodeId, Vec<SiteId>>,
    /// Each call of a parameter macro, and its function.
    pub parameter_calls: Vec<(NodeId, FrameId)>,
    /// The members of the enum being walked.
    pub enum_members: Vec<Atom>,
}

impl State<'_> {
    pub fn report(&mut self, node: &impl Spanned, message: Message, values: &[&str]) {
        self.result.errors.push(message.at(node.span(), values));
    }

    pub fn tick(&mut self) -> Time {
        self.time += 1;
        self.time
    }

    /// A site and those around it, innermost first.
    pub fn sites_from(&self, site: Option<SiteId>) -> impl Iterator<Item = SiteId> {
        std::iter::successors(site, |&site| self.scopes[site].parent)
    }

    pub fn is_inferring(&self, site: SiteId) -> bool {
        self.result.sites[site].names.source == Source::Inferred
    }

    /// Whether a site around here writes out the name.
    pub fn is_injected(&self, name: &Atom) -> bool {
        let mut sites = self.sites_from(self.place.site);
        sites.any(|site| self.result.sites[site].names.position(name).is_some())
    }

    pub fn declare(&mut self, ident: &Ident) -> &mut Variable {
        let (time, Place { site, frame, .. }) = (self.tick(), &self.place);
        let variable = Variable {
            site: *site,
            frame: *frame,
            time,
            is_parameter: false,
            live: None,
        };
        let variable = self.variables.entry(ident.to_id()).or_insert(variable);
        if let Some(frame) = frame.and_then(|frame| self.frames.get_mut(frame)) {
            frame.redeclares_parameter |= variable.is_parameter;
        }
        variable
    }

    #[inline(never)]
    pub fn note_use(&mut self, ident: &Ident, access: Access) {
        if let Some(value) = self.imports.value_of_ident(ident)
            && !self.is_injected(&ident.sym)
        {
            return self.report(ident, NOT_CALLED, &[value.name()]);
        }
        if ident.sym == "arguments"
            && let Some(frame) = self.place.receiver.as_ref().and_then(|it| it.frame)
            && self.frames[frame].is_generator
            && self.frames[frame].body.is_some()
        {
            self.frames[frame].arguments_uses.push(id_of(ident));
        }
        // SWC resolves an enum's members as if they were globals.
        if ident.ctxt == self.unresolved && self.enum_members.contains(&ident.sym) {
            return;
        }
        let (time, Place { site, withs, .. }) = (self.tick(), &self.place);
        let (node, id, span) = (id_of(ident), ident.to_id(), ident.span);
        self.uses.push(Use {
            node,
            id,
            span,
            access,
            time,
            site: *site,
            withs: *withs,
        });
    }

    /// The call and its macro, if the expression is a macro call.
    #[inline(never)]
    pub fn macro_call<'e>(&self, expr: &'e Expr) -> Option<(Macro, &'e CallExpr)> {
        let call = expr.as_call()?;
        let value = self
            .imports
            .value_of(call.callee.as_expr()?, &|name| self.is_injected(name))?;
        Some((value.ok()?.callable()?, call))
    }

    /// Reports an expression that is a macro, where it is not being called. Says whether it was one.
    #[inline(never)]
    pub fn reject_macro_value(&mut self, expr: &Expr) -> bool {
        match self.imports.value_of(expr, &|name| self.is_injected(name)) {
            Some(Ok(value)) => self.report(expr, NOT_CALLED, &[value.name()]),
            Some(Err(error)) => self.result.errors.push(error),
            None => return false,
        }
        true
    }
}
