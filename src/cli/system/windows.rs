//! Signals, output and memory on Windows, which has no timers' signals and reports its own crashes.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use windows_sys::Win32::Foundation::ERROR_NOT_ENOUGH_MEMORY;
use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};
use windows_sys::Win32::System::Threading::GetCurrentProcess;

use super::{Footprint, Stream};
use crate::Status;

pub(in crate::cli) const NO_MEMORY: i32 = ERROR_NOT_ENOUGH_MEMORY as i32;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub(in crate::cli) fn watch_signals() {
    extern "system" fn note(_event: u32) -> i32 {
        INTERRUPTED.store(true, Ordering::Relaxed);
        1
    }
    unsafe { SetConsoleCtrlHandler(Some(note), 1) };
}

/// The status that a signal has asked for.
pub(in crate::cli) fn signalled() -> Option<Status> {
    INTERRUPTED.load(Ordering::Relaxed).then_some(Status::User)
}

pub(in crate::cli) fn on_crash(_handler: extern "C" fn(i32)) {}

pub(in crate::cli) fn survive_file_size_limit() {}

pub(in crate::cli) fn write_all(stream: Stream, bytes: &[u8]) -> io::Result<()> {
    match stream {
        Stream::Output => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
        Stream::Error => io::stderr().write_all(bytes),
    }
}

/// That shows only at the next write.
pub(in crate::cli) fn output_is_abandoned() -> bool {
    false
}

pub(in crate::cli) fn exit(code: u8) -> ! {
    std::process::exit(code.into())
}

pub(in crate::cli) fn physical_bytes() -> usize {
    let mut status: MEMORYSTATUSEX = unsafe { std::mem::zeroed() };
    status.dwLength = size_of::<MEMORYSTATUSEX>() as u32;
    let is_known = unsafe { GlobalMemoryStatusEx(&mut status) } != 0;
    usize::try_from(status.ullTotalPhys).ok().filter(|_| is_known).unwrap_or(usize::MAX)
}

pub(in crate::cli) fn address_space_bytes() -> usize {
    usize::MAX
}

pub(in crate::cli) struct Gauge;

impl Gauge {
    pub(in crate::cli) fn open() -> Gauge {
        Gauge
    }

    pub(in crate::cli) fn read(&self) -> Footprint {
        let mut counters: PROCESS_MEMORY_COUNTERS = unsafe { std::mem::zeroed() };
        let size = size_of::<PROCESS_MEMORY_COUNTERS>() as u32;
        unsafe { K32GetProcessMemoryInfo(GetCurrentProcess(), &mut counters, size) };
        Footprint { mapped: counters.PagefileUsage, resident: counters.WorkingSetSize }
    }
}
