//! The limit on memory. The other limits grow with the input, and Rust's own answer to a failed allocation is to abort.
//!
//! This is the only `unsafe` code in signet. It passes every request to the system's allocator unchanged, and all that
//! it can do besides is to end the process with a refusal.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use crate::Cause;

/// About what the system's allocator adds to a block.
const OVERHEAD: isize = 16;

/// How far a thread's own count may go before it is added to the total, so that threads seldom contend for that.
const SLACK: usize = 256 << 10;

static TOTAL: AtomicIsize = AtomicIsize::new(0);

/// The most bytes, and what to say past them. The text is made beforehand, while there is memory for it.
static LIMIT: OnceLock<(isize, String)> = OnceLock::new();

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// The system's allocator, with a count of the bytes in use. A binary makes it its `#[global_allocator]`.
pub struct Metered;

impl Metered {
    /// From now on, when more than `bytes` are wanted or the system has no more to give, writes `refusal` to standard
    /// error and ends the process.
    pub fn limit(bytes: u64, refusal: String) {
        // Ending the process takes standard output's lock, and would wait for ever if this were still making it.
        let _ = io::stdout();
        LIMIT.get_or_init(|| (isize::try_from(bytes).unwrap_or(isize::MAX), refusal));
    }
}

/// No size exceeds `isize::MAX`, by the contract of [`GlobalAlloc`].
fn cost(size: usize) -> isize {
    size.cast_signed().saturating_add(OVERHEAD)
}

fn count(change: isize) {
    let unreported = UNREPORTED.get().saturating_add(change);
    if unreported.unsigned_abs() < SLACK {
        return UNREPORTED.set(unreported);
    }
    UNREPORTED.set(0);
    let total = TOTAL.fetch_add(unreported, Relaxed).saturating_add(unreported);
    if change > 0 && LIMIT.get().is_some_and(|(limit, _)| total > *limit) {
        refuse();
    }
}

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        refuse();
    }
    block
}

/// Ends the process, if there is a limit.
#[cold]
fn refuse() {
    if let Some((_, refusal)) = LIMIT.get() {
        // The lock is never given back, so only one thread reports.
        let mut stderr = io::stderr().lock();
        stderr.write_all(refusal.as_bytes()).ok();
        std::process::exit(Cause::OutOfMemory.status().into());
    }
}

// SAFETY: each method calls `System`'s with its own arguments and gives back that result, and nothing here unwinds.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(cost(layout.size()));
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(cost(layout.size()));
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(cost(size) - cost(layout.size()));
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-cost(layout.size()));
        unsafe { System.dealloc(block, layout) }
    }
}
