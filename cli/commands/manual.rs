//! `tdpe completions` and `tdpe man`, both made from the definitions of the flags.

use clap::{Args, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::console::Console;
use crate::failure::Failure;

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = "Example:\n  tdpe completions bash > ~/.local/share/bash-completion/completions/tdpe")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Arguments::command(), "tdpe", &mut script);
        console.print(&String::from_utf8_lossy(&script))
    }
}

/// Print the man page
#[derive(Args)]
#[command(after_help = "Example:\n  tdpe man > ~/.local/share/man/man1/tdpe.1")]
pub struct Manual {}

impl Manual {
    /// One page for all the commands, each as `tdpe help` shows it.
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let command = crate::Arguments::command().term_width(72);
        let (man, mut head) = (Man::new(command.clone()), Vec::new());
        man.render_title(&mut head)
            .and_then(|()| man.render_name_section(&mut head))
            .and_then(|()| man.render_synopsis_section(&mut head))
            .map_err(|error| Failure::io("make the man page", &error))?;
        let mut body = Roff::new();
        let mut section = |title: &str, mut command: clap::Command| {
            body.control("SH", [title]).control("nf", []);
            body.text([roman(command.render_long_help().to_string())]).control("fi", []);
        };
        section("DESCRIPTION", command.clone());
        for subcommand in command.get_subcommands() {
            let name = format!("tdpe {}", subcommand.get_name());
            section(&name.to_uppercase(), subcommand.clone().bin_name(name).term_width(72));
        }
        console.print(&String::from_utf8_lossy(&head))?;
        console.print(&body.to_roff())
    }
}
