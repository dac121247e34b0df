//! A rule explained, with an example that the kernel accepts and a near miss that it refuses.

use tdpe_checker::{Judged, Kernel, Normal, Refusal, Typed};
use tdpe_core::{Judgment, Rule, Store};
use tdpe_limits::Budget;

use super::draft::Draft;
use super::rules::{self, Miss, notes};
use super::sheet::Block;
use super::signs::unspell;
use super::{Inference, Mark, Picture, Sheet, Style};
use crate::reading::build::parts;
use crate::{Body, Document, Error, Options, Source};

/// All that `tdpe rules` says about one rule, or about normal forms.
#[derive(Clone, Debug)]
pub struct Lesson {
    rule: Option<Rule>,
    summary: &'static str,
    schema: Option<Picture>,
    example: Picture,
    near_miss: Picture,
    moral: &'static str,
}

impl Lesson {
    /// The lesson on a typing rule. It fails only at a limit, or if the kernel does not judge as the lesson says.
    pub fn rule(rule: Rule, style: Style, budget: &Budget) -> Result<Lesson, Error> {
        let notes = notes(rule);
        Store::with(|store| {
            let teacher = Teacher { kernel: Kernel::new(store), style: style.abbreviate(false), budget };
            let (example, near_miss) = (teacher.draw(notes.example)?.1, teacher.near_miss(rule, &notes.miss)?);
            let (schema, moral) = (Some(schema(rule, style)), notes.miss.moral);
            Ok(Lesson { rule: Some(rule), summary: notes.summary, schema, example, near_miss, moral })
        })
    }

    /// The lesson on the grammar of normal forms. It fails as [`Lesson::rule`] does.
    pub fn normal_forms(style: Style, budget: &Budget) -> Result<Lesson, Error> {
        Store::with(|store| {
            let teacher = Teacher { kernel: Kernel::new(store), style: style.abbreviate(false), budget };
            let ((normal, example), (redex, mut near_miss)) =
                (teacher.draw(rules::NORMAL_EXAMPLE)?, teacher.draw(rules::HIDDEN_REDEX)?);
            Normal::check(normal.term()).map_err(Error::fault)?;
            let refusal = refusal(Normal::check(redex.term()))?;
            near_miss.refuse(refusal.rule(), &refusal);
            let (summary, moral) = (rules::NORMAL_FORMS, rules::HIDDEN_REDEX_MORAL);
            Ok(Lesson { rule: None, summary, schema: None, example, near_miss, moral })
        })
    }

    /// The rule's name, or `normal`.
    pub fn name(&self) -> &str {
        self.rule.map_or("normal", Rule::name)
    }

    /// What it says, in words.
    pub fn summary(&self) -> &str {
        self.summary
    }

    /// The conclusion and then the premises of the rule, or the productions of the grammar.
    pub fn statement(&self) -> Vec<&str> {
        match &self.schema {
            Some(schema) => schema.steps.iter().map(|step| &*step.judgment).collect(),
            None => rules::GRAMMAR.iter().map(|[_, choices]| *choices).collect(),
        }
    }

    /// A derivation that the kernel accepted.
    pub fn example(&self) -> &Picture {
        &self.example
    }

    /// A derivation with a step that the kernel refused, and the kernel's reason.
    pub fn near_miss(&self) -> &Picture {
        &self.near_miss
    }
}

impl From<Lesson> for Sheet {
    fn from(Lesson { rule, summary, schema, example, near_miss, moral }: Lesson) -> Self {
        let blocks = vec![
            Block::Heading(rule.map_or("Normal forms".to_owned(), |rule| format!("The rule {rule}"))),
            schema.map_or(Block::Grammar(rules::GRAMMAR), |schema| Block::Rules(vec![schema])),
            Block::Prose(summary.to_owned()),
            Block::Heading("An example".to_owned()),
            Block::Picture(example, None),
            Block::Heading("A near miss".to_owned()),
            Block::Prose(moral.to_owned()),
            Block::Picture(near_miss, None),
        ];
        Sheet { blocks }
    }
}

impl Sheet {
    /// The nine rules, and the grammar of normal forms.
    pub fn rules(style: Style) -> Self {
        use Rule::{App, Case, Hyp, Inl, Inr, Lam, Reset, Shift, Wkn};
        let row = |rules: &[Rule]| Block::Rules(rules.iter().map(|&rule| schema(rule, style)).collect());
        let blocks = vec![
            Block::Heading("Typing rules".to_owned()),
            row(&[Hyp, Wkn]),
            row(&[Inl, Inr]),
            row(&[Case]),
            row(&[Lam, App]),
            row(&[Reset, Shift]),
            Block::Prose(rules::ANNOTATIONS.to_owned()),
            Block::Heading("Normal forms".to_owned()),
            Block::Grammar(rules::GRAMMAR),
            Block::Prose(rules::NORMAL_FORMS.to_owned()),
        ];
        Sheet { blocks }
    }
}

pub(super) fn schema(rule: Rule, style: Style) -> Picture {
    let judgments = if style.debruijn { notes(rule).debruijn } else { notes(rule).named };
    let step = |(place, judgment): (usize, &&str)| Inference {
        judgment: judgment.replace('Γ', if style.ascii { "G" } else { "Γ" }),
        rule: (place == 0).then_some(rule),
        mark: if place == 0 { Mark::Holds } else { Mark::Given },
        premises: if place == 0 { (1..judgments.len()).collect() } else { Vec::new() },
        subterm: 0..0,
        origin: None,
    };
    let steps = judgments.iter().enumerate().map(step).collect();
    Picture { steps, term: String::new(), legend: Vec::new(), reason: None }
}

fn refusal<T>(verdict: Result<T, Refusal>) -> Result<Refusal, Error> {
    verdict.err().ok_or_else(|| Error::new("the kernel accepted a near miss"))
}

impl Picture {
    /// Marks the first step by `rule`.
    fn refuse(&mut self, rule: Option<Rule>, refusal: &Refusal) {
        self.steps.iter_mut().filter(|step| step.rule == rule).take(1).for_each(|step| step.mark = Mark::Fails);
        self.reason = Some(format!("The kernel refuses: {}.", unspell(&refusal.to_string())));
    }
}

struct Teacher<'b, 's> {
    kernel: Kernel<'s>,
    style: Style,
    budget: &'b Budget,
}

impl<'s> Teacher<'_, 's> {
    fn read(&self, text: &str) -> Result<(Judged<'s>, Vec<&'s str>), Error> {
        let document = Document::parse(Source::new("<lesson>", text), Options::default(), self.budget)?;
        let statement = document.elaborate(0, self.kernel, self.budget)?;
        let (Body::Judgment(judged) | Body::Claim(judged, _) | Body::Equation(judged, _)) = statement.body();
        Ok((judged, statement.names))
    }

    fn draw(&self, text: &str) -> Result<(Judged<'s>, Picture), Error> {
        let (judged, names) = self.read(text)?;
        Ok((judged, Picture::derivation(self.kernel.store(), judged, &names, self.style, self.budget)?))
    }

    fn near_miss(&self, rule: Rule, miss: &Miss) -> Result<Picture, Error> {
        let [sequent, term, formula] = miss.conclusion;
        // The conclusion's own term may have no type, so the identity carries its context and its formula.
        let (identity, names) = self.read(&format!(r"{sequent} \z. z : ({formula}) -> {formula}"))?;
        let claimed = Judgment { formula: parts(identity.judgment().formula)[0], ..identity.judgment() };
        let premises = miss.premises.iter().map(|premise| self.draw(premise)).collect::<Result<Vec<_>, _>>()?;
        let terms: Vec<Typed<'s>> = premises.iter().map(|(judged, _)| judged.term()).collect();
        let refusal = refusal(self.apply(rule, &terms, claimed).and_then(|term| Judged::new(term, claimed)))?;

        let operands = Vec::from_iter(terms.iter().map(|term| term.to_string())).join(",");
        let term = match self.style.debruijn {
            true if terms.is_empty() => rule.to_string(),
            true => format!("{rule}({operands})"),
            false => term.to_owned(),
        };
        let mut draft = Draft::new(self.kernel.store(), self.budget);
        let scope = draft.scopes.assume(claimed.context, &names);
        let root = draft.add(scope, Some((claimed.annotation, claimed.formula, Mark::Fails)));
        draft.nodes[root].word = Some(term);
        let mut picture = draft.finish(self.style)?;
        for (_, premise) in premises {
            let first = picture.steps.len();
            picture.steps[root].premises.push(first);
            for mut step in premise.steps {
                step.premises.iter_mut().for_each(|place| *place += first);
                picture.steps.push(Inference { subterm: 0..0, ..step });
            }
        }
        picture.steps[root].rule = Some(rule);
        picture.refuse(Some(rule), &refusal);
        Ok(picture)
    }

    fn apply(&self, rule: Rule, premises: &[Typed<'s>], claimed: Judgment<'s>) -> Result<Typed<'s>, Refusal> {
        let (kernel, [left, right]) = (self.kernel, parts(claimed.formula));
        match rule {
            Rule::Hyp => kernel.hyp(claimed.context),
            Rule::Wkn => kernel.wkn(premises[0], claimed.context),
            Rule::Inl => kernel.inl(premises[0], right),
            Rule::Inr => kernel.inr(left, premises[0]),
            Rule::Case => kernel.case(premises[0], premises[1], premises[2]),
            Rule::Lam => kernel.lam(premises[0]),
            Rule::App => kernel.app(premises[0], premises[1]),
            Rule::Reset => kernel.reset(premises[0]),
            Rule::Shift => kernel.shift(premises[0]),
        }
    }
}
