//! Contexts: lists of hypotheses, which are also the worlds of the universal model.

use std::cell::OnceCell;
use std::{fmt, iter};

use crate::Formula;
use crate::handle::by_identity;

/// An interned context. Two are equal exactly when they list the same formulas.
#[derive(Clone, Copy)]
pub struct Context<'s>(pub(crate) &'s ContextNode<'s>);
by_identity!(Context);

pub(crate) struct ContextNode<'s> {
    pub(crate) newest: Option<(Formula<'s>, Context<'s>)>,
    pub(crate) length: u32,
    /// A shorter context to skip to. The skips form a skew-binary list, so a search takes logarithmic time.
    pub(crate) jump: Option<Context<'s>>,
    /// Most contexts are extended in one way only, and so need no place in the store's table.
    pub(crate) first_extension: OnceCell<Context<'s>>,
}

impl<'s> Context<'s> {
    /// The number of hypotheses.
    #[inline]
    pub fn len(self) -> usize {
        self.0.length as usize
    }

    /// Whether there are no hypotheses.
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The newest hypothesis and the context without it.
    #[inline]
    pub fn split(self) -> Option<(Formula<'s>, Context<'s>)> {
        self.0.newest
    }

    /// The hypotheses, newest first.
    pub fn formulas(self) -> impl Iterator<Item = Formula<'s>> {
        iter::successors(self.split(), |(_, older)| older.split()).map(|(formula, _)| formula)
    }

    /// The context of the oldest `length` hypotheses, or all of them if there are fewer.
    #[inline]
    pub fn oldest(self, length: usize) -> Context<'s> {
        let mut context = self;
        while context.len() > length
            && let Some((_, older)) = context.split()
        {
            context = context.0.jump.filter(|jump| jump.len() >= length).unwrap_or(older);
        }
        context
    }

    /// The number of bytes that `Display` writes, or `u64::MAX`.
    pub fn printed_length(self) -> u64 {
        let separators = 2 * self.len().saturating_sub(1) as u64;
        self.formulas().map(Formula::printed_length).fold(separators, u64::saturating_add)
    }

    /// Where an extension of this context skips to.
    pub(crate) fn next_jump(self) -> Context<'s> {
        if let Some(near) = self.0.jump
            && let Some(far) = near.0.jump
            && self.len() - near.len() == near.len() - far.len()
        {
            return far;
        }
        self
    }
}

/// Newest first, as in the paper.
impl fmt::Display for Context<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, formula) in self.formulas().enumerate() {
            write!(f, "{}{formula}", if position == 0 { "" } else { ", " })?;
        }
        Ok(())
    }
}
