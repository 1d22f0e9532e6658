//! Functions, and the statements that are put into their bodies.

use super::Context;
use super::around_arguments::collect_for_server;
use super::build::*;
use super::model::{Name, Position, Wrapped};
use crate::analyze::syntax::{directives_of, is_lone_string};
use crate::host::tree::*;
use std::mem::{replace, take};

impl<'a> Context<'a> {
    #[inline(never)]
    fn wrapped(&mut self, node: Node, name: Option<Name>) -> Option<Wrapped<'a>> {
        let around = self.analysis.arounds.get(&node)?;
        let (args, mut arguments) = (self.temps.unique("args"), ABSENT);
        if !around.arguments_uses.is_empty() {
            arguments = self.temps.unique("arguments");
            self.redirect(&around.arguments_uses, arguments, None);
        }
        Some(Wrapped {
            node,
            around,
            name,
            args,
            arguments,
        })
    }

    /// Puts a body together again, below its directives.
    #[inline(never)]
    fn join_parts(
        &mut self,
        directives: &[Node],
        parts: Vec<Vec<Node>>,
        it: Option<&Wrapped>,
    ) -> List {
        let prologue = take(&mut self.function.prologue);
        let stmts = match it {
            Some(it) => self.wrap_parts(it, parts),
            None => parts.concat(),
        };
        [directives, &prologue, &stmts].concat().leak()
    }

    fn expand_body(&mut self, body: Node, it: Option<&Wrapped>) -> Node {
        let directives = directives_of(body.stmts());
        let cuts = it.map_or(&[][..], |it| &it.around.declarations);
        let (mut parts, mut part) = (Vec::new(), Vec::new());
        for (position, &stmt) in body.stmts().iter().enumerate().skip(directives.len()) {
            // A lone string does nothing, but would be a directive if it came to stand first.
            if !part.is_empty() || !is_lone_string(stmt) {
                self.expand_statement(stmt, &mut part);
            }
            if cuts.get(parts.len()) == Some(&position) {
                let declaration = part.pop().filter(|it| it.is(VarDecl));
                parts.push(replace(&mut part, declaration.as_slice().to_vec()));
            }
        }
        parts.push(part);
        body.set_stmts(self.join_parts(directives, parts, it))
    }

    /// Gives an arrow's expression a block if statements have to go with it.
    fn expand_expression_body(&mut self, expr: Node, it: Option<&Wrapped>) -> Node {
        let (outer, span) = (take(&mut self.neighbours), expr.span());
        let expr = self.expand(expr);
        let own = replace(&mut self.neighbours, outer);
        self.function.prologue.extend_from_slice(&own.before);
        if it.is_none() && self.function.prologue.is_empty() {
            return expr;
        }
        function_body(self.join_parts(&[], vec![vec![returning(span, expr)]], it))
    }

    fn expand_parts(&mut self, function: Node, it: Option<&Wrapped>) {
        function.set_params(map_list(function.params(), &mut |each| self.expand(each)));
        let (outer, body) = (take(&mut self.function), function.body());
        self.function.prologue = self.take_copies(function);
        function.set_body(match body.kind() {
            Absent => body,
            FunctionBody => self.expand_body(body, it),
            _ => self.expand_expression_body(body, it),
        });
        self.function = outer;
        if let Some(it) = it.filter(|it| it.around.is_server_function) {
            collect_for_server(it);
        }
    }

    /// Expands a `Function` or a `Constructor` in place. A method's decorators are the caller's.
    #[inline(never)]
    pub fn expand_function(&mut self, function: Node, name: Option<Name>) -> Node {
        let it = self.wrapped(function, name);
        self.expand_parts(function, it.as_ref());
        function
    }

    #[inline(never)]
    pub fn expand_named_function(&mut self, node: Node, at: &Position) -> Node {
        let own = node.ident().if_any().map(|own| Name::Known(own.name()));
        self.expand_function(node.function(), own.or(at.name));
        node
    }

    #[inline(never)]
    pub fn expand_arrow(&mut self, arrow: Node, at: &Position) -> Node {
        let it = self.wrapped(arrow, at.name);
        self.expand_parts(arrow, it.as_ref());
        match it.filter(|it| !it.around.is_server_function) {
            Some(it) => self.collect_for_arrow(&it, at.pure_span().unwrap_or_default()),
            None => arrow,
        }
    }
}
