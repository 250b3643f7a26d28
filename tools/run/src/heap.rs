//! Reference counting that frees a structure of any depth on a bounded stack, and the meter of allocation.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

/// How many destructors may nest before further ones are queued.
const MAX_NESTED_DROPS: u32 = 64;

thread_local! {
    static NESTED_DROPS: Cell<u32> = const { Cell::new(0) };
    static QUEUED_DROPS: RefCell<Vec<Rc<dyn Any>>> = const { RefCell::new(Vec::new()) };
    static ALLOCATED: Cell<u64> = const { Cell::new(0) };
}

/// A shared pointer. It is empty only while it is being dropped.
pub(crate) struct Link<T: 'static>(Option<Rc<T>>);

impl<T> Link<T> {
    pub(crate) fn new(contents: T) -> Self {
        Self(Some(Rc::new(contents)))
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        std::ptr::eq::<T>(&**self, &**other)
    }
}

impl<T> Clone for Link<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Deref for Link<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("a live link")
    }
}

impl<T> Drop for Link<T> {
    fn drop(&mut self) {
        if let Some(last) = self.0.take().filter(|pointer| Rc::strong_count(pointer) == 1) {
            release(last);
        }
    }
}

fn release(last: Rc<dyn Any>) {
    let nested = NESTED_DROPS.get();
    if nested == MAX_NESTED_DROPS {
        return QUEUED_DROPS.with_borrow_mut(|queue| queue.push(last));
    }
    NESTED_DROPS.set(nested + 1);
    drop(last);
    if nested == 0 {
        while let Some(next) = QUEUED_DROPS.with_borrow_mut(Vec::pop) {
            drop(next);
        }
    }
    NESTED_DROPS.set(nested);
}

/// Notes that a primitive made this many elements, so that fuel bounds memory as well as time.
pub(crate) fn meter(elements: usize) {
    ALLOCATED.set(ALLOCATED.get().saturating_add(elements as u64));
}

/// How many elements have been made since the last reading.
pub(crate) fn read_meter() -> u64 {
    ALLOCATED.take()
}
