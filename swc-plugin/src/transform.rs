//! One file's way through the plugin: find the import, analyse each site, expand it.

use crate::analyze::{self, Imports};
use crate::cbor;
use crate::expand;
use crate::host::Host;
use crate::language::{CompileError, MODULE};
use crate::options::Options;
use crate::wire::Program;

use std::mem::ManuallyDrop;
use swc_core::common::Spanned;

pub enum Outcome {
    Unchanged,
    Changed(Vec<u8>),
    Failed(CompileError),
    /// The host does not send CBOR.
    Unreadable,
}

fn compile(program: &mut Program, host: &dyn Host) -> Result<Outcome, CompileError> {
    // String literals are sent as bytes, and identifiers as text.
    if !program.decode_containing(&cbor::encode_string(cbor::BYTES, MODULE))? {
        return Ok(Outcome::Unchanged);
    }
    let unresolved = host.unresolved();
    let mut imports = Imports::find(program.nodes(), unresolved);
    if imports.doubts_require && program.decode_naming(&["require"])? {
        imports = Imports::find(program.nodes(), unresolved);
    }
    if !imports.mentions_module {
        return Ok(Outcome::Unchanged);
    }
    let options = Options::parse(host.options().as_deref().unwrap_or("null")).map_err(|text| {
        let span = program.nodes().next().map_or(program.span, Spanned::span);
        CompileError { span, text }
    })?;

    program.decode_directives()?;
    program.decode_naming(&imports.names)?;
    let has_server_functions = program.decode_containing(analyze::SERVER_PREFIX.as_bytes())?;
    let run = |program: &Program| {
        analyze::analyze(program, &imports, &options, host, has_server_functions)
    };
    let mut analysis = run(program);
    if program.decode_naming(&analysis.wanted)? {
        analysis = run(program);
    }
    if let Some(error) = analysis.errors.iter().min_by_key(|error| error.span.lo) {
        return Err(error.clone());
    }
    if !analysis.has_block && !analysis.arounds.is_empty() {
        program.check_host()?;
    }
    let pieces = ManuallyDrop::new(expand::expand(program, &analysis, &imports, &options, host));
    Ok(Outcome::Changed(program.encode(&pieces)))
}

/// Transforms a serialised program that mentions the module. An instance serves one file, so its
/// trees are never dropped.
pub fn transform(bytes: &[u8], host: &dyn Host) -> Outcome {
    match Program::split(bytes) {
        Some(program) => {
            compile(&mut ManuallyDrop::new(program), host).unwrap_or_else(Outcome::Failed)
        }
        None => Outcome::Unreadable,
    }
}
