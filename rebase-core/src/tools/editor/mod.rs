//! What `rebase lsp` answers, apart from the protocol.
//!
//! The check itself notes what each name was taken to mean, so navigation and renaming follow every spelling that it
//! reads. Completion has half-typed text, and goes by a sketch of it and by the last analysis that was whole.

mod analysis;
mod complete;
mod focus;
mod hover;
mod navigate;
mod outline;
mod problems;
mod rename;
mod spelling;
mod symbol;
mod text;

pub use analysis::{Analysis, Reading, Setup};
pub use complete::{Completions, Offer, OfferKind};
pub use focus::Focus;
pub use outline::Heading;
pub use problems::Problem;
pub use symbol::SymbolKind;
pub use text::{Cursor, Edit, Encoding, Place, Point};
