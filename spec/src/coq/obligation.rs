//! What Coq is asked about one statement.

use super::Verdict;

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
    /// What to conclude if Coq proves `test = false`.
    pub refuted: Verdict,
}

impl Theorem {
    /// That two untyped terms are the same.
    pub fn same_term(name: &'static str, left: &str, right: &str, refuted: Verdict) -> Theorem {
        let (proposition, test) = (format!("{left} = {right}"), format!("same_term ({left}) ({right})"));
        Theorem { name, variable: None, proposition, lemma: "same_term_sound", test, refuted }
    }

    pub fn proof(&self) -> String {
        self.computed(&self.proposition, &format!("apply {}. ", self.lemma), true)
    }

    pub fn refutation(&self) -> String {
        self.computed(&format!("{} = false", self.test), "", false)
    }

    /// The computation is left to `Qed`, so that it runs once, in Coq's kernel.
    fn computed(&self, proposition: &str, tactic: &str, outcome: bool) -> String {
        let name = self.name;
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

    pub(super) fn module(&self, commands: impl IntoIterator<Item = String>) -> String {
        let Obligation { number, definitions, .. } = self;
        format!("Module Statement{number}.\n{definitions}{}End Statement{number}.\n", String::from_iter(commands))
    }
}
