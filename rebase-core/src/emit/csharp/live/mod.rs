//! What `--live` adds. The compiled-in rows are a pack too, so that one loader makes every version of every table.

mod checked;
pub mod info;
pub mod table;

/// The namespace of the helpers in `SUPPORT`.
const LIVE: &str = "global::ReBase.Live";

pub const SUPPORT: &str = concat!(
    "using System;\nusing System.Collections.Generic;\nusing System.Runtime.InteropServices;\nusing System.Text;\n\n",
    include_str!("Dataset.cs"),
    "\n",
    include_str!("Table.cs"),
    "\n",
    include_str!("Identities.cs"),
    "\n",
    include_str!("PackFile.cs"),
    "\n",
    include_str!("ValueReader.cs"),
);
