//! The start of the file: the macro's imports go, and the runtime's comes.

use super::{build::*, context::Context};
use crate::analyze::imports_macro;
use crate::analyze::search::{contains, is_named};
use crate::analyze::syntax::text_of;
use crate::host::{Program, search::Needle, tree::*};

/// Whether the file has an import or an export other than the macro's.
pub fn has_module_syntax(program: &Program) -> bool {
    (0..program.count()).any(|index| {
        let is_module_syntax = matches!(
            program.kind_at(index),
            ImportDecl
                | ExportDecl
                | NamedExport
                | ExportDefaultDecl
                | ExportDefaultExpr
                | ExportAll
        );
        is_module_syntax && !imports_macro(program.node_at(index))
    })
}

fn is_exports(node: Node) -> bool {
    is_named(node, "exports") || is_named(node.object(), "module") && node.key().name() == "exports"
}

/// `module.exports = a` or `exports.a = a`, which no ES module can run.
fn sets_exports(stmt: Node) -> bool {
    let left = stmt.expr().if_is(AssignExpr).map_or(ABSENT, Node::left);
    left.is(MemberExpr) && (is_exports(left) || is_exports(left.object()))
}

impl Context<'_> {
    /// What goes below the directives. Bundlers take a file with no import or export for a sloppy
    /// script, and refuse one with both kinds.
    fn start_of_file(&self, program: &Program, stmts: &[Node]) -> Vec<Node> {
        let was_module = self.imports.is_imported;
        if !was_module || has_module_syntax(program) {
            return Vec::from_iter(self.runtime_import(was_module));
        }
        let is_assigned = (0..program.count()).any(|at| program.kind_at(at) == TsExportAssignment);
        let is_commonjs = is_assigned || stmts.iter().any(|&it| sets_exports(it));
        let runtime = self.runtime_import(!is_commonjs);
        let is_strict = |&it: &Node| text_of(it.expr()) == "use strict";
        let mark = if runtime.is_some_and(|it| it.is(ImportDecl)) {
            None
        } else if is_commonjs || stmts.iter().any(|&it| contains(it, &mut is_exports)) {
            let directives = &stmts[..program.directives()];
            (!directives.iter().any(is_strict)).then(|| statement(string("use strict")))
        } else {
            Some(NamedExport.node())
        };
        [mark.as_slice(), runtime.as_slice()].concat()
    }

    /// The comments above a statement that has gone may be pragmas or a licence. An empty statement
    /// keeps them, but SWC drops that with the types, before it looks for a JSX pragma.
    fn keep_comments(&self, program: &Program, span: Span) -> Option<Node> {
        if Needle::new(b"@jsx").is_in(self.host.comments_before(span.lo)?) {
            self.host.move_comments(span.lo, program.span.lo);
            return None;
        }
        Some(EmptyStmt.at(span))
    }

    /// The program's new statements.
    pub fn expand_file(&mut self, program: &Program) -> Vec<Node> {
        let directives = program.directives();
        let (mut out, mut first_removed) = (Vec::new(), None);
        for (index, item) in program.statements().into_iter().enumerate() {
            // A lone string does nothing, but would be a directive if it came to stand first.
            if out.len() == directives && program.is_lone_string(index) {
                continue;
            }
            let (count, span) = (out.len(), item.span());
            if !imports_macro(item) {
                self.expand_statement(item, &mut out);
            }
            // Comments at the very start belong to the program too.
            if out.len() == count && span.lo != program.span.lo && !span.is_dummy() {
                match index == directives {
                    true => first_removed = Some(span),
                    false => out.extend(self.keep_comments(program, span)),
                }
            }
        }
        let mut start = self.start_of_file(program, &out);
        if let Some(span) = first_removed {
            match start.last() {
                Some(&last) if !last.is(NamedExport) => _ = last.set_span(span),
                _ => start.extend(self.keep_comments(program, span)),
            }
        }
        let (directives, rest) = out.split_at(directives);
        [directives, &start, &self.hoisted, rest].concat()
    }
}
