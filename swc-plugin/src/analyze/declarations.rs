//! Variable declarations, and the declaration forms of `inject.live` and `inject.around`.

use super::model::{Form, LiveName, Macro, Step};
use super::state::{Live, State};
use super::syntax::{bound_by, flat_property, only_argument, unwrap};
use crate::host::tree::*;
use crate::language::*;

/// Where a declaration stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Block,
    Export,
    Other,
}

impl State<'_> {
    /// The call, if the expression is a form with one plain argument.
    fn declaration_call(&self, form: Form, expr: Node) -> Option<Node> {
        let call = unwrap(expr);
        only_argument(call)?;
        (self.macro_of(call)? == Macro::Form(form)).then_some(call)
    }

    #[inline(never)]
    fn declare_live(&mut self, pattern: Node, is_const: bool, call: Node) {
        if !pattern.is(ObjectPat) {
            return self.report(pattern, LIVE_PATTERN, &[]);
        }
        let properties = pattern.props().iter().copied();
        if let Some(other) = properties.clone().find(|&it| flat_property(it).is_none()) {
            return self.report(other, LIVE_PATTERN, &[]);
        }
        let (declaration, withs) = (self.result.lives.len(), self.place.withs);
        let mut names = Vec::new();
        for (key, variable) in properties.filter_map(flat_property) {
            self.declare(variable).live = Some(Live {
                declaration,
                position: names.len(),
                is_const,
                withs,
            });
            names.push(LiveName {
                key,
                tags: Vec::new(),
                references: Vec::new(),
            });
        }
        self.result.lives.push(names);
        self.result.steps.insert(call, Step::Live(declaration));
    }

    fn visit_declarator(&mut self, it: Node, keyword: u32, at: Position) {
        if self.imports.requires.contains(&it) {
            if at == Position::Export {
                self.report(unwrap(it.init()), REEXPORTED, &[]);
            }
            return;
        }
        self.declare_all(it);
        if let Some(call) = self.declaration_call(Form::Live, it.init()) {
            self.visit_all(call.args());
            match (at, keyword) {
                (Position::Export, _) => self.report(call, LIVE_EXPORTED, &[]),
                (Position::Block, code::LET | code::CONST) => {
                    self.declare_live(it.pattern(), keyword == code::CONST, call);
                }
                _ => self.report(call, LIVE_POSITION, &[]),
            }
        } else if let Some(call) = self.declaration_call(Form::Around, it.init()) {
            self.report(call, AROUND_POSITION, &[]);
        } else {
            self.visit_children(it);
        }
    }

    /// Walks a `VarDecl` or a `UsingDecl`.
    #[inline(never)]
    pub fn visit_variables(&mut self, decl: Node, at: Position) {
        if decl.is_ambient() {
            return;
        }
        if let Some(frame) = self.place.var_frame
            && decl.keyword() == code::VAR
            && !self.frames[frame].cuts.is_empty()
        {
            let (time, variables) = (self.tick(), bound_by(decl));
            self.frames[frame].vars.push((decl, time, variables));
        }
        for &declarator in decl.declarators() {
            self.visit_declarator(declarator, decl.keyword(), at);
        }
    }

    /// Analyses a statement of a function's body if it is an around declaration, and says so.
    #[inline(never)]
    pub fn visit_around_declaration(&mut self, stmt: Node, position: usize) -> Option<()> {
        let (pattern, expr) = match stmt.declarators() {
            [only] if stmt.keyword() == code::CONST => (only.pattern(), only.init()),
            _ => (ABSENT, stmt.if_is(ExprStmt)?.expr()),
        };
        let call = self.declaration_call(Form::Around, expr)?;
        let frame = self.place.frame?;
        let function = self.frames[frame].node;
        if function.is(Constructor) {
            return None;
        }
        self.reject_bound_server_function(frame, call);
        self.check_cached_names(function, position, call);
        self.check_wrapper(call);
        self.visit_all(call.args());

        let time = self.tick();
        self.frames[frame].cuts.push(time);
        self.add_layer(call.span());
        let around = self.result.arounds.entry(function).or_default();
        around.declarations.push(position);
        self.result.steps.insert(call, Step::AroundDeclaration);
        self.declare_all(pattern);
        self.visit(pattern);
        Some(())
    }
}
