//! The system's allocator, made to grow the memory in large steps and to say when there is no more.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    arch::wasm32::memory_size,
    hint::black_box,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use super::end_with;

const PAGE_BYTES: usize = 64 << 10;

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// The size of the memory after the last step.
static PAGES: AtomicUsize = AtomicUsize::new(0);

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        // Rust's own answer is a trap that looks like any other.
        end_with("\"memory\"");
    }
    if memory_size(0) != PAGES.load(Relaxed) {
        grow_ahead();
    }
    block
}

/// The system's allocator grows the memory by a page at a time, and each time V8 may collect garbage.
/// A large block that is freed at once leaves it room. Pages cost nothing until they are used.
#[cold]
fn grow_ahead() {
    let mut size = memory_size(0) / 8 * PAGE_BYTES;
    while size > PAGE_BYTES {
        let layout = Layout::array::<u8>(size).expect("an eighth of the memory is a valid size");
        // SAFETY: the size is not zero, and the block is freed with its own layout.
        unsafe {
            let block = black_box(System.alloc(layout));
            if !block.is_null() {
                System.dealloc(block, layout);
                break;
            }
        }
        size /= 2;
    }
    PAGES.store(memory_size(0), Relaxed);
}

// SAFETY: every method passes its arguments on to the system's allocator.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
