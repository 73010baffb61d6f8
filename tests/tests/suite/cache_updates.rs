//! After an edit to a sheet, the macro reads only the tables concerned, and gives what a whole run would.

use fastrand::Rng;
use rebase_core::unstable::{Parses, Request};
use rebase_core::{Layout, Settings, Side, Target};
use rebase_tests::Sandbox;

/// `Kind` is referred to by name and by key. `Item` and `Tool` share an inferred enum; `Note` has one of its own.
const SCHEMA: &str = r#"(types: [
    (type_name: "Kind", constants: true, sources: ["kind.csv"], indexes: [(fields: ["Code"], unique: true)],
        fields: [(name: "Code", ty: "u8"), (name: "Most", ty: "u8")]),
    (type_name: "Item", stable_ids: true, sources: ["item.csv"], indexes: [(fields: ["Kind"])], RULES
        fields: [(name: "Kind", ty: "Ref(Kind.Code)"), (name: "Cost", ty: "u8"), (name: "Grade", ty: "Enum(Grade)")]),
    (type_name: "Tool", sources: ["tool.csv"], fields: [(name: "Grade", ty: "Enum(Grade)"), (name: "Wear", ty: "u8", only: Server)]),
    (type_name: "Drop", only: Server, sources: ["drop.csv"], fields: [(name: "Kind", ty: "Ref(Kind)"), (name: "Item", ty: "Ref(Item)")]),
    (type_name: "Note", stable_ids: true, sources: ["note.csv"], fields: [(name: "Mood", ty: "Enum(Mood)"), (name: "Size", ty: "u8")]),
    (type_name: "Alone", sources: ["alone.csv"], fields: [(name: "Size", ty: "u8")]),
    (type_name: "Twin", sources: ["alone.csv"], fields: [(name: "Size", ty: "Float")]),
    (type_name: "Inline", fields: [(name: "Kind", ty: "Ref(Kind)", default: "a")], records: {"a": ()}),
    (type_name: "Only", single: true, fields: [(name: "Size", ty: "u8")], values: (Size: 1)),
])"#;

const SHEETS: [(&str, &str); 6] = [
    ("kind", "Name,Code,Most\na,1,4\nb,2,5\nc,3,6\nd,4,6\n"),
    ("item", "Name,Kind,Cost,Grade\na,1,4,Low\nb,2,1,High\nc,1,2,Low\n"),
    ("tool", "Name,Grade,Wear\na,High,1\nb,Low,2\nc,Low,3\n"),
    ("drop", "Name,Kind,Item\na,b,a\nb,a,b\nc,b,b\n"),
    ("note", "Name,Mood,Size\na,Low,1\nb,High,2\nc,High,3\n"),
    ("alone", "Name,Size\na,1\nb,2\nc,3\n"),
];

struct Project {
    sandbox: Sandbox,
    settings: Settings,
    parses: Parses,
}

impl Project {
    fn new(rules: &str, settings: Settings) -> Self {
        let sandbox = crate::data(&SCHEMA.replace("RULES", rules));
        for (name, text) in SHEETS {
            sandbox.write(&format!("data/{name}.csv"), text);
        }
        sandbox.rebase("lock -i data").ok();
        std::fs::create_dir(sandbox.path("out")).unwrap();
        let project = Self { sandbox, settings, parses: Parses::default() };
        project.expand();
        project
    }

    /// Checks the cached expansion against a fresh one. Tells whether it has no errors, and was made from fewer files.
    fn expand(&self) -> (bool, bool) {
        let input = self.sandbox.path("data");
        let request = Request { parses: Some(&self.parses), ..Request::new(&input, &[Target::Rust], &self.settings) };
        let counted = |cache| {
            let before = self.parses.reuses();
            (request.expand(cache), self.parses.reuses() - before)
        };
        // After this, each file that a run reads counts as a reuse.
        request.expand(None);
        let out = self.sandbox.path("out");
        let ((fresh, all_files), (cached, files)) = (counted(None), counted(Some(out.as_path())));
        assert_eq!(cached, fresh);
        assert_eq!(request.expand(Some(&out)), fresh);
        (fresh.errors.is_empty(), files < all_files)
    }
}

#[test]
fn an_edit_that_other_tables_cannot_see_leaves_them_unread() {
    for side in [Side::Server, Side::Client] {
        let mut settings = Settings::default();
        settings.side = Some(side);
        let project = Project::new("", settings);
        let edits = [
            ("kind", "a,1,4", "a,1,9", true),
            ("kind", "d,4", "d,7", false),
            ("item", "a,1,4", "a,2,3", true),
            ("drop", "c,b,b\n", "c,b,b\nd,a,a\n", true),
            ("note", "a,Low,1", "a,Low,7", true),
            ("alone", "a,1\n", "", true),
        ];
        for (sheet, from, to, is_partial) in edits {
            project.sandbox.edit(&format!("data/{sheet}.csv"), from, to);
            assert_eq!(project.expand(), (true, is_partial), "{sheet}: {to}");
        }
    }
}

#[test]
fn a_rule_is_checked_again_when_a_row_that_it_reaches_changes() {
    let project = Project::new(r#"rules: [(check: "Cost <= Kind.Most")],"#, Settings::default());
    project.sandbox.edit("data/kind.csv", "a,1,4", "a,1,3");
    assert_eq!(project.expand(), (false, false));
}

fn edited(text: &str, rng: &mut Rng) -> String {
    let mut rows: Vec<Vec<String>> = text.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect();
    let (row, other, column) = (rng.usize(1..rows.len()), rng.usize(1..rows.len()), rng.usize(..rows[0].len()));
    match rng.u8(..8) {
        0 => rows.swap(row, other),
        1 if rows.len() > 2 => drop(rows.remove(row)),
        2 => rows.insert(other, [&[rng.lowercase().to_string()], &rows[row][1..]].concat()),
        3 => {
            let cell = rows[row][column].clone();
            rows[row][column] = std::mem::replace(&mut rows[other][column], cell);
        }
        _ if rows[row][column].parse::<u8>().is_ok() => rows[row][column] = rng.u8(1..7).to_string(),
        _ => rows[row][column] = rng.choice(["a", "b", "e", "Low", "High", "Middle"]).unwrap().to_owned(),
    }
    rows.iter().map(|row| row.join(",") + "\n").collect()
}

#[test]
fn any_edits_give_what_a_whole_run_gives() {
    let mut partial_runs = 0;
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let mut settings = Settings::default();
        settings.side = Some([Side::Server, Side::Client, Side::All][seed as usize % 3]);
        settings.rust_layout = if seed < 3 { Layout::Literal } else { Layout::Packed };
        settings.rust_serde = seed % 2 == 0;
        let project =
            Project::new(if seed % 2 == 1 { r#"rules: [(check: "Cost <= Kind.Most")],"# } else { "" }, settings);
        for _ in 0..25 {
            let before = project.sandbox.files("data");
            for _ in 0..rng.usize(1..3) {
                let path = format!("data/{}.csv", rng.choice(SHEETS).unwrap().0);
                project.sandbox.write(&path, edited(&project.sandbox.read(&path), &mut rng));
            }
            let (is_valid, is_partial) = project.expand();
            partial_runs += usize::from(is_partial);
            for (name, text) in before.iter().filter(|_| !is_valid) {
                project.sandbox.write(&format!("data/{name}"), text);
            }
        }
    }
    assert!(partial_runs > 25, "only {partial_runs} runs left a table unread");
}
