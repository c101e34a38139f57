//! Where an export goes. No file is lost to it, and none is left readable by others.

use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

pub struct Destination {
    pub writer: Box<dyn Write>,
    pub is_stdout: bool,
    /// Where the file that had the name is now.
    pub backup: Option<PathBuf>,
}

impl Destination {
    /// `-` is standard output, or among the `inputs` standard input.
    pub fn open<'p>(
        path: &Path,
        mut inputs: impl Iterator<Item = &'p PathBuf>,
    ) -> io::Result<Self> {
        let existing = handle(path, Handle::stdout);
        if existing.is_some() && inputs.any(|input| handle(input, Handle::stdin) == existing) {
            return Err(io::Error::other("it is also an input"));
        }
        if is_stdout(path) {
            if io::stdout().is_terminal() {
                return Err(io::Error::other("standard output is a terminal"));
            }
            if let Some(file) = &existing {
                make_private(file.as_file())?;
            }
            return Ok(Self {
                writer: Box::new(io::stdout()),
                is_stdout: true,
                backup: None,
            });
        }
        let mut backup = None;
        let file = match existing {
            Some(existing) => {
                let path = path.canonicalize()?;
                backup = set_aside(&path, existing)?;
                create(&path)?
            }
            // A pipe or a device.
            None if path.exists() && !path.is_file() => {
                OpenOptions::new().append(true).open(path)?
            }
            None => create(path)?,
        };
        Ok(Self {
            writer: Box::new(file),
            is_stdout: false,
            backup,
        })
    }
}

/// Only a regular file has one here: opening a named pipe would wait, and closing it would end its writer.
fn handle(path: &Path, standard: fn() -> io::Result<Handle>) -> Option<Handle> {
    let handle = match path.as_os_str() == "-" {
        true => standard().ok(),
        false => path.is_file().then(|| Handle::from_path(path).ok())?,
    };
    handle.filter(|it| it.as_file().metadata().is_ok_and(|it| it.is_file()))
}

fn is_stdout(path: &Path) -> bool {
    let stdout = handle(Path::new("-"), Handle::stdout);
    ["-", "/dev/stdout"]
        .iter()
        .any(|name| path == Path::new(name))
        || stdout.is_some() && stdout == handle(path, Handle::stdout)
}

/// Frees the name. Writing into the file instead would reach whoever has it open, or has a link to it.
fn set_aside(path: &Path, existing: Handle) -> io::Result<Option<PathBuf>> {
    if existing.as_file().metadata()?.len() == 0 {
        drop(existing);
        return fs::remove_file(path).map(|()| None);
    }
    make_private(existing.as_file())?;
    drop(existing);
    // The numbered backups of `cp` and `mv`.
    let mut names = (1_u32..).map(|number| {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".~{number}~"));
        PathBuf::from(name)
    });
    let backup = names.find(|name| name.symlink_metadata().is_err());
    let backup = backup.ok_or(io::ErrorKind::AlreadyExists)?;
    fs::rename(path, &backup).map(|()| Some(backup))
}

fn create(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create_new(true).open(path)
}

#[cfg(unix)]
fn make_private(file: &File) -> io::Result<()> {
    file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600))
}

#[cfg(not(unix))]
fn make_private(_: &File) -> io::Result<()> {
    Ok(())
}
