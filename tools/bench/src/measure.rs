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
        self.measure_in_turn([command]).map(|[outcome]| outcome)
    }

    /// The same for several commands, whose runs alternate.
    pub fn measure_in_turn<const N: usize>(
        self,
        mut commands: [&mut Command; N],
    ) -> io::Result<[Outcome; N]> {
        let mut results: [Result<Vec<Cost>, Outcome>; N] = std::array::from_fn(|_| Ok(Vec::new()));
        for _ in 0..self.runs {
            for (command, result) in commands.iter_mut().zip(&mut results) {
                let Ok(costs) = result else { continue };
                match self.run(command)? {
                    Outcome::Accepted(cost) => costs.push(cost),
                    other => *result = Err(other),
                }
            }
        }
        let median = |mut costs: Vec<Cost>| {
            costs.sort_by_key(|cost| cost.cpu);
            Outcome::Accepted(costs[costs.len() / 2])
        };
        Ok(results.map(|result| result.map_or_else(|failure| failure, median)))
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
