//! An allocator for a process that lives for milliseconds and makes many small allocations.
//!
//! The system's takes a quarter of a compilation's time, and on Linux a system call for each page that a second
//! thread's heap grows by. Here small blocks are cut from chunks that are never given back, and reused by size.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

/// Small blocks are multiples of this in size, and aligned to it.
const GRAIN: usize = 16;
const CLASSES: usize = 128;
const CHUNK: Layout = Layout::new::<Chunk>();

#[repr(align(16))]
struct Chunk(#[expect(dead_code, reason = "only its layout is used")] [u8; 1 << 18]);

struct Pool {
    /// For each size, a list of free blocks, each of which starts with the address of the next.
    free: [Cell<*mut u8>; CLASSES],
    /// What is left of the latest chunk.
    rest: Cell<(*mut u8, usize)>,
}

thread_local! {
    // Having no destructor, it can be used for as long as its thread runs.
    static POOL: Pool = const { Pool { free: [const { Cell::new(ptr::null_mut()) }; CLASSES], rest: Cell::new((ptr::null_mut(), 0)) } };
}

pub struct Heap;

/// None for a block that is left to the system.
fn class_of(layout: Layout) -> Option<usize> {
    let class = (layout.size() - 1) / GRAIN;
    (class < CLASSES && layout.align() <= GRAIN).then_some(class)
}

impl Pool {
    fn take(&self, class: usize) -> *mut u8 {
        let block = self.free[class].get();
        if !block.is_null() {
            // SAFETY: `dealloc` wrote an address at the start of each block in a list.
            self.free[class].set(unsafe { block.cast::<*mut u8>().read() });
            return block;
        }
        let (size, (mut start, mut left)) = ((class + 1) * GRAIN, self.rest.get());
        if left < size {
            // SAFETY: a chunk is not empty.
            (start, left) = (unsafe { System.alloc(CHUNK) }, CHUNK.size());
            if start.is_null() {
                return start;
            }
        }
        self.rest.set((start.wrapping_add(size), left - size));
        start
    }
}

// SAFETY: a layout always has the same class, whose blocks are large and aligned enough for it. A block is in use or
// in one list, which may be another thread's than the one that cut it, since chunks outlive all threads.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match class_of(layout) {
            Some(class) => POOL.with(|pool| pool.take(class)),
            // SAFETY: the caller's promises are passed on.
            None => unsafe { System.alloc(layout) },
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match class_of(layout) {
            // SAFETY: the block is no longer in use, and has the room and alignment for an address.
            Some(class) => POOL.with(|pool| unsafe { block.cast::<*mut u8>().write(pool.free[class].replace(block)) }),
            // SAFETY: a block without a class came from the system.
            None => unsafe { System.dealloc(block, layout) },
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that the new size makes a layout, and that the block has the old one.
        unsafe {
            let new = Layout::from_size_align_unchecked(size, layout.align());
            match (class_of(layout), class_of(new)) {
                (None, None) => return System.realloc(block, layout, size),
                (old, new) if old == new => return block,
                _ => {}
            }
            let moved = self.alloc(new);
            if !moved.is_null() {
                ptr::copy_nonoverlapping(block, moved, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn blocks_keep_their_contents_as_they_grow_and_pass_between_threads() {
        let fill = || (0..600).map(|index| (0..index * 5).map(|_| index as u8).filter(|_| true).collect()).collect();
        for _ in 0..2 {
            let mut blocks: Vec<Vec<u8>> = std::thread::spawn(fill).join().unwrap();
            blocks.iter_mut().for_each(Vec::shrink_to_fit);
            assert!(blocks.iter().enumerate().all(|(index, block)| *block == vec![index as u8; index * 5]));
        }
    }
}
