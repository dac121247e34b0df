//! Coq with a development loaded, ready for statements.

use std::fs;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tdpe_spec::coq::{Run, Stop};

use super::cache::Cache;
use super::compiler::Compiler;

const DEVELOPMENT: &str = "Development";

pub struct Prover {
    compiler: Compiler,
    files: AtomicUsize,
}

impl Prover {
    /// Takes the compiled `prelude` from `cache`, or compiles it and keeps it there.
    pub fn new(compiler: Compiler, prelude: &str, cache: Option<&Cache>) -> Result<Self, Stop> {
        let prover = Prover { compiler, files: AtomicUsize::new(0) };
        let compiled = prover.compiler.folder().join(DEVELOPMENT).with_extension("vo");
        let entry = cache.map(|cache| cache.entry(prover.compiler.version(), prelude));
        let kept = entry.as_ref().and_then(|entry| entry.read());
        // Another build of the same version of Coq may refuse a sound entry.
        if kept.is_some_and(|kept| fs::write(&compiled, kept).is_ok()) && prover.run("").end.is_ok() {
            return Ok(prover);
        }
        let _ = fs::remove_file(&compiled);
        prover.compiler.compile(DEVELOPMENT, prelude).end?;
        if let Some(entry) = entry {
            let _ = fs::read(&compiled).and_then(|compiled| entry.keep(&compiled));
        }
        Ok(prover)
    }

    /// Compiles `text` after the development.
    pub fn run(&self, text: &str) -> Run {
        let module = format!("Audit{}", self.files.fetch_add(1, Relaxed));
        self.compiler.compile(&module, &format!("From Tdpe Require Import {DEVELOPMENT}.\n{text}"))
    }
}
