/// A name in readable formats, and the number, if there is one, in binary formats.
pub fn write_key<S: ::serde::Serializer>(serializer: S, name: &str, number: ::core::option::Option<u32>) -> ::core::result::Result<S::Ok, S::Error> {
    match number {
        Some(number) if !serializer.is_human_readable() => serializer.serialize_u32(number),
        _ => serializer.serialize_str(name),
    }
}

pub struct KeyReader<T> {
    pub what: &'static str,
    pub by_name: fn(&str) -> ::core::option::Option<T>,
    pub by_number: ::core::option::Option<fn(u32) -> ::core::option::Option<T>>,
}

impl<T> KeyReader<T> {
    pub fn read<'de, D: ::serde::Deserializer<'de>>(self, deserializer: D) -> ::core::result::Result<T, D::Error> {
        match self.by_number {
            // Serde's own buffering, as for untagged enums, calls every format readable.
            Some(_) if deserializer.is_human_readable() => deserializer.deserialize_any(self),
            Some(_) => deserializer.deserialize_u32(self),
            None => deserializer.deserialize_str(self),
        }
    }
}

impl<T> ::serde::de::Visitor<'_> for KeyReader<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        formatter.write_str(self.what)
    }

    fn visit_str<E: ::serde::de::Error>(self, name: &str) -> ::core::result::Result<T, E> {
        (self.by_name)(name).ok_or_else(|| E::invalid_value(::serde::de::Unexpected::Str(name), &self))
    }

    fn visit_u64<E: ::serde::de::Error>(self, number: u64) -> ::core::result::Result<T, E> {
        let found = self.by_number.filter(|_| number <= u32::MAX as u64).and_then(|by_number| by_number(number as u32));
        found.ok_or_else(|| E::invalid_value(::serde::de::Unexpected::Unsigned(number), &self))
    }
}
