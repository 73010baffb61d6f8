//! C#'s slices and value types, and the flags that fit the output to a project.

use crate::data;

const ITEMS: &str = r#"(type_name: "Item", stable_ids: true,
    fields: [(name: "Level", ty: "Int"), (name: "Code", ty: "Int"), (name: "At", ty: "Vector"),
        (name: "Note", ty: "Option(String)", default: None), (name: "Links", ty: "List(Option(Ref(Item)))", default: [])],
    indexes: [(fields: ["Level"]), (fields: ["Code"], unique: true), (fields: ["Code"], ordered: true)],
    records: {"a": (Level: 1, Code: 3, At: (1, 2.5, 3)), "b": (Level: 2, Code: 2, At: (0, 0, 0)), "c": (Level: 1, Code: 1, At: (0, 0, 0))})"#;

fn items() -> rebase_tests::Sandbox {
    let sandbox = data(ITEMS);
    sandbox.rebase("lock -i data").ok();
    sandbox
}

#[test]
#[ignore = "needs mcs and mono"]
fn foreach_over_a_slice_allocates_nothing() {
    let program = r#"static class Program {
        static int Sum() {
            int sum = 0;
            foreach (var row in ItemTable.Rows) sum += row.Code;
            foreach (var row in ItemTable.SliceByLevel(1)) sum += 10 * row.Code;
            foreach (var row in ItemTable.SliceByLevel(7)) sum += 100 * row.Code;
            foreach (var row in ItemTable.FindInCodeRange(2, 3)) sum += 1000 * row.Code;
            return sum;
        }
        static int SumList() { int sum = 0; foreach (var row in ItemTable.FindAllByLevel(1)) sum += row.Code; return sum; }
        static bool Allocates(Func<int> loop) {
            loop();
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int turn = 0; turn < 1000; turn++) loop();
            return GC.GetAllocatedBytesForCurrentThread() > before;
        }
        static void Main() {
            string names = string.Concat(ItemTable.SliceByLevel(1).Concat(ItemTable.FindInCodeRange(2, 3)).Select(row => row.Name));
            Console.Write($"{Sum()} {names} {Allocates(Sum)} {Allocates(SumList)}");
        }
    }"#;
    for flag in ["", "--live"] {
        assert_eq!(items().run_csharp(flag, program), "5046 acba False True");
    }
}

#[test]
#[ignore = "needs mcs and mono"]
fn values_compare_and_print_alike_in_every_culture() {
    let program = r#"using ReBase; static class Program { static void Main() {
        System.Threading.Thread.CurrentThread.CurrentCulture = new System.Globalization.CultureInfo("de-DE");
        Vector at = ItemTable.Rows[0].At, zero = ItemTable.Rows[1].At, negative = new Vector(-1 / float.PositiveInfinity, 0, 0);
        var placed = new ReBase.Values.Transform(at, new Rotator(4, 5, 6), zero);
        Console.WriteLine($"{placed} {new Vector2(0.1f, 2)} {new Color(1, 0, 0, 0.5f)}");
        Console.WriteLine($"{at == new Vector(1, 2.5f, 3)} {at != zero} {zero.Equals((object)negative)} {zero.GetHashCode() == negative.GetHashCode()}");
        Console.Write($"{new Color(1, 1, 1, 1) == new Color(1, 1, 1, 0)} {placed == default(ReBase.Values.Transform)} {zero.Equals(default(Rotator))}");
    } }"#;
    let expected =
        "((1, 2.5, 3), (4, 5, 6), (0, 0, 0)) (0.1, 2) (1, 0, 0, 0.5)\nTrue True True True\nFalse False False";
    assert_eq!(items().run_csharp("", program), expected);
}

#[test]
#[ignore = "needs mcs and mono"]
fn datasets_in_two_assemblies_share_the_support_types() {
    let program = r#"class Program { static void Main() {
        ReBase.Vector first = A.ItemTable.Rows[0].At;
        ReBase.Slice<B.ItemRow> second = B.ItemTable.SliceByLevel(1);
        System.Console.Write($"{first == second[0].At} {typeof(ReBase.PackException).Name} {B.LongTable.Rows.Count}");
    } }"#;
    let sandbox = items();
    sandbox.write("Main.cs", program).write("data/long.ron", crate::awkward::long_table(100, 200));
    for (first, second) in [("", ""), ("", "--live"), ("--live", "--live")] {
        sandbox.rebase(&format!("-i data --namespace A --out-csharp a --prune {first}")).ok();
        sandbox.rebase(&format!("-i data --namespace B --out-csharp b --prune --csharp-support omit {second}")).ok();
        sandbox.mcs("-t:library -out:a.dll -recurse:a/*.cs").clean();
        sandbox.mcs("-t:library -out:b.dll -r:a.dll -recurse:b/*.cs").clean();
        sandbox.mcs("-r:a.dll -r:b.dll -out:main.exe Main.cs").clean();
        assert_eq!(sandbox.run_mono(), "True PackException 100");
    }
}

/// `mcs` has no C# 8, so the marked output is compared with the plain one, which is compiled.
#[test]
fn nullable_marks_what_can_be_null_and_changes_nothing_else() {
    let sandbox = items();
    sandbox.rebase("-i data --out-csharp plain --live --unity").ok();
    sandbox.rebase("-i data --out-csharp marked --live --unity --csharp-nullable").ok();
    let all = |folder: &str| sandbox.files(folder).into_values().collect::<String>();
    let marked = all("marked");
    for declaration in [
        "ItemRow? FindByName(string? name)",
        "ItemRow? FindByCode(int code)",
        "ItemRow? FindByStableId(",
        "IReadOnlyList<ItemRow> FindAllByLevel(",
        "string? Note {",
        "IReadOnlyList<ItemRow?> Links {",
        "string Name {",
        "ItemRow? Row =>",
        "operator ==(ItemRow? left, ItemRow? right)",
        "Action? PackLoaded",
    ] {
        assert!(marked.contains(declaration), "{declaration}");
    }
    let directive = "#nullable enable annotations\n\n";
    assert_eq!(marked.matches(directive).count(), 2);
    assert!(marked.replace(directive, "").replace('?', "") == all("plain").replace('?', ""));
}

#[test]
#[ignore = "needs mcs and mono"]
fn the_games_own_types_may_have_the_names_of_helpers() {
    let sandbox = items();
    sandbox.rebase("-i data --out-csharp cs --live").ok();
    let program = "using ReBase; using Mine;
        class Tables { } class Names<T> { } class FormerNames<T> { } namespace Mine { class Components { } }
        class Program { static void Main() => System.Console.Write($\"{new Components()} {(Vector)ItemTable.Rows[0].At}\"); }";
    sandbox.write("Main.cs", program).mcs("-out:main.exe Main.cs -recurse:cs/*.cs").clean();
    assert_eq!(sandbox.run_mono(), "Mine.Components (1, 2.5, 3)");
}
