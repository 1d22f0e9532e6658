//! Rewrites an analysed program, which must have no errors.

mod around;
mod around_arguments;
mod around_names;
mod build;
mod closure;
mod context;
mod decorators;
mod functions;
mod live;
mod naming;
mod parameters;
mod purity;
mod references;
mod runtime;
mod scope;
mod shared_vars;
mod walk;

use crate::analyze::{Imports, imports_macro, model::Analysis};
use crate::wire::{Piece, Program};
use crate::{host::Host, options::Options};
use context::Context;
use swc_core::{
    common::Spanned,
    ecma::ast::{EmptyStmt, ModuleItem, Stmt},
};

/// The program's new statements.
pub fn expand(
    program: &mut Program,
    analysis: &Analysis,
    imports: &Imports,
    options: &Options,
    host: &dyn Host,
) -> Vec<Piece> {
    let mut cx = Context::new(analysis, imports, options, host);
    cx.plan_names();
    cx.plan_live_names();

    let directives = program.directives();
    let mut pieces = Vec::with_capacity(program.items.len() + 1);
    for index in 0..program.items.len() {
        // A lone string does nothing, but would be a directive if it came to stand first.
        if pieces.len() == directives && program.is_lone_string(index) {
            continue;
        }
        let item = &mut program.items[index];
        match &mut item.node {
            Some(ModuleItem::ModuleDecl(decl)) if imports_macro(decl) => {
                // An empty statement keeps the comments above it, which may be pragmas or a licence.
                // Those at the very start belong to the program too.
                let span = decl.span();
                if span.lo != program.span.lo && host.has_comments_before(span.lo) {
                    pieces.push(Piece::Node(Stmt::from(EmptyStmt { span }).into()));
                }
            }
            Some(node) => pieces.extend(cx.expand_item(node).map(Piece::Node)),
            None => pieces.push(item.piece()),
        }
    }
    let top = cx
        .runtime_import()
        .into_iter()
        .chain(cx.hoisted.into_iter().map(ModuleItem::Stmt));
    pieces.splice(directives..directives, top.map(Piece::Node));
    pieces
}
