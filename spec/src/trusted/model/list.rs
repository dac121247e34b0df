//! Persistent lists in which any tail is found in logarithmic time.

use std::rc::Rc;

use super::deep::Deep;

/// A list that grows at its newest end, as a context does.
pub(crate) struct List<T: 'static>(Option<Rc<Deep<Link<T>>>>);

struct Link<T: 'static> {
    newest: T,
    older: List<T>,
    /// A tail to skip to. The lengths of the skips are those of a skew-binary number.
    jump: List<T>,
    length: u32,
}

impl<T> List<T> {
    pub(crate) const EMPTY: Self = List(None);

    pub(crate) fn len(&self) -> u32 {
        self.0.as_ref().map_or(0, |link| link.length)
    }

    fn jump(&self) -> &Self {
        self.0.as_ref().map_or(self, |link| &link.jump)
    }

    pub(crate) fn newest(&self) -> Option<&T> {
        self.0.as_ref().map(|link| &link.newest)
    }

    /// The newest entry, and the others.
    pub(crate) fn split(&self) -> Option<(&T, &Self)> {
        self.0.as_ref().map(|link| (&link.newest, &link.older))
    }

    /// This list with one more entry.
    pub(crate) fn with(&self, newest: T) -> Self {
        let (near, far) = (self.jump(), self.jump().jump());
        let jump = if self.len() - near.len() == near.len() - far.len() { far } else { self };
        List(Some(Rc::new(Deep::new(Link { newest, older: self.clone(), jump: jump.clone(), length: self.len() + 1 }))))
    }

    /// The list of the oldest `length` entries.
    pub(crate) fn oldest(&self, length: u32) -> &Self {
        let mut list = self;
        while let Some(link) = &list.0
            && link.length > length
        {
            list = if link.jump.len() >= length { &link.jump } else { &link.older };
        }
        list
    }

    /// Tells this list from every other that is alive.
    pub(crate) fn address(&self) -> usize {
        self.0.as_ref().map_or(0, |link| Rc::as_ptr(link).addr())
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        List(self.0.clone())
    }
}
