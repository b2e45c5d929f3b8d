//! Comparing and writing output files. A file is replaced whole or not at all.

use std::{
    io::{self, BufRead, BufReader, ErrorKind, Read, Write},
    path::{Path, PathBuf},
};

use super::{
    files::{self, folder_of, metadata},
    report::Message,
    streams,
    system::{File, FileKind, Links, Metadata, Platform, System},
};

pub enum Content<'a> {
    Bytes(&'a [u8]),
    /// A file of any size, which need not fit in memory.
    Copy(&'a Path),
}

/// The content that an output file should have, with the permissions of its input.
pub struct Payload<'a> {
    pub content: Content<'a>,
    size: u64,
    mode: u32,
}

impl<'a> Payload<'a> {
    pub fn new(bytes: &'a [u8], mode: u32) -> Self {
        Self {
            content: Content::Bytes(bytes),
            size: bytes.len() as u64,
            mode,
        }
    }

    pub fn copy_of(path: &'a Path) -> Result<Self, Message> {
        let file = metadata(path).map_err(|error| Message::io("read", path, &error))?;
        Ok(Self {
            content: Content::Copy(path),
            size: file.size,
            mode: files::mode(&file),
        })
    }

    pub fn at(self, path: PathBuf) -> OutputFile<'a> {
        let old = System::metadata(&path, Links::Keep).ok();
        let is_link = old.is_some_and(|file| file.kind == FileKind::Link);
        OutputFile {
            payload: self,
            old: if is_link { metadata(&path).ok() } else { old },
            link_target: is_link.then(|| link_target(&path)),
            path,
        }
    }
}

/// Where a link leads, even if nothing is there yet.
fn link_target(link: &Path) -> PathBuf {
    System::real_path(link)
        .or_else(|_| System::read_link(link).map(|target| folder_of(link).join(target)))
        .unwrap_or_else(|_| link.to_owned())
}

/// The content of an output file, with the path to write it to.
pub struct OutputFile<'a> {
    payload: Payload<'a>,
    pub path: PathBuf,
    old: Option<Metadata>,
    /// If the path is a symbolic link, the file that it leads to. That file is replaced, and the link stays.
    link_target: Option<PathBuf>,
}

fn open(input: &Path) -> Result<File, Message> {
    System::open(input).map_err(|error| Message::io("read", input, &error))
}

impl OutputFile<'_> {
    pub fn exists(&self) -> bool {
        self.old.is_some()
    }

    /// Whether the file on disk already has this content. A file that cannot be read counts as stale.
    pub fn is_current(&self) -> Result<bool, Message> {
        let is_alike = |old: &Metadata| {
            let lacks_execute = self.payload.mode & !files::mode(old) & 0o100 != 0;
            old.kind == FileKind::File && old.size == self.payload.size && !lacks_execute
        };
        if !self.old.as_ref().is_some_and(is_alike) {
            return Ok(false);
        }
        let old = System::open(&self.path);
        let same = match self.payload.content {
            Content::Bytes(bytes) => old.and_then(|old| is_same(bytes, old)),
            Content::Copy(input) => {
                let input = open(input)?;
                old.and_then(|old| is_same(input, old))
            }
        };
        Ok(same.unwrap_or(false))
    }

    fn destination(&self) -> &Path {
        self.link_target.as_deref().unwrap_or(&self.path)
    }

    fn cannot_write(&self, error: &io::Error) -> Message {
        Message::io("write", &self.path, error)
    }

    /// Writes the content to a temporary file beside the destination.
    fn stage(&self) -> Result<Temporary, Message> {
        if self.old.is_some_and(|old| old.kind != FileKind::File) {
            return Err(self.cannot_write(&io::Error::other("it is not a regular file")));
        }
        let (mut file, path) = self.create().map_err(|error| self.cannot_write(&error))?;
        let written = match self.payload.content {
            Content::Bytes(bytes) => file.write_all(bytes),
            Content::Copy(input) => io::copy(&mut open(input)?, &mut file).map(drop),
        };
        written.map_err(|error| self.cannot_write(&error))?;
        Ok(path)
    }

    fn create(&self) -> io::Result<(File, Temporary)> {
        let folder = folder_of(self.destination());
        let create = || System::create_temporary(folder, self.payload.mode | 0o200);
        let created = match create() {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                System::create_folder(folder)?;
                create()
            }
            other => other,
        };
        let (file, path) = created?;
        if let Some(old) = self.old.as_ref().map(files::mode) {
            // A replaced file keeps its permissions. If the input is executable, those who can read
            // the output may run it.
            let mode = old | (self.payload.mode & 0o111 & (old >> 2));
            // Some file systems have no permissions to set.
            let _ = System::set_mode(&file, mode);
        }
        Ok((file, Temporary(Some(path))))
    }
}

/// A temporary file. Dropping this removes it, unless it has been renamed to its destination.
struct Temporary(Option<PathBuf>);

impl Temporary {
    fn rename(mut self, to: &Path) -> io::Result<()> {
        if let Some(path) = &self.0 {
            System::rename(path, to)?;
        }
        self.0 = None;
        Ok(())
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        if let Some(path) = &self.0 {
            let _ = System::remove_file(path);
        }
    }
}

/// Replaces the files only once all of them have been written in full.
pub fn write_all(files: &[&OutputFile]) -> Result<(), Message> {
    let staged = files.iter().map(|file| file.stage());
    let staged: Vec<_> = staged.collect::<Result<_, _>>()?;
    for (file, temporary) in files.iter().zip(staged) {
        let renamed = temporary.rename(file.destination());
        renamed.map_err(|error| file.cannot_write(&error))?;
    }
    Ok(())
}

/// Writes to a device, a pipe or a descriptor, without truncating it.
pub fn write_stream(path: &Path, bytes: &[u8]) -> Result<(), Message> {
    let stream = System::open_to_append(path);
    let poured = stream.and_then(|stream| streams::write_stream(stream, bytes));
    poured.map_err(|error| Message::io("write", path, &error))
}

fn is_same(a: impl Read, b: impl Read) -> io::Result<bool> {
    const CHUNK: usize = 64 << 10;
    let mut a = BufReader::with_capacity(CHUNK, a);
    let mut b = BufReader::with_capacity(CHUNK, b);
    loop {
        let (left, right) = (a.fill_buf()?, b.fill_buf()?);
        let length = left.len().min(right.len());
        if length == 0 || left[..length] != right[..length] {
            return Ok(left.is_empty() && right.is_empty());
        }
        a.consume(length);
        b.consume(length);
    }
}
