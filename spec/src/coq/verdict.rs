//! From what Coq prints to a verdict. A yes and a no are both theorems that Coq confirmed: an error is never either.

use super::{Development, Obligation, Run, Stop, excerpt};

/// Coq prints this after each theorem. No text of the user's is outside a comment, so none can imitate it.
const END: &str = "tdpe: end of statement";
/// What `Print Assumptions` says of a theorem that has none.
const CLOSED: &str = "Closed under the global context";
/// The author's development leaves its type of atoms abstract. Nothing else may be assumed there.
const ONLY_ATOMS: &str = "Axioms: syntax.atoms : Set";
const UNCONFIRMED: &str = "it did not confirm the theorem";

/// What Coq made of an obligation, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Coq proved it.
    Yes(String),
    /// Coq refuted it, or its proof rests on an assumption.
    No(String),
    /// Coq proved that two canonical forms differ, which with numbers refutes nothing.
    NotShown(String),
    /// Coq ran out of time or space.
    Limit(String),
    /// Coq neither proved nor refuted it.
    Failed(String),
}

impl Development {
    /// A verdict on each obligation. `coq` compiles the text that it is given, after this development's prelude.
    /// Coq stops at its first error, so it is started again on the obligations that are left.
    #[doc(hidden)]
    pub fn judge(self, obligations: &[&Obligation], coq: impl Fn(&str) -> Run) -> Vec<Verdict> {
        let mut verdicts = Vec::new();
        while let rest @ [_, ..] = &obligations[verdicts.len()..] {
            let text = rest.iter().map(|next| next.module(next.theorems.iter().map(|theorem| ended(theorem.proof()))));
            let run = coq(&String::from_iter(text));
            let mut reports = reports(&run);
            for (position, obligation) in rest.iter().enumerate() {
                let own: Vec<String> = reports.by_ref().take(obligation.theorems.len()).collect();
                if own.len() == obligation.theorems.len() {
                    verdicts.push(self.confirm(&own, &obligation.proved));
                    continue;
                }
                match &run.end {
                    // The statements before it may have used the space, so this one is tried again, as the first.
                    Err(Stop::Space(_)) if position > 0 => {}
                    Err(Stop::Space(message) | Stop::Time(message)) => verdicts.push(Verdict::Limit(message.clone())),
                    Err(Stop::Error(message)) => verdicts.push(self.refute(obligation, own.len(), message, &coq)),
                    Ok(()) => verdicts.push(Verdict::Failed(UNCONFIRMED.into())),
                }
                break;
            }
        }
        verdicts
    }

    /// Asks Coq to prove the opposite of the theorem that it refused with `error`.
    fn refute(self, obligation: &Obligation, refused: usize, error: &str, coq: impl Fn(&str) -> Run) -> Verdict {
        let theorem = &obligation.theorems[refused];
        let run = coq(&obligation.module([ended(theorem.refutation())]));
        match (reports(&run).next(), &run.end) {
            (Some(report), Ok(())) => self.confirm(&[report], &theorem.refuted),
            (_, Err(Stop::Space(message) | Stop::Time(message))) => Verdict::Limit(message.clone()),
            _ => Verdict::Failed(error.into()),
        }
    }

    /// `verdict`, if each report says that its theorem assumes nothing.
    fn confirm(self, reports: &[String], verdict: &Verdict) -> Verdict {
        let assumes_nothing = |report: &&String| *report == CLOSED || self == Self::Upstream && *report == ONLY_ATOMS;
        match reports.iter().find(|report| !assumes_nothing(report)) {
            None => verdict.clone(),
            Some(report) if report.is_empty() => Verdict::Failed(UNCONFIRMED.into()),
            Some(report) => Verdict::No(format!("the proof rests on an assumption. {}", excerpt(report))),
        }
    }
}

fn ended(theorem: String) -> String {
    format!("{theorem}Goal True. idtac \"{END}\". Abort.\n")
}

/// What Coq printed for each theorem that it accepted, with single spaces between the words.
fn reports(run: &Run) -> impl Iterator<Item = String> {
    let finished = run.printed.split_inclusive(END).filter_map(|report| report.strip_suffix(END));
    finished.map(|report| report.split_whitespace().collect::<Vec<_>>().join(" "))
}
