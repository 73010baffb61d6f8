//! A C++ program that loads the packs.

use super::{History, constants, loads};
use crate::property::cpp::{PRINT_FINGERPRINTS, Program, rows};

const HELPERS: &str = r#"
#include "live/Packs.h"
template <bool bHasStableIds, typename TRef, typename TRow>
void Hold(const TArray<TRow>& Current, string (*Text)(const TRow&), std::vector<TRef> Shown) {
    static std::vector<std::pair<TRef, uint32>> Handles;
    static std::vector<const TRow*> Rows;
    for (const TRow& Row : Current) { Handles.push_back({Row.Itself, GetTypeHash(Row.Itself)}); Rows.push_back(&Row); }
    for (const auto& Entry : Handles) { check(GetTypeHash(Entry.first) == Entry.second); Shown.push_back(Entry.first); }
    for (const TRef& Handle : Shown) {
        const int32 Position = Handle.GetIndex();
        for (int32 At = 0; At < Current.Num(); ++At) check((Current[At].Itself == Handle) == (At == Position));
        check(GetTypeHash(Handle->Itself) == GetTypeHash(Handle));
        string StableId = "-";
        if constexpr (bHasStableIds) StableId = std::to_string(Handle.StableId());
        Driver::Print(Text(Handle.Get()) + " " + (Position < Current.Num() ? std::to_string(Position) : "-") + " " + StableId);
    }
    for (const TRow* Row : Rows) Driver::Print(Text(*Row));
}
void Load(int Version) {
    FString Error;
    if (!LoadReBasePack(ReadFile(std::to_string(Version) + ".pack"), Error)) Driver::Print(Driver::Narrow(Error));
}
"#;

pub fn program(history: &History, is_reflected: bool) -> String {
    let compiled = Program { data: history.compiled(), is_reflected, is_live: true };
    let mut holds = String::new();
    for (id, table) in compiled.data.tables.iter().enumerate() {
        let scope = format!("{}::{}Refs", table.name.namespace, table.name.word.spelled);
        let constants: String = constants(table).iter().map(|name| format!("{scope}::{name},")).collect();
        let handle = compiled.path('F', &table.name) + "Ref";
        holds += &format!("Hold<{}, {handle}>({}, T{id}, {{{constants}}});\n", table.stable_ids, rows(table));
    }
    let arms = history.arms(|number, data, queries| {
        format!("case {number}: {} break;\n", Program { data, ..compiled }.answers(queries))
    });
    let (printers, loads) = (compiled.printers(), loads());
    format!(
        "{printers}{HELPERS}
        void PrintAll(int Version) {{ PrintRows(); switch (Version) {{ {arms} }} {PRINT_FINGERPRINTS} {holds} }}
        int main() {{ PrintAll(0); for (int Version : {{{loads}}}) {{ Load(Version); PrintAll(Version); }} }}"
    )
}
