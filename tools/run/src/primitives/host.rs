//! The world outside a program: its streams, its command line, the clock and its exit.
//!
//! The library in ML builds `TextIO`, `Time` and the rest on the few operations here, which it names with `_prim`.

use std::fs::File;
use std::io::{self, Read, Write};
use std::time::{Duration, Instant, SystemTime};

use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::convert::{IntoValue, Text};
use super::native::{Function, effect, partial, total};
use crate::heap::Link;
use crate::value::{Exception, Outcome, Packet, Stop, Value};
use crate::{Reason, Resource, World};

const INPUT: i64 = 0;
const OUTPUT: i64 = 1;
const ERROR: i64 = 2;

/// The most bytes that one read gives.
const MAX_READ: i64 = 1 << 20;

pub(crate) struct Host<'io> {
    pub(super) world: World<'io>,
    /// The open files, by descriptor. No descriptor is used twice.
    files: FxHashMap<i64, File>,
    last_descriptor: i64,
    started: Instant,
    /// What `OS.Process.atExit` was given.
    pub exit_actions: Vec<Value>,
}

/// Raises `OS.SysErr`. An `OS.syserror` is the system's number for the error.
pub(super) fn system_error(error: impl Into<io::Error>) -> Stop {
    let error = error.into();
    let argument = (message(&error), error.raw_os_error().map(i64::from)).into_value();
    Stop::Raise(Link::new(Packet { exception: Exception::of_library("OS.SysErr"), argument: Some(argument) }))
}

/// The system's own words, without the number that Rust adds.
pub(super) fn message(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

/// A failure to write to a standard stream ends the run. No handler sees it.
fn written(result: io::Result<()>) -> Outcome<()> {
    result.map_err(|error| Reason::Output(error).into())
}

impl<'io> Host<'io> {
    pub(crate) fn new(world: World<'io>) -> Self {
        Self {
            world,
            files: FxHashMap::default(),
            last_descriptor: ERROR,
            started: Instant::now(),
            exit_actions: Vec::new(),
        }
    }

    /// Ends the run unless the program may use `resource`.
    pub(super) fn require(&self, resource: Resource) -> Outcome<()> {
        if self.world.allowed.contains(&resource) { Ok(()) } else { Err(Reason::Forbidden(resource).into()) }
    }

    pub(super) fn adopt(&mut self, file: File) -> i64 {
        self.last_descriptor += 1;
        self.files.insert(self.last_descriptor, file);
        self.last_descriptor
    }

    pub(super) fn file(&self, descriptor: i64) -> Outcome<&File> {
        self.files
            .get(&descriptor)
            .ok_or_else(|| system_error(io::Error::other("the descriptor is not that of an open file")))
    }

    fn terminate(&mut self, status: u8) -> Outcome {
        self.exit_actions.clear();
        Err(Stop::Exit(status))
    }

    pub(super) fn flush(&mut self) -> Outcome<()> {
        written(self.world.out.flush())
    }

    pub(super) fn print(&mut self, text: &[u8]) -> Outcome<()> {
        self.write(OUTPUT, text)?;
        self.flush()
    }

    fn write(&mut self, descriptor: i64, text: &[u8]) -> Outcome<()> {
        match descriptor {
            OUTPUT => written(self.world.out.write_all(text)),
            ERROR => self.flush().and_then(|()| written(self.world.err.write_all(text))),
            _ => self.file(descriptor)?.write_all(text).map_err(system_error),
        }
    }

    fn read(&mut self, descriptor: i64, most: i64) -> Outcome {
        let mut buffer = vec![0; most.clamp(0, MAX_READ) as usize];
        let count = match descriptor {
            // A prompt is seen before the program waits for the answer.
            INPUT => self.flush().map(|()| self.world.input.read(&mut buffer))?,
            _ => self.file(descriptor)?.read(&mut buffer),
        };
        Ok(Value::string(&buffer[..count.map_err(system_error)?]))
    }
}

pub(super) fn print() -> Value {
    effect(|host, text: Text| host.print(&text))
}

pub(super) fn posix_exit() -> Value {
    effect(|host, status: u64| host.terminate(status as u8))
}

pub(super) fn command_line(member: &str) -> Option<Value> {
    let words = |host: &Host| {
        host.world
            .command_line
            .iter()
            .map(|word| Value::string(word.as_encoded_bytes()))
            .collect::<Vec<_>>()
            .into_iter()
    };
    Some(match member {
        "name" => effect(move |host, ()| Ok(words(host).next().unwrap_or_else(|| Value::string("")))),
        "arguments" => effect(move |host, ()| Ok(words(host).skip(1).collect::<Vec<_>>())),
        _ => return None,
    })
}

/// An `OS.Process.status` is an integer, whose low byte is the exit status.
pub(super) fn process(member: &str) -> Option<Value> {
    Some(match member {
        "success" => Value::Int(0),
        "failure" => Value::Int(1),
        "isSuccess" => total(|status: i64| status == 0),
        "atExit" => effect(|host, Function(action)| {
            host.exit_actions.push(action);
            Ok(())
        }),
        "exit" => partial(|status: i64| Err::<(), _>(Stop::Exit(status as u8))),
        "terminate" => effect(|host, status: i64| host.terminate(status as u8)),
        "getEnv" => effect(|host, name: Text| {
            let mut variables = std::env::vars_os().filter(|_| host.world.is_real);
            let found = variables.find(|variable| variable.0.as_encoded_bytes() == &name[..]);
            Ok(found.map(|variable| Value::string(variable.1.into_encoded_bytes())))
        }),
        _ => return None,
    })
}

/// Nanoseconds since 1970.
pub(super) fn since_epoch(time: SystemTime) -> BigInt {
    match time.duration_since(SystemTime::UNIX_EPOCH) {
        Ok(after) => after.as_nanos().into(),
        Err(before) => -BigInt::from(before.duration().as_nanos()),
    }
}

/// A negative time is none, and a time of more than five centuries is that long.
pub(super) fn duration(nanoseconds: &BigInt) -> Duration {
    Duration::from_nanos(nanoseconds.try_into().unwrap_or(if nanoseconds.is_negative() {
        0
    } else {
        u64::MAX
    }))
}

/// Times are in nanoseconds.
pub(super) fn operation(name: &str) -> Option<Value> {
    Some(match name {
        "read" => effect(|host, (descriptor, most)| host.read(descriptor, most)),
        "write" => effect(|host, (descriptor, text): (i64, Text)| host.write(descriptor, &text)),
        "flush" => effect(|host, ()| host.flush()),
        "close" => effect(|host, descriptor: i64| {
            host.files.remove(&descriptor);
            host.flush()
        }),
        // It turns a descriptor into an `OS.IO.iodesc`.
        "same" => total(|value: Value| value),
        "now" => total(|()| since_epoch(SystemTime::now())),
        "elapsed" => effect(|host, ()| Ok(BigInt::from(host.started.elapsed().as_nanos()))),
        "sleep" => effect(|host, time: BigInt| {
            host.flush()?;
            std::thread::sleep(if host.world.is_real { duration(&time) } else { Duration::ZERO });
            Ok(())
        }),
        _ => return None,
    })
}
