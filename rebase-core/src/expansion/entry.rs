//! An entry of the macro's cache, and its file: a checksum, then numbers of eight bytes and counted strings.

use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering};

use super::summary::Summary;
use crate::emit::{Piece, PieceOf};
use crate::hash::digest;
use crate::model::{Id, TableId};
use crate::read::{Found, Inputs, Listing, Seen};

#[derive(Default)]
pub struct Entry {
    pub inputs: Inputs,
    pub warnings: String,
    pub pieces: Vec<Piece>,
    pub schema_fingerprint: u64,
    pub has_rules: bool,
    /// Empty if the entry can only be replaced whole.
    pub tables: Vec<Summary>,
}

impl Entry {
    pub fn load(path: &Path, key: &str) -> Option<Self> {
        let bytes = fs::read(path).ok()?;
        let mut reader = Reader(&bytes);
        if reader.number()? != digest(reader.0) || reader.bytes()? != key.as_bytes() {
            return None;
        }
        let mut entry = Self {
            warnings: reader.text()?,
            schema_fingerprint: reader.number()?,
            has_rules: reader.number()? != 0,
            inputs: reader.inputs()?,
            ..Self::default()
        };
        for _ in 0..reader.number()? {
            entry.pieces.push(reader.piece()?);
        }
        for _ in 0..reader.number()? {
            entry.tables.push(reader.summary()?);
        }
        Some(entry)
    }

    /// Failing to store only costs time later, so errors are dropped.
    pub fn store(&self, path: &Path, key: &str) {
        static WRITES: AtomicU32 = AtomicU32::new(0);
        let aside =
            path.with_extension(format!("{}-{}.tmp", std::process::id(), WRITES.fetch_add(1, Ordering::Relaxed)));
        if fs::write(&aside, self.to_bytes(key)).and_then(|()| fs::rename(&aside, path)).is_err() {
            let _ = fs::remove_file(aside);
        }
    }

    fn to_bytes(&self, key: &str) -> Vec<u8> {
        let mut writer = Writer(vec![0; 8]);
        writer.bytes(key.as_bytes());
        writer.bytes(self.warnings.as_bytes());
        writer.number(self.schema_fingerprint);
        writer.number(self.has_rules.into());
        writer.inputs(&self.inputs);
        writer.number(self.pieces.len() as u64);
        self.pieces.iter().for_each(|piece| writer.piece(piece));
        writer.number(self.tables.len() as u64);
        self.tables.iter().for_each(|summary| writer.summary(summary));
        let (checksum, rest) = writer.0.split_at_mut(8);
        checksum.copy_from_slice(&digest(rest).to_le_bytes());
        writer.0
    }
}

struct Writer(Vec<u8>);

impl Writer {
    fn number(&mut self, number: u64) {
        self.0.extend_from_slice(&number.to_le_bytes());
    }

    fn optional(&mut self, number: Option<u64>) {
        self.number(number.is_some().into());
        self.number(number.unwrap_or(0));
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u64);
        self.0.extend_from_slice(bytes);
    }

    fn inputs(&mut self, inputs: &Inputs) {
        self.number(inputs.listings.len() as u64);
        for listing in &inputs.listings {
            self.bytes(listing.root.to_string_lossy().as_bytes());
            // No glob is empty.
            self.bytes(listing.pattern.as_deref().unwrap_or_default().as_bytes());
            self.number(listing.digest);
        }
        self.number(inputs.seen.len() as u64);
        for seen in &inputs.seen {
            self.bytes(seen.path.to_string_lossy().as_bytes());
            // An unreadable file is an error, so no entry is stored with one.
            self.optional(if let Found::Bytes(digest) = seen.found { Some(digest) } else { None });
            self.optional(seen.table.map(|table| table as u64));
        }
    }

    fn piece(&mut self, piece: &Piece) {
        self.number(match piece.of {
            PieceOf::Schema => 0,
            PieceOf::Fingerprints => 1,
            PieceOf::Table(id) => 2 + id.position() as u64,
        });
        self.bytes(piece.text.as_bytes());
    }

    fn summary(&mut self, summary: &Summary) {
        self.number(summary.needs.len() as u64);
        summary.needs.iter().for_each(|id| self.number(id.position() as u64));
        self.number(summary.variants);
        self.number(summary.keys);
        self.number(summary.turn);
        self.bytes(&summary.hashed);
    }
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn number(&mut self) -> Option<u64> {
        let (number, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(u64::from_le_bytes(*number))
    }

    fn optional(&mut self) -> Option<Option<u64>> {
        Some((self.number()? != 0).then_some(self.number()?))
    }

    fn bytes(&mut self) -> Option<&'a [u8]> {
        let len = self.number()? as usize;
        self.0.split_off(..len)
    }

    fn text(&mut self) -> Option<String> {
        str::from_utf8(self.bytes()?).ok().map(str::to_owned)
    }

    fn inputs(&mut self) -> Option<Inputs> {
        let mut inputs = Inputs::default();
        for _ in 0..self.number()? {
            let (root, pattern) = (self.text()?.into(), Some(self.text()?).filter(|pattern| !pattern.is_empty()));
            inputs.listings.push(Listing { root, pattern, digest: self.number()? });
        }
        for _ in 0..self.number()? {
            let (path, found) = (self.text()?.into(), self.optional()?.map_or(Found::Nothing, Found::Bytes));
            inputs.seen.push(Seen { path, found, table: self.optional()?.map(|table| table as usize) });
        }
        Some(inputs)
    }

    fn piece(&mut self) -> Option<Piece> {
        let of = match self.number()? {
            0 => PieceOf::Schema,
            1 => PieceOf::Fingerprints,
            table => PieceOf::Table(TableId::at(table as usize - 2)),
        };
        Some(Piece { of, text: self.text()? })
    }

    fn summary(&mut self) -> Option<Summary> {
        let mut needs = Vec::new();
        for _ in 0..self.number()? {
            needs.push(TableId::at(self.number()? as usize));
        }
        let (variants, keys, turn) = (self.number()?, self.number()?, self.number()?);
        Some(Summary { needs, variants, keys, turn, hashed: self.bytes()?.to_vec() })
    }
}
