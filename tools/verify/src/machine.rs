//! The default limits, which follow the machine. Where the system does not describe itself as Linux does, they are
//! the least ones. A limit can only turn an acceptance into a refusal, so no verdict depends on what is read here.

use std::sync::OnceLock;

use signet_certs::text::MAX_SOURCE_SIZE;
use signet_kernel::Limits;

/// The least default limit on memory, in bytes.
const LEAST_MEMORY: u64 = 1536 << 20;
/// The least default limit on the size of a certificate, in bytes.
const LEAST_CERTIFICATE_SIZE: u64 = 128 << 20;

/// The address space that the program's code and the allocator's own reserves take, in bytes.
const FIXED_SPACE: u64 = 192 << 20;
/// The address space that the stacks of one process take under the usual limits on depth, in bytes.
const USUAL_STACKS: u64 = 864 << 20;

/// What this process may use, in bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Machine {
    /// That of the machine or of the container, whichever is less.
    memory: Option<u64>,
    /// The cap of `ulimit -v`.
    address_space: Option<u64>,
}

/// The number that follows `label` in a file of the system's.
fn number_after(path: &str, label: &str) -> Option<u64> {
    std::fs::read_to_string(path).ok()?.split_once(label)?.1.split_whitespace().next()?.parse().ok()
}

impl Machine {
    pub fn this() -> Self {
        static THIS: OnceLock<Machine> = OnceLock::new();
        *THIS.get_or_init(|| {
            let installed = number_after("/proc/meminfo", "MemTotal:").map(|kib| kib.saturating_mul(1024));
            let container = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];
            let container = container.into_iter().find_map(|path| number_after(path, ""));
            Self {
                memory: installed.map(|installed| installed.min(container.unwrap_or(u64::MAX))),
                address_space: number_after("/proc/self/limits", "Max address space"),
            }
        })
    }

    /// Half of what there is.
    pub fn max_memory(self) -> u64 {
        let available = self.memory.unwrap_or(0).min(self.address_space.unwrap_or(u64::MAX));
        (available / 2).max(LEAST_MEMORY)
    }

    /// Checking a dense source takes about 64 times its size.
    pub fn max_source_size(self) -> u64 {
        (self.max_memory() / 64).max(MAX_SOURCE_SIZE)
    }

    pub fn max_certificate_size(self) -> u64 {
        (self.max_memory() / 16).max(LEAST_CERTIFICATE_SIZE)
    }

    /// A usual limit on depth, lowered so that the stacks leave half of the address space to the heap.
    pub fn depth(self, usual: u32) -> u32 {
        let Some(space) = self.address_space else { return usual };
        let stacks = (space.saturating_sub(FIXED_SPACE) / 2).clamp(USUAL_STACKS / 128, USUAL_STACKS);
        u32::try_from(u64::from(usual).saturating_mul(stacks) / USUAL_STACKS).unwrap_or(usual)
    }

    pub fn kernel(self) -> Limits {
        let usual = Limits::default();
        Limits::new(self.depth(usual.depth), usual.work)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn machine(memory: u64, address_space: Option<u64>) -> Machine {
        Machine { memory: Some(memory << 30), address_space: address_space.map(|mib| mib << 20) }
    }

    #[test]
    fn memory_follows_the_machine_above_a_floor() {
        let limits = |machine: Machine| {
            [machine.max_memory(), machine.max_source_size(), machine.max_certificate_size()]
                .map(|bytes| bytes >> 20)
        };
        assert_eq!(limits(machine(16, None)), [8192, 128, 512]);
        for small in [machine(1, None), machine(16, Some(2048)), Machine::default()] {
            assert_eq!(limits(small), [1536, 32, 128]);
        }
    }

    #[test]
    fn depth_falls_only_under_a_tight_cap() {
        let depths = [None, Some(2048), Some(512), Some(1)].map(|cap| machine(16, cap).depth(100_000));
        assert_eq!(depths, [100_000, 100_000, 18_518, 781]);
    }
}
