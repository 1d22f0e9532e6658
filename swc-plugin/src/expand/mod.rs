//! Rewrites an analysed program, which must have no errors.

mod around;
mod around_arguments;
mod around_names;
mod build;
mod closure;
mod context;
mod decorators;
mod functions;
mod hoisted;
mod imports;
mod lift;
mod live;
mod naming;
mod other_macros;
mod parameters;
mod purity;
mod references;
mod runtime;
mod scope;
mod scripts;
mod shared_vars;
mod statements;
mod walk;

use crate::analyze::{Imports, model::Analysis};
use crate::host::{Fault, Host, Program, tree::*};
use crate::options::Options;
use context::Context;

/// Reads the statements that have no use of the macro, but decide what its uses become.
pub fn read_surroundings(program: &mut Program, imports: &Imports) -> Result<(), Fault> {
    let kind = if imports.is_imported {
        ImportDecl
    } else {
        VarDecl
    };
    program.read_kind_containing(kind, b"macro")?;
    if !scripts::has_module_syntax(program) {
        let read = program.read_naming(&["exports"]);
        // A file that only requires the macro is sound as a script too.
        if imports.is_imported {
            read?;
        }
    }
    Ok(())
}

/// The program's new statements.
pub fn expand(
    program: &Program,
    analysis: &Analysis,
    imports: &Imports,
    options: &Options,
    host: &dyn Host,
) -> Vec<Node> {
    let mut cx = Context::new(program, analysis, imports, options, host);
    let items = program.nodes();
    cx.find_other_macros(&items);
    if !scripts::may_be_script(program, imports) {
        cx.plan_lifts(program);
    } else if let Some(name) = scripts::script_mark(&items, analysis) {
        cx.temps.suffix = build::join(&["$", name]);
    }
    cx.plan_names();
    cx.plan_live_names();
    cx.expand_file(program)
}
