//! A derivation under construction, which is played again from its moves at each request.

use serde::Deserialize;
use serde_json::{Value, json};
use tdpe_checker::{Judged, Kernel};
use tdpe_core::{Annotation, AnyRule, Judgment, Rule, Store};
use tdpe_driver::Error;
use tdpe_limits::{Budget, Limit};
use tdpe_syntax::picture::{Format, Picture, Sheet};
use tdpe_syntax::{Document, Options, Printer, Source};
use tdpe_teach::builder::{Builder, Choice, Hint, Move};

use crate::reply::{Rules, drawing, limits_for_files};

/// As in `tdpe derive`, only a tree that no viewer could show is cut.
const COLUMNS: usize = 1000;

#[derive(Deserialize)]
pub struct Attempt {
    start: String,
    classical: bool,
    rules: Rules,
    moves: Vec<Click>,
}

#[derive(Deserialize)]
struct Click {
    goal: usize,
    /// Without a rule, it asks for a hint.
    rule: Option<String>,
    choice: Option<String>,
}

struct Replay<'s, 'b> {
    builder: Builder<'s, 'b>,
    store: &'s Store<'s>,
    budget: &'b Budget,
    rules: Rules,
}

impl Attempt {
    pub fn replay(&self) -> Result<Value, Error> {
        let budget = &Budget::new(limits_for_files().with(Limit::Steps, 100_000_000));
        Store::with(|store| {
            let builder = self.begin(Kernel::new(store), budget)?.textbook(self.rules != Rules::Paper);
            let mut replay = Replay { builder, store, budget, rules: self.rules };
            let mut reply = json!({});
            for click in &self.moves {
                reply = json!({});
                if let Err(error) = replay.play(click, &mut reply) {
                    reply["refusal"] = error.to_string().into();
                }
            }
            replay.report(reply)
        })
    }

    /// The text is a judgment with a term if it reads as one and is no sequent, and otherwise a goal.
    fn begin<'s, 'b>(&self, kernel: Kernel<'s>, budget: &'b Budget) -> Result<Builder<'s, 'b>, Error> {
        let raised = |judgment: Judgment<'s>| match self.classical {
            true => Judgment { annotation: Annotation::One, ..judgment },
            false => judgment,
        };
        let as_goal = only(&self.start, goals(), budget)?.goal(0, kernel.store(), budget);
        let as_term = match only(&self.start, tdpe_driver::options(), budget)?.elaborate(0, kernel, budget) {
            Ok(statement) if as_goal.is_err() || !is_sequent(&self.start) => {
                let term = statement.body().first();
                let judged = Judged::new(term.term(), raised(term.judgment()))?.answering(term.answer())?;
                return Ok(Builder::for_term(kernel, judged, statement.names(), budget));
            }
            other => other.err(),
        };
        match (as_goal, as_term) {
            (Ok(goal), _) => Ok(Builder::for_goal(kernel, raised(goal.judgment()), goal.names(), budget)),
            // The reading that got further is the one that was meant.
            (Err(as_goal), Some(as_term)) if as_term.is_ill_typed() || as_term.span().start > as_goal.span().start => {
                Err(as_term.into())
            }
            (Err(as_goal), _) => Err(as_goal.into()),
        }
    }
}

/// Whether `text` could be all formulas. `a, b |- a * b` also reads as a product of two numbers, and `unit` as a term.
fn is_sequent(text: &str) -> bool {
    let text = text.replace("|-0", "|-").replace("|-1", "|-").replace("⊢0", "⊢").replace("⊢1", "⊢");
    let is_term = |word: &str| word == "hyp" || word.starts_with(|c: char| c.is_ascii_digit());
    !text.contains(':') && !text.split(|c: char| !c.is_alphanumeric() && c != '_').any(is_term)
}

fn goals() -> Options {
    tdpe_driver::options().goals(true)
}

fn only(text: &str, options: Options, budget: &Budget) -> Result<Document, Error> {
    let document = Document::parse(Source::new("goal", text), options, budget)?;
    if document.is_empty() { Err(Error::Rejected("write a formula or a judgment".into())) } else { Ok(document) }
}

impl<'s> Replay<'s, '_> {
    fn printer(&self) -> Printer<'s> {
        Printer::new(self.store).unicode(true)
    }

    /// Makes a move, or puts a hint or a question in `reply`.
    fn play(&mut self, click: &Click, reply: &mut Value) -> Result<(), Error> {
        let Some(rule) = click.rule.as_deref().and_then(AnyRule::named) else {
            reply["hint"] = self.hint(click.goal)?;
            return Ok(());
        };
        let Some(question) = self.builder.question(click.goal, rule)? else {
            return self.builder.apply(click.goal, Move::by(rule));
        };
        let spelt = question.suggestions.iter().map(|&choice| self.spell(click.goal, choice));
        let spelt = spelt.collect::<Result<Vec<_>, _>>()?;
        reply["question"] = json!({"prompt": question.prompt, "suggestions": spelt, "open": rule != Rule::Hyp});
        let Some(text) = &click.choice else { return Ok(()) };
        let choice = match spelt.iter().position(|suggestion| suggestion == text) {
            Some(place) => question.suggestions[place],
            None if rule == AnyRule::Numeral => {
                Choice::Number(text.trim().parse().map_err(|_| Error::Rejected(format!("{text} is not a number")))?)
            }
            None => {
                Choice::Formula(only(text, goals(), self.budget)?.goal(0, self.store, self.budget)?.judgment().formula)
            }
        };
        self.builder.apply(click.goal, Move::by(rule).with(choice))?;
        reply["question"] = Value::Null;
        Ok(())
    }

    fn spell(&self, goal: usize, choice: Choice<'s>) -> Result<String, Error> {
        match choice {
            Choice::Formula(formula) => Ok(self.printer().formula(formula, self.budget)?),
            Choice::Hypothesis(place) => Ok(self.builder.goal(goal)?.1[place].to_owned()),
            Choice::Number(n) => Ok(n.to_string()),
        }
    }

    fn hint(&mut self, goal: usize) -> Result<Value, Error> {
        Ok(match self.builder.hint(goal)? {
            Hint::Try(Move { rule, choice, .. }) => {
                let choice = choice.map(|choice| self.spell(goal, choice)).transpose()?;
                let with = choice.as_ref().map(|choice| format!(", with `{choice}`")).unwrap_or_default();
                let text = format!("Try {}{with}.", self.rules.style().naming().name(rule));
                json!({"text": text, "move": {"goal": goal, "rule": rule.name(), "choice": choice}})
            }
            Hint::Hopeless(reason) => {
                let advice = if goal == 0 { "" } else { " Undo, and take another way." };
                json!({"text": format!("This goal is hopeless: {reason}.{advice}"), "move": null})
            }
        })
    }

    fn report(&self, reply: Value) -> Result<Value, Error> {
        let (style, printer) = (self.rules.style(), self.printer());
        let goal = |number| -> Result<Value, Error> {
            let (judgment, names) = self.builder.goal(number)?;
            let term = self.builder.term(number).map(|(term, names)| printer.term(term, &names, self.budget));
            Ok(
                json!({"number": number, "text": printer.goal(judgment, names, self.budget)?, "term": term.transpose()?}),
            )
        };
        let rules = self.builder.rules().into_iter();
        let rules = rules.map(|rule| json!({"rule": rule.name(), "label": style.naming().name(rule)}));
        Ok(json!({
            "drawing": drawing(&self.builder.picture(style.abbreviate(true))?, style, self.budget)?,
            "rules": Value::from_iter(rules),
            "goals": self.builder.open_goals().into_iter().map(goal).collect::<Result<Value, _>>()?,
            "hint": reply["hint"],
            "question": reply["question"],
            "refusal": reply["refusal"],
            "finished": self.builder.finish()?.map(|judged| self.exports(judged)).transpose()?,
        }))
    }

    fn exports(&self, judged: Judged<'s>) -> Result<Value, Error> {
        let (style, names) = (self.rules.style(), self.builder.names());
        let sheet = Sheet::from(Picture::derivation(self.store, judged, names, style, self.budget)?);
        let outline = sheet.render(Format::Outline, style.ascii(true), self.budget)?;
        let setting = if self.rules == Rules::Paper { "" } else { "Rules: textbook\n" };
        Ok(json!({
            "judgment": self.printer().judgment(judged, names, self.budget)?,
            "file": format!("{setting}{outline}"),
            "outline": outline,
            "latex": sheet.render(Format::StandaloneLatex, style.width(COLUMNS), self.budget)?,
            "svg": sheet.render(Format::Svg, style.width(COLUMNS), self.budget)?,
        }))
    }
}
