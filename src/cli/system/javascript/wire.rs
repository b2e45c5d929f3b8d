//! How a request reaches JavaScript: as a JSON array of its name and its arguments, beside a
//! buffer that JavaScript may read or fill.

use std::{
    ffi::OsString,
    io::{self, ErrorKind},
    path::{Path, PathBuf},
};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Returns the length of the answer, which `take` then copies.
    fn request(json: *const u8, json_length: usize, buffer: *mut u8, buffer_length: usize)
    -> usize;
    fn take(into: *mut u8);
}

#[derive(Deserialize)]
struct Refusal {
    code: String,
    message: String,
}

pub fn ask<T: DeserializeOwned>(question: impl Serialize) -> io::Result<T> {
    ask_with(question, &[])
}

pub fn ask_with<T: DeserializeOwned>(question: impl Serialize, bytes: &[u8]) -> io::Result<T> {
    // SAFETY: JavaScript writes to the buffer only for `ask_to_fill`.
    unsafe { exchange(question, bytes.as_ptr().cast_mut(), bytes.len()) }
}

pub fn ask_to_fill(question: impl Serialize, buffer: &mut [u8]) -> io::Result<usize> {
    // SAFETY: the buffer is borrowed for the whole request.
    unsafe { exchange(question, buffer.as_mut_ptr(), buffer.len()) }
}

/// # Safety
/// `buffer` must be valid for what the request does with its `length` bytes.
unsafe fn exchange<T: DeserializeOwned>(
    question: impl Serialize,
    buffer: *mut u8,
    length: usize,
) -> io::Result<T> {
    let json = serde_json::to_vec(&question)?;
    // SAFETY: JavaScript keeps within the lengths that it is given and gives.
    let answer = unsafe {
        let mut answer = vec![0; request(json.as_ptr(), json.len(), buffer, length)];
        take(answer.as_mut_ptr());
        answer
    };
    serde_json::from_slice::<Result<T, Refusal>>(&answer)?.map_err(|Refusal { code, message }| {
        let kind = match code.as_str() {
            "ENOENT" => ErrorKind::NotFound,
            "ENOTDIR" => ErrorKind::NotADirectory,
            "EAGAIN" => ErrorKind::WouldBlock,
            "EINTR" => ErrorKind::Interrupted,
            "EPIPE" => ErrorKind::BrokenPipe,
            _ => ErrorKind::Other,
        };
        io::Error::new(kind, message)
    })
}

/// A path with one character for each byte, since a file's name need not be Unicode.
#[derive(Serialize, Deserialize)]
pub struct WirePath(String);

pub fn wire(path: &Path) -> WirePath {
    let bytes = path.as_os_str().as_encoded_bytes();
    WirePath(bytes.iter().copied().map(char::from).collect())
}

impl From<WirePath> for PathBuf {
    fn from(path: WirePath) -> Self {
        path_of_bytes(path.0.chars().map(|byte| byte as u8).collect())
    }
}

pub fn path_of_bytes(bytes: Vec<u8>) -> PathBuf {
    // SAFETY: on this target, as on Unix, an `OsString` is any bytes.
    unsafe { OsString::from_encoded_bytes_unchecked(bytes) }.into()
}
