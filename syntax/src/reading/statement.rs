//! A statement that the kernel has checked, and a goal.

use tdpe_checker::Judged;
use tdpe_core::Judgment;

/// What a statement says. Two terms always have one judgment.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Body<'s> {
    /// `p`: the term has its judgment.
    Judgment(Judged<'s>),
    /// `p ~> r`: the second term is said to be the normal form of the first.
    Claim(Judged<'s>, Judged<'s>),
    /// `p == q`: the terms are said to be equal.
    Equation(Judged<'s>, Judged<'s>),
}

impl<'s> Body<'s> {
    /// The only term, or the first of two.
    pub fn first(self) -> Judged<'s> {
        let (Body::Judgment(term) | Body::Claim(term, _) | Body::Equation(term, _)) = self;
        term
    }
}

/// A well-typed statement.
#[derive(Clone, Debug)]
pub struct Statement<'s> {
    pub(crate) names: Vec<&'s str>,
    pub(crate) body: Body<'s>,
    pub(crate) line: usize,
}

impl<'s> Statement<'s> {
    /// A distinct name for each hypothesis, oldest first. Those of a de Bruijn context are invented.
    pub fn names(&self) -> &[&'s str] {
        &self.names
    }

    /// What it says.
    pub fn body(&self) -> Body<'s> {
        self.body
    }

    /// The line on which it starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

/// A judgment for which a term is wanted.
#[derive(Clone, Debug)]
pub struct Goal<'s> {
    pub(crate) names: Vec<&'s str>,
    pub(crate) judgment: Judgment<'s>,
    pub(crate) line: usize,
}

impl<'s> Goal<'s> {
    /// A distinct name for each hypothesis, oldest first.
    pub fn names(&self) -> &[&'s str] {
        &self.names
    }

    /// What is to be derived. Unless the text says otherwise, it is at annotation 0.
    pub fn judgment(&self) -> Judgment<'s> {
        self.judgment
    }

    /// The line on which it starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}
