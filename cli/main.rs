//! The `tdpe` command.

fn main() {}
