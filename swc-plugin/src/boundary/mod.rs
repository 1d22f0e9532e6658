//! The functions that SWC calls and provides. `#[plugin_transform]` would write these, but it
//! decodes every file whole before the plugin can look at it.

mod startup;

use crate::cbor::{TAG, read_head};
use crate::host::Host;
use crate::language::UNSUPPORTED_HOST;
use crate::rkyv;
use crate::transform::{Outcome, transform};
use crate::wire::append;
use swc_core::common::{
    BytePos, Mark, Span, SyntaxContext,
    comments::Comments,
    errors::{Diagnostic, Level},
};
use swc_core::plugin::proxies::{
    PluginCommentsProxy, PluginSourceMapProxy, TransformPluginProgramMetadata,
};

#[link(wasm_import_module = "env")]
unsafe extern "C" {
    fn __set_transform_result(start: *const u8, length: usize);
    fn __set_transform_plugin_core_pkg_diagnostics(start: *const u8, length: usize);
    fn __emit_diagnostics(start: *const u8, length: usize);
    fn __span_to_source_proxy(lo: u32, hi: u32, reply: *mut [usize; 2]) -> u32;
}

/// The tag of a result that is not an error.
const OK: u64 = 1;

fn send(to: unsafe extern "C" fn(*const u8, usize), bytes: &[u8]) {
    // SAFETY: Each of the host's functions copies the bytes before it returns.
    unsafe { to(bytes.as_ptr(), bytes.len()) }
}

impl Host for TransformPluginProgramMetadata {
    fn options(&self) -> Option<String> {
        self.get_transform_plugin_config()
    }

    fn unresolved(&self) -> SyntaxContext {
        SyntaxContext::empty().apply_mark(self.unresolved_mark)
    }

    fn fresh_context(&self) -> SyntaxContext {
        SyntaxContext::empty().apply_mark(Mark::new())
    }

    fn source(&self, span: Span) -> Option<String> {
        // swc_core's own call decodes the host's errors too, and so links in a URL parser.
        let mut reply = [0; 2];
        // SAFETY: The host writes the address and the length of a block that it has filled.
        let bytes = unsafe {
            (__span_to_source_proxy(span.lo.0, span.hi.0, &mut reply) != 0)
                .then(|| std::slice::from_raw_parts(reply[0] as *const u8, reply[1]))?
        };
        let mut at = 0;
        let (TAG, OK) = read_head(bytes, &mut at)? else {
            return None;
        };
        read_head(bytes, &mut at)?;
        Some(String::from_utf8_lossy(&bytes[at..]).into_owned())
    }

    fn has_comments_before(&self, at: BytePos) -> bool {
        self.comments.has_leading(at)
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn __get_transform_plugin_core_pkg_diag() -> u32 {
    send(
        __set_transform_plugin_core_pkg_diagnostics,
        startup::greeting(),
    );
    0
}

/// # Safety
///
/// `start` points to `length` bytes that the host has written, and keeps until this returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn __transform_plugin_process_impl(
    start: *const u8,
    length: usize,
    unresolved_mark: u32,
    has_comments: i32,
) -> u32 {
    // SAFETY: This is the function's contract.
    let input = unsafe { std::slice::from_raw_parts(start, length) };
    if startup::mentions_module(input) {
        startup::load_constants();
        process(input, unresolved_mark, has_comments);
    } else {
        send(__set_transform_result, input);
    }
    0
}

/// Never inlined, so that none of it can be moved ahead of `load_constants`.
#[inline(never)]
fn process(input: &[u8], unresolved_mark: u32, has_comments: i32) {
    let host = TransformPluginProgramMetadata {
        comments: (has_comments == 1).then_some(PluginCommentsProxy),
        source_map: PluginSourceMapProxy {
            source_file: Default::default(),
        },
        unresolved_mark: Mark::from_u32(unresolved_mark),
    };
    match transform(input, &host) {
        Outcome::Unchanged => send(__set_transform_result, input),
        Outcome::Changed(output) => send(__set_transform_result, &output),
        Outcome::Failed(error) => {
            let mut diagnostic = Diagnostic::new(Level::Error, &error.text);
            // The host's frame marks no column for a span of several lines.
            diagnostic.set_span(error.span.shrink_to_lo());
            send(__emit_diagnostics, &append(Vec::new(), &diagnostic));
            send(__set_transform_result, input);
        }
        Outcome::Unreadable => {
            send(
                __emit_diagnostics,
                &rkyv::error_diagnostic(&UNSUPPORTED_HOST.text(&[])),
            );
            send(__set_transform_result, input);
        }
    }
}
