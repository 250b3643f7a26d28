//! Files, processes and time zones, on Unix. Whatever takes a path or a command first asks whether it may.

use std::ffi::OsStr;
use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Seek, SeekFrom};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use num_bigint::BigInt;
use num_integer::Integer;
use rustix::event::{PollFd, PollFlags};
use rustix::fs::{Access, AtFlags, CWD, FileType, Timespec, Timestamps};
use rustix::io::Errno;
use rustix::time::ClockId;

use super::Host;
use super::convert::{FromValue, IntoValue, Text};
use super::host::{duration, message, since_epoch, system_error};
use super::native::{effect, total};
use crate::Resource;
use crate::value::{Outcome, Value};

const NANOSECONDS: i64 = 1_000_000_000;

/// The errors that `Posix.Error` names.
#[rustfmt::skip]
const ERRORS: [(&str, Errno); 43] = [
    ("acces", Errno::ACCESS), ("again", Errno::AGAIN), ("badf", Errno::BADF), ("badmsg", Errno::BADMSG),
    ("busy", Errno::BUSY), ("canceled", Errno::CANCELED), ("child", Errno::CHILD), ("deadlk", Errno::DEADLK),
    ("dom", Errno::DOM), ("exist", Errno::EXIST), ("fault", Errno::FAULT), ("fbig", Errno::FBIG),
    ("inprogress", Errno::INPROGRESS), ("intr", Errno::INTR), ("inval", Errno::INVAL), ("io", Errno::IO),
    ("isdir", Errno::ISDIR), ("loop", Errno::LOOP), ("mfile", Errno::MFILE), ("mlink", Errno::MLINK),
    ("msgsize", Errno::MSGSIZE), ("nametoolong", Errno::NAMETOOLONG), ("nfile", Errno::NFILE), ("nodev", Errno::NODEV),
    ("noent", Errno::NOENT), ("noexec", Errno::NOEXEC), ("nolck", Errno::NOLCK), ("nomem", Errno::NOMEM),
    ("nospc", Errno::NOSPC), ("nosys", Errno::NOSYS), ("notdir", Errno::NOTDIR), ("notempty", Errno::NOTEMPTY),
    ("notsup", Errno::NOTSUP), ("notty", Errno::NOTTY), ("nxio", Errno::NXIO), ("perm", Errno::PERM),
    ("pipe", Errno::PIPE), ("range", Errno::RANGE), ("rofs", Errno::ROFS), ("spipe", Errno::SPIPE),
    ("srch", Errno::SRCH), ("toobig", Errno::TOOBIG), ("xdev", Errno::XDEV),
];

struct Name(Text);

impl FromValue for Name {
    fn from_value(value: &Value) -> Outcome<Self> {
        Text::from_value(value).map(Self)
    }
}

impl AsRef<Path> for Name {
    fn as_ref(&self) -> &Path {
        OsStr::from_bytes(&self.0).as_ref()
    }
}

fn string(name: impl AsRef<OsStr>) -> Value {
    Value::string(name.as_ref().as_bytes())
}

/// A primitive that uses the file system.
fn on_files<A: FromValue, R: IntoValue>(body: impl Fn(A) -> io::Result<R> + 'static) -> Value {
    effect(move |host, argument| {
        host.require(Resource::Files).and_then(|()| body(argument).map_err(system_error))
    })
}

fn error_number(name: &[u8]) -> Option<i64> {
    let named =
        ERRORS.iter().find(|error| error.0.as_bytes() == name).map(|error| error.1.raw_os_error().into());
    named.or_else(|| str::from_utf8(name.strip_prefix(b"error")?).ok()?.parse().ok())
}

/// The entries of the Basis that need nothing of the library in ML.
pub(super) fn entry(structure: &str, member: &str) -> Option<Value> {
    Some(match (structure, member) {
        ("OS" | "Posix.Error", "errorMsg") => {
            total(|code: i64| message(&io::Error::from_raw_os_error(code as i32)))
        }
        ("OS" | "Posix.Error", "errorName") => total(|code: i64| {
            let known = ERRORS.iter().find(|error| i64::from(error.1.raw_os_error()) == code);
            known.map_or_else(|| format!("error{code}"), |error| error.0.to_owned())
        }),
        ("OS" | "Posix.Error", "syserror") => total(|name: Text| error_number(&name)),
        ("Posix.Error", _) => error_number(member.as_bytes())?.into_value(),
        ("OS.Process", "system") => effect(|host, Name(command)| {
            host.require(Resource::Processes).and_then(|()| host.flush())?;
            let status = Command::new("/bin/sh")
                .arg("-c")
                .arg(OsStr::from_bytes(&command))
                .status()
                .map_err(system_error)?;
            Ok(i64::from(status.code().unwrap_or_else(|| 128 + status.signal().unwrap_or(0))))
        }),
        ("OS.FileSys", "chDir") => on_files(std::env::set_current_dir::<Name>),
        ("OS.FileSys", "getDir") => on_files(|()| std::env::current_dir().map(string)),
        ("OS.FileSys", "mkDir") => on_files(fs::create_dir::<Name>),
        ("OS.FileSys", "rmDir") => on_files(fs::remove_dir::<Name>),
        ("OS.FileSys", "remove") => on_files(fs::remove_file::<Name>),
        ("OS.FileSys", "isDir") => on_files(|name: Name| Ok(fs::metadata(name)?.is_dir())),
        ("OS.FileSys", "isLink") => on_files(|name: Name| Ok(fs::symlink_metadata(name)?.is_symlink())),
        ("OS.FileSys", "readLink") => on_files(|name: Name| fs::read_link(name).map(string)),
        ("OS.FileSys", "fileSize") => on_files(|name: Name| Ok(fs::metadata(name)?.len() as i64)),
        ("OS.FileSys", "fullPath") => on_files(|name: Name| {
            fs::canonicalize(if name.0.is_empty() { ".".as_ref() } else { name.as_ref() }).map(string)
        }),
        ("OS.FileSys", "tmpName") => on_files(|()| Ok(string(tempfile::NamedTempFile::new()?.keep()?.1))),
        _ => return None,
    })
}

/// A second descriptor for a file, or for one of this process's standard streams.
fn duplicate(host: &Host, descriptor: i64) -> Outcome<OwnedFd> {
    let copy = match descriptor {
        0 => io::stdin().as_fd().try_clone_to_owned(),
        1 => io::stdout().as_fd().try_clone_to_owned(),
        2 => io::stderr().as_fd().try_clone_to_owned(),
        _ => host.file(descriptor)?.as_fd().try_clone_to_owned(),
    };
    copy.map_err(system_error)
}

fn kind(file: &OwnedFd) -> io::Result<&'static str> {
    Ok(match FileType::from_raw_mode(rustix::fs::fstat(file)?.st_mode) {
        FileType::RegularFile => "file",
        FileType::Directory => "dir",
        FileType::Symlink => "symlink",
        FileType::Fifo => "pipe",
        FileType::Socket => "socket",
        _ if file.is_terminal() => "tty",
        _ => "device",
    })
}

/// Which of the conditions hold that were asked for: input, output and urgent input.
fn poll(
    host: &mut Host,
    (asked, time): (Vec<(i64, [bool; 3])>, Option<BigInt>),
) -> Outcome<Vec<(bool, bool, bool)>> {
    const CONDITIONS: [PollFlags; 3] = [PollFlags::IN, PollFlags::OUT, PollFlags::PRI];
    let flags = |wanted: [bool; 3]| {
        CONDITIONS.into_iter().zip(wanted).filter(|pair| pair.1).map(|pair| pair.0).collect()
    };
    let files = asked.iter().map(|asked| duplicate(host, asked.0)).collect::<Outcome<Vec<_>>>()?;
    let mut polled: Vec<_> =
        files.iter().zip(&asked).map(|(file, asked)| PollFd::new(file, flags(asked.1))).collect();
    let time = if host.world.is_real { time.as_ref().map(duration) } else { Some(Duration::ZERO) };
    host.flush()?;
    rustix::event::poll(&mut polled, time.and_then(|time| time.try_into().ok()).as_ref())
        .map_err(system_error)?;
    let answer = |(file, (_, wanted)): (&PollFd, &(i64, [bool; 3]))| {
        // A read at the end of a pipe does not wait.
        let holds = |flags| file.revents().intersects(flags);
        (wanted[0] && holds(PollFlags::IN | PollFlags::HUP), holds(PollFlags::OUT), holds(PollFlags::PRI))
    };
    Ok(polled.iter().zip(&asked).map(answer).collect())
}

impl FromValue for [bool; 3] {
    fn from_value(value: &Value) -> Outcome<Self> {
        <(bool, bool, bool)>::from_value(value).map(Self::from)
    }
}

/// The local zone at a time in seconds: its offset east of Greenwich, whether that is summer time, and its name.
fn zone(host: &Host, seconds: &BigInt) -> (i64, bool, String) {
    let named = std::env::var("TZ").ok().map(|name| tz::TimeZone::from_posix_tz(&name));
    let zone = host.world.is_real.then(|| named.unwrap_or_else(tz::TimeZone::local).ok()).flatten();
    let local = zone.as_ref().and_then(|zone| zone.find_local_time_type(seconds.try_into().ok()?).ok());
    local.map_or((0, false, "UTC".into()), |local| {
        (local.ut_offset().into(), local.is_dst(), local.time_zone_designation().into())
    })
}

/// What the library in ML names with `_prim`. Times are in nanoseconds.
pub(super) fn operation(name: &str) -> Option<Value> {
    let open = |options: fn(&mut OpenOptions) -> &mut OpenOptions| {
        effect(move |host, name: Name| {
            host.require(Resource::Files)?;
            Ok(host.adopt(options(&mut File::options()).open(name).map_err(system_error)?))
        })
    };
    let seek = |to: fn(i64) -> SeekFrom| {
        effect(move |host, (descriptor, offset)| {
            Ok(host.file(descriptor)?.seek(to(offset)).map_err(system_error)? as i64)
        })
    };
    Some(match name {
        "openIn" => open(|options| options.read(true)),
        "openOut" => open(|options| options.write(true).create(true).truncate(true)),
        "openAppend" => open(|options| options.append(true).create(true)),
        "seekTo" => seek(|offset| SeekFrom::Start(offset as u64)),
        "seekBy" => seek(SeekFrom::Current),
        "size" => effect(|host, descriptor| {
            Ok(host.file(descriptor)?.metadata().map_err(system_error)?.len() as i64)
        }),
        "kind" => effect(|host, descriptor| {
            kind(&duplicate(host, descriptor)?).map(Value::string).map_err(system_error)
        }),
        "poll" => effect(poll),
        "list" => on_files(|name: Name| {
            fs::read_dir(name)?.map(|entry| Ok(string(entry?.file_name()))).collect::<io::Result<Vec<_>>>()
        }),
        "rename" => on_files(|(old, new): (Name, Name)| fs::rename(old, new)),
        "identity" => on_files(|name: Name| fs::metadata(name).map(|file| (file.dev(), file.ino()))),
        "modTime" => on_files(|name: Name| fs::metadata(name)?.modified().map(since_epoch)),
        "setTime" => on_files(|(name, time): (Name, BigInt)| {
            let (seconds, rest) = time.div_mod_floor(&NANOSECONDS.into());
            let parts = seconds.try_into().ok().zip(rest.try_into().ok());
            let time = parts.map(|(tv_sec, tv_nsec)| Timespec { tv_sec, tv_nsec }).ok_or(Errno::INVAL)?;
            let times = Timestamps { last_access: time, last_modification: time };
            Ok(rustix::fs::utimensat(CWD, name.as_ref(), &times, AtFlags::empty())?)
        }),
        "access" => on_files(|(name, wanted): (Name, [bool; 3])| {
            let modes = [Access::READ_OK, Access::WRITE_OK, Access::EXEC_OK].into_iter().zip(wanted);
            Ok(rustix::fs::access(name.as_ref(), modes.filter(|mode| mode.1).map(|mode| mode.0).collect())
                .is_ok())
        }),
        "processorTime" => total(|()| {
            let time = rustix::time::clock_gettime(ClockId::ThreadCPUTime);
            BigInt::from(time.tv_sec) * NANOSECONDS + time.tv_nsec
        }),
        "zone" => effect(|host, seconds: BigInt| Ok(zone(host, &seconds))),
        _ => return None,
    })
}
