//! Lists of statements, where generated statements are put in, and declarations.

use super::Context;
use super::build::*;
use super::naming::name_of_variable;
use super::shared_vars::assignments_of;
use crate::host::tree::*;
use std::mem::{replace, take};

impl Context<'_> {
    /// Adds a statement and its new neighbours to `out`.
    pub fn expand_statement(&mut self, stmt: Node, out: &mut Vec<Node>) {
        let outer = take(&mut self.neighbours);
        let stmt = self.expand(stmt);
        let own = replace(&mut self.neighbours, outer);
        out.extend_from_slice(&own.before);
        if !(stmt.is(EmptyStmt) && stmt.span().is_dummy()) {
            out.push(stmt);
        }
        out.extend_from_slice(&own.after);
    }

    #[inline(never)]
    pub fn expand_block(&mut self, node: Node) -> Node {
        if node.test().exists() {
            node.set_test(self.expand(node.test()));
        }
        let mut out = Vec::with_capacity(node.stmts().len());
        for &stmt in node.stmts() {
            self.expand_statement(stmt, &mut out);
        }
        node.set_stmts(out.leak())
    }

    /// Gives the body a block if statements have to go with it, so that each turn has its own.
    #[inline(never)]
    pub fn expand_loop(&mut self, node: Node) -> Node {
        node.map_children(|child| {
            if child == node.body() {
                let mut stmts = Vec::new();
                self.expand_statement(child, &mut stmts);
                return if stmts.len() == 1 {
                    stmts[0]
                } else {
                    block(&stmts)
                };
            }
            match child.kind() {
                VarDecl if self.expand_declarators(child) => child,
                VarDecl if node.is(ForStmt) => assignments_of(child),
                VarDecl => untyped(child.declarators()[0].pattern()),
                _ => self.expand(child),
            }
        })
    }

    /// Expands a `VarDecl` or a `UsingDecl` that is a statement.
    #[inline(never)]
    pub fn expand_variables(&mut self, decl: Node) -> Node {
        if self.expand_declarators(decl) {
            return decl;
        }
        let assignments = assignments_of(decl).if_any();
        assignments.map_or_else(
            || EmptyStmt.node(),
            |it| statement(it).set_span(decl.span()),
        )
    }

    /// Says whether the declaration stays. It gives way if it is shared, or held only requires.
    fn expand_declarators(&mut self, decl: Node) -> bool {
        let mut kept = decl.declarators().to_vec();
        kept.retain(|it| !self.imports.requires.contains(it));
        for &it in &kept {
            let holder = self.live_holder_of(it).map(binding);
            let pattern = holder.unwrap_or_else(|| self.expand(it.pattern()));
            it.set_pattern(pattern);
            it.set_init(self.expand_named(it.init(), name_of_variable(pattern)));
        }
        decl.set_declarators(kept.leak());
        !decl.declarators().is_empty() && !self.analysis.shared_vars.contains(&decl)
    }
}
