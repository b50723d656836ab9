//! The allocator that holds QuickJS to the memory limit.
//!
//! QuickJS's own limit throws an error that code can catch, and cannot tell us that it was reached.

use crate::limits::{Halt, Limits};
use rquickjs::allocator::{Allocator, RustAllocator};
use std::ptr::null_mut;
use std::rc::Rc;

/// Going past the limit halts the code. This much more is granted, so that it mostly unwinds with no failed allocation.
const GRACE_BYTES: usize = 8 << 20;

/// QuickJS polls for a halt only every 10,000 steps, too rarely if each step fills a block this large.
const SLOW_BLOCK_BYTES: usize = 256 << 10;

pub struct CountingAllocator(pub Rc<Limits>);

impl CountingAllocator {
    fn replace(&self, old_size: usize, new_size: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
        let limits = &self.0;
        let others = limits.heap_bytes.get() - old_size;
        let wanted = others.saturating_add(new_size);
        if wanted > limits.memory_bytes {
            limits.halt(Halt::Memory);
        }
        let is_slow = new_size.saturating_sub(old_size) > SLOW_BLOCK_BYTES;
        if wanted.saturating_sub(GRACE_BYTES) > limits.memory_bytes || is_slow && limits.must_halt() {
            return null_mut();
        }
        let block = allocate();
        if !block.is_null() {
            // SAFETY: `RustAllocator` has just made the block.
            limits.heap_bytes.set(others + unsafe { RustAllocator::usable_size(block) });
        }
        block
    }
}

// SAFETY: every block comes from `RustAllocator`, and goes back to it.
unsafe impl Allocator for CountingAllocator {
    fn alloc(&mut self, size: usize) -> *mut u8 {
        self.replace(0, size, || RustAllocator.alloc(size))
    }

    fn calloc(&mut self, count: usize, size: usize) -> *mut u8 {
        self.replace(0, count.saturating_mul(size), || RustAllocator.calloc(count, size))
    }

    unsafe fn realloc(&mut self, block: *mut u8, new_size: usize) -> *mut u8 {
        if block.is_null() {
            return self.alloc(new_size);
        }
        unsafe { self.replace(Self::usable_size(block), new_size, || RustAllocator.realloc(block, new_size)) }
    }

    unsafe fn dealloc(&mut self, block: *mut u8) {
        unsafe {
            self.0.heap_bytes.set(self.0.heap_bytes.get() - Self::usable_size(block));
            RustAllocator.dealloc(block);
        }
    }

    unsafe fn usable_size(block: *mut u8) -> usize {
        unsafe { RustAllocator::usable_size(block) }
    }
}
