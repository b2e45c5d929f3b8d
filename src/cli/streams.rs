//! The standard streams, which may be closed, or left non-blocking by a parent such as Node.

use std::{
    io::{self, ErrorKind, Read, Write},
    time::Duration,
};

use super::system::{Platform, Stream, System};

/// Makes a non-blocking stream behave as a blocking one, by waiting and trying again.
struct Blocking<T>(T);

fn retry<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::WouldBlock => {
                System::sleep(Duration::from_millis(1));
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

/// Writes to a pipe or a device. It is no error if the reader closes the pipe early, as `head` does.
pub fn write_stream(stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    let mut stream = Blocking(stream);
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

pub fn stdin() -> impl Read {
    Blocking(System::stdin())
}

pub fn write(stream: Stream, bytes: &[u8]) -> io::Result<()> {
    match stream {
        Stream::Stdout => write_stream(System::stdout(), bytes),
        Stream::Stderr => write_stream(System::stderr(), bytes),
    }
}
