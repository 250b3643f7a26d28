//! `signet-verify`. It parses its own arguments, so that it links the trusted crates and nothing else.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;
use std::str::FromStr;

use signet_certs::text::printable;
use signet_verify::{Machine, Metered, Request};

#[global_allocator]
static ALLOCATOR: Metered = Metered;

const HELP: &str = "\
Recheck a signet certificate, with no front end in the process

Usage: signet-verify [OPTIONS] <FILE>

FILE may be -, for standard input.

Options:
      --sources <DIR>          Also compare the digests with the files in this folder
      --allow-assumptions      Accept assumptions that no built-in library entails
      --max-file-size <BYTES>  The largest file to read
      --max-memory <BYTES>     The most memory to allocate
      --max-depth <N>          How deeply the kernel's rules may nest
      --max-work <N>           How much the kernel may do, beyond a fixed amount for each step
  -h, --help                   Print help
  -V, --version                Print version

Example:
  signet-verify queue.cert --sources .
";

enum Action {
    Verify(Request),
    Print(&'static str),
}

fn number<T: FromStr>(flag: &str, value: &OsString) -> Result<T, String> {
    value.to_str().and_then(|value| value.parse().ok()).ok_or_else(|| format!("{flag} takes a whole number"))
}

fn size(flag: &str, value: &OsString) -> Result<u64, String> {
    signet_verify::bytes(&value.to_string_lossy()).map_err(|error| format!("{flag}: {error}"))
}

fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Action, String> {
    let (mut request, mut files) =
        (Request { limits: Machine::this().kernel(), ..Request::default() }, Vec::new());
    while let Some(argument) = arguments.next() {
        let Some(option) = argument.to_str().filter(|text| text.starts_with('-') && *text != "-") else {
            files.push(argument);
            continue;
        };
        let (flag, mut attached) =
            option.split_once('=').map_or((option, None), |(f, v)| (f, Some(v.into())));
        let mut value =
            || attached.take().or_else(|| arguments.next()).ok_or(format!("{flag} needs a value"));
        match flag {
            "--sources" => request.sources = Some(value()?.into()),
            "--max-file-size" => request.max_file_size = Some(size(flag, &value()?)?),
            "--max-memory" => request.max_memory = Some(size(flag, &value()?)?),
            "--max-depth" => request.limits.depth = number(flag, &value()?)?,
            "--max-work" => request.limits.work = number(flag, &value()?)?,
            "--allow-assumptions" => request.allow_assumptions = true,
            "-h" | "--help" => return Ok(Action::Print(HELP)),
            "-V" | "--version" => {
                return Ok(Action::Print(concat!("signet-verify ", env!("CARGO_PKG_VERSION"), "\n")));
            }
            "--" => files.extend(arguments.by_ref()),
            _ => return Err(format!("there is no option {}", printable(flag))),
        }
        if attached.is_some() {
            return Err(format!("{flag} takes no value"));
        }
    }
    let [file] = <[OsString; 1]>::try_from(files).map_err(|_| "name exactly one certificate")?;
    Ok(Action::Verify(Request { certificate: file.into(), ..request }))
}

fn run() -> Result<u8, String> {
    let action = parse(std::env::args_os().skip(1));
    let request = match action.map_err(|error| format!("{error}\n\nFor more information, try '--help'."))? {
        Action::Verify(request) => request,
        Action::Print(text) => {
            return match io::stdout().write_all(text.as_bytes()) {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    Err(format!("cannot write to standard output: {error}"))
                }
                _ => Ok(0),
            };
        }
    };
    let thread = std::thread::Builder::new().stack_size(signet_verify::stack_size(request.limits));
    let thread = thread.spawn(move || signet_verify::run(&request));
    let thread =
        thread.map_err(|error| format!("cannot reserve the stack that --max-depth needs: {error}"))?;
    Ok(thread.join().unwrap_or(3))
}

fn main() -> ExitCode {
    ExitCode::from(run().unwrap_or_else(|error| {
        writeln!(io::stderr(), "error: {error}").ok();
        2
    }))
}
