//! What ten times the rows, or ten times the tables, cost.

use crate::measure::{Cost, Goal, Scratch, cost, report};
use crate::rust_build::{Crate, OPTIMISED_MACROS};
use crate::{cpp, generator, rows};

#[derive(Clone, Copy)]
enum Size {
    Rows(usize),
    /// Of ten rows each.
    Tables(usize),
}

impl Size {
    fn write(self, scratch: &Scratch) {
        let _ = std::fs::remove_dir_all(scratch.path("data"));
        let (tables, rows) = match self {
            Self::Rows(rows) => (1, rows),
            Self::Tables(tables) => (tables, 10),
        };
        for table in 0..tables {
            let name = if table == 0 { "Item".to_owned() } else { format!("Item{table}") };
            rows::write_ron(&scratch.path(&format!("data/{name}.ron")), &name, rows);
        }
    }

    fn name(self) -> String {
        match self {
            Self::Rows(rows) => format!("{rows} rows"),
            Self::Tables(tables) => format!("{tables} tables"),
        }
    }
}

fn compare(tool: &str, scratch: &Scratch, series: &[&[Size]], measure: impl Fn(Size) -> Cost) {
    for sizes in series {
        let costs: Vec<Cost> = sizes.iter().inspect(|size| size.write(scratch)).map(|size| measure(*size)).collect();
        for (sizes, costs) in sizes.windows(2).zip(costs.windows(2)) {
            let (small, large) = (sizes[0].name(), sizes[1].name());
            report(&format!("{tool}, {large}, CPU time"), "s", costs[1].cpu, &small, costs[0].cpu, Goal::Within(12.0));
            report(
                &format!("{tool}, {large}, peak memory"),
                "MB",
                costs[1].megabytes,
                &small,
                costs[0].megabytes,
                Goal::Within(12.0),
            );
        }
    }
}

/// Fifty sources to a unit, as a unity build has them.
fn compile_in_units(scratch: &Scratch, compiler: &str, tables: usize) -> Cost {
    let source = |table: usize| {
        if table == 0 {
            "#include \"ItemReBase.cpp\"\n".to_owned()
        } else {
            format!("#include \"Item{table}ReBase.cpp\"\n")
        }
    };
    let mut arguments = "-c".to_owned();
    for first in (0..tables).step_by(50) {
        scratch.write(&format!("Unit{first}.cpp"), (first..first + 50).map(source).collect::<String>());
        arguments += &format!(" Unit{first}.cpp");
    }
    cost(&mut cpp::compile(scratch, compiler, &arguments))
}

pub fn run() {
    let (rows, tables) =
        ([Size::Rows(10_000), Size::Rows(100_000), Size::Rows(1_000_000)], [Size::Tables(100), Size::Tables(1_000)]);
    let scratch = Scratch::new();
    compare("rebase", &scratch, &[&rows, &tables], |_| generator::generate(&scratch));
    let game = Crate::new(OPTIMISED_MACROS);
    compare("rustc", &game.scratch, &[&rows[..2], &tables], |_| game.first_build_by_macro());
    for compiler in cpp::compilers().into_iter().take(1) {
        compare(compiler, &scratch, &[&rows[..2], &tables], |size| {
            generator::generate(&scratch);
            match size {
                Size::Rows(_) => cpp::compile_generated(&scratch, compiler),
                Size::Tables(tables) => compile_in_units(&scratch, compiler, tables),
            }
        });
    }
}
