//! Prints every ratio of docs/performance.md beside its baseline. Arguments choose sections.

mod cpp;
mod keys;
mod lookups;
mod measure;
mod rows;

const SECTIONS: [(&str, fn()); 3] =
    [("lookups", lookups::run), ("cpp-lookups", cpp::lookups), ("cpp-build", cpp::build)];

fn main() {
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
