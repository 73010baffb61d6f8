//! Excel's number formats, far enough to tell how a number is shown: digits, grouping, percent and literal text.

/// The sections for positive numbers, negative ones and zero.
pub struct NumberFormat(Vec<Section>);

#[derive(Default)]
struct Section {
    pieces: Vec<Piece>,
    /// How many decimals are always shown, and how many at most.
    decimals: (usize, usize),
    is_grouped: bool,
    is_percent: bool,
    /// Has an exponent, a fraction, a condition or a scale, which are not worked out.
    is_opaque: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Piece {
    /// A place before the point, and whether it shows a leading zero.
    Digit {
        pads: bool,
    },
    /// The point, with the places after it.
    Decimals,
    /// The number as it would be without a format.
    General,
    Literal(char),
}

impl NumberFormat {
    /// The formats that a workbook names by id alone. Currency signs depend on the reader's country, and are left out.
    pub fn built_in_code(id: u32) -> Option<&'static str> {
        Some(match id {
            1 => "0",
            2 => "0.00",
            3 | 5 | 6 | 37 | 38 | 41 | 42 => "#,##0",
            4 | 7 | 8 | 39 | 40 | 43 | 44 => "#,##0.00",
            9 => "0%",
            10 => "0.00%",
            _ => return None,
        })
    }

    /// `None` for a format that changes nothing.
    pub fn parse(code: &str) -> Option<Self> {
        /// Excel's own limit.
        const LONGEST_CODE: usize = 255;
        if code == "@" || code.eq_ignore_ascii_case("general") || code.chars().count() > LONGEST_CODE {
            return None;
        }
        let mut sections = Vec::new();
        let mut section = Section::default();
        let mut rest = code.chars();
        while let Some(letter) = rest.next() {
            let is_after_point = section.pieces.contains(&Piece::Decimals);
            match letter {
                ';' => sections.push(std::mem::take(&mut section)),
                '"' => section.pieces.extend(rest.by_ref().take_while(|letter| *letter != '"').map(Piece::Literal)),
                '\\' => section.pieces.extend(rest.next().map(Piece::Literal)),
                // Padding, which only aligns the number.
                '_' | '*' => drop(rest.next()),
                '[' => section.add_bracket(&rest.by_ref().take_while(|letter| *letter != ']').collect::<String>()),
                '0' if is_after_point => section.decimals = (section.decimals.1 + 1, section.decimals.1 + 1),
                '#' | '?' if is_after_point => section.decimals.1 += 1,
                '0' | '#' | '?' => section.pieces.push(Piece::Digit { pads: letter == '0' }),
                '.' if !is_after_point => section.pieces.push(Piece::Decimals),
                ',' if rest.as_str().starts_with(['0', '#', '?']) => section.is_grouped = true,
                ',' | 'E' | 'e' | '/' => section.is_opaque = true,
                '@' => section.pieces.push(Piece::General),
                'G' | 'g' if rest.as_str().get(..6).is_some_and(|word| word.eq_ignore_ascii_case("eneral")) => {
                    rest.nth(5);
                    section.pieces.push(Piece::General);
                }
                _ => {
                    section.is_percent |= letter == '%';
                    section.pieces.push(Piece::Literal(letter));
                }
            }
        }
        sections.push(section);
        Some(Self(sections))
    }

    /// With English marks. `None` where it is not worked out.
    pub fn show(&self, number: f64) -> Option<String> {
        let (section, sign) = match self.0.as_slice() {
            all if all.iter().any(|section| section.is_opaque) || !number.is_finite() => return None,
            [_, _, zero, ..] if number == 0.0 => (zero, ""),
            [_, negative, ..] if number < 0.0 && negative.pieces != [Piece::General] => (negative, ""),
            all => (all.first()?, if number < 0.0 { "-" } else { "" }),
        };
        Some(format!("{sign}{}", section.show(number.abs())))
    }
}

impl Section {
    /// A currency as in `[$€-407]`, a condition, or a colour.
    fn add_bracket(&mut self, inside: &str) {
        self.is_opaque |= inside.starts_with(['<', '>', '=']);
        let currency = inside.strip_prefix('$').unwrap_or_default();
        self.pieces.extend(currency.chars().take_while(|letter| *letter != '-').map(Piece::Literal));
    }

    fn show(&self, size: f64) -> String {
        let (least, most) = self.decimals;
        let scaled = if self.is_percent { size * 100.0 } else { size };
        // `format!` alone would round a half to the even digit.
        let fixed = format!("{:.most$}", if most == 0 { scaled.round() } else { scaled });
        let (whole, decimals) = fixed.split_once('.').unwrap_or((&fixed, ""));
        let decimals = &decimals[..decimals.trim_end_matches('0').len().max(least).min(decimals.len())];
        let first_place = self.pieces.iter().position(|piece| matches!(piece, Piece::Digit { .. }));

        // Places fill from the right, and the first takes all the digits that are left.
        let mut digits = whole.trim_start_matches('0').chars().rev();
        let mut written = 0;
        let mut backwards = String::new();
        for (at, piece) in self.pieces.iter().enumerate().rev() {
            match *piece {
                Piece::Digit { pads } => {
                    let own = digits.next().or(pads.then_some('0'));
                    let extra = if Some(at) == first_place { usize::MAX } else { 0 };
                    for digit in own.into_iter().chain(digits.by_ref().take(extra)) {
                        if self.is_grouped && written > 0 && written % 3 == 0 {
                            backwards.push(',');
                        }
                        backwards.push(digit);
                        written += 1;
                    }
                }
                Piece::Decimals if decimals.is_empty() => {}
                Piece::Decimals => backwards.extend(decimals.chars().rev().chain(['.'])),
                Piece::General => backwards.extend(size.to_string().chars().rev()),
                Piece::Literal(letter) => backwards.push(letter),
            }
        }
        backwards.chars().rev().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::NumberFormat;

    #[test]
    fn a_number_is_shown_as_its_format_says() {
        for (code, number, shown) in [
            ("000", 7.0, "007"),
            ("000", -1234.0, "-1234"),
            ("000\\-0000", 123456.0, "012-3456"),
            ("\"ID\"00", 3.0, "ID03"),
            ("0%", 0.07, "7%"),
            ("0.0#", 1.5, "1.5"),
            ("#,##0.00\\ [$€-407];[Red](0)", 1234567.5, "1,234,567.50 €"),
            ("0;[Red](0)", -2.5, "(3)"),
            ("0;-0;\"none\"", 0.0, "none"),
            ("General\" kg\"", 2.5, "2.5 kg"),
        ] {
            assert_eq!(NumberFormat::parse(code).unwrap().show(number).unwrap(), shown, "{code}");
        }
    }
}
