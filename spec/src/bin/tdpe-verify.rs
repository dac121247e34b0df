//! The verifier that stands alone. It links the kernel and the reference, and neither the parser nor the fast
//! normaliser.

use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_limits::{Budget, Limit, Limits, Meter};
use tdpe_spec::Error;
use tdpe_spec::certificate::{self, Format};

#[global_allocator]
static METER: Meter = Meter;

const HELP: &str = "\
Check certificates written by `tdpe normalize --certificate FILE`, and print what they certify.

Usage: tdpe-verify [OPTIONS] CERTIFICATE...      (- is standard input)

For each statement it checks that both derivations are valid at one judgment, that the second is
normal, and that it is the normal form of the first.

Options:
      --format FORMAT    human (the default), debruijn or json
      --max-steps N      Most steps for one statement, such as 2G
      --max-memory SIZE  Most memory, such as 4GiB
      --max-input SIZE   Largest certificate
      --max-output SIZE  Longest line printed
  -h, --help             Print this help
  -V, --version          Print the version

Exit status: 0 all certified; 1 something refused; 2 wrong call, or a file error; 3 a limit reached.
";

/// Why a file or the whole run stops.
struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    fn call(message: impl Display) -> Self {
        Failure { status: 2, message: message.to_string() }
    }

    /// Says so on standard error, and gives the exit status.
    fn tell(&self, file: Option<&OsStr>) -> u8 {
        let place = file.map(|file| format!("{}: ", file.display())).unwrap_or_default();
        let _ = writeln!(io::stderr(), "error: {place}{}", self.message);
        self.status
    }
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        let error = error.into();
        Failure { status: error.status(), message: error.to_string() }
    }
}

#[derive(Default)]
struct Call {
    format: Format,
    limits: Limits,
    files: Vec<OsString>,
}

enum Request {
    Print(&'static str),
    Verify(Call),
}

fn main() -> ExitCode {
    let mut output = BufWriter::new(io::stdout().lock());
    let outcome = parse(std::env::args_os().skip(1)).and_then(|request| {
        let status = match request {
            Request::Print(text) => written(output.write_all(text.as_bytes())).map(|()| 0)?,
            Request::Verify(call) => call.run(&mut output)?,
        };
        written(output.flush()).map(|()| status)
    });
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.tell(None)))
}

fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Request, Failure> {
    let mut call = Call::default();
    while let Some(argument) = arguments.next() {
        let Some(option) = argument.to_str().filter(|text| text.starts_with('-') && *text != "-") else {
            call.files.push(argument);
            continue;
        };
        let (flag, attached) =
            option.split_once('=').map_or((option, None), |(flag, value)| (flag, Some(value.into())));
        let value = || match attached.or_else(|| arguments.next()) {
            Some(value) => Ok(value.to_string_lossy().into_owned()),
            None => Err(Failure::call(format!("{flag} needs a value"))),
        };
        match flag {
            "--" => call.files.extend(&mut arguments),
            "-h" | "--help" => return Ok(Request::Print(HELP)),
            "-V" | "--version" => return Ok(Request::Print(concat!("tdpe-verify ", env!("CARGO_PKG_VERSION"), "\n"))),
            "--against" => {
                return Err(Failure::call(
                    "--against needs the parser, which this program leaves out; use `tdpe verify`",
                ));
            }
            "--format" => {
                call.format = match value()?.as_str() {
                    "human" => Format::Human,
                    "debruijn" => Format::DeBruijn,
                    "json" => Format::Json,
                    other => return Err(Failure::call(format!("--format is human, debruijn or json, not `{other}`"))),
                }
            }
            _ => {
                let limit = Limit::ALL.iter().copied().find(|limit| limit.flag() == flag);
                let limit = limit.ok_or_else(|| Failure::call(format!("unknown option `{flag}`; see --help")))?;
                let amount = limit.parse(&value()?);
                let amount =
                    amount.ok_or_else(|| Failure::call(format!("{flag} needs an amount, such as 500 or 64M")))?;
                call.limits = call.limits.with(limit, amount);
            }
        }
    }
    if call.files.is_empty() {
        return Err(Failure::call("name a certificate, or - for standard input; see --help"));
    }
    Ok(Request::Verify(call))
}

impl Call {
    /// Gives the worst status. A refusal stops neither the later statements nor the later files.
    fn run(&self, output: &mut impl Write) -> Result<u8, Failure> {
        let mut status = 0;
        for file in &self.files {
            let mut refuse = |failure: Failure| status = status.max(failure.tell(Some(file)));
            let Ok(bytes) = self.read(file).map_err(&mut refuse) else { continue };
            let Ok(blocks) = certificate::split_any(&bytes).map_err(|error| refuse(error.into())) else { continue };
            for block in blocks {
                let budget = Budget::new(self.limits);
                let line = Store::with(|store| {
                    let certified = certificate::verify(Kernel::new(store), block, &budget)?;
                    Ok(certificate::report(certified, self.format, &budget)?)
                });
                match line {
                    Ok(line) => written(output.write_all(line.as_bytes()))?,
                    Err(Error::Limit(limit)) => {
                        refuse(Failure { status: 3, message: format!("line {}: {limit}", block.line()) });
                    }
                    Err(error) => refuse(error.into()),
                }
            }
        }
        Ok(status)
    }

    fn read(&self, file: &OsStr) -> Result<Vec<u8>, Failure> {
        let unreadable = |error| Failure::call(format!("cannot be read: {error}"));
        let source: Box<dyn Read> =
            if file == "-" { Box::new(io::stdin()) } else { Box::new(File::open(file).map_err(unreadable)?) };
        let mut bytes = Vec::new();
        // One byte more than is allowed shows that there are too many.
        source.take(self.limits.get(Limit::Input).saturating_add(1)).read_to_end(&mut bytes).map_err(unreadable)?;
        self.limits.admit(Limit::Input, bytes.len() as u64)?;
        bytes.shrink_to_fit();
        certificate::decode(&mut bytes)?;
        Ok(bytes)
    }
}

/// A closed pipe is no error. Checking goes on unseen, since status 0 must mean that every statement was certified.
fn written(result: io::Result<()>) -> Result<(), Failure> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::call(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}
