//! Signals, output and memory on Unix.

use std::ffi::c_int;
use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::sync::atomic::{AtomicI32, Ordering};
use std::time::Duration;

use super::{Footprint, Stream};
use crate::Status;

pub(in crate::cli) const NO_MEMORY: i32 = libc::ENOMEM;

static SIGNAL: AtomicI32 = AtomicI32::new(0);

pub(in crate::cli) fn watch_signals() {
    extern "C" fn note(signal: c_int) {
        SIGNAL.store(signal, Ordering::Relaxed);
    }
    on_signals(&[libc::SIGINT, libc::SIGTERM, libc::SIGXCPU, libc::SIGALRM], note);
    if !is_ignored(libc::SIGHUP) {
        on_signals(&[libc::SIGHUP], note);
    }
}

/// The status that a signal has asked for.
pub(in crate::cli) fn signalled() -> Option<Status> {
    match SIGNAL.load(Ordering::Relaxed) {
        0 => None,
        libc::SIGXCPU | libc::SIGALRM => Some(Status::Timeout),
        _ => Some(Status::User),
    }
}

pub(in crate::cli) fn on_crash(handler: extern "C" fn(c_int)) {
    on_signals(&[libc::SIGSEGV, libc::SIGBUS, libc::SIGABRT, libc::SIGILL], handler);
}

/// Runs `handler` on each of `signals`, on the spare stack so that an overflow can be reported.
fn on_signals(signals: &[c_int], handler: extern "C" fn(c_int)) {
    for &signal in signals {
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            action.sa_sigaction = handler as usize;
            action.sa_flags = libc::SA_RESTART | libc::SA_ONSTACK;
            libc::sigaction(signal, &action, std::ptr::null_mut());
        }
    }
}

/// Whether whoever started the process has asked for the signal to be ignored, as `nohup` does.
fn is_ignored(signal: c_int) -> bool {
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}

/// Makes a write past the limit on file sizes fail, like one to a full disk.
pub(in crate::cli) fn survive_file_size_limit() {
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
}

/// Writes without locking or allocating, and waits for a descriptor that does not block.
pub(in crate::cli) fn write_all(stream: Stream, mut bytes: &[u8]) -> io::Result<()> {
    let descriptor = stream as c_int;
    while !bytes.is_empty() {
        let written = unsafe { libc::write(descriptor, bytes.as_ptr().cast(), bytes.len()) };
        match usize::try_from(written).map_err(|_| io::Error::last_os_error()) {
            Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
            Ok(count) => bytes = &bytes[count..],
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                poll(descriptor, libc::POLLOUT, Duration::from_secs(1));
            }
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

fn poll(fd: c_int, events: i16, patience: Duration) -> i16 {
    let mut entry = libc::pollfd { fd, events, revents: 0 };
    unsafe { libc::poll(&mut entry, 1, patience.as_millis() as c_int) };
    entry.revents
}

/// Whether standard output is a pipe that has lost its reader.
pub(in crate::cli) fn output_is_abandoned() -> bool {
    poll(libc::STDOUT_FILENO, 0, Duration::ZERO) & libc::POLLERR != 0
}

/// Ends the process at once: nothing is dropped or flushed.
pub(in crate::cli) fn exit(code: u8) -> ! {
    unsafe { libc::_exit(code.into()) }
}

fn page_bytes() -> usize {
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

pub(in crate::cli) fn physical_bytes() -> usize {
    let pages = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) };
    (pages as usize).saturating_mul(page_bytes())
}

/// The smaller of `ulimit -v` and `ulimit -d`.
pub(in crate::cli) fn address_space_bytes() -> usize {
    let [space, data] = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        unsafe { libc::getrlimit(resource, &mut limit) };
        usize::try_from(limit.rlim_cur).unwrap_or(usize::MAX)
    });
    space.min(data)
}

pub(in crate::cli) struct Gauge(Option<File>);

impl Gauge {
    pub(in crate::cli) fn open() -> Gauge {
        Gauge(File::open("/proc/self/statm").ok())
    }

    pub(in crate::cli) fn read(&self) -> Footprint {
        let mut buffer = [0; 128];
        let length = self.0.as_ref().and_then(|file| file.read_at(&mut buffer, 0).ok());
        let text = str::from_utf8(&buffer[..length.unwrap_or(0)]).unwrap_or_default();
        let mut pages = text.split(' ').map(|field| field.parse().unwrap_or(0));
        let mut next = || pages.next().unwrap_or(0) * page_bytes();
        Footprint { mapped: next(), resident: next() }
    }
}
