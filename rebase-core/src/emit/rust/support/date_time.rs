pub struct DateTime {
    /// Milliseconds since 1970-01-01T00:00:00Z, without leap seconds. Negative before then.
    pub unix_millis: i64,
}

impl ::core::default::Default for DateTime {
    fn default() -> Self {
        Self { unix_millis: 0 }
    }
}
