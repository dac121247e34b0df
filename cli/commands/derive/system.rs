//! The flags that choose the rules and their names, for every command that shows a derivation.

use clap::{Args, ValueEnum};
use tdpe_syntax::picture::{Naming, Style};

#[derive(Clone, Copy, ValueEnum)]
enum Names {
    /// hyp, lam, app
    Paper,
    /// T-Var, T-Abs, T-App
    Programming,
    /// Ax, →I, →E
    Logic,
}

#[derive(Args)]
pub struct System {
    /// Use a textbook's rules: no wkn, and annotations only where there is control
    #[arg(long)]
    textbook: bool,
    /// What rules are called [default: paper; programming with --textbook; logic with --no-terms]
    #[arg(long, value_enum)]
    names: Option<Names>,
    /// Show formulas without terms, under the textbook's rules
    #[arg(long)]
    no_terms: bool,
}

impl System {
    pub fn style(&self) -> Style {
        let style = Style::default().textbook(self.textbook).terms(!self.no_terms);
        match self.names {
            None => style,
            Some(Names::Paper) => style.names(Naming::Paper),
            Some(Names::Programming) => style.names(Naming::Programming),
            Some(Names::Logic) => style.names(Naming::Logic),
        }
    }
}
