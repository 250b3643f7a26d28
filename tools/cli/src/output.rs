//! Standard output, and the ways in which a command can end badly.

use std::io::{self, Write};

/// A failure that has been reported already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The program or certificate is rejected, or is past a limit.
    Rejected,
    /// Bad usage, or a file that cannot be read or written.
    Usage,
    /// A bug in signet.
    Bug,
}

impl Exit {
    pub fn status(self) -> i32 {
        match self {
            Self::Rejected => 1,
            Self::Usage => 2,
            Self::Bug => 3,
        }
    }

    /// The outcome that has this exit status.
    pub fn from_status(status: u8) -> Outcome {
        match status {
            0 => Ok(()),
            1 => Err(Self::Rejected),
            2 => Err(Self::Usage),
            _ => Err(Self::Bug),
        }
    }
}

pub type Outcome<T = ()> = Result<T, Exit>;

/// Writes to standard output. A reader that has gone away is no error.
pub fn print(text: impl AsRef<[u8]>) -> Outcome {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(usage(format_args!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// `1 file`, or `2 files`.
pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub fn remark(text: impl std::fmt::Display) {
    writeln!(io::stderr(), "{text}").ok();
}

/// Reports bad usage that concerns no place in a file.
pub fn usage(message: impl std::fmt::Display) -> Exit {
    remark(format_args!("error: {message}"));
    Exit::Usage
}

/// Starts a thread whose stack has `bytes` of address space. Memory backs only the part that is used.
pub fn spawn<T: Send + 'static>(
    bytes: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> Outcome<std::thread::JoinHandle<T>> {
    std::thread::Builder::new().stack_size(bytes).spawn(work).map_err(|error| {
        let size = bytes >> 20;
        usage(format_args!(
            "cannot reserve a stack of {size} MiB ({error}): lower --max-nesting or --max-depth"
        ))
    })
}

/// Waits for a thread. If it panicked, the panic's own message is already on standard error.
pub fn join<T>(thread: std::thread::JoinHandle<T>) -> Outcome<T> {
    thread.join().map_err(|_| {
        remark(format_args!(
            "error[{}]: this is a bug in signet, not a fault of the input",
            crate::codes::INTERNAL.0
        ));
        Exit::Bug
    })
}
