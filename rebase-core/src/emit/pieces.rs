//! Generated code, cut by what each part depends on, so that the macro can keep the parts that an edit leaves alone.

use crate::lower::TableId;

#[derive(Clone, Copy, PartialEq)]
pub enum PieceOf {
    /// Depends on no row, other than through the variants of inferred enums.
    Schema,
    Fingerprints,
    /// Depends on its rows, and on the positions of those that they refer to.
    Table(TableId),
}

pub struct Piece {
    pub of: PieceOf,
    pub text: String,
}

/// Where each piece of a text ends.
#[derive(Default)]
pub struct Cuts(Vec<(PieceOf, usize)>);

impl Cuts {
    pub fn end(&mut self, of: PieceOf, at: usize) {
        self.0.push((of, at));
    }

    /// What follows the last cut is the schema's.
    pub fn apply(mut self, text: &str) -> Vec<Piece> {
        self.end(PieceOf::Schema, text.len());
        let (mut pieces, mut start) = (Vec::new(), 0);
        for (of, end) in self.0 {
            pieces.push(Piece { of, text: text[start..end].to_owned() });
            start = end;
        }
        pieces
    }
}
