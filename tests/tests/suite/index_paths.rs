//! Indexes over lists and over the fields of structs. The property test compares them with a scan in each target.

use crate::data;

const SPELLS: &str = r#"(
    enums: [(name: "Element", variants: ["Fire", "Ice"])],
    structs: [
        (name: "Damage", fields: [
            (name: "Element", ty: "Enum(Element)"), (name: "Amount", ty: "Int"), (name: "Kinds", ty: "List(Int)", default: []),
            (name: "SecretSeed", ty: "Int", only: Server, default: 777123), (name: "Glow", ty: "Int", only: Client, default: 1),
        ]),
        (name: "Cost", fields: [(name: "Item", ty: "String"), (name: "Count", ty: "Int", deprecated: "by weight")]),
    ],
    type_name: "Spell",
    fields: [
        (name: "Classes", ty: "List(String)"),
        (name: "Damage", ty: "Option(Struct(Damage))"),
        (name: "Costs", ty: "List(Struct(Cost))"),
        (name: "Hits", ty: "List(Struct(Damage))", default: []),
        (name: "SecretCost", ty: "Struct(Cost)", only: Server, default: ("secret", 1)),
    ],
    records: {
        "bolt": (Classes: ["mage", "monk", "mage"], Damage: (Element: Fire, Amount: 9), Costs: [("ash", 1), ("gem", 2)]),
        "heal": (Classes: ["monk"], Damage: None, Costs: [("gem", 1)]),
        "hail": (Classes: [], Damage: (Element: Ice, Amount: 4), Costs: []),
    },
    indexes: [INDEXES],
)"#;

fn spells(indexes: &str) -> rebase_tests::Sandbox {
    data(&SPELLS.replace("INDEXES", indexes))
}

#[test]
fn a_row_is_found_once_under_each_item_and_by_the_fields_of_its_structs() {
    let sandbox = spells(
        r#"(fields: ["Classes"]), (fields: ["damage.element"]), (fields: ["Damage.Amount"], ordered: true),
        (fields: ["Costs.Item", "Costs.Count"], unique: true)"#,
    );
    let rust = r#"
        use spell::*;
        const GEM: &str = find_spell_by_costs_item_and_costs_count("gem", 1).unwrap().name;
        fn main() {
            let names = |rows: &[SpellRef]| rows.iter().map(|row| row.name).collect::<Vec<_>>().join("+");
            let [mage, monk, thief] = ["mage", "monk", "thief"].map(|class| names(find_all_spell_by_classes(class)));
            let ice = names(find_all_spell_by_damage_element(Element::Ice));
            let range = names(find_spell_in_damage_amount_range(0, 9));
            let across_items = find_spell_by_costs_item_and_costs_count("ash", 2).is_some();
            print!("{mage} {monk} [{thief}] {ice} {range} {GEM} {across_items}");
        }"#;
    assert_eq!(sandbox.run_rust("", rust), "bolt bolt+heal [] hail hail+bolt heal false");
}

#[test]
fn an_item_too_long_for_a_cpp_literal_is_still_a_key() {
    let sandbox = spells(r#"(fields: ["Classes"])"#);
    sandbox.edit("data/t.ron", "Classes: []", &format!("Classes: [\"{}\"]", "x".repeat(40_000)));
    let cpp = r#"int main() {
        static TCHAR Long[40000];
        for (TCHAR& Unit : Long) Unit = 'x';
        for (int32 Length : {40000, 39999}) std::printf("%d", FindAllSpellByClasses(FStringView(Long, Length)).Num());
    }"#;
    assert_eq!(sandbox.run_cpp("", cpp), "10");
}

#[test]
fn a_field_whose_name_holds_a_dot_wins() {
    let sandbox = data(
        r#"(structs: [(name: "Pair", fields: [(name: "B", ty: "Int"), (name: "C.D", ty: "Int")])], type_name: "T",
        fields: [(name: "A", ty: "Struct(Pair)"), (name: "A.B", ty: "Int")],
        indexes: [(fields: ["A.B"], unique: true), (fields: ["A.C.D"], unique: true)],
        records: {"x": {"A": (1, 2), "A.B": 3}, "y": {"A": (1, 4), "A.B": 1}})"#,
    );
    let rust =
        r#"fn main() { print!("{}{}", t::find_t_by_a_b(1).unwrap().name, t::find_t_by_a_c_d(2).unwrap().name); }"#;
    assert_eq!(sandbox.run_rust("", rust), "yx");
}

#[test]
fn each_mistake_in_a_key_is_one_located_error() {
    for (index, message) in [
        (r#"["Damage.Elemnt"]"#, "did you mean `Element`?"),
        (r#"["Damge.Element"]"#, "`Spell` has no field `Damge`"),
        (r#"["Damage."]"#, "`Damage` has no field"),
        (r#"["Damage"]"#, "name one of its fields"),
        (r#"["Classes.Name"]"#, "`Classes` is `List(String)`"),
        (r#"["Hits.Kinds"]"#, "a list within a list"),
        (r#"["Classes", "Costs.Item"]"#, "another list already"),
        (r#"["Costs.Item", "costs.item"]"#, "in this index already"),
        (r#"["Costs.Count"], ordered: true"#, "an ordered index takes no list"),
        (r#"["Damage.SecretSeed", "Damage.Glow"]"#, "neither side could have it"),
    ] {
        spells(&format!("(fields: {index})")).check().fails_once(&[message, "t.ron:23:"]);
    }
    let on_the_server = spells(r#"(fields: ["Damage.Glow"])"#);
    on_the_server.edit("data/t.ron", "type_name:", "only: Server, type_name:");
    on_the_server.check().fails_once(&["goes through `Glow`, which is only for the client", "t.ron:23:"]);
}

#[test]
fn rows_that_share_an_item_of_a_unique_list_are_both_shown() {
    let unique = |key: &str| spells(&format!("(fields: [{key:?}], unique: true)")).check();
    unique("Classes").fails_once(&["`bolt` and `heal` both have `Classes` `monk`", "t.ron:20:27", "t.ron:19:27"]);
    unique("Costs.Item").fails_once(&["both have `Costs.Item` `gem`", "t.ron:20:"]);
}

#[test]
fn a_reference_cannot_go_by_a_list() {
    data(
        r#"(type_name: "T", fields: [(name: "Codes", ty: "List(Int)"), (name: "Next", ty: "Ref(T.Codes)")],
        indexes: [(fields: ["Codes"], unique: true)], records: {"a": (Codes: [1], Next: 1)})"#,
    )
    .check()
    .fails_once(&["cannot go by `Codes`, which is a list", "t.ron:1:"]);
}

#[test]
fn an_index_with_a_server_field_on_its_path_leaves_nothing_on_the_client() {
    let client = |indexes: &str| {
        let sandbox = spells(indexes);
        let targets = "--out-ue out --ue-reflect --out-rust-file out/data.rs --out-ts out/ts --out-csharp out/cs";
        sandbox.rebase(&format!("-i data --side client {targets}")).ok();
        sandbox.files("out")
    };
    let shared = r#"(fields: ["Damage.Glow"])"#;
    let secret = r#"(fields: ["Damage.SecretSeed"]), (fields: ["Classes", "SecretCost.Item"])"#;
    assert_eq!(client(&format!("{secret}, {shared}")), client(shared));
    let rust = r#"fn main() { print!("{}", spell::find_all_spell_by_damage_secret_seed(777123).len()); }"#;
    assert_eq!(spells(&format!("{secret}, {shared}")).run_rust("", rust), "2");
}

const EVENTS: &str = r#"(
    structs: [(name: "Slot", fields: [(name: "Start", ty: "DateTime"), (name: "Length", ty: "Option(Duration)")])],
    type_name: "Event",
    fields: [(name: "Tags", ty: "List(Tag)"), (name: "First", ty: "Struct(Slot)"), (name: "Repeats", ty: "List(Struct(Slot))")],
    indexes: [(fields: ["Tags"]), (fields: ["First.Length"], ordered: true), (fields: ["Repeats.Start", "Repeats.Length"], unique: true)],
    records: {
        "fair": (Tags: ["Town.Day", "Fun"], First: ("2026-01-01", "2s"), Repeats: [("1970-01-02", "1h"), ("1969-12-31", "1s")]),
        "raid": (Tags: ["Fun"], First: ("2026-01-01", "1s"), Repeats: [("1970-01-02", None), ("1970-01-02", "1s")]),
    },
)"#;

/// By each tag, by a range of lengths, and by two repeats.
const EVENTS_FOUND: &str = "fair raid fair raid fair fair raid ";

#[test]
fn tags_and_times_are_keys_within_lists_and_structs() {
    let rust = r#"
        use core::time::Duration;
        use event::*;
        fn main() {
            let second = Duration::from_secs(1);
            let lists = [find_all_event_by_tags("Fun"), find_all_event_by_tags("Town.Day"), find_all_event_by_tags("Town"), find_event_in_first_length_range(second, 2 * second)];
            lists.concat().iter().for_each(|row| print!("{} ", row.name));
            for days in -1..=1 {
                let found = find_event_by_repeats_start_and_repeats_length(DateTime { unix_millis: days * 86_400_000 }, second);
                found.inspect(|row| print!("{} ", row.name));
            }
        }"#;
    assert_eq!(data(EVENTS).run_rust("", rust), EVENTS_FOUND);
    let cpp = r#"int main() {
        const auto Print = [](const FEventRow& Row) { std::printf("%s ", &Row == &GetEventData()[0] ? "fair" : "raid"); };
        const FTimespan Second(10000000);
        GetEventData();
        for (const TCHAR* Tag : {TEXT("Fun"), TEXT("Town.Day"), TEXT("Town")})
            for (const auto& Found : FindAllEventByTags(FGameplayTag::RequestGameplayTag(FName(Tag), false))) Print(Found.Get());
        for (const auto& Found : FindEventInFirstLengthRange(Second, FTimespan(20000000))) Print(Found.Get());
        for (int64 Days : {-1, 0, 1})
            if (const auto* Found = FindEventByRepeatsStartAndRepeatsLength(FDateTime(621355968000000000LL + Days * 864000000000LL), Second)) Print(*Found);
    }"#;
    for flags in ["", "--ue-reflect"] {
        assert_eq!(data(EVENTS).run_cpp(flags, cpp), EVENTS_FOUND);
    }
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn typescript_takes_those_tags_and_times_too() {
    let program = r#"import * as db from "./ts/index.js";
        const found = [
            ...["Fun", "Town.Day", "Town"].flatMap((tag) => db.findAllEventByTags(tag)),
            ...db.findEventInFirstLengthRange(1000, 2000),
            ...[-1, 0, 1].flatMap((days) => db.findEventByRepeatsStartAndRepeatsLength(days * 86_400_000, 1000) ?? []),
        ];
        console.log(found.map((row) => row.name + " ").join(""));"#;
    assert_eq!(data(EVENTS).run_typescript("", program), format!("{EVENTS_FOUND}\n"));
}

#[test]
#[ignore = "needs mcs and mono"]
fn csharp_takes_those_tags_and_times_too() {
    let program = r#"
        static class P { static void Main() {
            var second = TimeSpan.FromSeconds(1);
            foreach (var tag in new[] { "Fun", "Town.Day", "Town" })
                foreach (var row in EventTable.FindAllByTags(tag)) Console.Write(row.Name + " ");
            foreach (var row in EventTable.FindInFirstLengthRange(second, second + second)) Console.Write(row.Name + " ");
            for (int days = -1; days <= 1; days++) {
                var row = EventTable.FindByRepeatsStartAndRepeatsLength(DateTimeOffset.FromUnixTimeSeconds(days * 86400), second);
                if (row != null) Console.Write(row.Name + " ");
            }
        } }"#;
    assert_eq!(data(EVENTS).run_csharp("", program), EVENTS_FOUND);
}
