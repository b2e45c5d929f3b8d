//! The standard streams, which may be closed, or left non-blocking by a parent such as Node.

use std::{
    env,
    io::{self, ErrorKind, IsTerminal, Read, Write},
    thread,
    time::Duration,
};

use super::report::{Message, reason};

/// Waits where the stream inside would block.
struct Blocking<T>(T);

fn retry<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::WouldBlock => {
                thread::sleep(Duration::from_millis(1));
            }
            result => return result,
        }
    }
}

impl<T: Read> Read for Blocking<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        retry(|| self.0.read(buffer))
    }
}

impl<T: Write> Write for Blocking<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        retry(|| self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        retry(|| self.0.flush())
    }
}

/// Writes to a pipe or a device. A reader that has seen enough is no error.
pub fn pour(stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    let mut stream = Blocking(stream);
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

pub fn stdin() -> impl Read {
    Blocking(io::stdin().lock())
}

pub fn print(bytes: &[u8]) -> Result<(), Message> {
    pour(io::stdout().lock(), bytes).map_err(|error| {
        let reason = reason(&error);
        Message::trouble(format!("cannot write to standard output: {reason}"))
    })
}

pub fn print_error(bytes: &[u8]) {
    // There is nowhere left to report a failure.
    let _ = pour(io::stderr().lock(), bytes);
}

pub fn has_color(stream: &impl IsTerminal) -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_some_and(|term| term == "dumb");
    !is_set("NO_COLOR") && (is_set("CLICOLOR_FORCE") || (stream.is_terminal() && !is_dumb))
}
