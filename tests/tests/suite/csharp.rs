//! What only the C# target has to get right. The property test covers its values and lookups.

use crate::{awkward, column, data, ty};

fn main(body: &str) -> String {
    format!("static class Program {{ static void Main() {{ {body} }} }}")
}

#[test]
#[ignore = "needs mcs and mono"]
fn keywords_and_built_in_names_work_as_tables_fields_and_rows() {
    let fields = awkward::WORDS.map(|(_, name)| format!("row.{name}")).join(", ");
    let body = awkward::WORDS.map(|(word, name)| {
        format!(
            "{{ var row = @{word}Table.FindByName({word:?});
            Console.WriteLine(row.Name + \" \" + string.Join(\",\", {fields}) + \" \" + (row == @{word}Rows.{name} && row == @{word}Table.FindBy{name}(row.{name}))); }}"
        )
    });
    assert_eq!(data(&awkward::tables()).run_csharp("", &main(&body.concat())), awkward::expected("True"));
}

#[test]
#[ignore = "needs mcs and mono"]
fn names_that_a_class_already_has_take_an_underscore() {
    let sandbox = data(
        r#"(namespace: "System::int", structs: [(name: "Stats", fields: [(name: "Stats", ty: "Int")])],
            enums: [(name: "Kind", variants: [(name: "Kind", fields: [(name: "Equals", ty: "Int")])])],
            types: [(type_name: "T", fields: [(name: "ToString", ty: "Struct(Stats)"), (name: "TRow", ty: "Enum(Kind)")],
                records: {"a": (ToString: (Stats: 1), TRow: Kind(2))})])"#,
    );
    let body = "var row = System_.@int.TTable.Data[0];
        Console.Write($\"{row.ToString_.Stats_} {row.TRow_.Kind_} {((System_.@int.Kind.Kind__)row.TRow_).Equals_}\");";
    assert_eq!(sandbox.run_csharp("", &main(body)), "1 Kind 2");
}

#[test]
#[ignore = "needs mcs and mono"]
fn text_stays_text() {
    let body =
        "foreach (var row in TTable.Data) Console.WriteLine(string.Join(\",\", row.V.Select(unit => (int)unit)));";
    assert_eq!(data(&awkward::text_table()).run_csharp("", &main(body)), awkward::text_units());
}

#[test]
#[ignore = "needs mcs and mono"]
fn rows_cannot_be_changed_and_null_finds_nothing() {
    let sandbox = data(&column(&ty("List(u64)"), &["[18446744073709551615]"]));
    let body = "Console.Write($\"{TTable.Data[0].V[0]} {TTable.Data is TRow[]} {TTable.Data[0].V is ulong[]} {TTable.FindByName(null) == null}\");";
    assert_eq!(sandbox.run_csharp("", &main(body)), "18446744073709551615 False False True");
    sandbox.compile_csharp("", &main("TTable.Data[0].V = null;")).fails(&["CS0200"]);
}

#[test]
#[ignore = "needs mcs and mono"]
fn tables_that_refer_to_each_other_load_from_any_start_on_any_thread() {
    let sandbox = data(awkward::RING);
    let walk = |table: &str| format!("{table}Table.Data[0].Next.Next.Name");
    for (table, last) in [("A", "c"), ("B", "a"), ("C", "b")] {
        assert_eq!(sandbox.run_csharp("", &main(&format!("Console.Write({});", walk(table)))), last);
    }
    let tasks =
        ["A", "B", "C"].map(|table| format!("System.Threading.Tasks.Task.Run(() => {})", walk(table))).join(", ");
    let body = format!("Console.Write(string.Concat(new[] {{ {tasks} }}.Select(task => task.Result)));");
    assert_eq!(sandbox.run_csharp("", &main(&body)), "cab");
}

#[test]
#[ignore = "needs mcs and mono"]
fn a_table_may_hold_more_text_than_an_assembly_has_room_for_in_literals() {
    let body = "var first = LongTable.Data[0];
        Console.Write($\"{LongTable.Data.Count} {first.All[4999].Name} {first.ByNumber[4999]} {LongTable.FindByName(\"r4999\").Text.Length}\");";
    assert_eq!(data(&awkward::long_table(5000, 1800)).run_csharp("", &main(body)), "5000 r4999 4999 1804");
}

#[test]
#[ignore = "needs mcs and mono"]
fn packed_strings_of_any_length_and_script_come_back_whole() {
    let lengths = [0, 1, 255, 256, 257, 300_000];
    let texts: Vec<String> =
        lengths.iter().flat_map(|length| ["", "é", "火😀"].map(|end| "a".repeat(*length) + end)).collect();
    let written: Vec<String> = texts.iter().map(|text| format!("\"{text}\"")).collect();
    let sandbox = data(&column(&ty("String"), &written.iter().map(String::as_str).collect::<Vec<_>>()));
    let printed = sandbox.run_csharp("", &main("foreach (var row in TTable.Data) Console.Write(row.V + \"|\");"));
    assert!(printed == texts.join("|") + "|");
}

#[test]
#[ignore = "needs mcs and mono"]
fn a_packed_struct_whose_fields_are_all_hidden_keeps_its_place() {
    let sandbox = data(&format!(
        r#"(structs: [(name: "Secret", fields: [(name: "Odds", ty: "Int", only: Server)])],
            types: [(type_name: "T", fields: [(name: "All", ty: "List(Struct(Secret))"), (name: "After", ty: "Int")],
                records: {{"{}": (All: [(Odds: 1), (Odds: 2)], After: -7)}})])"#,
        "x".repeat(9000)
    ));
    let body = "Console.Write($\"{TTable.Data[0].All.Count} {TTable.Data[0].After}\");";
    assert_eq!(sandbox.run_csharp("", &main(body)), "2 -7");
    assert!(sandbox.files("cs").values().any(|text| text.contains("ReadRows(")));
}
