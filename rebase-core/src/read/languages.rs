//! The words that spreadsheets save in place of a value, in the languages of Europe and Asia.

/// True and false, in lower case, where the decimal mark is the comma.
const COMMA_TRUTHS: [(&str, &str); 29] = [
    ("wahr", "falsch"),
    ("vrai", "faux"),
    ("verdadero", "falso"),
    ("verdadeiro", "falso"),
    ("vero", "falso"),
    ("cert", "fals"),
    ("adevărat", "fals"),
    ("egiazkoa", "faltsua"),
    ("egia", "gezurra"),
    ("waar", "onwaar"),
    ("sant", "falskt"),
    ("sand", "falsk"),
    ("sann", "usann"),
    ("tosi", "epätosi"),
    ("tõene", "väär"),
    ("patiess", "aplams"),
    ("tiesa", "netiesa"),
    ("prawda", "fałsz"),
    ("pravda", "nepravda"),
    ("igaz", "hamis"),
    ("istina", "laž"),
    ("doğru", "yanliş"),
    ("αληθες", "ψευδες"),
    ("истина", "ложь"),
    ("істина", "хибність"),
    ("вярно", "невярно"),
    ("ақиқат", "жалған"),
    ("benar", "salah"),
    ("đúng", "sai"),
];

/// The other languages, and the lower case that people type where it is not that of the capitals.
const OTHER_TRUTHS: [(&str, &str); 6] =
    [("真", "假"), ("真", "偽"), ("참", "거짓"), ("จริง", "เท็จ"), ("doğru", "yanlış"), ("αληθές", "ψευδές")];

/// What a failed formula shows. Most Asian editions keep the English words.
const ERRORS: [&str; 20] = [
    "#N/A #REF! #DIV/0! #VALUE! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! #FIELD! #BLOCKED! #CONNECT! #BUSY! #UNKNOWN!",
    "#NV #WERT! #BEZUG! #ZAHL! #ÜBERLAUF! #KALK!",
    "#VALEUR! #NOM? #NOMBRE! #NUL! #EPARS! #PROPAGATION!",
    "#N/D #¡VALOR! #¡REF! #¡DIV/0! #¿NOMBRE? #¡NUM! #¡NULO! #¡DESBORDAMIENTO!",
    "#VALOR! #NOME? #NÚM! #NULO! #DESPEJAR!",
    "#VALORE! #RIF! #NULLO! #ESPANSIONE!",
    "#N/B #WAARDE! #VERW! #DEEL/0! #NAAM? #GETAL! #LEEG! #OVERLOOP!",
    "#SAKNAS! #VÄRDEFEL! #REFERENS! #DIVISION/0! #NAMN? #OGILTIGT! #SKÄRNING!",
    "#I/T #VÆRDI! #VERDI! #REFERENCE! #NAVN? #OVERLØB! #OVERFLYT!",
    "#PUUTTUU! #PUUTTUU #ARVO! #VIITTAUS! #JAKO/0! #NIMI? #LUKU! #TYHJÄ!",
    "#N/D! #ARG! #ADR! #DZIEL/0! #NAZWA? #LICZBA! #ZERO! #ROZLANIE!",
    "#NENÍ_K_DISPOZICI #HODNOTA! #ODKAZ! #DĚLENÍ_NULOU! #NÁZEV? #ČÍSLO! #PŘESAH!",
    "#NEDOSTUPNÝ #DELENIENULOU! #NÁZOV? #NEPLATNÝ!",
    "#N/V #VREDN! #SKLIC! #DEL/0! #IME? #ŠTEV! #NIČ!",
    "#VRIJEDNOST! #DIJ/0! #NAZIV? #BROJ!",
    "#HIÁNYZIK #ÉRTÉK! #HIV! #ZÉRÓOSZTÓ! #NÉV? #SZÁM! #NULLA!",
    "#YOK #DEĞER! #BAŞV! #SAYI/0! #AD? #SAYI! #BOŞ! #TAŞMA!",
    "#Δ/Υ #ΤΙΜΗ! #ΑΝΑΦ! #ΔΙΑΙΡ./0! #ΔΙΑΙΡ/0! #ΟΝΟΜΑ? #ΑΡΙΘ! #ΚΕΝΟ!",
    "#Н/Д #ЗНАЧ! #ССЫЛКА! #ДЕЛ/0! #ИМЯ? #ЧИСЛО! #ПУСТО! #ПЕРЕНОС! #ВЫЧИСЛ!",
    "#スピル! #溢出! #溢位! #분산!",
];

/// What LibreOffice puts before the number of an error, as in `Err:502`.
const ERROR_WORDS: [&str; 10] =
    ["Err", "Fehler", "Errore", "Erro", "Fout", "Błąd", "Chyba", "Ошибка", "エラー", "错误"];

/// `word` is in lower case.
pub fn truth(word: &str) -> Option<bool> {
    let (yes, _) = COMMA_TRUTHS.iter().chain(&OTHER_TRUTHS).find(|(yes, no)| word == *yes || word == *no)?;
    Some(word == *yes)
}

/// Whether it is true or false in a language that writes a decimal comma.
pub fn is_truth_of_comma_language(text: &str) -> bool {
    let word = text.trim().to_lowercase();
    COMMA_TRUTHS.iter().any(|(yes, no)| word == *yes || word == *no)
}

/// Whether it is what a spreadsheet saves for a formula that failed.
pub fn is_error_text(text: &str) -> bool {
    match text.as_bytes() {
        [b'#', ..] => ERRORS.iter().any(|language| language.split(' ').any(|known| known == text)),
        [.., b':', b'5', b'0'..=b'9', b'0'..=b'9'] => ERROR_WORDS.contains(&text[..text.len() - 4].trim_end()),
        _ => false,
    }
}
