//! `ReBaseSupport.cs`, which is the same for all data and settings.

pub const PARTS: &[&str] = &[
    include_str!("Usings.cs"),
    include_str!("Values.cs"),
    include_str!("Slice.cs"),
    include_str!("PackException.cs"),
    include_str!("Components.cs"),
    include_str!("Tables.cs"),
    include_str!("Names.cs"),
    include_str!("FormerNames.cs"),
    include_str!("Ordered.cs"),
    include_str!("Reader.cs"),
];
