//! Mistakes in a rule's expression are found inside it, whether or not there are rows.

use crate::data;
use crate::rules::with_rule;

#[test]
fn a_mistake_is_located_inside_the_expression() {
    // `^` marks the place.
    for (marked, parts) in [
        ("Level > ^Levle", &["`Item` has no field `Levle`", "did you mean `Level`?"][..]),
        ("Upgrade.^Sped > 0", &["did you mean `Speed`?"]),
        ("Drops.all(d, d.^Chanse > 0)", &["`Drop` has no field `Chanse`", "did you mean `Chance`?"]),
        ("Drops.map(d, d.Item).all(i, i.^level > 0)", &["did you mean `Level`?"]),
        ("Title != \"é\\n\" &&\n\t^Nmae != ''", &["did you mean `Name`?"]),
        ("Speed * ^2 > 1.0", &["`*` cannot take a double and an int", "write `2.0`"]),
        ("Speed ^* Level > 1.0", &["`double(...)`"]),
        ("^Level + 1", &["must be true or false, but this gives an int"]),
        ("^Level && true", &["expected true or false"]),
        ("Element == ^'Fier'", &["`Element` has no variant `Fier`", "did you mean `Fire`?"]),
        ("Effect.kind in ['Stun', ^'Hael']", &["did you mean `Heal`?"]),
        ("Element == ^Fire", &["write `'Fire'`"]),
        ("Upgrade == ^None", &["write `null`"]),
        ("Upgrade ^!= 'axe'", &["`.Name`"]),
        ("Wait ^> 5", &["duration('1.5s')"]),
        ("Wait > duration(^'2h 30m')", &["is no duration"]),
        ("Name.matches(^'(')", &["is no regular expression"]),
        ("^szie(Drops) > 0", &["no function `szie`", "did you mean `size`?"]),
        ("^sum(Drops) > 0", &["`sum` cannot take a list"]),
        ("has(Upgrade.^Upgrade)", &["compare it with `null`"]),
        ("Level ^= 1", &["not valid CEL", "`==`"]),
        ("Level > 0 ^and true", &["not valid CEL", "`&&`"]),
        ("Level >^", &["ends too soon"]),
        ("^", &["ends too soon"]),
        ("'é' == ^名", &["not valid CEL"]),
    ] {
        let before = format!("{:?}", marked.split('^').next().unwrap());
        let place = format!("t.ron:16:{}\n", 8 + before.chars().count());
        with_rule(&marked.replace('^', "")).check().fails_once(parts).says(&[&place]);
    }
}

#[test]
fn a_mistake_is_found_without_rows() {
    data(r##"(type_name: "T", fields: [(name: "Hp", ty: "Int")], rules: [(check: r#"Name != "" && HP > 0"#)])"##)
        .check()
        .fails_once(&["t.ron:1:86", "did you mean `Hp`?"]);
    data(r#"(structs: [(name: "S", fields: [(name: "Hp", ty: "Int")], rules: [(check: "Name != ''")])])"#)
        .check()
        .fails_once(&["`S` has no field `Name`"]);
}

#[test]
fn an_expression_past_a_limit_is_refused() {
    for (check, limit) in [
        ("true && ".repeat(300) + "true", "2,000 characters"),
        ("(".repeat(990) + "true" + &")".repeat(990), "32 levels"),
        ("[".repeat(1999), "32 levels"),
        ("1+".repeat(990) + "1>0", "32 levels"),
        ("self".to_owned() + &".Upgrade".repeat(200), "32 levels"),
        ("[1]".to_owned() + &".map(a, a)".repeat(9) + " == []", "8 loops"),
    ] {
        with_rule(&check).check().fails_once(&[limit]);
    }
}

#[test]
fn no_run_of_tokens_reaches_a_panic() {
    let tokens: Vec<&str> =
        "Level Drops Upgrade self Wait Costs . . ( ) ( ) [ ] { } , : ? ! - + * / % == < && in 1 2.0 \
        3u 1e999 99999999999999999999 'é' b'\\xff' '\\ud800' ' ` null has sum map all dyn é \n //"
            .split(' ')
            .collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut rules = String::new();
    for _ in 0..400 {
        let check: String = (0..rng.usize(1..7)).map(|_| tokens[rng.usize(..tokens.len())]).collect();
        rules += &format!("(check: {check:?}),\n");
    }
    let run = with_rule("true").edit("data/t.ron", "(check: \"true\")", &rules).check().fails(&["not valid CEL"]);
    assert!(!run.err.contains("panicked"), "{:.3000}", run.err);
}
