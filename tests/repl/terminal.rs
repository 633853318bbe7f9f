//! A pseudo-terminal with the REPL on its other side.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::fd::{FromRawFd, OwnedFd};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::ptr;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(30);
const ROWS: u16 = 60;
const COLUMNS: u16 = 80;

pub fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("repl").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub struct Terminal {
    child: Child,
    keyboard: File,
    chunks: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
    /// Whether anything has been shown since the last keys.
    has_answered: bool,
    pub output: Vec<u8>,
}

/// The two sides of a new pseudo-terminal.
fn open() -> (File, OwnedFd) {
    let (mut ours, mut theirs) = (0, 0);
    let mut size = libc::winsize { ws_row: ROWS, ws_col: COLUMNS, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: the pointers are valid or null, and the descriptors are new.
    unsafe {
        assert_eq!(libc::openpty(&mut ours, &mut theirs, ptr::null_mut(), ptr::null_mut(), &raw mut size), 0);
        for side in [ours, theirs] {
            libc::fcntl(side, libc::F_SETFD, libc::FD_CLOEXEC);
        }
        (File::from_raw_fd(ours), OwnedFd::from_raw_fd(theirs))
    }
}

impl Terminal {
    /// Starts the REPL with `folder` as its home, and waits for its prompt.
    pub fn start(folder: &Path, variables: &[(&str, &str)]) -> Terminal {
        let (keyboard, theirs) = open();
        let mut command = Command::new(env!("CARGO_BIN_EXE_kakari"));
        command
            .current_dir(folder)
            .env_clear()
            .env("HOME", folder)
            .env("TERM", "xterm")
            .envs(variables.iter().copied());
        command.stdin(theirs.try_clone().unwrap()).stdout(theirs.try_clone().unwrap()).stderr(theirs);
        // SAFETY: both calls are safe after a fork. They make Ctrl-C reach the child as a signal.
        unsafe {
            command.pre_exec(|| match libc::setsid() < 0 || libc::ioctl(0, libc::TIOCSCTTY as _, 0) < 0 {
                true => Err(io::Error::last_os_error()),
                false => Ok(()),
            });
        }
        let (sender, chunks) = channel();
        let mut screen = keyboard.try_clone().unwrap();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = screen.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        let (child, emulator) = (command.spawn().unwrap(), vt100::Parser::new(ROWS, COLUMNS, 0));
        let mut terminal =
            Terminal { child, keyboard, chunks, emulator, has_answered: false, output: Vec::new() };
        terminal.shows("?-");
        terminal
    }

    pub fn send(&mut self, keys: &str) -> &mut Terminal {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self.has_answered = false;
        self
    }

    fn wait(&mut self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Terminal {
        while !(self.has_answered && holds(self.emulator.screen())) {
            let Ok(chunk) = self.chunks.recv_timeout(PATIENCE) else {
                panic!("waited for {what:?}, and saw:\n{}", self.emulator.screen().contents());
            };
            self.emulator.process(&chunk);
            self.output.extend(chunk);
            self.has_answered = true;
        }
        self
    }

    /// Waits until the text on the screen ends with this.
    pub fn shows(&mut self, text: &str) -> &mut Terminal {
        self.wait(text, |screen| {
            screen
                .contents()
                .lines()
                .map(str::trim_end)
                .collect::<Vec<_>>()
                .join("\n")
                .trim_end()
                .ends_with(text)
        })
    }

    pub fn has_cursor_at(&mut self, column: u16) -> &mut Terminal {
        self.wait(&format!("the cursor at column {column}"), |screen| screen.cursor_position().1 == column)
    }

    /// A cell in the cursor's row.
    pub fn cell(&self, column: u16) -> &vt100::Cell {
        let screen = self.emulator.screen();
        screen.cell(screen.cursor_position().0, column).unwrap()
    }

    pub fn status(&mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
