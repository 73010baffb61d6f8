impl ::serde::Serialize for Curve {
    fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> ::core::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0)
    }
}
