pub struct Tag(pub(super) &'static str);

impl Tag {
    /// The whole tag, with its dots.
    pub const fn as_str(self) -> &'static str {
        self.0
    }

    /// Whether it is `parent` or lies below it: `Damage.Fire` matches `Damage`, but not `Dam`. Case counts, and
    /// the empty tag neither matches nor is matched.
    pub const fn matches(self, parent: &str) -> bool {
        match self.0.split_at_checked(parent.len()) {
            Some((start, rest)) if !parent.is_empty() => {
                ::core::matches!(rest.as_bytes(), [] | [b'.', ..]) && EXACT.key(start).is(parent)
            }
            _ => false,
        }
    }
}

impl ::core::default::Default for Tag {
    fn default() -> Self {
        Self("")
    }
}

impl ::core::fmt::Display for Tag {
    fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        formatter.pad(self.0)
    }
}

impl ::core::cmp::PartialEq<&str> for Tag {
    fn eq(&self, text: &&str) -> bool {
        self.0 == *text
    }
}
