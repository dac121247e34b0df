//! `tdpe audit`.

use clap::Args;
use tdpe_limits::Limits;

use crate::console::Console;
use crate::failure::Failure;

/// Have Coq compute each normal form and prove that it is ours
#[derive(Args)]
pub struct Arguments {}

impl Arguments {
    pub fn run(self, _: Limits, _: &mut Console) -> Result<(), Failure> {
        Err(Failure::usage("this command is not built yet"))
    }
}
