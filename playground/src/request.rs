//! What the page can ask. `web/protocol.ts` is the other side.

use serde::Deserialize;
use serde_json::{Value, json};
use tdpe_core::Strategy;
use tdpe_driver::Error;
use tdpe_limits::Budget;
use tdpe_syntax::Source;

use crate::builder::Attempt;
use crate::reply::{Rules, describe};
use crate::statement::Statement;
use crate::{certificate, sheet, source};

#[derive(Deserialize)]
#[serde(tag = "topic", rename_all = "lowercase")]
enum Request {
    Decode { name: String },
    Marks { text: String },
    Summary { text: String, count: usize },
    Row { statement: Statement },
    Verdicts { statement: Statement },
    Judgment { statement: Statement },
    Forms { statement: Statement, strategy: String },
    Derivation { statement: Statement, rules: Rules },
    Steps { statement: Statement },
    Certify { statement: Statement, strategy: String },
    Verify { name: String },
    Build(Attempt),
    Sheet { text: String },
    Mark { text: String, answers: Vec<String> },
    Compose { text: String, answers: Vec<String> },
}

pub fn reply(message: &[u8]) -> Value {
    let mut parts = message.splitn(2, |&byte| byte == b'\n');
    let (request, file) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let request = serde_json::from_slice(request).map_err(|error| Error::Fault(error.to_string()));
    // WebAssembly cannot say how much stack it has, so the outermost level makes one that the inner levels share.
    match request.and_then(|request| Budget::default().deeper(|| answer(request, file))) {
        Ok(answer) => json!({"answer": answer}),
        Err(error) => json!({"error": describe(&error)}),
    }
}

fn answer(request: Request, file: &[u8]) -> Result<Value, Error> {
    let named = |name: &str| Strategy::named(name).ok_or_else(|| Error::Fault(format!("{name} is no strategy")));
    match request {
        Request::Decode { name } => Ok(Source::decode(name, file)?.text().into()),
        Request::Marks { text } => source::marks(&text),
        Request::Summary { text, count } => source::summary(&text, count),
        Request::Row { statement } => statement.row(),
        Request::Verdicts { statement } => statement.verdicts(),
        Request::Judgment { statement } => statement.judgment(),
        Request::Forms { statement, strategy } => statement.forms(named(&strategy)?),
        Request::Derivation { statement, rules } => statement.derivation(rules.style()),
        Request::Steps { statement } => statement.steps(),
        Request::Certify { statement, strategy } => statement.certificate(named(&strategy)?),
        Request::Verify { name } => certificate::verify(&name, file),
        Request::Build(attempt) => attempt.replay(),
        Request::Sheet { text } => sheet::read(text),
        Request::Mark { text, answers } => sheet::mark(text, &answers),
        Request::Compose { text, answers } => sheet::compose(text, &answers),
    }
}
