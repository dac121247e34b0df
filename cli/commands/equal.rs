//! `tdpe equal`.

use clap::Args;
use serde_json::json;
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::meaning::{self, Comparison, Difference};
use tdpe_syntax::{Body, Printer};

use crate::batch::{self, Job};
use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::options::{self, Shared, VerdictFormat};

/// A canonical form longer than this is not shown, and the verdict stands without it.
const LONGEST_FORM: u64 = 16 << 20;
/// The characters shown on each side of the place where the forms part.
const MARGIN: usize = 50;

/// Decide whether the sides of each equation mean the same
#[derive(Args)]
#[command(after_help = include_str!("../help/equal.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub shared: Shared<VerdictFormat>,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        batch::report_each(&self.shared.inputs, limits, console, |job| self.decide(job))
    }

    fn decide(&self, job: &Job<'_, '_>) -> Result<Report, Failure> {
        let Body::Equation(left, right) = job.statement.body() else {
            return Err(Failure::rejected("expected an equation `p == q`; `tdpe check` takes judgments and claims"));
        };
        let (strategy, order) = (self.shared.strategy(), options::order(self.shared.strategy()));
        let comparison = meaning::compare(job.kernel, left, right, strategy, job.budget)?;
        let is_equal = matches!(comparison, Comparison::Same);
        let mut fields = json!({"strategy": strategy.name(), "equal": is_equal});
        let mut text = format!("{} {order}", if is_equal { "equal" } else { "different" });
        if let Comparison::Different(difference) = comparison {
            fields["path"] = difference.path().into();
            match self.forms(job, &difference) {
                Some([left, right]) => {
                    let offset = parting(&left, &right);
                    let caret = " ".repeat(excerpt(&left[..offset], offset).chars().count());
                    let (upper, lower) = (excerpt(&left, offset), excerpt(&right, offset));
                    text += &format!("; the canonical forms part here:\n  {upper}\n  {lower}\n  {caret}^");
                    fields["offset"] = left[..offset].chars().count().into();
                    (fields["left"], fields["right"]) = (left.into(), right.into());
                }
                None => text += "; the canonical forms are too long to show",
            }
        }
        let report = match self.shared.format {
            VerdictFormat::Human => Report::line(text),
            VerdictFormat::Json => Report::text(job.json(fields)),
        };
        Ok(report.verdict(is_equal))
    }

    fn forms<'s>(&self, job: &Job<'_, 's>, difference: &Difference<'s>) -> Option<[String; 2]> {
        let printer = Printer::new(job.kernel.store()).unicode(self.shared.signs.unicode);
        let budget = Budget::new(job.budget.limits().with(Limit::Output, LONGEST_FORM));
        let [left, right] = difference.forms().map(|form| printer.term(form.term(), job.statement.names(), &budget));
        Some([left.ok()?, right.ok()?])
    }
}

/// Where the first word that differs starts. Canonical forms name their variables by position alone, so their texts
/// agree for as long as they do.
fn parting(left: &str, right: &str) -> usize {
    let shared: usize = left.chars().zip(right.chars()).take_while(|(l, r)| l == r).map(|(l, _)| l.len_utf8()).sum();
    left[..shared].trim_end_matches(|c: char| c.is_ascii_alphanumeric()).len()
}

fn excerpt(text: &str, offset: usize) -> String {
    let start = text[..offset].char_indices().rev().nth(MARGIN).map_or(0, |(start, _)| start);
    let end = text[offset..].char_indices().nth(MARGIN).map_or(text.len(), |(length, _)| offset + length);
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    format!("{}{}{}", dots(start > 0), &text[start..end], dots(end < text.len()))
}
