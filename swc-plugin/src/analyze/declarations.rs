//! Variable declarations, and the declaration forms of `inject.live` and `inject.around`.

use super::model::{Form, LiveName, Macro, Step};
use super::state::{Live, State};
use super::syntax::{each_bound, flat_property, id_of, unwrap};
use crate::language::*;
use swc_core::ecma::{ast::*, visit::VisitWith};

/// Where a declaration stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Block,
    Export,
    Other,
}

impl State<'_> {
    /// The call, if the expression is a form with one plain argument.
    pub fn declaration_call<'e>(&self, form: Form, expr: &'e Expr) -> Option<&'e CallExpr> {
        let (it, call) = self.macro_call(unwrap(expr))?;
        let is_plain = matches!(call.args[..], [ExprOrSpread { spread: None, .. }]);
        (it == Macro::Form(form) && is_plain).then_some(call)
    }

    fn declare_live(&mut self, pattern: &Pat, is_const: bool, call: &CallExpr) {
        let Pat::Object(pattern) = pattern else {
            return self.report(pattern, LIVE_PATTERN, &[]);
        };
        let (declaration, withs) = (self.result.lives.len(), self.place.withs);
        let mut names = Vec::new();
        for property in &pattern.props {
            let Some((key, variable)) = flat_property(property) else {
                return self.report(property, LIVE_PATTERN, &[]);
            };
            names.push((key, variable));
        }
        for (position, (_, variable)) in names.iter().enumerate() {
            self.declare(variable).live = Some(Live {
                declaration,
                position,
                is_const,
                withs,
            });
        }
        let names = names.into_iter().map(|(key, _)| LiveName {
            key,
            tags: Vec::new(),
            references: Vec::new(),
        });
        self.result.lives.push(names.collect());
        self.result
            .steps
            .insert(id_of(call), Step::Live(declaration));
    }

    /// `kind` is nothing for `using`.
    pub fn visit_declarator(
        &mut self,
        it: &VarDeclarator,
        kind: Option<VarDeclKind>,
        at: Position,
    ) {
        let init = it.init.as_deref();
        if self.imports.requires.contains(&id_of(it)) {
            if let Some(init) = init.filter(|_| at == Position::Export) {
                self.report(unwrap(init), REEXPORTED, &[]);
            }
            return;
        }
        each_bound(&it.name, &mut |variable| _ = self.declare(variable));
        if let Some(call) = init.and_then(|init| self.declaration_call(Form::Live, init)) {
            call.args.visit_with(self);
            match (at, kind) {
                (Position::Export, _) => self.report(call, LIVE_EXPORTED, &[]),
                (Position::Block, Some(kind @ (VarDeclKind::Let | VarDeclKind::Const))) => {
                    self.declare_live(&it.name, kind == VarDeclKind::Const, call);
                }
                _ => self.report(call, LIVE_POSITION, &[]),
            }
        } else if let Some(call) = init.and_then(|init| self.declaration_call(Form::Around, init)) {
            self.report(call, AROUND_POSITION, &[]);
        } else {
            it.visit_children_with(self);
        }
    }

    pub fn visit_variables(&mut self, decl: &VarDecl, at: Position) {
        if decl.declare {
            return;
        }
        if let Some(frame) = self.place.var_frame
            && decl.kind == VarDeclKind::Var
            && !self.frames[frame].cuts.is_empty()
        {
            let mut variables = Vec::new();
            for declarator in &decl.decls {
                each_bound(&declarator.name, &mut |variable| {
                    variables.push(variable.clone())
                });
            }
            let time = self.tick();
            self.frames[frame].vars.push((id_of(decl), time, variables));
        }
        for declarator in &decl.decls {
            self.visit_declarator(declarator, Some(decl.kind), at);
        }
    }

    /// Analyses a statement of a function's body if it is an around declaration, and says so.
    pub fn visit_around_declaration(&mut self, stmt: &Stmt, position: usize) -> Option<()> {
        let (pattern, expr) = match stmt {
            Stmt::Expr(stmt) => (None, &stmt.expr),
            Stmt::Decl(Decl::Var(decl)) if decl.kind == VarDeclKind::Const => {
                let [declarator] = &decl.decls[..] else {
                    return None;
                };
                (Some(&declarator.name), declarator.init.as_ref()?)
            }
            _ => return None,
        };
        let call = self.declaration_call(Form::Around, expr)?;
        let frame = self
            .place
            .frame
            .filter(|&frame| !self.frames[frame].is_constructor)?;
        self.reject_bound_server_function(frame, call);
        self.check_wrapper(call);
        call.args.visit_with(self);

        let time = self.tick();
        self.frames[frame].cuts.push(time);
        self.add_layer(call.span);
        let around = self
            .result
            .arounds
            .entry(self.frames[frame].node)
            .or_default();
        around.declarations.push(position);
        self.result
            .steps
            .insert(id_of(call), Step::AroundDeclaration);
        if let Some(pattern) = pattern {
            each_bound(pattern, &mut |variable| _ = self.declare(variable));
            pattern.visit_with(self);
        }
        Some(())
    }
}
