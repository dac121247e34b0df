//! What the release cf4cfe2 wrote or accepted keeps its results. `tests/client` does the same for its Rust API.
#![cfg(unix)]

mod support;

use support::{Example, data, shell, transcript};

#[test]
fn the_released_results_and_statuses_stay() {
    let examples = transcript(&std::fs::read_to_string(data("release/transcript.txt")).unwrap());
    assert_eq!(examples.len(), 32);
    let folder = tempfile::tempdir().unwrap();
    for Example { command, status, output } in examples {
        let run = support::run(shell(&command).env("OUT", folder.path().join("out")).current_dir(data("release")), "");
        assert_eq!((run.status, run.stdout), (status, output), "{command}\n{}", run.stderr);
    }
}
