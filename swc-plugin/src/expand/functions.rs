//! Bodies and lists of statements, where generated statements are put in.

use super::{around::Wrapped, around_arguments::collect_for_server};
use super::{
    build::*,
    context::{Context, Position},
    naming::Name,
};
use crate::analyze::syntax::{NodeId, directive_of, id_of};
use std::mem::{replace, take};
use swc_core::{
    common::{DUMMY_SP, Spanned, util::take::Take},
    ecma::{ast::*, visit::VisitMutWith},
};

pub fn is_removed(stmt: &Stmt) -> bool {
    matches!(stmt, Stmt::Empty(it) if it.span.is_dummy())
}

impl<'a> Context<'a> {
    /// Visits a statement where it stands, and moves it and its new neighbours to `out`.
    pub fn expand_stmt(&mut self, stmt: &mut Stmt, out: &mut Vec<Stmt>) {
        let outer = take(&mut self.neighbours);
        stmt.visit_mut_with(self);
        let own = replace(&mut self.neighbours, outer);
        out.extend(own.before);
        out.extend((!is_removed(stmt)).then(|| stmt.take()));
        out.extend(own.after);
    }

    /// Gives the body a block if statements have to go with it, so that each turn has its own.
    pub fn expand_loop_body(&mut self, body: &mut Stmt) {
        let mut stmts = Vec::new();
        self.expand_stmt(body, &mut stmts);
        *body = match <[Stmt; 1]>::try_from(stmts) {
            Ok([only]) => only,
            Err(stmts) => BlockStmt {
                stmts,
                ..Default::default()
            }
            .into(),
        };
    }

    fn wrapped<'n>(&mut self, node: NodeId, name: Option<&'n Name>) -> Option<Wrapped<'n>>
    where
        'a: 'n,
    {
        let around = self.analysis.arounds.get(&node)?;
        let args = self.temps.unique("args");
        let arguments = around
            .arguments_uses
            .first()
            .map(|_| self.temps.unique("arguments"));
        arguments
            .as_ref()
            .inspect(|it| self.redirect(&around.arguments_uses, it, None));
        Some(Wrapped {
            around,
            name,
            args,
            arguments,
            is_arrow: false,
            is_async: false,
            is_generator: false,
        })
    }

    /// Puts the body together again, below its directives.
    fn finish_body(&mut self, out: &mut Vec<Stmt>, parts: Vec<Vec<Stmt>>, it: Option<&Wrapped>) {
        out.append(&mut self.function.prologue);
        match it {
            Some(it) => out.extend(self.wrap_parts(it, parts)),
            None => out.extend(parts.into_iter().flatten()),
        }
    }

    pub fn expand_body(&mut self, body: &mut FunctionBody, it: Option<&Wrapped>) {
        let outer = take(&mut self.function);
        let directives = body
            .stmts
            .iter()
            .take_while(|stmt| directive_of(stmt).is_some())
            .count();
        let cuts = it.map_or(&[][..], |it| &it.around.declarations);
        let (mut parts, mut part) = (Vec::new(), Vec::with_capacity(body.stmts.len()));
        for (position, stmt) in body.stmts.iter_mut().enumerate().skip(directives) {
            // A lone string does nothing, but would be a directive if it came to stand first.
            if !part.is_empty() || directive_of(stmt).is_none() {
                self.expand_stmt(stmt, &mut part);
            }
            if cuts.binary_search(&position).is_ok() {
                let declaration = part.pop().filter(Stmt::is_decl);
                parts.push(replace(&mut part, Vec::from_iter(declaration)));
            }
        }
        parts.push(part);
        body.stmts.truncate(directives);
        self.finish_body(&mut body.stmts, parts, it);
        self.function = outer;
    }

    /// Visits the parameters and the body. A method's decorators are the caller's.
    #[inline(never)]
    pub fn expand_function(&mut self, function: &mut Function, name: Option<&Name>) {
        let (is_async, is_generator) = (function.is_async, function.is_generator);
        let it = self.wrapped(id_of(function), name).map(|it| Wrapped {
            is_async,
            is_generator,
            ..it
        });
        function.params.visit_mut_with(self);
        if let Some(body) = &mut function.body {
            self.expand_body(body, it.as_ref());
            if let Some(it) = it.filter(|it| it.around.is_server_function) {
                let params = function.params.drain(..).map(|it| it.pat).collect();
                function
                    .params
                    .push(collect_for_server(&it, params, body).into());
            }
        }
    }

    /// Gives an arrow's expression a block if statements have to go with it.
    fn expand_expression_body(
        &mut self,
        expr: &mut Expr,
        it: Option<&Wrapped>,
    ) -> Option<FunctionBody> {
        let outer = (take(&mut self.function), take(&mut self.neighbours));
        let span = expr.span();
        expr.visit_mut_with(self);
        self.function.prologue.append(&mut self.neighbours.before);
        let body = (it.is_some() || !self.function.prologue.is_empty()).then(|| {
            let mut stmts = Vec::new();
            self.finish_body(&mut stmts, vec![vec![returning(span, expr.take())]], it);
            block(stmts)
        });
        (self.function, self.neighbours) = outer;
        body
    }

    /// Returns what takes the arrow's place, if anything does.
    #[inline(never)]
    pub fn expand_arrow(&mut self, arrow: &mut ArrowExpr, at: &Position) -> Option<Expr> {
        let is_async = arrow.is_async;
        let it = self
            .wrapped(id_of(arrow), at.name.as_ref())
            .map(|it| Wrapped {
                is_async,
                is_arrow: true,
                ..it
            });
        arrow.params.visit_mut_with(self);
        match &mut *arrow.body {
            ArrowFunctionBody::FunctionBody(body) => self.expand_body(body, it.as_ref()),
            ArrowFunctionBody::Expr(expr) => {
                if let Some(body) = self.expand_expression_body(expr, it.as_ref()) {
                    *arrow.body = ArrowFunctionBody::FunctionBody(body);
                }
            }
            #[cfg(swc_ast_unknown)]
            _ => {}
        }
        let it = it?;
        if let Some(body) = arrow
            .body
            .as_mut_function_body()
            .filter(|_| it.around.is_server_function)
        {
            arrow.params = vec![collect_for_server(&it, arrow.params.take(), body)];
            return None;
        }
        Some(self.collect_for_arrow(&it, arrow.take(), at.pure_span().unwrap_or(DUMMY_SP)))
    }
}
