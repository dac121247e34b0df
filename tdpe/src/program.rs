//! A derivation flattened into untyped code, which is what the machine evaluates.

use tdpe_checker::Typed;
use tdpe_core::{Step, Store};

/// The position of a piece of code in its program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy)]
pub(crate) enum Code {
    /// `hyp` under this many weakenings.
    Variable(u32),
    Wkn(u32, Label),
    Inject(Side, Label),
    Case(Label, Label, Label),
    Lam(Label),
    App(Label, Label),
    Reset(Label),
    Shift(Label),
}

/// What a piece of code stands for in the input, for variable names and traces.
#[derive(Clone, Copy)]
pub(crate) enum Origin<'s> {
    Subterm(Typed<'s>),
    /// In a translation, the `lam` that binds the variable of this subterm with this number.
    Binder(Typed<'s>, u8),
    Glue,
}

/// Pieces of code, each after its parts. The last is the whole.
#[derive(Default)]
pub(crate) struct Program<'s> {
    code: Vec<Code>,
    origins: Vec<Origin<'s>>,
}

/// Counts of nodes, hypotheses and cells are stored in 32 bits.
#[inline]
pub(crate) fn narrow(count: usize) -> u32 {
    u32::try_from(count).expect("2^32 of anything take more than 64 GiB")
}

impl<'s> Program<'s> {
    pub(crate) fn compile(term: Typed<'s>) -> Self {
        Self::translate(term, |program, node, step| {
            let code = match step {
                _ if node.unweakened().step() == Step::Hyp => Code::Variable(narrow(node.weakenings())),
                Step::Hyp => Code::Variable(0),
                Step::Wkn(p) => Code::Wkn(narrow(node.weakenings()), p),
                Step::Inl(p) => Code::Inject(Side::Left, p),
                Step::Inr(p) => Code::Inject(Side::Right, p),
                Step::Case(p, q, r) => Code::Case(p, q, r),
                Step::Lam(p) => Code::Lam(p),
                Step::App(p, q) => Code::App(p, q),
                Step::Reset(p) => Code::Reset(p),
                Step::Shift(p) => Code::Shift(p),
            };
            program.add(code, Origin::Subterm(node))
        })
    }

    /// Gives `emit` each node once, with the labels that it returned for the premises.
    pub(crate) fn translate(term: Typed<'s>, mut emit: impl FnMut(&mut Self, Typed<'s>, Step<Label>) -> Label) -> Self {
        let mut program = Program::default();
        let mut labels = vec![Label(0); term.index() + 1];
        for node in term.nodes() {
            labels[node.index()] = emit(&mut program, node, node.step().map(|premise| labels[premise.index()]));
        }
        program
    }

    pub(crate) fn add(&mut self, code: Code, origin: Origin<'s>) -> Label {
        self.code.push(code);
        self.origins.push(origin);
        self.root()
    }

    pub(crate) fn root(&self) -> Label {
        Label(narrow(self.code.len() - 1))
    }

    #[inline(always)]
    pub(crate) fn code(&self, label: Label) -> Code {
        self.code[label.0 as usize]
    }

    pub(crate) fn subterm(&self, label: Label) -> Option<Typed<'s>> {
        if let Origin::Subterm(subterm) = self.origins[label.0 as usize] { Some(subterm) } else { None }
    }

    /// The user's name for variable `number` of the binder at `label`.
    #[cold]
    pub(crate) fn variable_name(&self, store: &'s Store<'s>, label: Label, number: usize) -> Option<&'s str> {
        match self.origins[label.0 as usize] {
            Origin::Subterm(binder) => store.variable_name(*binder, number),
            Origin::Binder(binder, number) => store.variable_name(*binder, number.into()),
            Origin::Glue => None,
        }
    }

    /// The most hypotheses that any variable or weakening passes over.
    pub(crate) fn longest_weakening(&self) -> u32 {
        let weakenings = |code: &Code| match *code {
            Code::Variable(count) | Code::Wkn(count, _) => count,
            _ => 0,
        };
        self.code.iter().map(weakenings).max().unwrap_or(0)
    }
}
