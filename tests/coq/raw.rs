//! Derivations that may be broken, for the Rust kernel and for Coq's checker.

use tdpe_checker::{Kernel, Refusal, Typed};
use tdpe_core::AnyStep::{Data, Paper};
use tdpe_core::{AnyShape, AnyStep, Context, DataStep, Formula, Operator, Step, Store};

/// The number of kinds of damage.
pub const FAULTS: usize = 18;

/// `raw` in Checker.v. A node has a context and a formula, and its rule reads at most one of them.
#[derive(Clone)]
pub struct Raw<'s> {
    step: AnyStep<Box<Raw<'s>>>,
    context: Context<'s>,
    formula: Formula<'s>,
}

impl<'s> Raw<'s> {
    pub fn of(node: Typed<'s>) -> Self {
        let formula = match (node.any_step(), node.formula().operands()) {
            (Paper(Step::Inl(_)), Some([_, other])) | (Paper(Step::Inr(_)), Some([other, _])) => other,
            _ => node.formula(),
        };
        Raw { step: node.any_step().map(|premise| Box::new(Raw::of(premise))), context: node.context(), formula }
    }

    pub fn size(&self) -> usize {
        1 + self.step.clone().premises().map(|premise| premise.size()).sum::<usize>()
    }

    /// Applies `change` to the node that has `position` in post-order.
    pub fn change(self, position: &mut usize, change: &impl Fn(Self) -> Self) -> Self {
        let node = Raw { step: self.step.map(|premise| Box::new(premise.change(position, change))), ..self };
        *position = position.wrapping_sub(1);
        if *position == usize::MAX { change(node) } else { node }
    }

    /// A small fault. A few leave a derivation valid, but no longer normal.
    pub fn damaged(self, store: &'s Store<'s>, fault: usize) -> Self {
        let Raw { step, context, formula } = self.clone();
        let with = |step| Raw { step, context, formula };
        let whole = Box::new(self.clone());
        let longer = store.extend(context, formula);
        let under = |step| Box::new(Raw { step: Paper(step), context: longer, formula });
        let plus_one = |p| Data(DataStep::Operator(Operator::Add, p, Box::new(with(Data(DataStep::Numeral(1))))));
        match (fault, step) {
            (0, _) => Raw { context: longer, formula: store.sum(formula, formula), ..self },
            (1, _) => Raw { context: context.split().map_or(longer, |(_, older)| older), formula: store.bot(), ..self },
            (2, _) => with(Paper(Step::Reset(whole))),
            (3, _) => with(Paper(Step::Wkn(whole))),
            (4, _) => with(Paper(Step::Hyp)),
            (5, _) => Raw { step: Paper(Step::Hyp), context: store.empty(), formula },
            (6, _) => with(Paper(Step::Shift(under(Step::Wkn(whole))))),
            (7, _) => with(Paper(Step::App(Box::new(with(Paper(Step::Lam(under(Step::Hyp))))), whole))),
            (8, Paper(Step::Case(p, q, r))) => with(Paper(Step::Case(p, r, q))),
            (8, Paper(Step::App(p, q))) => with(Paper(Step::App(q, p))),
            (8, Data(DataStep::Pair(p, q))) => with(Data(DataStep::Pair(q, p))),
            (8, Data(DataStep::Natrec(n, z, s))) => with(Data(DataStep::Natrec(z, n, s))),
            (8 | 9, Paper(Step::Inl(p))) => with(Paper(Step::Inr(p))),
            (8 | 9, Paper(Step::Inr(p))) => with(Paper(Step::Inl(p))),
            (8 | 9, Paper(Step::Lam(p))) => with(Paper(Step::Shift(p))),
            (8 | 9, Paper(Step::Shift(p))) => with(Paper(Step::Lam(p))),
            (8 | 9, Data(DataStep::Fst(p))) => with(Data(DataStep::Snd(p))),
            (8 | 9, Data(DataStep::Operator(_, p, q))) => with(Data(DataStep::Operator(Operator::Le, q, p))),
            (9, _) => with(Paper(Step::Case(whole.clone(), whole.clone(), whole))),
            (10, _) => with(Paper(Step::Lam(whole))),
            (11, _) => with(Data(DataStep::Snd(whole))),
            (12, _) => with(Data(DataStep::Fst(Box::new(with(Data(DataStep::Pair(whole.clone(), whole))))))),
            (13, _) => with(Data(DataStep::Absurd(whole))),
            (14 | 15, Data(DataStep::Natrec(n, z, s))) => {
                with(Data(DataStep::Natrec(Box::new(with(plus_one(n))), z, s)))
            }
            (14 | 15, _) => with(plus_one(whole)),
            (16, _) => with(Data(DataStep::Numeral(7))),
            (_, step) => step.premises().next().map_or(self, |premise| *premise),
        }
    }

    pub fn check(&self, kernel: Kernel<'s>) -> Result<Typed<'s>, Refusal> {
        match self.step.clone().try_map(|_, premise| premise.check(kernel))? {
            Paper(Step::Hyp) => kernel.hyp(self.context),
            Paper(Step::Wkn(p)) => kernel.wkn(p, self.context),
            Paper(Step::Inl(p)) => kernel.inl(p, self.formula),
            Paper(Step::Inr(p)) => kernel.inr(self.formula, p),
            Paper(Step::Case(p, q, r)) => kernel.case(p, q, r),
            Paper(Step::Lam(p)) => kernel.lam(p),
            Paper(Step::App(p, q)) => kernel.app(p, q),
            Paper(Step::Reset(p)) => kernel.reset(p),
            Paper(Step::Shift(p)) => kernel.shift(p),
            Data(DataStep::Pair(p, q)) => kernel.pair(p, q),
            Data(DataStep::Fst(p)) => kernel.fst(p),
            Data(DataStep::Snd(p)) => kernel.snd(p),
            Data(DataStep::Unit) => kernel.unit(self.context),
            Data(DataStep::Absurd(p)) => kernel.absurd(p, self.formula),
            Data(DataStep::Numeral(n)) => kernel.numeral(n, self.context),
            Data(DataStep::Operator(operator, p, q)) => kernel.operator(operator, p, q),
            Data(DataStep::Natrec(n, z, s)) => kernel.natrec(n, z, s),
        }
    }

    pub fn write(&self, names: &mut Names) -> String {
        match self.step.clone().map(|premise| premise.write(names)) {
            Paper(Step::Hyp) => format!("(RHyp {})", names.context(self.context)),
            Paper(Step::Wkn(p)) => format!("(RWkn {p} {})", names.context(self.context)),
            Paper(Step::Inl(p)) => format!("(RInl {p} {})", names.formula(self.formula)),
            Paper(Step::Inr(p)) => format!("(RInr {} {p})", names.formula(self.formula)),
            Paper(Step::Case(p, q, r)) => format!("(RCase {p} {q} {r})"),
            Paper(Step::Lam(p)) => format!("(RLam {p})"),
            Paper(Step::App(p, q)) => format!("(RApp {p} {q})"),
            Paper(Step::Reset(p)) => format!("(RReset {p})"),
            Paper(Step::Shift(p)) => format!("(RShift {p})"),
            Data(DataStep::Pair(p, q)) => format!("(RPair {p} {q})"),
            Data(DataStep::Fst(p)) => format!("(RFst {p})"),
            Data(DataStep::Snd(p)) => format!("(RSnd {p})"),
            Data(DataStep::Unit) => format!("(RTrivial {})", names.context(self.context)),
            Data(DataStep::Absurd(p)) => format!("(RAbsurd {p} {})", names.formula(self.formula)),
            Data(DataStep::Numeral(n)) => format!("(RNumeral {} {n})", names.context(self.context)),
            Data(DataStep::Operator(operator, p, q)) => {
                let position = Operator::ALL.iter().position(|other| *other == operator).unwrap();
                format!("(ROperate {} {p} {q})", ["Plus", "Minus", "Times", "Equal", "AtMost"][position])
            }
            Data(DataStep::Natrec(n, z, s)) => format!("(RNatrec {n} {z} {s})"),
        }
    }
}

/// Contexts are defined once, since they would be most of the text.
#[derive(Default)]
pub struct Names {
    atoms: Vec<String>,
    contexts: Vec<String>,
}

fn number(known: &mut Vec<String>, text: String) -> usize {
    known.iter().position(|other| *other == text).unwrap_or_else(|| {
        known.push(text);
        known.len() - 1
    })
}

impl Names {
    pub fn definitions(&self) -> String {
        self.contexts.iter().enumerate().map(|(number, list)| format!("Definition G{number} := {list}.\n")).collect()
    }

    pub fn formula(&mut self, formula: Formula<'_>) -> String {
        match (formula.any_shape(), formula.operands()) {
            (AnyShape::Atom(name), _) => format!("(Atom {})", number(&mut self.atoms, name.into())),
            (_, Some([a, b])) => format!("({:?} {} {})", formula.connective(), self.formula(a), self.formula(b)),
            (_, None) => format!("{:?}", formula.connective()),
        }
    }

    pub fn context(&mut self, context: Context<'_>) -> String {
        let Some((newest, older)) = context.split() else { return "nil".into() };
        let text = format!("{} :: {}", self.formula(newest), self.context(older));
        format!("G{}", number(&mut self.contexts, text))
    }
}
