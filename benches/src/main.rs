//! Prints every ratio of docs/performance.md beside its baseline. Arguments choose sections.

mod cpp;
mod editor;
mod generator;
mod keys;
mod live;
mod live_data;
mod lookups;
mod managed;
mod measure;
mod rows;
mod rules;
mod rust_build;
mod scaling;

const SECTIONS: [(&str, fn()); 18] = [
    ("lookups", lookups::run),
    ("cpp-lookups", cpp::lookups),
    ("live", live::run),
    ("cpp-live", cpp::live_lookups),
    ("typescript", managed::typescript),
    ("csharp", managed::csharp),
    ("kotlin", managed::kotlin),
    ("swift", managed::swift),
    ("cpp-build", cpp::build),
    ("rust-build", rust_build::large),
    ("rust-rebuild", rust_build::default_profile),
    ("data-edit", rust_build::data_edit),
    ("generator", generator::run),
    ("rules", rules::run),
    ("editor", editor::run),
    ("scaling", scaling::run),
    ("tokens", rust_build::tokens),
    ("macro-cost", rust_build::macro_cost),
];

fn main() {
    if let Some(path) = std::env::var_os(generator::PARSE_ONLY) {
        generator::parse_only(path.as_ref());
    }
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if let Some(unknown) = chosen.iter().find(|name| !SECTIONS.iter().any(|(known, _)| known == name)) {
        eprintln!("there is no section `{unknown}`; they are {}", SECTIONS.map(|(name, _)| name).join(", "));
        std::process::exit(2);
    }
    for (name, run) in
        SECTIONS.into_iter().filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|wanted| wanted == name))
    {
        println!("\n== {name}");
        run();
    }
}
