//! Removes a half-written file when the user stops the run.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

/// The file to remove. Whoever holds the lock is not interrupted.
static UNFINISHED: Mutex<Option<PathBuf>> = Mutex::new(None);

fn unfinished() -> MutexGuard<'static, Option<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes a file, which an interrupt or a request to end then removes. Its name must be one that nothing else takes.
pub fn temporary<T>(path: &Path, make: impl FnOnce(&Path) -> std::io::Result<T>) -> std::io::Result<T> {
    static WATCH: Once = Once::new();
    WATCH.call_once(watch);
    let mut unfinished = unfinished();
    make(path).inspect(|_| *unfinished = Some(path.to_owned()))
}

#[cfg(unix)]
fn watch() {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    // The signals keep their usual effect unless there is a thread to take them.
    let (sender, receiver) = std::sync::mpsc::channel::<Signals>();
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(move || {
        if let Some(signal) = receiver.recv().ok().and_then(|mut signals| signals.forever().next()) {
            let unfinished = unfinished();
            unfinished.iter().for_each(|path| drop(std::fs::remove_file(path)));
            signal_hook::low_level::emulate_default_handler(signal).ok();
        }
    });
    thread.and_then(|_| Signals::new([SIGINT, SIGTERM])).map(|signals| sender.send(signals)).ok();
}

#[cfg(not(unix))]
fn watch() {}
