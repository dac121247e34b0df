//! What an audit asks of Coq, when that includes theorems about meaning.

use tdpe_checker::{Judged, Normalization};
use tdpe_core::Strategy;
use tdpe_limits::Budget;

use super::definitions::Definitions;
use super::obligation::Theorem;
use super::{Development, Error, Obligation, Verdict, prelude};
use crate::{Order, meaning};

/// The choices that hold for every statement of an audit.
#[derive(Clone, Copy, Debug)]
pub struct Audit {
    development: Development,
    strategy: Strategy,
    /// Whether each normal form is to mean what its input means.
    meaning: bool,
}

impl Audit {
    /// Fails unless `development` covers the rest. A faithful form is always audited for its meaning.
    pub fn new(development: Development, strategy: Strategy, meaning: bool) -> Result<Audit, Error> {
        let is_faithful = strategy == Strategy::CbvFaithful;
        if development == Development::Upstream || !is_faithful {
            development.covers(strategy)?;
        }
        if development == Development::Upstream && meaning {
            return Err(Error::MeaningUpstream);
        }
        Ok(Audit { development, strategy, meaning: meaning || is_faithful })
    }

    /// Whether the [prelude](Self::prelude) has the semantics.
    pub fn is_about_meaning(self, has_equations: bool) -> bool {
        self.development == Development::Ours && (self.meaning || has_equations)
    }

    /// All that the obligations need, and no more, since Coq has to compile it.
    pub fn prelude(self, has_equations: bool) -> String {
        match self.strategy {
            Strategy::CbvFaithful => prelude::with_meaning(&[]),
            _ if self.is_about_meaning(has_equations) => prelude::with_meaning(&[prelude::NORMALISER]),
            _ => self.development.prelude(),
        }
    }

    /// The module `Statement<number>`, about a normal form and any claim of what it is.
    pub fn normalization<'s>(
        self,
        number: usize,
        normalization: Normalization<'s>,
        claim: Option<Judged<'s>>,
        budget: &Budget,
    ) -> Result<Obligation, Error> {
        if self.strategy == Strategy::CbvFaithful {
            return self.faithful(number, normalization, claim, budget);
        }
        let mut obligation = self.development.obligation(number, normalization, claim, budget)?;
        if self.meaning {
            let (strategy, order) = (self.strategy, self.order());
            let sides = [normalization.input(), normalization.output()];
            let output = format!("(embed ({}))", super::normal_form(strategy)?);
            let both = format!("the input and its {strategy} normal form");
            obligation.theorems.push(self.same_meaning("meaning_kept", ["input", &output], sides, &both));
            if let Verdict::Yes(reason) = &mut obligation.proved {
                *reason += &format!(", and proves that it means the same {order}");
            }
            obligation = self.predict(obligation, sides, budget)?;
        }
        obligation.within(budget)
    }

    /// The module `Statement<number>`, whose theorem `equation` says that the sides mean the same.
    pub fn equation(self, number: usize, sides: [Judged<'_>; 2], budget: &Budget) -> Result<Obligation, Error> {
        if self.development == Development::Upstream {
            return Err(Error::MeaningUpstream);
        }
        let names = ["left_side", "right_side"];
        let definitions = derivations(names, sides, budget)?.finish();
        let theorems = vec![self.same_meaning("equation", names, sides, "the sides")];
        let proved = Verdict::Yes(format!("Coq proves that the sides mean the same {}", self.order()));
        self.predict(Obligation { number, definitions, theorems, proved }, sides, budget)?.within(budget)
    }

    /// Coq does not compute a faithful form. It is given ours, as a derivation, which it can only accept well typed.
    fn faithful<'s>(
        self,
        number: usize,
        normalization: Normalization<'s>,
        claim: Option<Judged<'s>>,
        budget: &Budget,
    ) -> Result<Obligation, Error> {
        let (names, sides) = (["input", "output"], [normalization.input(), normalization.output()]);
        let mut definitions = derivations(names, sides, budget)?;
        let both = "the input and tdpe's cbv-faithful form";
        let mut theorems = vec![self.same_meaning("meaning_kept", names, sides, both)];
        if let Some(claim) = claim {
            definitions.term("claimed", claim.term())?;
            let refuted = Verdict::No("the cbv-faithful form is not the claimed one".into());
            theorems.push(Theorem::claim("(erase output)", refuted));
        }
        let which = if claim.is_some() { "the claimed" } else { "the" };
        let proved = format!("Coq proves that {which} cbv-faithful form is well typed and means the same by value");
        Obligation { number, definitions: definitions.finish(), theorems, proved: Verdict::Yes(proved) }.within(budget)
    }

    /// That `sides`, which Coq calls `left` and `right` and a verdict calls `both`, mean the same.
    fn same_meaning(
        self,
        name: &'static str,
        [left, right]: [&str; 2],
        [p, q]: [Judged<'_>; 2],
        both: &str,
    ) -> Theorem {
        let order = format!("{:?}", Order::from(self.strategy));
        let differ = format!("{both} have different canonical forms {}", self.order());
        let refuted = match meaning::is_conclusive(p, q) {
            true => Verdict::No(differ),
            false => Verdict::NotShown(differ + ", which with numbers decides nothing; `tdpe equal` seeks a witness"),
        };
        let test = format!("same_form (canonical {order} {left}) (canonical {order} {right})");
        Theorem::new(name, format!("same_meaning {order} {left} {right}"), "by_canonical_forms", test, refuted)
    }

    /// A theorem that Coq refuses costs two more runs of it. So if we think that `sides` differ, it is asked that first.
    fn predict(self, obligation: Obligation, [p, q]: [Judged<'_>; 2], budget: &Budget) -> Result<Obligation, Error> {
        match meaning::equal(p, q, self.strategy, budget) {
            Ok(false) => Ok(obligation.doubted()),
            Err(crate::Error::Limit(exceeded)) => Err(exceeded.into()),
            Ok(true) | Err(_) => Ok(obligation),
        }
    }

    fn order(self) -> &'static str {
        if self.strategy.is_by_value() { "by value" } else { "by name" }
    }
}

fn derivations<'s, 'b>(
    names: [&str; 2],
    sides: [Judged<'s>; 2],
    budget: &'b Budget,
) -> Result<Definitions<'s, 'b>, Error> {
    let mut definitions = Definitions::new(budget);
    names.into_iter().zip(sides).try_for_each(|(name, side)| definitions.derivation(name, side))?;
    Ok(definitions)
}
