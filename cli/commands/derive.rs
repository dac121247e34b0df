//! `tdpe derive`.

use clap::Args;
use tdpe_limits::Limits;

use crate::console::Console;
use crate::failure::Failure;

/// Draw the typing derivation of each term
#[derive(Args)]
pub struct Arguments {}

impl Arguments {
    pub fn run(self, _: Limits, _: &mut Console) -> Result<(), Failure> {
        Err(Failure::usage("this command is not built yet"))
    }
}
