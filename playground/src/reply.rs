//! What replies have in common: limits, notation, and the showing of errors and pictures.

use serde::Deserialize;
use serde_json::{Value, json};
use tdpe_core::Store;
use tdpe_driver::{Error, Status};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::Printer;
use tdpe_syntax::picture::{Naming, Picture, Style};

/// A few seconds of work, and as much memory and text as a phone can take.
pub fn limits() -> Limits {
    let limits = Limits::default().with(Limit::Steps, 300_000_000).with(Limit::Memory, 512 << 20);
    limits.with(Limit::Input, 4 << 20).with(Limit::Output, 256 << 10)
}

/// For a result that is saved, not shown.
pub fn limits_for_files() -> Limits {
    limits().with(Limit::Output, 64 << 20)
}

/// Its text can be pasted back into the editor.
pub fn printer<'s>(store: &'s Store<'s>) -> Printer<'s> {
    Printer::new(store).lets(true)
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Rules {
    Paper,
    Programming,
    Logic,
}

impl Rules {
    pub fn style(self) -> Style {
        let naming = match self {
            Rules::Paper => Naming::Paper,
            Rules::Programming => Naming::Programming,
            Rules::Logic => Naming::Logic,
        };
        Style::default().textbook(self != Rules::Paper).names(naming)
    }
}

/// A line with the colour of its verdict, if it is one.
pub fn line(text: impl Into<String>, verdict: Option<bool>) -> Value {
    json!({"text": text.into(), "tone": verdict.map_or("plain", |yes| if yes { "yes" } else { "no" })})
}

/// With its source line, if it has one.
pub fn describe(error: &Error) -> String {
    if let Some(error) = error.in_text() {
        return error.render(false);
    }
    match error {
        Error::At(position, cause) => format!("line {}: {}", position.line, describe(cause)),
        _ if error.status() == Status::Limit => format!("{error} (in the tdpe command; the page's limits are fixed)"),
        _ => error.to_string(),
    }
}

pub fn drawing(picture: &Picture, style: Style, budget: &Budget) -> Result<Value, Error> {
    Ok(json!({"html": picture.html(style, budget)?, "legend": picture.legend(), "reason": picture.reason()}))
}
