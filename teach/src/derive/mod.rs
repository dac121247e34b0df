//! The pictures of one statement: its derivation or that of its normal form, or how far it goes if it has no type.

mod page;

use tdpe_core::Strategy;
use tdpe_driver::{Error, Job, Meaning, Position, Status};
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::Document;
use tdpe_syntax::picture::{Picture, Runs, Sheet, Style};

/// What to draw. The default is the statement's own derivation, and nothing else.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// How it is drawn.
    pub style: Style,
    /// The strategy whose normal form is drawn in place of the term.
    pub normal_form: Option<Strategy>,
    /// For a page, which also has the normal forms: the strategy whose trace it has.
    pub page: Option<Strategy>,
}

/// The picture of one term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// The derivation.
    pub picture: Picture,
    /// For a normal form, whether it means what the term does.
    pub meaning: Option<Meaning>,
    /// What to tell whoever sees it.
    pub note: Option<String>,
    runs: Option<Runs>,
}

impl From<Figure> for Sheet {
    fn from(Figure { picture, note, runs, .. }: Figure) -> Sheet {
        let mut sheet = Sheet::default();
        // What the note quotes are commands, which must not be set as formulas.
        note.iter().for_each(|note| sheet.add_remark(&format!("Note: {}.", note.replace('`', ""))));
        sheet.append(match runs {
            Some(runs) => Sheet::with_runs(picture, runs),
            None => picture.into(),
        });
        sheet
    }
}

/// All that one statement gave.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawn {
    /// Where the statement starts, or where its type error is.
    pub position: Position,
    /// One for each side of an equation, and otherwise one.
    pub figures: Vec<Figure>,
    /// What went wrong although there is a picture: a type error, or a limit that a page's runs reached.
    pub errors: Vec<Error>,
}

/// One statement of a document.
#[derive(Clone, Copy)]
struct Subject<'a> {
    file: &'a str,
    document: &'a Document,
    index: usize,
    limits: Limits,
}

impl Subject<'_> {
    fn with<T>(self, work: impl for<'s> FnOnce(&Job<'_, 's>) -> Result<T, Error>) -> Result<T, Error> {
        Job::with(self.file, self.document, self.index, self.limits, |job| {
            work(&job).map_err(|error| Error::At(job.position(), Box::new(error)))
        })
    }
}

impl Request {
    /// Draws the statement at `index` of `document`, whose source is named `file`.
    ///
    /// # Panics
    /// If `index` is not less than [`Document::len`].
    pub fn draw(self, file: &str, document: &Document, index: usize, limits: Limits) -> Result<Drawn, Error> {
        let subject = Subject { file, document, index, limits };
        let mut drawn = match subject.with(|job| self.typed(job)) {
            Err(Error::At(position, cause)) if cause.status() == Status::No => {
                return self.ill_typed(subject, position, cause);
            }
            outcome => outcome?,
        };
        for (side, figure) in drawn.figures.iter_mut().enumerate() {
            figure.runs = self.page.map(|traced| page::runs(subject, side, traced, &mut drawn.errors)).transpose()?;
        }
        Ok(drawn)
    }

    fn typed(self, job: &Job<'_, '_>) -> Result<Drawn, Error> {
        let figure = |term| {
            let normalization = self.normal_form.map(|strategy| job.normalize(term, strategy)).transpose()?;
            let shown = normalization.map_or(term, |normalization| normalization.output());
            let picture =
                Picture::derivation(job.kernel.store(), shown, job.statement.names(), self.style, job.budget)?;
            let meaning = normalization.map(|normalization| job.meaning(normalization)).transpose()?;
            let note = meaning.zip(self.normal_form).and_then(|(meaning, strategy)| meaning.note(strategy));
            Ok(Figure { picture, meaning, note, runs: None })
        };
        let figures = job.subjects().into_iter().map(figure).collect::<Result<_, Error>>()?;
        Ok(Drawn { position: job.position(), figures, errors: Vec::new() })
    }

    fn ill_typed(self, subject: Subject<'_>, position: Position, cause: Box<Error>) -> Result<Drawn, Error> {
        let error = Error::At(position.clone(), cause);
        match Picture::failure(subject.document, subject.index, self.style, &Budget::new(subject.limits)) {
            Ok(Some(picture)) => {
                let figure = Figure { picture, meaning: None, note: None, runs: None };
                Ok(Drawn { position, figures: vec![figure], errors: vec![error] })
            }
            Err(interruption) if interruption.limit().is_none() => Err(interruption.into()),
            // The error matters more than a picture of it that is too large.
            Ok(None) | Err(_) => Err(error),
        }
    }
}
