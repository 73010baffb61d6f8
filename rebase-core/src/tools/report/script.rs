//! The page's script and styles.

pub const STYLES: [&str; 4] = [
    include_str!("page/base.css"),
    include_str!("page/values.css"),
    include_str!("page/grid.css"),
    include_str!("page/plots.css"),
];

/// Each after those whose constants it needs at its start.
const MODULES: [&str; 19] = [
    include_str!("page/data.js"),
    include_str!("page/dom.js"),
    include_str!("page/address.js"),
    include_str!("page/text.js"),
    include_str!("page/scale.js"),
    include_str!("page/values.js"),
    include_str!("page/query.js"),
    include_str!("page/virtual_rows.js"),
    include_str!("page/table_header.js"),
    include_str!("page/grid.js"),
    include_str!("page/measures.js"),
    include_str!("page/charts.js"),
    include_str!("page/scatter.js"),
    include_str!("page/plots.js"),
    include_str!("page/changes.js"),
    include_str!("page/row.js"),
    include_str!("page/graph.js"),
    include_str!("page/overview.js"),
    include_str!("page/main.js"),
];

/// The modules as one, since a page on disk cannot import. So each import is one line, and no two modules declare
/// the same name.
pub fn joined() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import "));
    lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}
