//! A rule explained, with an example that the kernel accepts and a near miss that it refuses.

use tdpe_checker::{Judged, Kernel, Normal, Refusal};
use tdpe_core::{AnyRule, Judgment, Rule, Store};
use tdpe_limits::Budget;

use crate::picture::block::Block;
use crate::picture::draft::nodes::{Conclusion, Draft};
use crate::picture::lesson::notes::{Miss, Notes};
use crate::picture::lesson::schema::{notes, schema_of};
use crate::picture::lesson::{data, paper};
use crate::picture::sheet::Sheet;
use crate::picture::signs::unspell;
use crate::picture::style::Style;
use crate::picture::tree::{Mark, Picture};
use crate::{Document, Error, Options, Source};

/// All that `tdpe rules` says about one rule, about answer types, or about normal forms.
#[derive(Clone, Debug)]
pub struct Lesson {
    name: &'static str,
    title: String,
    summary: &'static str,
    schema: Option<Picture>,
    example: Picture,
    near_miss: Picture,
    moral: &'static str,
    /// What is different beyond the paper.
    postscript: Option<&'static str>,
}

impl Lesson {
    /// The lesson on one of the paper's rules. It fails only at a limit, or if the kernel does not judge as the
    /// lesson says.
    pub fn rule(rule: Rule, style: Style, budget: &Budget) -> Result<Lesson, Error> {
        Lesson::any_rule(rule.into(), style, budget)
    }

    /// The lesson on any rule. It fails as [`Lesson::rule`] does.
    pub fn any_rule(rule: AnyRule, style: Style, budget: &Budget) -> Result<Lesson, Error> {
        let style = if rule == Rule::Wkn { style.paper() } else { style };
        let postscript = (rule == Rule::Reset || rule == Rule::Shift).then_some(data::ANSWER_ASIDE);
        Ok(Lesson { postscript, ..Lesson::from_notes(rule, &notes(rule, style), style, budget)? })
    }

    /// The lesson on control at the answer type `nat`. It fails as [`Lesson::rule`] does.
    pub fn answer_types(style: Style, budget: &Budget) -> Result<Lesson, Error> {
        let lesson = Lesson::from_notes(Rule::Reset.into(), &data::ANSWER, style, budget)?;
        Ok(Lesson { name: "answer", title: "Answer types".to_owned(), ..lesson })
    }

    /// The lesson on the grammar of normal forms. It fails as [`Lesson::rule`] does.
    pub fn normal_forms(style: Style, budget: &Budget) -> Result<Lesson, Error> {
        Store::with(|store| {
            let teacher = Teacher::new(store, style.paper(), budget);
            let (normal, example) = teacher.draw(paper::NORMAL_EXAMPLE)?;
            let (redex, near_miss) = teacher.draw(paper::HIDDEN_REDEX)?;
            Normal::check(normal.term()).map_err(Error::fault)?;
            let refusal = refusal(Normal::check(redex.term()))?;
            Ok(Lesson {
                name: "normal",
                title: "Normal forms".to_owned(),
                summary: paper::NORMAL_FORMS,
                schema: None,
                example,
                near_miss: refused(near_miss, refusal.any_rule(), &refusal),
                moral: paper::HIDDEN_REDEX_MORAL,
                postscript: None,
            })
        })
    }

    fn from_notes(rule: AnyRule, notes: &Notes, style: Style, budget: &Budget) -> Result<Lesson, Error> {
        Store::with(|store| {
            let teacher = Teacher::new(store, style, budget);
            Ok(Lesson {
                name: rule.name(),
                title: format!("The rule {}", style.naming().name(rule)),
                summary: notes.summary,
                schema: Some(schema_of(rule, notes.schema, style)),
                example: teacher.draw(notes.example)?.1,
                near_miss: teacher.near_miss(rule, &notes.miss)?,
                moral: notes.miss.moral,
                postscript: None,
            })
        })
    }

    /// The rule's own name, or `answer`, or `normal`.
    pub fn name(&self) -> &str {
        self.name
    }

    /// What it says, in words.
    pub fn summary(&self) -> &str {
        self.summary
    }

    /// The conclusion and then the premises of the rule, or the productions of the grammar.
    pub fn statement(&self) -> Vec<&str> {
        match &self.schema {
            Some(schema) => schema.steps.iter().map(|step| &*step.judgment).collect(),
            None => paper::GRAMMAR.iter().map(|[_, choices]| *choices).collect(),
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
    fn from(lesson: Lesson) -> Self {
        let mut blocks = vec![
            Block::Heading(lesson.title),
            lesson.schema.map_or(Block::Grammar(paper::GRAMMAR), |schema| Block::Rules(vec![schema])),
            Block::Prose(lesson.summary.to_owned()),
            Block::Heading("An example".to_owned()),
            Block::Picture(lesson.example, None),
            Block::Heading("A near miss".to_owned()),
            Block::Prose(lesson.moral.to_owned()),
            Block::Picture(lesson.near_miss, None),
        ];
        blocks.extend(lesson.postscript.map(|words| Block::Prose(words.to_owned())));
        Sheet { blocks }
    }
}

fn refusal<T>(verdict: Result<T, Refusal>) -> Result<Refusal, Error> {
    verdict.err().ok_or_else(|| Error::new("the kernel accepted a near miss"))
}

/// Marks the first step by `rule`.
fn refused(mut picture: Picture, rule: Option<AnyRule>, refusal: &Refusal) -> Picture {
    picture.steps.iter_mut().filter(|step| step.any_rule() == rule).take(1).for_each(|step| step.mark = Mark::Fails);
    Picture { reason: Some(format!("The kernel refuses: {}.", unspell(&refusal.to_string()))), ..picture }
}

struct Teacher<'b, 's> {
    kernel: Kernel<'s>,
    style: Style,
    budget: &'b Budget,
}

impl<'b, 's> Teacher<'b, 's> {
    fn new(store: &'s Store<'s>, style: Style, budget: &'b Budget) -> Self {
        Teacher { kernel: Kernel::new(store), style: style.abbreviate(false).fit(false), budget }
    }

    fn read(&self, text: &str) -> Result<(Judged<'s>, Vec<&'s str>), Error> {
        let options = Options { always_data: true, ..Options::default().data(true) };
        let document = Document::parse(Source::new("<lesson>", text), options, self.budget)?;
        let statement = document.elaborate(0, self.kernel, self.budget)?;
        Ok((statement.body().first(), statement.names))
    }

    fn draw(&self, text: &str) -> Result<(Judged<'s>, Picture), Error> {
        let (judged, names) = self.read(text)?;
        Ok((judged, Picture::derivation(self.kernel.store(), judged, &names, self.style, self.budget)?))
    }

    fn near_miss(&self, rule: AnyRule, miss: &Miss) -> Result<Picture, Error> {
        let [sequent, formula] = miss.conclusion;
        // The conclusion's own term may have no type, so the identity carries its context and its formula.
        let (identity, names) = self.read(&format!(r"{sequent} \z. z : ({formula}) -> {formula}"))?;
        let Judgment { context, annotation, formula } = identity.judgment();
        let formula = formula.operands().map_or(formula, |[own, _]| own);
        let premises = miss.premises.iter().map(|premise| self.read(premise)).collect::<Result<Vec<_>, _>>()?;
        let derived = self.kernel.attempt(rule.with(|| 0, |position| premises[position].0.term()), context, formula);
        let refusal = refusal(derived.and_then(|term| Judged::new(term, Judgment { context, annotation, formula })))?;

        let mut draft = Draft::new(self.kernel.store(), self.style, self.budget);
        let scope = draft.scopes.assume(context, &names);
        let root = draft.add(scope, Some(Conclusion { annotation, formula, mark: Mark::Fails }));
        let step = rule.with(|| 0, |position| &premises[position]).try_map(|_, (judged, names)| {
            draft.scopes.leave_all();
            draft.add_derivation(*judged, names)
        })?;
        draft.nodes[root].step = Some(step);
        // A `hyp` misses by taking the oldest variable.
        draft.nodes[root].word = (rule == Rule::Hyp && !self.style.is_nameless()).then(|| names[0].to_owned());
        Ok(refused(draft.finish()?, Some(rule), &refusal))
    }
}
