//! What a process costs.

use std::io;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// User and system time, over all threads.
    pub cpu: Duration,
    /// The peak resident size, in bytes.
    pub memory: u64,
}

#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    Accepted(Cost),
    Failed,
    TimedOut,
}

#[derive(Clone, Copy)]
pub struct Method {
    pub runs: u32,
    pub time_limit: Duration,
}

impl Method {
    /// The run with the median CPU time, unless some run does not succeed.
    pub fn measure(self, command: &mut Command) -> io::Result<Outcome> {
        let mut costs = Vec::new();
        for _ in 0..self.runs {
            match self.run(command)? {
                Outcome::Accepted(cost) => costs.push(cost),
                other => return Ok(other),
            }
        }
        costs.sort_by_key(|cost| cost.cpu);
        Ok(Outcome::Accepted(costs[costs.len() / 2]))
    }

    fn run(self, command: &mut Command) -> io::Result<Outcome> {
        let mut child = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        let start = Instant::now();
        while start.elapsed() < self.time_limit {
            match child.try_wait4()? {
                Some(used) if used.status.success() => {
                    let cpu = used.rusage.utime + used.rusage.stime;
                    return Ok(Outcome::Accepted(Cost { cpu, memory: used.rusage.maxrss }));
                }
                Some(_) => return Ok(Outcome::Failed),
                None => std::thread::sleep(Duration::from_millis(5)),
            }
        }
        child.kill()?;
        child.wait()?;
        Ok(Outcome::TimedOut)
    }
}
