//! Dropping long chains of closures and nodes on a short stack.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Deref;

const MOST_NESTED_DROPS: u32 = 64;

thread_local! {
    static NESTED_DROPS: Cell<u32> = const { Cell::new(0) };
    static DEFERRED: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// A link in a chain of owners. Past a small depth, dropping it is left to the outermost drop.
pub(crate) struct Deep<T: 'static>(Option<T>);

impl<T> Deep<T> {
    pub(crate) fn new(contents: T) -> Self {
        Deep(Some(contents))
    }
}

impl<T> Deref for Deep<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("only dropping takes the contents")
    }
}

impl<T> Drop for Deep<T> {
    fn drop(&mut self) {
        let depth = NESTED_DROPS.get();
        if depth == MOST_NESTED_DROPS {
            // While a thread is ending the queue may be gone, and then the contents are dropped in place.
            let _ = DEFERRED.try_with(|queue| queue.borrow_mut().push(Box::new(self.0.take())));
            return;
        }
        NESTED_DROPS.set(depth + 1);
        self.0 = None;
        while depth == 0
            && let Ok(Some(deferred)) = DEFERRED.try_with(|queue| queue.borrow_mut().pop())
        {
            drop(deferred);
        }
        NESTED_DROPS.set(depth);
    }
}
