//! Enums in C++: their texts, and more variants than the engine's types hold.

use crate::data;

#[test]
fn an_enum_is_parsed_from_its_text_or_a_former_one() {
    let sandbox = data(
        r#"(namespace: "Game", enums: [
                (name: "Element", variants: [(name: "Ice cold", value: 4, renamed_from: "Frost"), (name: "Fire", deprecated: "why"), "é"]),
                (name: "Act", variants: ["Wait", (name: "Heal", fields: [(name: "N", ty: "Int")])])],
            type_name: "T", fields: [(name: "E", ty: "Enum(Element)"), (name: "A", ty: "Enum(Act)")])"#,
    );
    let program = r#"using namespace Game; int main() {
        check(*ActKindFromString(FString(TEXT("Heal"))) == EActKind::Heal && !ElementFromString(FStringView()));
        for (const TCHAR* Text : {TEXT("Ice cold"), TEXT("Frost"), TEXT("Fire"), TEXT("\u00e9"), TEXT("fire"), TEXT("IceCold"), TEXT("None")})
            std::printf("%d ", ElementFromString(Text) ? static_cast<int>(*ElementFromString(Text)) : -1); }"#;
    for flags in ["", "--ue-reflect"] {
        assert_eq!(sandbox.run_cpp(flags, program), "4 4 5 6 -1 -1 -1 ");
    }
}

#[test]
fn an_enum_can_have_more_variants_with_fields_than_a_tvariant_has_types() {
    let variants: String =
        (0..257).map(|at| format!(r#"(name: "V{at}", fields: [(name: "N", ty: "Int")]),"#)).collect();
    let sandbox = data(&format!(
        r#"(enums: [(name: "Act", variants: [{variants}])], type_name: "T", fields: [(name: "A", ty: "List(Enum(Act))")],
            records: {{"a": (A: [V254(1), V255(2), V256(3)])}})"#
    ));
    let program = r#"int main() { const TArray<FAct>& A = GetTData()[0].A;
        check(!A[0].AsV255() && !A[1].AsV0() && !A[1].AsV256());
        std::printf("%d %d %d", A[0].AsV254()->N, A[1].AsV255()->N, A[2].AsV256()->N); }"#;
    assert_eq!(sandbox.run_cpp("", program), "1 2 3");
}
