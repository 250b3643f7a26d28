//! How long a run takes: the progress line while it lasts, and `--timings` after it.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// A run that is shorter than this shows no progress.
const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const CLEAR_LINE: &str = "\r\x1b[K";

/// How many steps each thread has got through.
#[derive(Default)]
pub struct Counts {
    pub elaborated: AtomicUsize,
    pub rechecked: AtomicUsize,
}

/// A line on the terminal that shows [`Counts`]. Dropping it clears the line.
pub struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub fn start(counts: Arc<Counts>) -> Self {
        if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
            return Self(None);
        }
        let (stop, stopped) = mpsc::channel();
        let ticker = std::thread::Builder::new().spawn(move || {
            let (start, mut wait) = (Instant::now(), QUIET);
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let (elaborated, rechecked) =
                    (counts.elaborated.load(Relaxed), counts.rechecked.load(Relaxed));
                let seconds = start.elapsed().as_secs_f64();
                let line =
                    format!("{CLEAR_LINE}{seconds:.1} s: {elaborated} steps written, {rechecked} rechecked");
                io::stderr().write_all(line.as_bytes()).ok();
                wait = TICK;
            }
            if wait == TICK {
                io::stderr().write_all(CLEAR_LINE.as_bytes()).ok();
            }
        });
        Self(ticker.ok().map(|ticker| (stop, ticker)))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, ticker)) = self.0.take() {
            drop(stop);
            ticker.join().ok();
        }
    }
}

/// The wall time of each phase of a run.
pub struct Timings {
    start: Instant,
    last: Instant,
    phases: Vec<(&'static str, Duration)>,
}

impl Timings {
    pub fn start() -> Self {
        let now = Instant::now();
        Self { start: now, last: now, phases: Vec::new() }
    }

    /// Ends a phase that began when the last one ended.
    pub fn lap(&mut self, phase: &'static str) {
        let now = Instant::now();
        self.phases.push((phase, now - std::mem::replace(&mut self.last, now)));
    }

    /// Notes a phase that ran beside the others.
    pub fn overlap(&mut self, phase: &'static str, time: Duration) {
        self.phases.push((phase, time));
    }

    pub fn report(mut self, json: bool) {
        self.overlap("total", self.start.elapsed());
        let phases = self.phases.iter().map(|&(phase, time)| (phase, time.as_secs_f64() * 1000.0));
        if json {
            let phases: Vec<_> =
                phases.map(|(phase, ms)| serde_json::json!({"phase": phase, "ms": ms})).collect();
            crate::output::remark(serde_json::json!({ "timings": phases }));
        } else {
            phases.for_each(|(phase, ms)| crate::output::remark(format_args!("{ms:9.1} ms  {phase}")));
        }
    }
}
