//! The allocator. An instance serves one file, so its time goes on new pages and on code that runs
//! once, and the standard allocator has more of both. Most files need little memory, and get it from
//! an arena that takes back only its last block. The standard allocator takes over when it is full.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, UnsafeCell};
use std::mem::MaybeUninit;

const SIZE: usize = 1 << 20;

#[repr(C)]
struct Heap {
    used: Cell<usize>,
    arena: UnsafeCell<MaybeUninit<[u8; SIZE]>>,
}

// SAFETY: The target has no threads.
unsafe impl Sync for Heap {}

#[global_allocator]
static HEAP: Heap = Heap {
    used: Cell::new(0),
    arena: UnsafeCell::new(MaybeUninit::zeroed()),
};

// SAFETY: A block in the arena is aligned, and lies in the part that no other block in use does.
// Any other block is the standard allocator's, and goes back to it.
unsafe impl GlobalAlloc for Heap {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let arena = self.arena.get().cast::<u8>();
        let start = self.used.get()
            + arena
                .wrapping_add(self.used.get())
                .align_offset(layout.align());
        if start + layout.size() > SIZE {
            // SAFETY: The caller's contract is the same.
            return unsafe { System.alloc(layout) };
        }
        self.used.set(start + layout.size());
        arena.wrapping_add(start)
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let start = block.addr().wrapping_sub(self.arena.get().addr());
        if start >= SIZE {
            // SAFETY: `alloc` had it from there.
            unsafe { System.dealloc(block, layout) }
        } else if start + layout.size() == self.used.get() {
            self.used.set(start);
        }
    }
}
