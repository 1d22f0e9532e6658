//! The functions that SWC calls and provides, and all the unsafe code. `#[plugin_transform]` would
//! write these, but it decodes every file whole before the plugin can look at it.

mod heap;

use crate::host::cbor::{Input, TAG};
use crate::host::tree::{Span, SyntaxContext, Text};
use crate::host::{Host, replies};
use crate::language::UNSUPPORTED_HOST;
use crate::transform::{Outcome, transform};

/// The address and the length of a block that the host has filled.
type Reply = [usize; 2];

#[link(wasm_import_module = "env")]
unsafe extern "C" {
    fn __set_transform_result(start: *const u8, length: usize);
    fn __set_transform_plugin_core_pkg_diagnostics(start: *const u8, length: usize);
    fn __emit_diagnostics(start: *const u8, length: usize);
    safe fn __get_transform_plugin_config(reply: &mut Reply) -> u32;
    safe fn __span_to_source_proxy(lo: u32, hi: u32, reply: &mut Reply) -> u32;
    safe fn __get_leading_comments_proxy(at: u32, reply: &mut Reply) -> u32;
    safe fn __move_leading_comments_proxy(from: u32, to: u32);
    safe fn __mark_fresh_proxy(parent: u32) -> u32;
    safe fn __syntax_context_apply_mark_proxy(context: SyntaxContext, mark: u32) -> SyntaxContext;
}

/// The tag of a result that is not an error.
const OK: u32 = 1;

fn send(to: unsafe extern "C" fn(*const u8, usize), bytes: &[u8]) {
    // SAFETY: Each of the host's functions copies the bytes before it returns.
    unsafe { to(bytes.as_ptr(), bytes.len()) }
}

fn ask(question: impl FnOnce(&mut Reply) -> u32) -> Option<Input<'static>> {
    let mut reply = [0; 2];
    (question(&mut reply) != 0 && reply[0] != 0).then(|| {
        // SAFETY: The host has filled a block from `__alloc`, which is the plugin's to keep.
        Input(unsafe { std::slice::from_raw_parts(reply[0] as *const u8, reply[1]) })
    })
}

struct Swc {
    unresolved_mark: u32,
    has_comments: bool,
}

impl Host for Swc {
    fn options(&self) -> Option<Text> {
        ask(|reply| __get_transform_plugin_config(reply))?.text()
    }

    fn unresolved(&self) -> SyntaxContext {
        __syntax_context_apply_mark_proxy(0, self.unresolved_mark)
    }

    fn fresh_context(&self) -> SyntaxContext {
        __syntax_context_apply_mark_proxy(0, __mark_fresh_proxy(0))
    }

    fn source(&self, span: Span) -> Option<Text> {
        let mut result = ask(|reply| __span_to_source_proxy(span.lo, span.hi, reply))?;
        (result.head(TAG)? == OK).then(|| result.text())?
    }

    fn comments_before(&self, at: u32) -> Option<&[u8]> {
        self.has_comments.then_some(())?;
        Some(ask(|reply| __get_leading_comments_proxy(at, reply))?.0)
    }

    fn move_comments(&self, from: u32, to: u32) {
        if self.has_comments {
            __move_leading_comments_proxy(from, to);
        }
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn __alloc(length: usize) -> *mut u8 {
    std::mem::ManuallyDrop::new(Vec::with_capacity(length)).as_mut_ptr()
}

/// An instance serves one file, and its memory goes with it.
#[unsafe(no_mangle)]
pub extern "C" fn __free(_start: *mut u8, _length: usize) -> u32 {
    0
}

#[unsafe(no_mangle)]
pub extern "C" fn __get_transform_plugin_core_pkg_diag() -> u32 {
    send(
        __set_transform_plugin_core_pkg_diagnostics,
        &replies::GREETING,
    );
    0
}

/// # Safety
///
/// `start` points to `length` bytes from `__alloc`, which the host has written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn __transform_plugin_process_impl(
    start: *const u8,
    length: usize,
    unresolved_mark: u32,
    has_comments: u32,
) -> u32 {
    // SAFETY: This is the function's contract, and `__free` frees nothing.
    let mut program = unsafe { std::slice::from_raw_parts(start, length) };
    let host = Swc {
        unresolved_mark,
        has_comments: has_comments == 1,
    };
    match transform(program, &host) {
        Outcome::Unchanged => {}
        Outcome::Changed(output) => program = output.leak(),
        Outcome::Failed(error) => {
            // The host's frame marks no column for a span of several lines.
            let span = Span::point(error.span.lo);
            send(__emit_diagnostics, &replies::error(&error.text, span));
        }
        Outcome::Unreadable => {
            let error = replies::rkyv_error(&UNSUPPORTED_HOST.text(&[]));
            send(__emit_diagnostics, &error);
        }
    }
    send(__set_transform_result, program);
    0
}
