//! One difference between two versions, and how it is worded.

use std::fmt;

#[derive(Clone)]
pub struct Change {
    /// The table, enum or struct.
    pub subject: String,
    /// The row or variant.
    pub row: Option<String>,
    pub field: Option<String>,
    pub kind: Kind,
    /// Before and after: for people, and as JSON.
    pub values: Option<[(String, String); 2]>,
    pub note: Option<String>,
    pub is_breaking: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Added,
    Removed,
    Renamed,
    Value,
    Type,
    /// A variant's number or a row's stable id.
    Number,
    Side,
    RowOrder,
    FieldOrder,
    Fingerprint,
    /// What reflected types are named after.
    UeName,
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Renamed => "renamed",
            Self::Value => "value",
            Self::Type => "type",
            Self::Number => "number",
            Self::Side => "side",
            Self::RowOrder | Self::FieldOrder => "order",
            Self::Fingerprint => "fingerprint",
            Self::UeName => "ue_name",
        }
    }
}

impl serde::Serialize for Kind {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// Where a change is.
#[derive(Clone)]
pub struct Place {
    subject: String,
    row: Option<String>,
    field: Option<String>,
}

impl Place {
    pub fn of(subject: &str) -> Self {
        Self { subject: subject.to_owned(), row: None, field: None }
    }

    pub fn row(&self, row: &str) -> Self {
        Self { row: Some(row.to_owned()), ..self.clone() }
    }

    pub fn field(&self, field: &str) -> Self {
        Self { field: Some(field.to_owned()), ..self.clone() }
    }

    /// A change that saves and peers survive.
    pub fn safe(&self, kind: Kind) -> Change {
        let Self { subject, row, field } = self.clone();
        Change { subject, row, field, kind, values: None, note: None, is_breaking: false }
    }

    pub fn breaking(&self, kind: Kind) -> Change {
        Change { is_breaking: true, ..self.safe(kind) }
    }
}

impl Change {
    pub(super) fn noting(self, note: impl Into<String>) -> Self {
        Self { note: Some(note.into()), ..self }
    }

    /// The values are strings in JSON.
    pub(super) fn between(self, old: impl ToString, new: impl ToString) -> Self {
        let with_json = |text: String| (text.clone(), serde_json::Value::from(text).to_string());
        Self { values: Some([with_json(old.to_string()), with_json(new.to_string())]), ..self }
    }

    pub(super) fn between_numbers(self, old: u32, new: u32) -> Self {
        let with_json = |number: u32| (number.to_string(), number.to_string());
        Self { values: Some([with_json(old), with_json(new)]), ..self }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.subject)?;
        match &self.row {
            Some(row) if needs_quotes(row) => write!(formatter, " {row:?}")?,
            Some(row) => write!(formatter, " {row}")?,
            None => {}
        }
        if let Some(field) = &self.field {
            write!(formatter, " {field}")?;
        }
        formatter.write_str(":")?;
        match self.kind {
            Kind::Value => {}
            Kind::RowOrder => formatter.write_str(" rows reordered")?,
            Kind::FieldOrder => formatter.write_str(" fields reordered")?,
            kind => write!(formatter, " {}", kind.name())?,
        }
        if let Some([(old, _), (new, _)]) = &self.values {
            write!(formatter, " {old} -> {new}")?;
        }
        if let Some(note) = &self.note {
            write!(formatter, " {note}")?;
        }
        if self.is_breaking {
            formatter.write_str(" [breaking]")?;
        }
        Ok(())
    }
}

fn needs_quotes(row: &str) -> bool {
    row.is_empty() || row.contains(|character: char| character.is_whitespace() || character.is_control())
}
