/// Why a pack was refused. Nothing has changed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum PackError {
    /// The bytes do not start as a pack does.
    NotAPack,
    /// The pack has this format version, which the program is too old to read.
    NewerFormat(u32),
    /// The pack's end is missing.
    Cut,
    /// The checksum is wrong, or the pack holds what no data can.
    Damaged,
    /// The pack was made for this side, and the program for another.
    OtherSide(&'static str),
    /// The pack's tables or types differ from the program's.
    OtherSchema,
    /// `watch_pack` could not read the file.
    Unreadable(io::ErrorKind),
}

/// By their numbers in a pack.
const SIDES: [&str; 3] = ["the server", "the client", "all sides"];

impl fmt::Display for PackError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAPack => formatter.write_str("this is not a pack"),
            Self::NewerFormat(version) => ::core::write!(formatter, "the pack has a newer format, version {version}, than this build reads"),
            Self::Cut => formatter.write_str("the pack is cut short"),
            Self::Damaged => formatter.write_str("the pack is damaged"),
            Self::OtherSide(side) => ::core::write!(formatter, "the pack was made for {side}, but this build is for {}", SIDES[SIDE]),
            Self::OtherSchema => formatter.write_str("the schema has changed; rebuild the program to load this pack"),
            Self::Unreadable(cause) => ::core::write!(formatter, "the pack cannot be read: {cause}"),
        }
    }
}

impl ::core::error::Error for PackError {}
