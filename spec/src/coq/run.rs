//! How a run of Coq ended. The caller runs it.

/// The most characters of Coq's own words that a message repeats.
const LONGEST_EXCERPT: usize = 400;

/// How OCaml 4 and 5, and the system's loader, say that memory ran out.
const OUT_OF_MEMORY: [&str; 5] =
    ["out of memory", "not enough memory", "not enough heap memory", "cannot allocate", "failed to map segment"];

/// What one run printed, and how it ended.
#[derive(Clone, Debug)]
pub struct Run {
    /// Its standard output.
    pub printed: String,
    /// Whether it reached the end of its file.
    pub end: Result<(), Stop>,
}

/// Why Coq did not reach the end of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It reported this error, or could not be run.
    Error(String),
    /// It ran out of time, or the user interrupted.
    Time(String),
    /// It ran out of stack or memory.
    Space(String),
}

impl Stop {
    /// Tells a limit from an error. `version` is what `--version` printed, `errors` is the standard error of the run,
    /// and `status` describes its end, which was by a signal if `was_killed`.
    pub fn explain(version: &str, errors: &str, status: &str, was_killed: bool) -> Stop {
        let message = errors.rsplit("Error:").next().unwrap_or(errors);
        let plain = message.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase().replace('_', " ");
        let said = excerpt(message);
        let limit =
            |what: &str| Stop::Space(if said.is_empty() { what.into() } else { format!("{what}. It said: {said}") });
        if plain.contains("stack overflow") {
            // OCaml 5 keeps its stacks on the heap, and ignores the system's limit.
            let is_ocaml_4 = version.contains("OCaml 4.");
            let remedy =
                if is_ocaml_4 { "`ulimit -s`" } else { "OCAMLRUNPARAM=l=1G (OCaml 5) or `ulimit -s` (OCaml 4)" };
            Stop::Space(format!("Coq's stack limit was reached; raise it with {remedy}"))
        } else if OUT_OF_MEMORY.iter().any(|words| plain.contains(words)) {
            limit("Coq reached the system's memory limit")
        } else if was_killed {
            limit(&format!("Coq was ended ({status}), as happens at the system's limit on stack or memory"))
        } else {
            Stop::Error(if said.is_empty() { status.into() } else { said })
        }
    }
}

/// The start of something that Coq said, as one line of plain text.
pub fn excerpt(said: &str) -> String {
    let words = said.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ").chars().take(LONGEST_EXCERPT).collect()
}
