//! `tdpe repl`, from a pipe and through a terminal.

mod support;

use support::{Run, tdpe, tdpe_with_input};

const TWICE: &str = r"def twice = \s z. s (s z)";

fn repl(lines: &[&str]) -> Run {
    tdpe_with_input(&["repl"], lines.join("\n"))
}

#[test]
fn each_kind_of_statement_gets_its_own_treatment() {
    let run = repl(&[TWICE, r"twice (\x. x)", r"\x. <<x>> ~> \x. <x>", r"twice == \f x.", "f (f x)"]);
    assert_eq!(run.expect(0), "|-0 \\z. z : a -> a\n|-0 \\x. <<x>> ~> \\x. <x> : bot -> bot\nequal by value\n");
    assert_eq!(run.stderr, "");
}

#[test]
fn commands_print_what_they_print_in_a_shell() {
    for (flags, statement) in [
        ("check", "twice"),
        ("normalize -s cbn --format=json", "twice twice"),
        ("derive -f outline --debruijn", "twice"),
        ("step", "twice (\\x. x + 1) 0"),
        ("trace", r"twice (\x. x)"),
        ("equal", "twice == twice"),
        ("cps -n -fdebruijn", "twice"),
        ("rewrite", r"twice (\x. x)"),
        ("disjunct --unicode", "inl twice"),
    ] {
        let both = format!("{TWICE}\n{statement}");
        let shell = tdpe(&Vec::from_iter(flags.split(' ').chain(["-e", &both])));
        let expected = shell.expect(0).replace(r#""<expression>","line":2"#, r#""<repl>","line":1"#);
        assert_eq!(repl(&[TWICE, &format!(":{flags} {statement}")]).expect(0), expected, "{flags}");
    }
    for command in ["rules shift", "exercise --seed 3 -n 1"] {
        assert_eq!(repl(&[&format!(":{command}")]).expect(0), tdpe(&Vec::from_iter(command.split(' '))).expect(0));
    }
}

#[test]
fn a_goal_sees_the_declarations_and_leaves_later_entries_as_they_were() {
    // The author's format takes `bool` only while it is an atom.
    let atom = r":check -f upstream \x : bool. x";
    let run = repl(&["type T = a * b", "assume p : T", ":prove b *", "  a", ":clear", ":prove a + ~a", atom]);
    let lines: Vec<_> = run.expect(1).lines().collect();
    assert!(lines[0].starts_with("p : a * b |-0 ") && lines[0].ends_with(" : b * a"), "{run:?}");
    assert!(lines[1].contains("has no proof") && lines[2] == "L H", "{run:?}");
}

#[test]
fn files_are_written_and_read_back() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("my notes"), format!("{TWICE}\ntwice == twice\ntwice\n  : (b -> b) -> b -> b"))
        .unwrap();
    let script = r#":load my notes
        :normalize --certificate "a cert" twice
        :verify a\ cert
        :audit --emit proof.v twice
        :exercise -n 1 --key key
        :grade key --against key"#;
    let run = support::run(support::command(["repl"]).current_dir(folder.path()), script);
    assert!(run.expect(0).starts_with("equal by value\n|-0 \\s z. s (s z) : (b -> b) -> b -> b\n"), "{run:?}");
    assert!(run.stdout.contains("~>") && run.stdout.ends_with("key: right (1 of 1 right)\n"), "{run:?}");
    assert!(std::fs::read_to_string(folder.path().join("proof.v")).unwrap().contains("Qed"));
}

#[test]
fn the_strategy_lasts_and_a_flag_overrides_it() {
    let run = repl(&[":strategy cbn", r"\x. <x>", r":normalize -s cbv \x. <x>", ":strat", ":quit", "unbound"]);
    assert_eq!(run.expect(0), "|-0 \\x. <<x>> : bot -> bot\n|-0 \\x. <x> : bot -> bot\ncbn\n");
}

#[test]
fn an_error_costs_only_its_entry() {
    for (entry, status, words) in [
        (r"\x. x x", 1, "<repl>:1"),
        ("(twice\n", 1, "expected `)`"),
        (r"twice == \f x. x", 1, ""),
        (":nonsense", 2, "no command :nonsense"),
        (":c twice", 2, ":check or :cps"),
        (":check", 2, "needs a statement"),
        (":check --nope twice", 2, "--nope"),
        (":check --compact twice", 2, "whole session"),
        (":strategy fast", 2, "cbn-tidy"),
        (":load missing.tdpe", 2, "cannot read missing.tdpe"),
    ] {
        let run = repl(&[TWICE, entry, ":type twice"]);
        assert!(run.expect_error(status, words).ends_with("s (s z) : (a -> a) -> a -> a\n"), "{run:?}");
    }
    repl(&[TWICE, ":clear", "twice"]).expect_error(1, "`twice`");
}

#[test]
fn help_lists_every_command() {
    let (help, listing) = (repl(&[":help"]), tdpe(&["--help"]));
    let commands = listing.stdout.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<&str> = commands.map_while(|line| line.split_whitespace().next()).collect();
    assert!(commands.contains(&"derive"));
    for command in commands.into_iter().filter(|command| !["repl", "completions", "man"].contains(command)) {
        assert!(help.expect(0).contains(&format!(":{command} ")), "{command}");
    }
    assert!(repl(&[":help derive"]).expect(0).contains("--format"));
}

#[cfg(unix)]
mod terminal {
    use std::path::Path;

    use rexpect::process::WaitStatus;
    use rexpect::session::{PtySession, spawn_command};

    use super::{TWICE, support};

    struct Terminal(PtySession);

    impl Terminal {
        fn start(history: &Path) -> Terminal {
            let mut command = support::command(["repl", "--max-steps", "1000G"]);
            command.env("TERM", "xterm").env("TDPE_HISTORY", history);
            let mut terminal = Terminal(spawn_command(command, Some(60_000)).unwrap());
            terminal.sees("tdpe> ");
            terminal
        }

        #[track_caller]
        fn sees(&mut self, text: &str) -> &mut Self {
            self.0.exp_string(text).unwrap();
            self
        }

        fn keys(&mut self, keys: &str) -> &mut Self {
            self.0.send(keys).unwrap();
            self.0.flush().unwrap();
            self
        }

        /// Types a line, and waits for `reply` and then for the editor to start on the next.
        #[track_caller]
        fn enter(&mut self, keys: &str, reply: &str) -> &mut Self {
            self.keys(keys).keys("\r").sees("\n").sees(reply).sees("tdpe> ")
        }

        fn quit(&mut self) {
            self.keys("\x04").0.exp_eof().unwrap();
            assert!(matches!(self.0.process().wait().unwrap(), WaitStatus::Exited(_, 0)));
        }
    }

    #[test]
    fn lines_are_edited_completed_continued_and_remembered() {
        let folder = tempfile::tempdir().unwrap();
        let history = folder.path().join("new/history");
        let mut terminal = Terminal::start(&history);
        terminal.enter(TWICE, "");
        terminal.enter(":chec\t twi\t", r"|-0 \s z. s (s z)");
        terminal.enter(":check --for\t debruijn \\x. <shi\t k. x>", "lam(reset(shift(wkn(hyp))))");
        terminal.enter(":load examples/logi\t", "a + (a -> bot)");
        // Ctrl-A goes to the start of the line.
        terminal.enter("y. y\x01\\", r"|-0 \y. y : a -> a");
        terminal.keys("(dropped\r").sees("  ... ").keys("\x03").sees("tdpe> ");
        terminal.enter("\x1b[200~def one = \\u. u\n:check one\x1b[201~", r"|-0 \u. u");
        terminal.keys("\\p q.\r").sees("  ... ").enter("p", r"|-0 \p q. p : a -> b -> a").quit();

        // The up arrow brings back both lines.
        Terminal::start(&history).enter("\x1b[A", r"|-0 \p q. p : a -> b -> a").quit();
    }

    #[test]
    fn ctrl_c_stops_a_computation_and_keeps_the_definitions() {
        let folder = tempfile::tempdir().unwrap();
        let mut terminal = Terminal::start(&folder.path().join("history"));
        terminal.enter(TWICE, "");
        // The equation's verdict shows that the editor has let go of the terminal. The term takes 2^65536 steps.
        let endless = r"twice twice twice twice twice (\x. x)";
        terminal.keys(&format!("\x1b[200~twice == twice\n{endless}\x1b[201~\r")).sees("equal by value");
        terminal.keys("\x03").sees("interrupted").sees("tdpe> ");
        terminal.enter(r"twice (\x. x)", r"|-0 \z. z : a -> a").quit();
    }
}
