//! Data that the TypeScript and C# tests share.

/// As written, and in PascalCase.
pub const WORDS: [(&str, &str); 9] = [
    ("default", "Default"),
    ("class", "Class"),
    ("Set", "Set"),
    ("Object", "Object"),
    ("__proto__", "Proto"),
    ("constructor", "Constructor"),
    ("Map", "Map"),
    ("undefined", "Undefined"),
    ("string", "String"),
];

/// A table for each word, with a field and a row for each word.
pub fn tables() -> String {
    let fields = WORDS.map(|(word, _)| format!("(name: {word:?}, ty: \"Int\"),")).concat();
    let record = |(row, (name, _)): (usize, &(&str, &str))| {
        let values: String =
            WORDS.iter().zip(10 * row..).map(|((word, _), value)| format!("{word:?}: {value},")).collect();
        format!("{name:?}: {{{values}}},")
    };
    let records: String = WORDS.iter().enumerate().map(record).collect();
    let table = |(word, _)| {
        format!(
            "(type_name: {word:?}, constants: true, fields: [{fields}], indexes: [(fields: [{word:?}], unique: true)], records: {{{records}}}),"
        )
    };
    format!("(types: [{}])", WORDS.map(table).concat())
}

/// A line for each table's row of the same name: the name, the values and `end`.
pub fn expected(end: &str) -> String {
    let values = |row: usize| (0..WORDS.len()).map(|at| (10 * row + at).to_string()).collect::<Vec<_>>().join(",");
    WORDS.iter().enumerate().map(|(row, (word, _))| format!("{word} {} {end}\n", values(row))).collect()
}

const TEXTS: [&str; 5] = [
    "\"; throw 1; //",
    "`${x}` {0} */ x /* \\u000a \\",
    "</summary></script><!-- & ]]>",
    "a\nb\rc\u{85}d\u{2028}e\u{2029}f\u{202e}\u{feff}\u{1a}",
    "@ts-expect-error @deprecated 😀",
];

/// Each text as a name, a value, a doc and a reason for deprecation.
pub fn text_table() -> String {
    let all = TEXTS.concat();
    let records = TEXTS.map(|text| format!("(name: {text:?}, doc: {text:?}, values: (V: {text:?})),")).concat();
    format!(
        "(type_name: \"T\", doc: {all:?}, records: [{records}],
        fields: [(name: \"V\", ty: \"String\", doc: {all:?}), (name: \"Old\", ty: \"Option(Int)\", deprecated: {all:?})])"
    )
}

pub fn text_units() -> String {
    TEXTS.map(|text| text.encode_utf16().map(|unit| unit.to_string()).collect::<Vec<_>>().join(",") + "\n").concat()
}

pub const RING: &str = r#"(types: [
    (type_name: "A", fields: [(name: "Next", ty: "Ref(B)")], records: {"a": (Next: "b")}),
    (type_name: "B", fields: [(name: "Next", ty: "Ref(C)")], records: {"b": (Next: "c")}),
    (type_name: "C", fields: [(name: "Next", ty: "Ref(A)")], records: {"c": (Next: "a")}),
])"#;

/// The first row holds a list and a map as long as the table.
pub fn long_table(rows: usize, padding: usize) -> String {
    let each = |item: &dyn Fn(usize) -> String| (0..rows).map(item).collect::<Vec<_>>().join(",");
    let long = format!(
        "All: [{}], ByNumber: {{{}}}",
        each(&|row| format!("\"r{row}\"")),
        each(&|row| format!("{row}: {row}"))
    );
    let records = each(&|row| {
        format!("\"r{row}\": (Text: \"{}{row}\", {})", "x".repeat(padding), if row == 0 { &long } else { "" })
    });
    format!(
        r#"(type_name: "Long", records: {{{records}}}, fields: [(name: "Text", ty: "String"),
            (name: "All", ty: "List(Ref(Long))", default: []), (name: "ByNumber", ty: "Map(Int, Int)", default: {{}})])"#
    )
}
