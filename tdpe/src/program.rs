//! A derivation flattened into untyped code, which is what the machine evaluates.

use std::num::NonZeroU32;

use tdpe_checker::Typed;
use tdpe_core::{AnyStep, DataStep, Operator, Rule, Step, Store};
use tdpe_limits::Exceeded;

/// So many operators are computed in one step. With more, the step limit would be slow to stop a loop of them.
const FEW_OPERATORS: u8 = 3;

/// Below this many entries, walking an environment is quicker than keeping its jumps.
pub(crate) const NEAR: u32 = 24;

/// The position of a piece of code in its program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(pub(crate) u32);

impl Label {
    /// Labels share a word with other things, and have 27 bits of it.
    pub(crate) const LIMIT: u32 = 1 << 27;

    /// The first labels are the nearest variables, so that one is known without fetching its code.
    #[inline(always)]
    pub(crate) fn near_variable(self) -> Option<u32> {
        (self.0 < NEAR).then_some(self.0)
    }

    /// The `lam` whose body this is. It comes next, so a closure need hold only its body.
    #[inline(always)]
    pub(crate) fn lam(self) -> Label {
        Label(self.0 + 1)
    }

    /// `count`, if it fits where a label does.
    pub(crate) fn detail(count: usize) -> Result<u32, Exceeded> {
        u32::try_from(count).ok().filter(|&count| count < Self::LIMIT).ok_or_else(|| Exceeded::nodes(Self::LIMIT))
    }
}

/// The user's name for a variable, as a place in the program's list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Name(NonZeroU32);

/// Which side of a sum or a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    #[inline(always)]
    pub(crate) fn choose<T>(self, left: T, right: T) -> T {
        if self == Side::Left { left } else { right }
    }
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
    Pair(Label, Label),
    Project(Side, Label),
    Unit,
    Absurd(Label),
    Numeral(u64),
    /// `size` counts the operators, if there are few and only variables and numerals are under them.
    Operator {
        operator: Operator,
        left: Label,
        right: Label,
        size: Option<u8>,
    },
    Natrec(Label, Label, Label),
}

/// Pieces of code, each after its parts.
pub(crate) struct Program<'s> {
    root: Label,
    code: Vec<Code>,
    subterms: Vec<Typed<'s>>,
    /// For each piece, the names of the variables that it binds.
    variables: Vec<[Option<Name>; 2]>,
    names: Vec<&'s str>,
    starts_with_reset: Vec<bool>,
}

/// Counts of nodes, hypotheses and cells are stored in 32 bits.
#[inline]
pub(crate) fn narrow(count: usize) -> u32 {
    u32::try_from(count).expect("2^32 of anything take more than 64 GiB")
}

impl<'s> Program<'s> {
    /// In a trace each variable keeps a label of its own, which tells its subterm.
    pub(crate) fn compile(store: &'s Store<'s>, term: Typed<'s>, is_traced: bool) -> Result<Self, Exceeded> {
        let (code, subterms, variables, names, starts_with_reset) = Default::default();
        let mut program = Program { root: Label(0), code, subterms, variables, names, starts_with_reset };
        for index in 0..NEAR {
            program.add(Code::Variable(index), term, [None; 2])?;
        }
        let mut labels = vec![Label(0); term.index() + 1];
        for node in term.nodes() {
            let code = match program.flatten(node, node.any_step().map(|premise| labels[premise.index()])) {
                Code::Lam(body) => Code::Lam(program.last(body)?),
                code => code,
            };
            labels[node.index()] = match code {
                Code::Variable(index) if index < NEAR && !is_traced => Label(index),
                _ => {
                    let names = program.names_of(store, node);
                    program.add(code, node, names)?
                }
            };
        }
        program.root = labels[term.index()];
        Label::detail(term.context().len())?;
        Ok(program)
    }

    fn add(&mut self, code: Code, subterm: Typed<'s>, names: [Option<Name>; 2]) -> Result<Label, Exceeded> {
        let label = Label(Label::detail(self.code.len())?);
        self.starts_with_reset.push(self.leads_to_reset(code));
        self.code.push(code);
        self.subterms.push(subterm);
        self.variables.push(names);
        Ok(label)
    }

    /// The code at `label`, copied to the end unless it is there.
    fn last(&mut self, label: Label) -> Result<Label, Exceeded> {
        let position = label.0 as usize;
        if position + 1 == self.code.len() {
            return Ok(label);
        }
        self.add(self.code[position], self.subterms[position], self.variables[position])
    }

    fn names_of(&mut self, store: &'s Store<'s>, node: Typed<'s>) -> [Option<Name>; 2] {
        let rule = node.any_rule();
        let bound = (0..rule.arity()).filter(|&position| rule.binds(position)).count();
        [0, 1].map(|number| {
            self.names.push((number < bound).then(|| store.variable_name(*node, number))??);
            NonZeroU32::new(narrow(self.names.len())).map(Name)
        })
    }

    fn flatten(&self, node: Typed<'s>, step: AnyStep<Label>) -> Code {
        match step {
            AnyStep::Paper(Step::Hyp) => Code::Variable(0),
            AnyStep::Paper(Step::Wkn(_)) if node.unweakened().any_rule() == Rule::Hyp => {
                Code::Variable(narrow(node.weakenings()))
            }
            AnyStep::Paper(Step::Wkn(p)) => Code::Wkn(narrow(node.weakenings()), p),
            AnyStep::Paper(Step::Inl(p)) => Code::Inject(Side::Left, p),
            AnyStep::Paper(Step::Inr(p)) => Code::Inject(Side::Right, p),
            AnyStep::Paper(Step::Case(p, q, r)) => Code::Case(p, q, r),
            AnyStep::Paper(Step::Lam(p)) => Code::Lam(p),
            AnyStep::Paper(Step::App(p, q)) => Code::App(p, q),
            AnyStep::Paper(Step::Reset(p)) => Code::Reset(p),
            AnyStep::Paper(Step::Shift(p)) => Code::Shift(p),
            AnyStep::Data(DataStep::Pair(p, q)) => Code::Pair(p, q),
            AnyStep::Data(DataStep::Fst(p)) => Code::Project(Side::Left, p),
            AnyStep::Data(DataStep::Snd(p)) => Code::Project(Side::Right, p),
            AnyStep::Data(DataStep::Unit) => Code::Unit,
            AnyStep::Data(DataStep::Absurd(p)) => Code::Absurd(p),
            AnyStep::Data(DataStep::Numeral(n)) => Code::Numeral(n),
            AnyStep::Data(DataStep::Operator(operator, left, right)) => {
                let size = self.size(left).zip(self.size(right)).map(|(left, right)| left + right + 1);
                Code::Operator { operator, left, right, size: size.filter(|&size| size <= FEW_OPERATORS) }
            }
            AnyStep::Data(DataStep::Natrec(n, z, s)) => Code::Natrec(n, z, s),
        }
    }

    fn size(&self, operand: Label) -> Option<u8> {
        match self.code[operand.0 as usize] {
            Code::Variable(_) | Code::Numeral(_) => Some(0),
            Code::Operator { size, .. } => size,
            _ => None,
        }
    }

    pub(crate) fn root(&self) -> Label {
        self.root
    }

    pub(crate) fn code(&self) -> &[Code] {
        &self.code
    }

    /// Whether a reset is made in the same world as this code. Nothing else asks in which world it was made.
    #[inline(always)]
    pub(crate) fn starts_with_reset(&self, label: Label) -> bool {
        self.starts_with_reset[label.0 as usize]
    }

    fn leads_to_reset(&self, code: Code) -> bool {
        match code {
            Code::Reset(_) => true,
            Code::Pair(first, second) => self.starts_with_reset(first) || self.starts_with_reset(second),
            Code::Wkn(_, first)
            | Code::Inject(_, first)
            | Code::Case(first, ..)
            | Code::App(first, _)
            | Code::Project(_, first)
            | Code::Absurd(first)
            | Code::Operator { left: first, .. }
            | Code::Natrec(first, ..) => self.starts_with_reset(first),
            Code::Variable(_) | Code::Lam(_) | Code::Shift(_) | Code::Unit | Code::Numeral(_) => false,
        }
    }

    pub(crate) fn subterm(&self, label: Label) -> Typed<'s> {
        self.subterms[label.0 as usize]
    }

    /// The user's name for the variable of the binder at `label`, on this side if it is a `case`.
    #[inline]
    pub(crate) fn name(&self, label: Label, side: Side) -> Option<Name> {
        self.variables[label.0 as usize][side as usize]
    }

    pub(crate) fn spelling(&self, name: Name) -> &'s str {
        self.names[name.0.get() as usize - 1]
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
