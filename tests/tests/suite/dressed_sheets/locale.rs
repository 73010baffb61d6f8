//! How spreadsheets spell values, by country.

use encoding_rs::Encoding;

#[derive(Debug)]
pub struct Locale {
    pub decimal: &'static str,
    group: &'static str,
    /// False, then true.
    pub truths: [&'static str; 2],
    pub percent: &'static str,
    pub legacy_encoding: &'static Encoding,
    pub words: [&'static str; 3],
}

pub static LOCALES: [Locale; 7] = [
    Locale {
        decimal: ".",
        group: ",",
        truths: ["FALSE", "TRUE"],
        percent: "%",
        legacy_encoding: encoding_rs::WINDOWS_1252,
        words: ["axe", "long bow", "Ale(S)"],
    },
    Locale {
        decimal: ",",
        group: ".",
        truths: ["FALSCH", "WAHR"],
        percent: "%",
        legacy_encoding: encoding_rs::WINDOWS_1252,
        words: ["Axt", "großer Bär", "Öl"],
    },
    Locale {
        decimal: ",",
        group: "\u{a0}",
        truths: ["FAUX", "VRAI"],
        percent: "\u{a0}%",
        legacy_encoding: encoding_rs::WINDOWS_1252,
        words: ["épée", "l'arc", "feu"],
    },
    Locale {
        decimal: ",",
        group: "\u{a0}",
        truths: ["ЛОЖЬ", "ИСТИНА"],
        percent: "%",
        legacy_encoding: encoding_rs::WINDOWS_1251,
        words: ["меч", "длинный лук", "щит"],
    },
    Locale {
        decimal: ",",
        group: " ",
        truths: ["FAŁSZ", "PRAWDA"],
        percent: "%",
        legacy_encoding: encoding_rs::WINDOWS_1250,
        words: ["łuk", "topór", "miecz"],
    },
    Locale {
        decimal: ".",
        group: "'",
        truths: ["FALSCH", "WAHR"],
        percent: "%",
        legacy_encoding: encoding_rs::WINDOWS_1252,
        words: ["Käse", "Beil", "Horn"],
    },
    Locale {
        decimal: ".",
        group: ",",
        truths: ["FALSE", "TRUE"],
        percent: "%",
        legacy_encoding: encoding_rs::SHIFT_JIS,
        words: ["剣", "ポーション", "弓"],
    },
];

impl Locale {
    /// With at least `least_decimals`, and as many more as it has.
    pub fn number(&self, thousandths: i64, least_decimals: usize, is_grouped: bool) -> String {
        let whole = (thousandths.abs() / 1000).to_string();
        let groups: Vec<&str> = whole.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
        let fraction = format!("{:03}", thousandths.abs() % 1000);
        let fraction = &fraction[..fraction.trim_end_matches('0').len().max(least_decimals)];
        let sign = if thousandths < 0 { "-" } else { "" };
        let mark = if fraction.is_empty() { "" } else { self.decimal };
        format!("{sign}{}{mark}{fraction}", groups.join(if is_grouped { self.group } else { "" }))
    }
}
