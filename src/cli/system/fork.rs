//! The processes of a batch on Unix. Each is a copy of the batch's, whose two streams are gathered
//! from pipes.

use std::io::{self, PipeReader, Read};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Output};
use std::time::Instant;

use super::Ended;

struct Child<'a> {
    problem: &'a Path,
    id: libc::pid_t,
    start: Instant,
    /// Standard output and standard error, until they end, and what has come from each.
    streams: [(Option<PipeReader>, Vec<u8>); 2],
}

pub(in crate::cli) struct Children<'a>(Vec<Child<'a>>);

impl<'a> Children<'a> {
    /// Whether a child starts with what this process has read.
    pub(in crate::cli) const INHERIT: bool = true;

    pub(in crate::cli) fn new() -> Self {
        // If SIGCHLD is ignored, which a process inherits, the system drops children's exit codes.
        unsafe { libc::signal(libc::SIGCHLD, libc::SIG_DFL) };
        Children(Vec::new())
    }

    /// No child starts afresh.
    pub(in crate::cli) fn assignment() -> Option<PathBuf> {
        None
    }

    pub(in crate::cli) fn count(&self) -> usize {
        self.0.len()
    }

    /// Copies the process, which must have no other thread, and says whether this is the copy.
    pub(in crate::cli) fn start(&mut self, problem: &'a Path) -> io::Result<bool> {
        let ((out, to_out), (err, to_err), start) = (io::pipe()?, io::pipe()?, Instant::now());
        match unsafe { libc::fork() } {
            -1 => Err(io::Error::last_os_error()),
            0 => unsafe {
                libc::dup2(to_out.as_raw_fd(), libc::STDOUT_FILENO);
                libc::dup2(to_err.as_raw_fd(), libc::STDERR_FILENO);
                Ok(true)
            },
            id => {
                let streams = [out, err].map(|pipe| (Some(pipe), Vec::new()));
                self.0.push(Child { problem, id, start, streams });
                Ok(false)
            }
        }
    }

    /// Waits for one of the children, of which there must be some, to end.
    pub(in crate::cli) fn wait_for_one(&mut self) -> io::Result<Ended<'a>> {
        let (children, mut buffer) = (&mut self.0, [0; 1 << 16]);
        loop {
            let is_silent = |child: &Child| child.streams.iter().all(|(pipe, _)| pipe.is_none());
            if let Some(at) = children.iter().position(is_silent) {
                let Child { problem, id, start, streams: [(_, stdout), (_, stderr)] } =
                    children.remove(at);
                let output = Output { status: wait_for(id)?, stdout, stderr };
                return Ok(Ended { problem, output, time: start.elapsed() });
            }
            let streams = children.iter_mut().flat_map(|child| &mut child.streams);
            let open: Vec<_> = streams.filter(|(pipe, _)| pipe.is_some()).collect();
            let ready = readable(open.iter().filter_map(|(pipe, _)| Some(pipe.as_ref()?.as_fd())));
            for ((pipe, bytes), _) in open.into_iter().zip(ready).filter(|(_, is_ready)| *is_ready)
            {
                match pipe.as_mut().map_or(Ok(0), |pipe| pipe.read(&mut buffer))? {
                    0 => *pipe = None,
                    count => bytes.extend_from_slice(&buffer[..count]),
                }
            }
        }
    }
}

fn wait_for(id: libc::pid_t) -> io::Result<ExitStatus> {
    let mut status = 0;
    while unsafe { libc::waitpid(id, &mut status, 0) } == -1 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    Ok(ExitStatus::from_raw(status))
}

/// Waits until reading one of the files would not block, and says of each whether that is so.
fn readable<'a>(files: impl Iterator<Item = BorrowedFd<'a>>) -> Vec<bool> {
    let entry =
        |file: BorrowedFd| libc::pollfd { fd: file.as_raw_fd(), events: libc::POLLIN, revents: 0 };
    let mut entries: Vec<_> = files.map(entry).collect();
    unsafe { libc::poll(entries.as_mut_ptr(), entries.len() as libc::nfds_t, -1) };
    entries.iter().map(|entry| entry.revents != 0).collect()
}
