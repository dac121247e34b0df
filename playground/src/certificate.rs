//! A certificate that was dropped on the page.

use serde_json::{Value, json};
use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_driver::{Certificate, Error};
use tdpe_limits::Budget;
use tdpe_spec::certificate::Format;

use crate::reply::{describe, limits_for_files, line};

/// A longer line is cut short on the page.
const MOST_CHARACTERS: usize = 2000;
/// Of more statements than this, those that fail are listed first.
const MOST_LINES: usize = 200;

pub fn verify(name: &str, bytes: &[u8]) -> Result<Value, Error> {
    let mut bytes = bytes.to_vec();
    let certificate = Certificate::read(name, &mut bytes)?;
    let check = |number| {
        let budget = &Budget::new(limits_for_files());
        Store::with(|store| {
            certificate.report(number, certificate.verify(number, Kernel::new(store), budget)?, Format::Human, budget)
        })
    };
    let mut outcomes: Vec<_> = certificate.blocks().map(check).collect();
    let (certified, all) = (outcomes.iter().filter(|outcome| outcome.is_ok()).count(), outcomes.len());
    if all > MOST_LINES {
        outcomes.sort_by_key(Result::is_ok);
    }
    let lines = outcomes.iter().take(MOST_LINES).map(|outcome| match outcome.as_ref().map(|text| text.trim_end()) {
        Ok(text) if text.len() > MOST_CHARACTERS => {
            line(format!("{}…", &text[..text.floor_char_boundary(MOST_CHARACTERS)]), None)
        }
        Ok(text) => line(text, None),
        Err(error) => line(describe(error), Some(false)),
    });
    let verdict = line(format!("{certified} of {all} certified"), Some(certified == all));
    Ok(json!({"lines": Value::from_iter(lines), "more": all.saturating_sub(MOST_LINES), "verdict": verdict}))
}
