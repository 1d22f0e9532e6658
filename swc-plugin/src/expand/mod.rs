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
mod statements;
mod walk;

use crate::analyze::{Imports, imports_macro, model::Analysis};
use crate::host::{Host, Program, tree::*};
use crate::options::Options;
use context::Context;

/// The program's new statements.
pub fn expand(
    program: &Program,
    analysis: &Analysis,
    imports: &Imports,
    options: &Options,
    host: &dyn Host,
) -> Vec<Node> {
    let mut cx = Context::new(analysis, imports, options, host);
    cx.plan_names();
    cx.plan_live_names();

    let directives = program.directives();
    let mut out = Vec::new();
    for (index, item) in program.statements().into_iter().enumerate() {
        // A lone string does nothing, but would be a directive if it came to stand first.
        if out.len() == directives && program.is_lone_string(index) {
            continue;
        }
        if !imports_macro(item) {
            cx.expand_statement(item, &mut out);
        } else if item.span().lo != program.span.lo
            && host.comments_before(item.span().lo).is_some()
        {
            out.push(EmptyStmt.at(item.span()));
        }
    }
    let (directives, rest) = out.split_at(directives);
    [
        directives,
        cx.runtime_import().as_slice(),
        &cx.hoisted,
        rest,
    ]
    .concat()
}
