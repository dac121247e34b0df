//! The lines of one block. Each step is made by the kernel, from earlier records only.

use std::str::{FromStr, Split};

use tdpe_core::{Annotation, Answer, AnyRule, AnyStep, Context, DataStep, Formula, Judgment, Rule, Strategy};

use super::{Block, Error, Lines, Problem};
use crate::{Judged, Kernel, Normalization, Typed};

#[derive(Clone, Copy)]
enum Record<'s> {
    Formula(Formula<'s>),
    Context(Context<'s>),
    Step(Typed<'s>),
}

impl Block<'_> {
    /// Checks that both derivations are valid at the stated judgment, and that the second is normal.
    ///
    /// `poll` is called for each record, so that the caller can stop at a limit.
    pub fn read<'s, E: From<Error>>(
        self,
        kernel: Kernel<'s>,
        mut poll: impl FnMut() -> Result<(), E>,
    ) -> Result<Normalization<'s>, E> {
        let mut reader = Reader {
            lines: Lines::new(self.text, self.line),
            fields: "".split(' '),
            records: vec![],
            allows_data: self.allows_data,
            has_data: false,
            has_atom_nat: false,
        };
        let strategy = reader.line(Reader::heading)?;
        while reader.lines.rest.starts_with(|c: char| c.is_ascii_digit()) {
            poll()?;
            let record = reader.line(|line| line.record(kernel))?;
            reader.records.push(record);
        }
        let (judgment, answer) = reader.line(Reader::judgment)?;
        let input = reader
            .line(|line| Ok(Judged::new(line.labelled("input", "`input STEP`")?, judgment)?.answering(answer)?))?;
        let normalization = reader
            .line(|line| Ok(Normalization::check(strategy, input, line.labelled("output", "`output STEP`")?)?))?;
        match reader.lines.next() {
            None => Ok(normalization),
            Some((line, _)) => Err(Problem::Expected("`statement` or `end`").at(line).into()),
        }
    }
}

struct Reader<'t, 's> {
    lines: Lines<'t>,
    /// What is left of the current line.
    fields: Split<'t, char>,
    records: Vec<Record<'s>>,
    allows_data: bool,
    has_data: bool,
    has_atom_nat: bool,
}

impl<'t, 's> Reader<'t, 's> {
    /// Reads the next line with `read`, which must use all of it.
    fn line<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Problem>) -> Result<T, Error> {
        let (line, content) = self.lines.next().unwrap_or((self.lines.number, ""));
        self.fields = content.split(' ');
        let result = read(self).map_err(|problem| problem.at(line))?;
        if self.fields.next().is_some() { Err(Problem::ExtraField.at(line)) } else { Ok(result) }
    }

    /// `split` has checked the first two fields.
    fn heading(&mut self) -> Result<Strategy, Problem> {
        Strategy::named(self.fields.nth(2).ok_or(Problem::MissingField)?).ok_or(Problem::UnknownStrategy)
    }

    fn record(&mut self, kernel: Kernel<'s>) -> Result<Record<'s>, Problem> {
        let store = kernel.store();
        self.sequence(self.records.len() + 1)?;
        Ok(match self.word()? {
            "bot" => Record::Formula(store.bot()),
            "atom" => Record::Formula(store.atom(self.name()?)),
            "sum" => Record::Formula(store.sum(self.formula()?, self.formula()?)),
            "arrow" => Record::Formula(store.arrow(self.formula()?, self.formula()?)),
            "empty" => Record::Context(store.empty()),
            "extend" => Record::Context(store.extend(self.context()?, self.formula()?)),
            "product" => Record::Formula(store.product(self.data()?.formula()?, self.formula()?)),
            "one" => self.data().map(|_| Record::Formula(store.unit()))?,
            "nat" => self.data().map(|_| Record::Formula(store.nat()))?,
            rule => Record::Step(match AnyRule::named(rule).ok_or(Problem::UnknownRecord)?.with(|| 0, |_| ()) {
                AnyStep::Paper(step) => self.paper_step(step.rule(), kernel)?,
                AnyStep::Data(step) => self.data()?.data_step(step, kernel)?,
            }),
        })
    }

    fn paper_step(&mut self, rule: Rule, kernel: Kernel<'s>) -> Result<Typed<'s>, Problem> {
        Ok(match rule {
            Rule::Hyp => kernel.hyp(self.context()?),
            Rule::Wkn => kernel.wkn(self.step()?, self.context()?),
            Rule::Inl => kernel.inl(self.step()?, self.formula()?),
            Rule::Inr => kernel.inr(self.formula()?, self.step()?),
            Rule::Case => kernel.case(self.step()?, self.step()?, self.step()?),
            Rule::Lam => kernel.lam(self.step()?),
            Rule::App => kernel.app(self.step()?, self.step()?),
            Rule::Reset => kernel.reset(self.step()?),
            Rule::Shift => kernel.shift(self.step()?),
        }?)
    }

    fn data_step(&mut self, rule: DataStep<()>, kernel: Kernel<'s>) -> Result<Typed<'s>, Problem> {
        Ok(match rule {
            DataStep::Pair(..) => kernel.pair(self.step()?, self.step()?),
            DataStep::Fst(()) => kernel.fst(self.step()?),
            DataStep::Snd(()) => kernel.snd(self.step()?),
            DataStep::Unit => kernel.unit(self.context()?),
            DataStep::Absurd(()) => kernel.absurd(self.step()?, self.formula()?),
            DataStep::Numeral(_) => kernel.numeral(self.decimal()?.ok_or(Problem::NotANumeral)?, self.context()?),
            DataStep::Operator(operator, ..) => kernel.operator(operator, self.step()?, self.step()?),
            DataStep::Natrec(..) => kernel.natrec(self.step()?, self.step()?, self.step()?),
        }?)
    }

    /// Admits something that the paper lacks.
    fn data(&mut self) -> Result<&mut Self, Problem> {
        self.has_data = true;
        if self.allows_data { Ok(self) } else { Err(Problem::BeyondThePaper) }
    }

    fn judgment(&mut self) -> Result<(Judgment<'s>, Answer), Problem> {
        self.keyword("judgment", "a numbered record, or `judgment CONTEXT ANNOTATION FORMULA`")?;
        let context = self.context()?;
        let annotation = match self.word()? {
            "0" => Annotation::Zero,
            "1" => Annotation::One,
            _ => return Err(Problem::Expected("the annotation 0 or 1")),
        };
        let judgment = Judgment { context, annotation, formula: self.formula()? };
        let answer = match self.fields.next() {
            None => Answer::Bot,
            Some("nat") => self.data().map(|_| Answer::Nat)?,
            Some(_) => return Err(Problem::ExtraField),
        };
        if self.has_data && self.has_atom_nat { Err(Problem::AtomNamedNat) } else { Ok((judgment, answer)) }
    }

    fn labelled(&mut self, keyword: &str, expected: &'static str) -> Result<Typed<'s>, Problem> {
        self.keyword(keyword, expected)?;
        self.step()
    }

    fn formula(&mut self) -> Result<Formula<'s>, Problem> {
        match self.cited()? {
            (_, Record::Formula(formula)) => Ok(formula),
            (number, _) => Err(Problem::WrongKind(number, "a formula")),
        }
    }

    fn context(&mut self) -> Result<Context<'s>, Problem> {
        match self.cited()? {
            (_, Record::Context(context)) => Ok(context),
            (number, _) => Err(Problem::WrongKind(number, "a context")),
        }
    }

    fn step(&mut self) -> Result<Typed<'s>, Problem> {
        match self.cited()? {
            (_, Record::Step(step)) => Ok(step),
            (number, _) => Err(Problem::WrongKind(number, "a step")),
        }
    }

    fn cited(&mut self) -> Result<(usize, Record<'s>), Problem> {
        let number = self.number()?;
        let record = number.checked_sub(1).and_then(|index| self.records.get(index));
        Ok((number, *record.ok_or(Problem::NotEarlier(number))?))
    }

    fn sequence(&mut self, expected: usize) -> Result<(), Problem> {
        if self.number()? == expected { Ok(()) } else { Err(Problem::OutOfSequence(expected)) }
    }

    fn number(&mut self) -> Result<usize, Problem> {
        self.decimal::<u32>()?.map(|number| number as usize).ok_or(Problem::NotANumber)
    }

    /// A number has one spelling.
    fn decimal<N: FromStr>(&mut self) -> Result<Option<N>, Problem> {
        let word = self.word()?;
        Ok(word.parse().ok().filter(|_| word == "0" || !word.starts_with(['0', '+'])))
    }

    /// A name with a space or a sign in it could be printed to look like another formula or another line.
    fn name(&mut self) -> Result<&'t str, Problem> {
        let name = self.word()?;
        self.has_atom_nat |= name == "nat";
        let continues = |c: char| match c {
            '_' | '\'' | '\u{20d0}'..='\u{20ff}' => true,
            // ASCII, Latin-1, and the blocks of punctuation and mathematical signs.
            '\0'..='\u{ff}' | '\u{2000}'..='\u{2bff}' => c.is_alphanumeric(),
            // Many scripts write words with marks that are not letters.
            _ => !c.is_whitespace(),
        };
        let plain = name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name.chars().all(continues);
        if plain && !matches!(name, "bot" | "Bot") { Ok(name) } else { Err(Problem::BadAtom) }
    }

    fn keyword(&mut self, keyword: &str, expected: &'static str) -> Result<(), Problem> {
        if self.fields.next() == Some(keyword) { Ok(()) } else { Err(Problem::Expected(expected)) }
    }

    fn word(&mut self) -> Result<&'t str, Problem> {
        self.fields.next().ok_or(Problem::MissingField)
    }
}
