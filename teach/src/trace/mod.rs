//! A run of the normaliser, told one event a line.

mod phrase;
mod record;
mod story;

use tdpe_core::Annotation;

pub use self::record::Record;

/// Indentation stops here.
pub const MOST_DEPTH: usize = 16;

/// One event, in Unicode signs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Line {
    /// How many forms are waiting for this event's answer.
    pub depth: usize,
    /// What happens, in one word.
    pub verb: &'static str,
    /// All that follows the verb.
    pub text: String,
    /// The term, form or context that it is about.
    pub term: Option<String>,
    /// The judgment that it is about.
    pub judgment: Option<String>,
    /// The annotation at which it happens.
    pub annotation: Option<Annotation>,
    /// The name of the variable that it makes or binds.
    pub variable: Option<String>,
    /// What a variable is bound to, or a continuation receives.
    pub value: Option<String>,
    /// The number of the continuation that it is about.
    pub continuation: Option<u32>,
    /// The index of the subterm of the input that it is about.
    pub subterm: Option<usize>,
}
