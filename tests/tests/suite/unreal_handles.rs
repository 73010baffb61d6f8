//! Handles in C++ as the engine saves, compares and sends them.

use rebase_tests::{Run, Sandbox, cpp_compiler};

use crate::data;

const MODES: [&str; 4] = ["", "--ue-reflect", "--live", "--live --ue-reflect"];

/// Each item holds a map of handles to its own table, which is filled while that table is being built.
fn items(options: &str) -> Sandbox {
    let sandbox = data(&format!(
        r#"(type_name: "Item", namespace: "Game", constants: true, {options}
            fields: [(name: "Trades", ty: "Map(Ref(Item), Int)", default: {{}})],
            records: [(name: "Blade", renamed_from: "Sword", values: (Trades: {{"Blade": 30, "Lamp": 2}})),
                (name: "Lamp", renamed_from: "Torch", values: ()), (name: "Cap", renamed_from: "Hat", values: ())])"#
    ));
    sandbox.rebase("lock -i data").ok();
    sandbox
}

const SAVING: &str = r#"using namespace Game;
    std::string Saved(FItemRef Handle) {
        TArray<uint8> Bytes; StandIn::FWriter Ar(Bytes); std::string Name;
        StandIn::SerializeStruct(Ar, Handle, [&] { Name = Driver::Narrow(Handle.RowName); });
        return Name; }
    FItemRef Loaded(const TCHAR* Name) {
        TArray<uint8> Bytes; StandIn::FReader Ar(Bytes); FItemRef Handle = ItemRefs::Cap;
        StandIn::SerializeStruct(Ar, Handle, [&] { Handle.RowName = Name; });
        return Handle; }"#;

#[test]
fn a_handle_under_a_former_name_is_the_rows_own() {
    let main = r#"int main() {
        const FItemRef Old{TEXT("Sword")}, Gone{TEXT("Gone")};
        check(StandIn::AreIdentical(Old, ItemRefs::Blade) && GetTypeHash(Old) == GetTypeHash(ItemRefs::Blade) && *Old->Trades.Find(Old) == 30);
        check(Old != ItemRefs::Lamp && Gone == FItemRef{TEXT("Gone")} && Gone != FItemRef() && Gone != Old && FItemRef() == FItemRef());
        for (const TCHAR* Name : {TEXT("Sword"), TEXT("Torch"), TEXT("Hat"), TEXT("Lamp"), TEXT("Gone"), TEXT(""), TEXT("SWORD")}) {
            check(Saved(FItemRef{Name}) == Driver::Narrow(Loaded(Name).RowName) && Loaded(Name) == FItemRef{Name});
            std::printf("%s,", Saved(FItemRef{Name}).c_str()); } }"#;
    for flags in ["--ue-reflect", "--ue-reflect --live"] {
        for (options, shouted) in [("", "SWORD"), ("ignore_case: true,", "Blade")] {
            let saved = items(options).run_cpp(flags, &format!("{SAVING}{main}"));
            assert_eq!(saved, format!("Blade,Lamp,Cap,Lamp,Gone,,{shouted},"), "{flags}");
        }
    }
}

#[test]
fn a_handle_from_before_a_pack_is_saved_and_sent_as_its_row_is_after() {
    let sandbox = items("");
    let after = r#"records: [(name: "Beret", renamed_from: "Cap", values: ()), (name: "Blade", values: ())])"#;
    let before = sandbox.read("data/t.ron");
    sandbox.write("after/t.ron", before.split_once("records:").unwrap().0.to_owned() + after);
    sandbox.rebase("-i after --out-pack after.pack").ok();
    let main = r#"int main() {
        FString Error; check(LoadReBasePack(ReadFile("after.pack"), Error));
        for (FItemRef Handle : {ItemRefs::Cap, ItemRefs::Lamp}) {
            TArray<uint8> Bytes; StandIn::FWriter Ar(Bytes); check(StandIn::ReplicateStruct(Ar, Handle));
            std::printf("%s %d,", Saved(Handle).c_str(), Bytes[0] >> 1); } }"#;
    let program = format!("#include \"live/Packs.h\"\n{SAVING}{main}");
    assert_eq!(sandbox.run_cpp("--live --ue-reflect", &program), "Beret 1,Lamp 0,");
}

#[test]
fn a_loaded_name_means_the_row_that_has_it_whatever_the_handle_meant_before() {
    let sandbox = items("");
    let before = sandbox.read("data/t.ron");
    let renamed = before.replace(r#""Cap", renamed_from: "Hat""#, r#""Beret", renamed_from: "Cap""#);
    let reused = before.replace(r#""Cap", renamed_from: "Hat""#, r#""Beret", values: ()), (name: "Cap""#);
    for (name, text) in [("renamed", renamed), ("reused", reused)] {
        sandbox.write(&format!("{name}/t.ron"), text).rebase(&format!("-i {name} --out-pack {name}.pack")).ok();
    }
    let main = r#"int main() {
        FString Error; check(LoadReBasePack(ReadFile("renamed.pack"), Error) && LoadReBasePack(ReadFile("reused.pack"), Error));
        std::printf("%s %s", Saved(ItemRefs::Cap).c_str(), Driver::Narrow(Loaded(TEXT("Cap"))->Name).c_str()); }"#;
    let program = format!("#include \"live/Packs.h\"\n{SAVING}{main}");
    assert_eq!(sandbox.run_cpp("--live --ue-reflect", &program), "Beret Cap");
}

#[test]
fn a_handle_crosses_the_network_as_one_number() {
    let program = r#"using namespace Game;
        bool Exchange(FArchive& Ar, FItemRef& Handle) { bool bSuccess = true; check(Handle.NetSerialize(Ar, nullptr, bSuccess)); return bSuccess; }
        int main() {
            for (FItemRef Sent : {FItemRef(), ItemRefs::Blade, ItemRefs::Cap}) {
                TArray<uint8> Bytes; StandIn::FWriter Out(Bytes); StandIn::FReader In(Bytes); FItemRef Got = ItemRefs::Lamp;
                check(Exchange(Out, Sent) && Exchange(In, Got) && Got == Sent && Bytes.Num() == 1);
                check(Bytes[0] >> 1 == (Sent.IsValid() ? static_cast<int32>(Sent.NUMBER()) + 1 : 0)); }
            for (uint32 Bad : {4u + FIRST, 0x80000000u, 0x80000001u, 0xffffffffu}) {
                TArray<uint8> Bytes; StandIn::FWriter Out(Bytes); Out.SerializeIntPacked(Bad); StandIn::FReader In(Bytes); FItemRef Got = ItemRefs::Lamp;
                std::printf("%d", Exchange(In, Got) || Got.IsValid()); }
            TArray<uint8> Cut{1}; StandIn::FReader In(Cut); FItemRef Got = ItemRefs::Lamp;
            std::printf("%d", Exchange(In, Got) || Got.IsValid()); }"#;
    for (options, number) in [("", "GetIndex"), ("stable_ids: true,", "StableId")] {
        let sandbox = items(options);
        let first = format!("static_cast<uint32>(ItemRefs::Blade.{number}())");
        let program = program.replace("NUMBER", number).replace("FIRST", &first);
        for flags in MODES {
            assert_eq!(sandbox.run_cpp(flags, &program), "00000", "{options} {flags}");
        }
    }
}

#[test]
fn a_reflected_constant_is_defined_once_and_ready_before_other_statics() {
    let sandbox = items("");
    sandbox.rebase("-i data --out-ue ue --ue-reflect").ok();
    sandbox.run_header_tool("ue");
    sandbox.write(
        "main.cpp",
        r#"#include "ItemReBase.h"
        static_assert(std::is_same_v<decltype(Game::ItemRefs::Lamp), const FItemRef>);
        const FItemRef Early = Game::ItemRefs::Lamp;
        int main() { std::printf("%d", Early.GetIndex()); }"#,
    );
    let build = |arguments: &str| Run::of(sandbox.cpp_command(&cpp_compiler(), "c++17").args(arguments.split(' ')));
    build("-c main.cpp").clean();
    build("main.o -o alone").fails(&["ItemRefs::Lamp"]);
    let sources: Vec<String> = sandbox.generated(".cpp").iter().map(|name| format!("ue/{name}")).collect();
    build(&format!("main.o {} -o whole", sources.join(" "))).clean();
    assert_eq!(Run::of(&mut sandbox.command(sandbox.path("whole"))).ok().out, "1");
}
