//! Finds every use of a macro, its names and its errors. Changes nothing.

mod classes;
mod declarations;
mod field_keys;
mod functions;
mod imports;
mod lowered;
mod memoised;
pub mod model;
mod names;
mod parameters;
mod references;
pub mod search;
mod server;
mod sets;
mod sites;
mod state;
pub mod syntax;
mod walk;

pub use imports::{Imports, imports_macro};
pub use lowered::{SERVER_PREFIX, moved_field_key};
pub use server::is_server_directive;
pub use sets::{NameSet, NodeSet};

use crate::host::{Host, Program};
use crate::options::Options;
use model::Analysis;
use state::State;

pub fn analyze(
    program: &Program,
    imports: &Imports,
    options: &Options,
    host: &dyn Host,
    has_server_functions: bool,
    imports_runtime: bool,
) -> Analysis {
    let nodes = program.nodes();
    let mut state = State {
        items: &nodes,
        imports,
        options,
        unresolved: imports.unresolved,
        result: Analysis {
            errors: imports.errors.clone(),
            ..Analysis::default()
        },
        place: Default::default(),
        is_server_file: server::has_server_directive(&nodes[..program.directives()]),
        imports_runtime,
        item: Default::default(),
        time: 0,
        uses: Vec::new(),
        variables: Default::default(),
        scopes: Vec::new(),
        frames: Vec::new(),
        wrappers: Default::default(),
        parameter_calls: Vec::new(),
        enum_members: Vec::new(),
        keyed_fields: Vec::new(),
    };
    for &item in &nodes {
        state.item = item;
        state.visit_item(item);
    }

    let uses = std::mem::take(&mut state.uses);
    state.check_inlined_enums(host, program.span);
    state.resolve_uses(&uses);
    state.check_memoised(&uses);
    state.find_shadowed_parameters();
    state.find_steady_fields();
    if has_server_functions {
        state.check_server_functions(&uses);
    }
    // Any statement may use a live name that is declared outside a function.
    let lives = state
        .variables
        .iter()
        .filter(|(_, it)| it.live.is_some() && it.frame.is_none());
    state
        .result
        .wanted
        .extend(lives.map(|((name, _), _)| *name));
    state.result
}
