//! Text in: tokens, parsing, type inference, and the kernel's derivation of what was read.

pub(crate) mod boundary;
pub(crate) mod build;
pub(crate) mod document;
pub(crate) mod error;
pub(crate) mod fragment;
pub(crate) mod fresh;
pub(crate) mod highlight;
pub(crate) mod infer;
pub(crate) mod name;
pub(crate) mod options;
pub(crate) mod parser;
pub(crate) mod scope;
pub(crate) mod signs;
pub(crate) mod source;
pub(crate) mod statement;
pub(crate) mod token;
pub(crate) mod tree;
pub(crate) mod word;
