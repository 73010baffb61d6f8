impl<K: ::serde::Serialize, V: ::serde::Serialize> ::serde::Serialize for Map<K, V> {
    fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> ::core::result::Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(key, value)| (key, value)))
    }
}
