//! Rewrites an analysed program, which must have no errors.

mod around;
mod around_arguments;
mod around_names;
mod build;
mod closure;
mod decorators;
mod functions;
mod hoisted;
mod imports;
mod lift;
mod live;
mod model;
mod naming;
mod other_macros;
mod parameters;
mod places;
mod purity;
mod references;
mod runtime;
mod scope;
mod scripts;
mod shared_vars;
mod statements;
mod temps;
mod walk;

use crate::analyze::{Imports, imports_macro, model::Analysis};
use crate::host::{Fault, Host, Program, tree::*};
use crate::options::Options;
use model::{Collected, Neighbours, Plan};
use temps::Temps;

/// What the expansion of one file shares. Each form adds its methods in a file of its own.
struct Context<'a> {
    analysis: &'a Analysis,
    imports: &'a Imports,
    options: &'a Options,
    host: &'a dyn Host,
    temps: Temps,
    sites: Vec<Plan>,
    /// Declarations for the top of the file.
    hoisted: Vec<Node>,
    /// How many classes the walk has passed.
    classes: usize,
    neighbours: Neighbours,
    function: Collected,
    own: Own,
}

/// The state of single modules. Each type is open to its module alone.
#[derive(Default)]
struct Own {
    copies: hoisted::Copies,
    holders: live::Holders,
    keys: naming::Keys,
    lifts: lift::Lifts,
    other_macros: other_macros::Variables,
    rewrites: references::Rewrites,
    runtime: runtime::Runtime,
}

impl Context<'_> {
    fn move_comments(&self, from: Span, to: Span) {
        if from.lo != to.lo && !from.is_dummy() && !to.is_dummy() {
            self.host.move_comments(from.lo, to.lo);
        }
    }

    fn global(&self, name: Text) -> Node {
        build::ident((name, self.imports.unresolved))
    }
}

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
    let mut cx = Context {
        analysis,
        imports,
        options,
        host,
        temps: Temps::new(host.fresh_context(), program.bytes),
        sites: analysis.sites.iter().map(|_| Plan::default()).collect(),
        hoisted: Vec::new(),
        classes: 0,
        neighbours: Default::default(),
        function: Default::default(),
        own: Default::default(),
    };
    let items = program.nodes();
    cx.find_other_macros(&items);
    if !scripts::may_be_script(program, imports) {
        cx.plan_lifts(program);
    } else if let Some(name) = scripts::script_mark(&items, analysis) {
        cx.temps.suffix = build::join(&["$", name]);
    }
    cx.plan_names();
    cx.plan_live_names();
    // What is generated for the whole file stands for the macro's import. At its last character, it
    // takes over no comment.
    let is_import = |it: &&Node| {
        let mut declarators = it.declarators().iter();
        imports_macro(**it) || declarators.any(|it| imports.requires.contains(it))
    };
    let end = items
        .iter()
        .find(is_import)
        .map_or(program.span, |it| it.span())
        .hi;
    let place = Span::point(end.saturating_sub(1));
    let statements = cx.expand_file(program).into_iter();
    Vec::from_iter(statements.map(|it| places::with_places(it, place)))
}
