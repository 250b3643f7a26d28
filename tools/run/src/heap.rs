//! Reference counting that frees a structure of any depth on a bounded stack, and the meter of allocation.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

/// How many destructors may nest before further ones are queued.
const MAX_NESTED_DROPS: u32 = 64;

thread_local! {
    static NESTED_DROPS: Cell<u32> = const { Cell::new(0) };
    static HAS_QUEUED: Cell<bool> = const { Cell::new(false) };
    static QUEUED_DROPS: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
    static ALLOCATED: Cell<u64> = const { Cell::new(0) };
}

/// A shared pointer.
pub(crate) struct Link<T: 'static>(Rc<Contents<T>>);

/// It is empty only while it is being dropped.
struct Contents<T: 'static>(Option<T>);

impl<T> Link<T> {
    #[inline]
    pub(crate) fn new(contents: T) -> Self {
        Self(Rc::new(Contents(Some(contents))))
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Clone for Link<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Deref for Link<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.0.as_ref().expect("a live link")
    }
}

impl<T> Drop for Contents<T> {
    fn drop(&mut self) {
        let nested = NESTED_DROPS.get();
        if nested == MAX_NESTED_DROPS {
            HAS_QUEUED.set(true);
            return QUEUED_DROPS.with_borrow_mut(|queue| queue.push(Box::new(self.0.take())));
        }
        NESTED_DROPS.set(nested + 1);
        self.0 = None;
        if nested == 0 && HAS_QUEUED.get() {
            drop_queued();
        }
        NESTED_DROPS.set(nested);
    }
}

#[cold]
fn drop_queued() {
    while let Some(next) = QUEUED_DROPS.with_borrow_mut(Vec::pop) {
        drop(next);
    }
    HAS_QUEUED.set(false);
}

/// Notes that a primitive made this many elements, so that fuel bounds memory as well as time.
pub(crate) fn meter(elements: usize) {
    ALLOCATED.set(ALLOCATED.get().saturating_add(elements as u64));
}

/// How many elements have been made since the last reading.
#[inline]
pub(crate) fn read_meter() -> u64 {
    ALLOCATED.take()
}
