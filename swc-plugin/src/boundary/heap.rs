//! An allocator that never frees. The host makes a new instance for each file, so memory goes back
//! as soon as the file is done, and what is in use until then is in proportion to the file.

use std::alloc::{GlobalAlloc, Layout};
#[cfg(target_arch = "wasm32")]
use std::arch::wasm32::memory_grow;
use std::cell::Cell;
use std::ptr;

const PAGE: usize = 1 << 16;
/// Growing is a system call in the host, while pages that stay untouched cost nothing.
const GROWTH: usize = 16 << 20;

/// Lets Clippy check this file without a toolchain for Wasm.
#[cfg(not(target_arch = "wasm32"))]
fn memory_grow<const MEMORY: u32>(_: usize) -> usize {
    usize::MAX
}

struct Heap {
    next: Cell<usize>,
    end: Cell<usize>,
}

// SAFETY: The plugin has one thread.
unsafe impl Sync for Heap {}

#[global_allocator]
static HEAP: Heap = Heap {
    next: Cell::new(0),
    end: Cell::new(0),
};

impl Heap {
    #[cold]
    fn grow_for(&self, layout: Layout) -> *mut u8 {
        let pages = (layout.size() + layout.align()).max(GROWTH).div_ceil(PAGE);
        let first = memory_grow::<0>(pages);
        let Some(end) = first
            .checked_add(pages)
            .and_then(|end| end.checked_mul(PAGE))
        else {
            return ptr::null_mut();
        };
        let start = (first * PAGE).next_multiple_of(layout.align());
        self.next.set(start + layout.size());
        self.end.set(end);
        start as *mut u8
    }
}

// SAFETY: Blocks are aligned, lie in pages that `memory_grow` gave, and are never handed out twice.
unsafe impl GlobalAlloc for Heap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let start = (self.next.get() + layout.align() - 1) & !(layout.align() - 1);
        if layout.size() > self.end.get().saturating_sub(start) {
            return self.grow_for(layout);
        }
        self.next.set(start + layout.size());
        start as *mut u8
    }

    #[inline]
    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}
