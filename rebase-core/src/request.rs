//! One run through the stages, from a path and settings to a dataset.

use std::collections::BTreeSet;
use std::path::Path;

use crate::check::{self, Check, Checked, Editing, LockMode, LockUpdate, Trace, parse_namespace};
use crate::diagnostic::{Report, Sink, quoted};
use crate::model::TableId;
use crate::read::{self, Disk, FileProvider, Files, Input, Inputs, Parses};
use crate::{Dataset, Settings, Side, Target, emit};

/// Those that a plugin may depend on.
const ENGINE_MODULES: [&str; 4] = ["Core", "CoreUObject", "Engine", "GameplayTags"];

pub struct Request<'a> {
    /// As the user wrote it, which is how messages show it.
    pub input: &'a Path,
    /// What a relative `input` starts from, when that is not the working directory.
    pub base: Option<&'a Path>,
    /// The disk, unless unsaved text is to be read.
    pub provider: &'a dyn FileProvider,
    pub targets: &'a [Target],
    pub settings: &'a Settings,
    /// More targets, each with options of its own. The namespace and the overlays are still those of `settings`.
    pub outputs: &'a [(Target, Settings)],
    pub lock: LockMode,
    /// The folder that must hold the file of each `/Game/...` path. Relative as `input` is.
    pub ue_content: Option<&'a Path>,
    /// Spares parsing the files that an earlier run with these has parsed.
    pub parses: Option<&'a Parses>,
    /// Has the model note where each value came from.
    pub keep_origins: bool,
    /// Has the run keep what an editor needs.
    pub editing: Option<&'a Editing<'a>>,
    /// Told the name of each stage as it starts.
    pub progress: &'a (dyn Fn(&'static str) + Sync),
}

impl<'a> Request<'a> {
    pub fn new(input: &'a Path, targets: &'a [Target], settings: &'a Settings) -> Self {
        Self {
            input,
            base: None,
            provider: &Disk,
            targets,
            settings,
            outputs: &[],
            lock: LockMode::Read,
            ue_content: None,
            parses: None,
            keep_origins: false,
            editing: None,
            progress: &|_| {},
        }
    }

    pub fn run(&self) -> Outcome {
        self.run_without(&[])
    }

    /// The `unread` tables are left with no rows.
    pub(crate) fn run_without(&self, unread: &[TableId]) -> Outcome {
        let root = self.locate(self.input);
        let mut files = Files::new(self.provider);
        files.parses = self.parses;
        let mut sink = if self.editing.is_some() { Sink::keeping_mentions() } else { Sink::default() };
        let (mut dataset, lock) = match self.validate() {
            Ok(namespace) => self.run_stages(&root, namespace, unread, &mut files, &mut sink),
            Err(message) => {
                files.refuse(&root, message, &mut sink);
                (Dataset::default(), None)
            }
        };
        if let Some(trace) = &mut dataset.trace {
            trace.mentions = sink.take_mentions();
        }
        let mut report = sink.into_report(&files.sources);
        if self.settings.deny_warnings {
            report.deny_warnings();
        }
        let lock = if report.has_errors() { None } else { lock };
        let inputs = files.inputs;
        if self.keep_origins || self.editing.is_some() {
            dataset.sources = files.sources;
        }
        dataset.warnings = report;
        dataset.inputs = inputs.read_paths();
        Outcome { dataset, inputs, lock }
    }

    /// Returns the parts of the namespace.
    fn validate(&self) -> Result<Vec<String>, String> {
        for (target, settings) in self.outputs {
            settings.validate(&[*target])?;
        }
        self.settings.validate(self.targets)
    }

    fn all_outputs(&self) -> Vec<(Target, &Settings)> {
        let targets = BTreeSet::from_iter(self.targets).into_iter().map(|target| (*target, self.settings));
        targets.chain(self.outputs.iter().map(|(target, settings)| (*target, settings))).collect()
    }

    fn run_stages(
        &self,
        root: &Input,
        namespace: Vec<String>,
        unread: &[TableId],
        files: &mut Files<'_>,
        sink: &mut Sink,
    ) -> (Dataset, Option<LockUpdate>) {
        let overlays: Vec<Input> = self.settings.overlays.iter().map(|path| self.locate(path)).collect();
        if !check::are_overlays_apart(root, &overlays, files, sink) {
            return (Dataset::default(), None);
        }

        (self.progress)("reading");
        let (data, complete) = read::read_data(root, files, sink);

        (self.progress)("checking");
        let check = Check {
            root,
            overlays: &overlays,
            namespace,
            complete,
            lock: self.lock,
            keep_origins: self.keep_origins,
            editing: self.editing,
            unread,
        };
        let Checked { model, without_overlays, lock, trace, has_rules } = check.run(&data, files, sink);
        if self.is_for_client() {
            // The input alone decides which variants there are.
            check::check_client_view(without_overlays.as_ref().unwrap_or(&model), sink);
        }
        #[cfg(feature = "tools")]
        if let Some(content) = self.ue_content {
            check::check_assets(&model, &self.locate(content), files, sink);
        }
        let mut dataset = Dataset::new(model, &self.all_outputs(), sink);
        dataset.has_rules = has_rules;
        dataset.trace = trace.map(|trace| Trace { without_overlays, ..trace });
        (dataset, lock)
    }

    fn locate(&self, written: &Path) -> Input {
        let path = match self.base {
            Some(base) => base.join(written),
            None => written.to_owned(),
        };
        Input { path, shown: written.to_owned() }
    }

    /// Whether something will be made for a client.
    fn is_for_client(&self) -> bool {
        let is_clients = |(target, settings): (Target, &Settings)| {
            emit::backend(target).is_ok_and(|backend| settings.side.unwrap_or(backend.default_side) == Side::Client)
        };
        self.settings.side == Some(Side::Client) || self.all_outputs().into_iter().any(is_clients)
    }
}

/// A run's result. After errors the dataset holds whatever could be read, fit only for stand-ins.
pub struct Outcome {
    pub dataset: Dataset,
    pub inputs: Inputs,
    /// For the caller to write, when the request allowed the lock to change and it has.
    pub lock: Option<LockUpdate>,
}

impl Outcome {
    pub fn report(&self) -> &Report {
        &self.dataset.warnings
    }

    pub fn into_result(self) -> Result<Dataset, Report> {
        if self.report().has_errors() { Err(self.dataset.warnings) } else { Ok(self.dataset) }
    }
}

impl Settings {
    /// Returns the parts of the namespace.
    #[doc(hidden)]
    pub fn validate(&self, targets: &[Target]) -> Result<Vec<String>, String> {
        for target in targets {
            emit::backend(*target)?;
        }
        for path in &self.rust_derives {
            if !path.trim_start_matches("::").split("::").all(is_identifier) {
                return Err(format!("{} is not the path of a derive macro", quoted(path)));
            }
        }
        for name in self.ue_module.iter().chain(&self.ue_depends) {
            if !is_identifier(name) {
                return Err(format!("{} cannot name an Unreal module; use letters, digits and `_`", quoted(name)));
            }
        }
        if let Some(name) = self.ue_module.as_ref().filter(|_| self.ue_plugin)
            && ENGINE_MODULES.iter().any(|module| module.eq_ignore_ascii_case(name))
        {
            return Err(format!(
                "{} is one of the engine's modules; give the plugin's folder another name",
                quoted(name)
            ));
        }
        for name in [&self.ue_prefix, &self.ue_api].into_iter().flatten() {
            if !is_identifier(name) {
                return Err(format!("{} is not a C++ identifier", quoted(name)));
            }
        }
        if let Some(name) = &self.package {
            emit::validate_package(name)?;
            if self.unity {
                return Err("`--unity` makes a package of its own, so it takes no `--package`".to_owned());
            }
        }
        parse_namespace(self.namespace.as_deref().unwrap_or_default())
    }
}

fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit())
        && text.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Origin;

    #[test]
    fn each_value_knows_where_it_came_from() {
        let text = r#"(type_name: "Item",
            fields: [(name: "Cost", ty: "Int"), (name: "Level", ty: "Int", default: 1), (name: "Odds", ty: "Map(Int, Int)")],
            records: [(name: "a", values: (Cost: 5, Odds: {9: 90, 2: 20})), (name: "b", base: "a", values: (Level: 7))])"#;
        let settings = Settings::default();
        let mut buffers = read::Buffers::default();
        buffers.insert(Path::new("item.ron"), text.to_owned());
        let request =
            Request { provider: &buffers, keep_origins: true, ..Request::new(Path::new("item.ron"), &[], &settings) };
        let model = request.run().into_result().unwrap().model;
        let table = model.tables.values().next().unwrap();
        let describe = |origin| match origin {
            Some(Origin::Written(loc)) => text[loc.at as usize..][..2].to_owned(),
            other => format!("{other:?}"),
        };
        let of_row =
            |row| table.fields.iter().map(|field| describe(model.row(table, row).origin(field))).collect::<Vec<_>>();
        assert_eq!(of_row(0), ["5,", "Some(Default)", "{9"]);
        assert_eq!(of_row(1), ["Some(Base(0))", "7)", "Some(Base(0))"]);
        let odds = model.row(table, 1).get(&table.fields[2]);
        assert_eq!([0, 1, 2, 3].map(|position| describe(odds.item_origin(position))), ["2:", "20", "9:", "90"]);
    }
}
