//! What can be asked about a workbook whether or not its cargo feature is on.

use std::path::Path;

use crate::diagnostic::{Finding, Loc, error};
use crate::read::{FileProvider, Input};

/// The cargo feature that reads this file, if it is a workbook.
fn feature_for(path: &Path) -> Option<&'static str> {
    match path.extension()?.to_ascii_lowercase().to_str()? {
        "xlsx" | "xlsm" => Some("xlsx"),
        "ods" => Some("ods"),
        _ => None,
    }
}

pub fn is_workbook(path: &Path) -> bool {
    feature_for(path).is_some()
}

pub fn missing_feature(path: &Path, table: &str, declared: Loc) -> Finding {
    let feature = feature_for(path).unwrap_or_default();
    error(declared, format!("the rows of `{table}` are in a workbook, which needs the cargo feature `{feature}`"))
        .help(format!("add `features = [\"{feature}\"]` to the dependency on `rebase-macros` or `rebase-core`"))
}

/// In the workbook's order. Empty for a file that is no workbook or cannot be read, which `read_grid` explains.
pub fn visible_sheets(input: &Input, provider: &dyn FileProvider) -> Vec<String> {
    match is_workbook(&input.path).then(|| input.read(provider)) {
        #[cfg(any(feature = "xlsx", feature = "ods"))]
        Some(Ok(bytes)) => super::workbook::visible_sheets(&bytes),
        _ => Vec::new(),
    }
}
