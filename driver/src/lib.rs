//! From statements to verdicts, as data. It uses no files, terminal or threads.
#![forbid(unsafe_code)]
