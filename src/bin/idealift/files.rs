//! Reads the input, and writes the output so that a failure loses no earlier file.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::failure::Failure;

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let outcome = if is_standard_stream(path) {
        io::stdin().read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    outcome
        .map_err(|error| Failure::bad_input(format!("cannot read {}: {error}", path.display())))?;
    Ok(bytes)
}

/// Where the answer goes.
pub struct Output {
    writer: Box<dyn Write>,
    /// A file being written, and the file that it will replace.
    pending: Option<(PathBuf, PathBuf)>,
    /// Whether the reader of a pipe has left, as `head` does.
    reader_left: bool,
}

impl Output {
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| !is_standard_stream(path)) else {
            return Ok(Self { writer: Box::new(io::stdout()), pending: None, reader_left: false });
        };
        Self::create(path)
            .map_err(|e| Failure::bad_input(format!("cannot write {}: {e}", path.display())))
    }

    /// Fails now if the answer could not be written later. Nothing is left on disk in between,
    /// where an interrupt would strand it.
    pub fn probe(path: Option<&Path>) -> Result<(), Failure> {
        // Opening a named pipe twice would end its reader.
        let special = path.is_some_and(|path| path.exists() && !path.is_file() && !path.is_dir());
        if special { Ok(()) } else { Self::open(path).map(drop) }
    }

    fn create(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(Self {
                writer: Box::new(File::create(path)?),
                pending: None,
                reader_left: false,
            });
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let mut partial = target.clone().into_os_string();
        partial.push(format!(".partial-{}", std::process::id()));
        let file = File::create_new(&partial)?;
        if let Some(metadata) = existing {
            file.set_permissions(metadata.permissions())?;
        }
        Ok(Self {
            writer: Box::new(file),
            pending: Some((partial.into(), target)),
            reader_left: false,
        })
    }

    /// Writes the answer and puts it in place.
    pub fn deliver(
        mut self,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let written = write(&mut self)
            .and_then(|()| self.finish().map_err(|e| Failure::output(e.to_string())));
        if self.reader_left {
            Ok(())
        } else {
            written.map_err(|failure| failure.within("writing the answer"))
        }
    }

    fn finish(&mut self) -> io::Result<()> {
        self.flush()?;
        self.pending.as_ref().map_or(Ok(()), |(partial, target)| fs::rename(partial, target))
    }

    fn note(&mut self, error: &io::Error) {
        self.reader_left |= error.kind() == io::ErrorKind::BrokenPipe;
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).inspect_err(|error| self.note(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().inspect_err(|error| self.note(error))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Some((partial, _)) = &self.pending {
            let _ = fs::remove_file(partial);
        }
    }
}
