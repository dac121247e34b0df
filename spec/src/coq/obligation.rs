//! What Coq is asked about one statement.

use std::mem;

use tdpe_limits::Budget;

use super::{Error, Verdict};

/// A theorem that follows from a Boolean test, which Coq's virtual machine runs.
#[derive(Clone, Debug)]
pub(super) struct Theorem {
    pub name: &'static str,
    /// A variable that the proposition and the test are quantified over.
    pub variable: Option<&'static str>,
    pub proposition: String,
    /// The lemma that gives the proposition from `test = true`.
    pub lemma: &'static str,
    pub test: String,
    /// The outcome of the test that Coq is asked to prove first.
    pub expected: bool,
    /// What to conclude if Coq proves the other outcome.
    pub refuted: Verdict,
}

impl Theorem {
    pub fn new(
        name: &'static str,
        proposition: String,
        lemma: &'static str,
        test: String,
        refuted: Verdict,
    ) -> Theorem {
        Theorem { name, variable: None, proposition, lemma, test, expected: true, refuted }
    }

    /// That two untyped terms are the same.
    pub fn same_term(name: &'static str, left: &str, right: &str, refuted: Verdict) -> Theorem {
        let (proposition, test) = (format!("{left} = {right}"), format!("same_term ({left}) ({right})"));
        Theorem::new(name, proposition, "same_term_sound", test, refuted)
    }

    /// That the term `claimed` is the term `output`, up to the placing of weakenings.
    pub fn claim(output: &str, refuted: Verdict) -> Theorem {
        Theorem::same_term("claim", &format!("push_weakenings {output}"), "push_weakenings claimed", refuted)
    }

    pub fn proof(&self) -> String {
        self.computed(self.expected)
    }

    pub fn refutation(&self) -> String {
        self.computed(!self.expected)
    }

    /// The computation is left to `Qed`, so that it runs once, in Coq's kernel.
    fn computed(&self, outcome: bool) -> String {
        let name = self.name;
        let (proposition, tactic) = match outcome {
            true => (self.proposition.clone(), format!("apply {}. ", self.lemma)),
            false => (format!("{} = false", self.test), String::new()),
        };
        let (quantifier, intro) = self.variable.map(|x| (format!("forall {x}, "), "intro. ")).unwrap_or_default();
        format!(
            "Theorem {name} : {quantifier}{proposition}.\n\
             Proof. {intro}{tactic}vm_cast_no_check (eq_refl {outcome}). Qed.\n\
             Print Assumptions {name}.\n"
        )
    }
}

/// A statement as Coq text: definitions, and the theorems about them.
#[derive(Clone, Debug)]
pub struct Obligation {
    pub(super) number: usize,
    pub(super) definitions: String,
    /// There is one at least.
    pub(super) theorems: Vec<Theorem>,
    /// What to conclude if Coq proves them all.
    pub(super) proved: Verdict,
}

impl Obligation {
    /// The module `Statement<number>`, which compiles only if every theorem holds.
    pub fn text(&self) -> String {
        self.module(self.theorems.iter().map(Theorem::proof))
    }

    /// About the length of its [text](Self::text).
    pub fn size(&self) -> usize {
        self.definitions.len()
    }

    /// The verdict if Coq accepts the [text](Self::text).
    pub fn expected(&self) -> &Verdict {
        &self.proved
    }

    /// Asks Coq to refute the last theorem before it is asked to prove it. That changes no verdict.
    pub(super) fn doubted(mut self) -> Obligation {
        if let Some(last) = self.theorems.last_mut() {
            last.expected = !last.expected;
            mem::swap(&mut last.refuted, &mut self.proved);
        }
        self
    }

    pub(super) fn within(self, budget: &Budget) -> Result<Obligation, Error> {
        budget.admit_output(self.text().len() as u64)?;
        Ok(self)
    }

    pub(super) fn module(&self, commands: impl IntoIterator<Item = String>) -> String {
        let Obligation { number, definitions, .. } = self;
        format!("Module Statement{number}.\n{definitions}{}End Statement{number}.\n", String::from_iter(commands))
    }
}
