//! Rewrites an analysed program, which must have no errors.

mod around;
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
use swc_core::{common::Spanned, ecma::ast::ModuleItem};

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

    let directives = (0..program.items.len())
        .take_while(|&index| program.is_directive(index))
        .count();
    let mut pieces = Vec::with_capacity(program.items.len() + 1);
    let mut header = None;
    for item in &mut program.items {
        match &mut item.node {
            Some(ModuleItem::ModuleDecl(decl)) if imports_macro(decl) => {
                // The import goes, but the comments above it may be pragmas or a licence.
                header.get_or_insert(decl.span());
            }
            Some(node) => pieces.extend(cx.expand_item(node).map(Piece::Node)),
            None => pieces.push(item.piece()),
        }
    }
    // SWC finds both above the module's own start too.
    header
        .filter(|span| span.lo != program.span.lo)
        .inspect(|span| host.move_comments(span.lo, program.span.lo));
    pieces.splice(directives..directives, cx.runtime_import().map(Piece::Node));
    pieces
}
