impl ::serde::Serialize for Tag {
    fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> ::core::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0)
    }
}
