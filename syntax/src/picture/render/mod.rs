//! The formats. Text and SVG share a grid of cells, and LaTeX shares its cuts.

mod bussproofs;
mod canvas;
mod cell;
mod fit;
mod fragment;
pub(super) mod html;
pub(super) mod latex;
mod layout;
mod markup;
pub(super) mod svg;
pub(super) mod tex;
pub(super) mod text;
