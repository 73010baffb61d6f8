//! Transforms, curves, times and tags in C# and TypeScript, as literals and from packed rows.

use rebase_tests::Sandbox;

use crate::data;

/// Enough padding makes the table packed.
const PADDINGS: [usize; 2] = [0, 9000];

fn events(padding: usize) -> Sandbox {
    let padding = "x".repeat(padding);
    data(&format!(
        r#"(types: [(type_name: "Event", fields: [
                (name: "Spawn", ty: "Transform"), (name: "Growth", ty: "Curve"), (name: "Wait", ty: "Duration"),
                (name: "Start", ty: "Option(DateTime)"), (name: "Kind", ty: "Tag"), (name: "More", ty: "List(Option(Curve))"),
                (name: "Laps", ty: "Map(String, Duration)"), (name: "Padding", ty: "String")],
            indexes: [(fields: ["Wait"], ordered: true), (fields: ["Start"], unique: true), (fields: ["Kind", "Wait"])],
            records: {{
                "a": (Spawn: (location: (1, 2, 3), rotation: (4, 5, 6)), Growth: {{10: 16.5, 0.1: 3, 1: 5}}, Wait: "1.5s",
                    Start: "0001-01-01T00:00:00.001Z", Kind: "Damage.Fire", More: [None, {{-3e38: -3e38, 3e38: 3e38}}],
                    Laps: {{"best": "100d 1ms"}}, Padding: "{padding}"),
                "b": (Spawn: (scale: (2, 2, 2)), Growth: {{7: 8}}, Wait: "2h", Start: "9999-12-31T23:59:59.999Z",
                    Kind: "Damage", More: [], Laps: {{}}, Padding: ""),
                "c": (Spawn: (scale: (2, 2, 2)), Growth: {{7: 8}}, Wait: "0s", Start: None,
                    Kind: "Damage", More: [], Laps: {{}}, Padding: ""),
            }})])"#
    ))
}

const EVENTS: &str =
    "3 5 1\n3 3 5 10.75 16.5 16.5 3 8 0\n3 10 16.5\n1500 8640000001 -62135596799999 253402300799999\nb a b\n";

#[test]
#[ignore = "needs mcs and mono"]
fn csharp_has_transforms_curves_and_times() {
    let program = r#"static class Program {
        static void Line(params object[] parts) => Console.WriteLine(string.Join(" ", parts));
        static void Main() {
            EventRow a = EventTable.Data[0], b = EventTable.Data[1];
            ReBase.Values.Transform spawn = a.Spawn;
            ReBase.Values.Curve growth = a.Growth;
            Line(spawn.Location.Z, spawn.Rotation.Yaw, spawn.Scale.X);
            Line(growth.At(float.NegativeInfinity), growth.At(0.1f), growth.At(1), growth.At(5.5f), growth.At(10),
                growth.At(float.PositiveInfinity), growth.At(float.NaN), b.Growth.At(9), a.More[1].At(0));
            Line(growth.Keys.Count, growth.Keys[2].X, growth.Keys[2].Y);
            Line(a.Wait.Ticks / 10000, a.Laps["best"].Ticks / 10000, a.Start.Value.ToUnixTimeMilliseconds(), b.Start.Value.ToUnixTimeMilliseconds());
            Line(EventTable.FindInWaitRange(a.Wait + new TimeSpan(1), TimeSpan.MaxValue).Single().Name,
                EventTable.FindByStart(a.Start.Value.ToOffset(TimeSpan.FromHours(2))).Name,
                EventTable.FindAllByKindAndWait("Damage", TimeSpan.FromHours(2)).Single().Name);
        } }"#;
    for padding in PADDINGS {
        let sandbox = events(padding);
        assert_eq!(sandbox.run_csharp("", program), EVENTS);
        assert_eq!(sandbox.files("cs").values().any(|text| text.contains("ReadRows(")), padding > 0);
    }
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn typescript_has_transforms_curves_and_times() {
    let program = r#"import * as all from "./ts/index.js";
        const a = all.getEventData()[0]!, b = all.getEventData()[1]!;
        const spawn: all.Transform = a.spawn, growth: all.Curve = a.growth, wait: number = a.wait;
        console.log(spawn.location.z, spawn.rotation.yaw, spawn.scale.x);
        console.log(...[-Infinity, 0.1, 1, 5.5, 10, Infinity, NaN].map((x) => growth.at(x)), b.growth.at(9), a.more[1]!.at(0));
        console.log(growth.keys.length, ...growth.keys[2]!);
        console.log(wait, a.laps.get("best"), a.start, b.start);
        console.log(all.findEventInWaitRange(wait + 0.5, Infinity).map((row) => row.name).join(),
            all.findEventByStart(Date.parse("0001-01-01T00:00:00.001Z"))!.name,
            all.findAllEventByKindAndWait("Damage", 7_200_000).map((row) => row.name).join());"#;
    for padding in PADDINGS {
        let sandbox = events(padding);
        assert_eq!(sandbox.run_typescript("", program), EVENTS);
        assert_eq!(sandbox.files("ts").values().any(|text| text.contains("$unpack(")), padding > 0);
    }
}

/// A struct `Transform` and an enum `Curve`, beside the built-in types of those names.
const NAMESAKES: &str = r#"(structs: [(name: "Transform", fields: [(name: "Size", ty: "Int")])],
    enums: [(name: "Curve", variants: ["Flat"])],
    types: [(type_name: "T", fields: [(name: "Place", ty: "Transform"), (name: "Growth", ty: "Curve"),
            (name: "Own", ty: "Struct(Transform)"), (name: "Ease", ty: "Enum(Curve)")],
        records: {"a": (Place: (scale: (2, 2, 2)), Growth: {1: 5}, Own: (Size: 3), Ease: Flat)})])"#;

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn a_type_of_the_data_keeps_its_name_in_typescript() {
    let program = r#"import type * as all from "./ts/index.js";
        import { getTData, type Curve, type Transform } from "./ts/t.js";
        const row = getTData()[0]!;
        const own: [all.Transform, Transform, all.Curve, Curve] = [row.own, row.own, row.ease, row.ease];
        const builtIn: [all.rebase_support$Transform, all.rebase_support$Curve] = [row.place, row.growth];
        console.log(own[0].size, own[2], builtIn[0].scale.x, builtIn[1].at(0));"#;
    assert_eq!(data(NAMESAKES).run_typescript("", program), "3 Flat 2 5\n");
}

#[test]
fn index_ts_exports_no_transform_or_curve_that_the_data_lacks() {
    let sandbox = data(&crate::column(&crate::ty("Vector"), &["(1, 2, 3)"]));
    sandbox.rebase("--input data --out-ts ts").clean();
    let index = sandbox.read("ts/index.ts");
    assert!(index.contains("{ type Vector, type Vector2, type Rotator, type Color }"), "{index}");
}

#[test]
#[ignore = "needs mcs and mono"]
fn using_rebase_leaves_transform_and_curve_to_the_engine() {
    let program = r#"namespace UnityEngine { class Transform { } class Curve { } class Values { } }
        namespace Game {
            using ReBase;
            using UnityEngine;
            static class Program { static void Main() {
                TRow row = TTable.Data[0];
                Vector scale = row.Place.Scale;
                Console.Write($"{new Transform()} {new Curve()} {new Values()} {row.Own.Size} {scale.X}");
            } }
        }"#;
    assert_eq!(
        data(NAMESAKES).run_csharp("", program),
        "UnityEngine.Transform UnityEngine.Curve UnityEngine.Values 3 2"
    );
}
