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
    /// The name at each position.
    pub name_at: fn(usize) -> ::core::option::Option<&'static str>,
    pub former_names: &'static [&'static str],
}

impl<T: ::core::cmp::PartialEq> KeyReader<T> {
    pub fn read<'de, D: ::serde::Deserializer<'de>>(self, deserializer: D) -> ::core::result::Result<T, D::Error> {
        // Serde buffers untagged enums and flattened structs, and then calls every format readable. A number from
        // there is an id if MessagePack gave it, but a name if CSV did. Only the types' names tell them apart.
        let is_csv = ::core::any::type_name::<D::Error>().starts_with("csv");
        let is_buffered = ::core::any::type_name::<D>().contains("::de::content::");
        match self.by_number {
            _ if is_csv && is_buffered => deserializer.deserialize_any(GuessedName(self)),
            _ if is_csv => deserializer.deserialize_str(self),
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

    // BSON has only signed integers.
    fn visit_i64<E: ::serde::de::Error>(self, number: i64) -> ::core::result::Result<T, E> {
        if number < 0 {
            return Err(E::invalid_value(::serde::de::Unexpected::Signed(number), &self));
        }
        self.visit_u64(number as u64)
    }
}

/// Reads a name that CSV may have taken for a number or a boolean, and whose spelling is then lost.
struct GuessedName<T>(KeyReader<T>);

impl<T: ::core::cmp::PartialEq> GuessedName<T> {
    /// Refuses to choose between names such as `7` and `007`.
    fn only_match<E: ::serde::de::Error>(self, guess: ::serde::de::Unexpected<'_>, fits: impl ::core::ops::Fn(&str) -> bool) -> ::core::result::Result<T, E> {
        let reader = self.0;
        let names = (0..).map_while(reader.name_at).chain(reader.former_names.iter().copied());
        let mut matches = names.filter(|name| fits(name)).filter_map(reader.by_name);
        let first = matches.next().ok_or_else(|| E::invalid_value(guess, &reader))?;
        if matches.any(|other| other != first) {
            return Err(E::custom(::core::format_args!("{} could be more than one name of {}", guess, reader.what)));
        }
        Ok(first)
    }
}

impl<T: ::core::cmp::PartialEq> ::serde::de::Visitor<'_> for GuessedName<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        formatter.write_str(self.0.what)
    }

    fn visit_str<E: ::serde::de::Error>(self, name: &str) -> ::core::result::Result<T, E> {
        self.0.visit_str(name)
    }

    fn visit_bool<E: ::serde::de::Error>(self, flag: bool) -> ::core::result::Result<T, E> {
        self.0.visit_str(if flag { "true" } else { "false" })
    }

    fn visit_u64<E: ::serde::de::Error>(self, number: u64) -> ::core::result::Result<T, E> {
        self.only_match(::serde::de::Unexpected::Unsigned(number), |name| name.parse() == Ok(number))
    }

    fn visit_i64<E: ::serde::de::Error>(self, number: i64) -> ::core::result::Result<T, E> {
        let fits = |name: &str| name.starts_with('-') && name.parse() == Ok(number);
        self.only_match(::serde::de::Unexpected::Signed(number), fits)
    }

    fn visit_f64<E: ::serde::de::Error>(self, number: f64) -> ::core::result::Result<T, E> {
        let is_same = |parsed: f64| parsed.to_bits() == number.to_bits();
        let fits = |name: &str| name.parse::<i128>().is_err() && name.parse().is_ok_and(is_same);
        self.only_match(::serde::de::Unexpected::Float(number), fits)
    }
}
