//! Rows for a spreadsheet.

use tdpe_teach::course::Report;

use super::report::{UNGRADED, plain};
use crate::failure::Failure;

const COLUMNS: [&str; 8] = ["file", "verdict", "right", "total", "mistakes", "gaps", "line", "message"];
/// What starts a formula, also in the full-width and small forms that some spreadsheets take for the same.
const FORMULA_SIGNS: [char; 13] = ['=', '+', '-', '@', '＝', '＋', '－', '＠', '﹦', '﹢', '﹣', '﹫', '−'];

/// The numbers of the problems, if there are columns for points.
pub struct Table(pub Option<Vec<usize>>);

impl Table {
    pub fn header(&self) -> Result<String, Failure> {
        self.row(COLUMNS.map(String::from), ["points", "out of"].map(String::from), |number| {
            format!("problem {number}")
        })
    }

    pub fn graded(&self, name: &str, report: &Report) -> Result<String, Failure> {
        let findings = report.findings();
        let first = findings.mistakes.first().or(findings.gaps.first()).or(findings.skipped.first());
        let [line, message] = first.map_or(Default::default(), |first| [first.line().to_string(), first.to_string()]);
        let counts = [report.right(), report.marks.len(), findings.mistakes.len(), findings.gaps.len()];
        let [right, total, mistakes, gaps] = counts.map(|count| count.to_string());
        let cells = [name.to_string(), findings.verdict().to_string(), right, total, mistakes, gaps, line, message];
        self.row(cells, [report.points(), report.out_of()].map(|points| points.to_string()), |wanted| {
            let mark = report.marks.iter().find(|&&(number, _)| number == wanted);
            mark.map_or(String::new(), |(_, mark)| mark.points.to_string())
        })
    }

    pub fn ungraded(&self, name: &str, message: &str) -> Result<String, Failure> {
        self.row([name, UNGRADED, "0", "", "", "", "", message].map(String::from), Default::default(), |_| {
            String::new()
        })
    }

    fn row(
        &self,
        cells: [String; 8],
        totals: [String; 2],
        problem: impl Fn(usize) -> String,
    ) -> Result<String, Failure> {
        let mut cells = cells.to_vec();
        if let Some(numbers) = &self.0 {
            cells.extend(totals.into_iter().chain(numbers.iter().copied().map(problem)));
        }
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(cells.iter().map(|cell| defuse(&plain(cell)))).map_err(Failure::fault)?;
        Ok(String::from_utf8_lossy(&writer.into_inner().map_err(Failure::fault)?).into_owned())
    }
}

/// An apostrophe makes a formula text. In many countries a spreadsheet starts a new cell after each `;`.
fn defuse(cell: &str) -> String {
    let is_formula =
        |part: &str| part.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(FORMULA_SIGNS);
    cell.split_inclusive(';').flat_map(|part| [if is_formula(part) { "'" } else { "" }, part]).collect()
}
