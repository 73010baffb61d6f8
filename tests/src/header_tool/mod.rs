//! A stand-in for Unreal's header tool: it checks reflected headers against that tool's rules. It shares
//! nothing with the generator, and reads only the text.

mod declarations;
mod editor;
mod parse;
mod project;
mod rules;

use std::collections::BTreeMap;

use project::Project;
use rules::Broken;
pub use rules::Rule;

use crate::Sandbox;

/// Each rule that is broken, and where. `files` are the texts of a project's headers, by path.
pub fn check_headers(files: &BTreeMap<String, String>) -> Vec<(Rule, String)> {
    let project = Project::new(files);
    let mut broken = Broken::default();
    declarations::check(&project, &mut broken);
    editor::check(&project, &mut broken);
    broken.0
}

impl Sandbox {
    /// Checks the headers below `folder`, and writes the `.generated.h` of each reflected one into `uht`.
    #[track_caller]
    pub fn run_header_tool(&self, folder: &str) {
        self.run_header_tool_on(&[folder]);
    }

    /// The same for several outputs or plugins, as one project. Headers below `Source/M` are in the module `M`.
    #[track_caller]
    pub fn run_header_tool_on(&self, folders: &[&str]) {
        let mut headers = BTreeMap::new();
        for folder in folders {
            let found = self.files(folder).into_iter().filter(|(path, _)| path.ends_with(".h"));
            headers.extend(found.map(|(path, text)| (format!("{folder}/{path}"), text)));
        }
        assert_eq!(check_headers(&headers), []);
        for (path, _) in headers.iter().filter(|(_, text)| text.contains(".generated.h\"")) {
            let name = path.rsplit('/').next().unwrap().replace(".h", ".generated.h");
            self.write(&format!("uht/{name}"), "#include \"UObject/ObjectMacros.h\"\n");
        }
    }
}
