//! One file's way through the plugin: find the import, analyse each site, expand it.

use crate::analyze::{self, Imports};
use crate::expand::{expand, read_surroundings};
use crate::host::cbor::{BYTES, Output};
use crate::host::{Fault, Host, Program, search::holds};
use crate::language::{CompileError, MODULE, TOO_DEEP, UNSUPPORTED_HOST};
use crate::options::Options;

pub enum Outcome {
    Unchanged,
    Changed(Vec<u8>),
    Failed(CompileError),
    /// The host does not send CBOR.
    Unreadable,
}

impl From<Fault> for CompileError {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::UnknownFormat(span) => UNSUPPORTED_HOST.at(span, &[]),
            Fault::TooDeep(span) => TOO_DEEP.at(span, &[]),
        }
    }
}

fn compile(program: &mut Program, host: &dyn Host) -> Result<Outcome, CompileError> {
    // String literals are sent as bytes, and identifiers as text.
    if !program.read_containing(&Output::default().string(BYTES, MODULE.as_bytes()).0)? {
        return Ok(Outcome::Unchanged);
    }
    let unresolved = host.unresolved();
    let mut imports = Imports::find(&program.nodes(), unresolved);
    if imports.doubts_require && program.read_naming(&["require"])? {
        imports = Imports::find(&program.nodes(), unresolved);
    }
    if !imports.mentions_module {
        return Ok(Outcome::Unchanged);
    }
    let options = Options::parse(host.options().unwrap_or("null")).map_err(|text| {
        let span = program.nodes()[0].span();
        CompileError { span, text }
    })?;

    program.read_directives()?;
    program.read_naming(&imports.names)?;
    let has_server_functions = program.read_containing(analyze::SERVER_PREFIX.as_bytes())?;
    let imports_runtime = holds(program.bytes, b"compiler-runtime");
    let run = |program: &Program| {
        analyze::analyze(
            program,
            &imports,
            &options,
            host,
            has_server_functions,
            imports_runtime,
        )
    };
    let mut analysis = run(program);
    if program.read_naming(&analysis.wanted)? {
        analysis = run(program);
    }
    if let Some(error) = analysis.errors.iter().min_by_key(|error| error.span.lo) {
        return Err(error.clone());
    }
    read_surroundings(program, &imports)?;
    let statements = expand(program, &analysis, &imports, &options, host);
    Ok(Outcome::Changed(program.write(&statements)?))
}

/// Transforms a program as the host has serialised it.
pub fn transform(bytes: &'static [u8], host: &dyn Host) -> Outcome {
    if !holds(bytes, MODULE.as_bytes()) {
        return Outcome::Unchanged;
    }
    match Program::split(bytes) {
        Some(mut program) => compile(&mut program, host).unwrap_or_else(Outcome::Failed),
        None => Outcome::Unreadable,
    }
}
