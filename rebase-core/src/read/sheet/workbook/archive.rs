//! The zip archive that every workbook is.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::damaged;
use crate::limits;

/// Known to be whole, and to unpack within the limit for a file.
pub struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    /// Unpacks everything once, which tests the checksums and believes no declared size.
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(
                "this workbook has a password, or is in the old `.xls` format; save it as a plain `.xlsx`".to_owned()
            );
        }
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut room = limits::FILE_BYTES;
        for index in 0..archive.len() {
            let entry = archive.by_index(index).map_err(damaged)?;
            if entry.size() > room {
                return Err(too_large());
            }
            let size = io::copy(&mut entry.take(room + 1), &mut io::sink()).map_err(damaged)?;
            room = room.checked_sub(size).ok_or_else(too_large)?;
        }
        Ok(Self(archive))
    }

    pub fn has(&self, path: &str) -> bool {
        self.0.index_for_name(path).is_some()
    }

    /// `None` for a part that is missing, or is not UTF-8.
    pub fn text(&mut self, path: &str) -> Option<String> {
        let text = io::read_to_string(self.0.by_name(path).ok()?).ok()?;
        Some(text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text))
    }
}

pub fn too_large() -> String {
    format!("unpacked, this workbook is past {}", limits::FILE_BYTES_TEXT)
}
