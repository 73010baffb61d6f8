//! From a project file's text to flags. What each key takes is what its flag does.

use std::ffi::OsString;
use std::path::Path;

use clap::builder::ValueParser;
use clap::{Arg, ArgAction};
use rebase_core::unstable::{TextFile, quoted};
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::{Project, scope};
use crate::flags::{Flags, name_of};

type Key<'t> = Spanned<DeString<'t>>;
type Value<'t> = Spanned<DeValue<'t>>;

/// `folder` is the file's.
pub fn parse(text: &str, folder: &Path, file: &mut TextFile) -> Project {
    match DeTable::parse(text) {
        Ok(table) => Parser { text, folder, file }.project(table.get_ref()),
        Err(mistake) => {
            let at = mistake.span().map_or(0, |span| span.start);
            let is_escape =
                text.get(..at).is_some_and(|before| before.rsplit('\n').next().unwrap_or("").contains('\\'));
            let hint = if is_escape { "; write a path with `/`, or in single quotes" } else { "" };
            file.error(at, format!("{}{hint}", mistake.message().replace('\n', "; ")));
            Project::default()
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    folder: &'a Path,
    file: &'a mut TextFile,
}

impl Parser<'_> {
    fn project(&mut self, table: &DeTable<'_>) -> Project {
        let mut project = Project::default();
        let mut is_all_known = true;
        for (key, value) in table {
            if key.get_ref() == "output" {
                project.outputs = self.outputs(value);
            } else if let Some(flag) = self.flag(key, &["output"]) {
                self.set(flag, value, &mut project.shared);
            } else {
                is_all_known = false;
            }
        }
        if is_all_known && !table.keys().any(|key| key.get_ref() == "input") {
            self.file.error(0, "the project needs its data folder at the top, as in `input = \"data\"`".to_owned());
        }
        if let Err(mistake) = project.shared.clone().keeping(scope::is_for_whole_run).parse() {
            let text = mistake.to_string();
            self.file.error(0, text.lines().next().unwrap_or_default().trim_start_matches("error: ").to_owned());
        }
        project
    }

    fn outputs(&mut self, value: &Value<'_>) -> Vec<Flags> {
        let Some(items) = value.get_ref().as_array() else {
            self.file.error(value.span().start, "start each output with `[[output]]`, in two pairs of brackets".into());
            return Vec::new();
        };
        items.iter().filter_map(|item| self.output(item)).collect()
    }

    fn output(&mut self, item: &Value<'_>) -> Option<Flags> {
        let Some(table) = item.get_ref().as_table() else { return self.expected("a `target` and a `path`", item) };
        let own = |name: &str| table.iter().find(|(key, _)| key.get_ref() == name).map(|(_, value)| value);
        let target = own("target").and_then(|value| self.target(value));
        let mut flags = Flags::default();
        let mut is_all_known = true;
        for (key, value) in table.iter().filter(|(key, _)| !matches!(key.get_ref().as_ref(), "target" | "path")) {
            match self.flag(key, &["target", "path"]) {
                Some(flag) if self.may_stand_in_output(key, target.map(|(name, _)| name)) => {
                    self.set(flag, value, &mut flags);
                }
                Some(_) => {}
                None => is_all_known = false,
            }
        }
        for missing in ["target", "path"].into_iter().filter(|name| is_all_known && own(name).is_none()) {
            self.file.error(item.span().start, format!("this output needs a `{missing}`"));
        }
        self.set(target?.1, own("path")?, &mut flags);
        Some(flags)
    }

    fn target(&mut self, value: &Value<'_>) -> Option<(&'static str, &'static Arg)> {
        let known: Vec<&str> = scope::targets().map(|(name, _)| name).collect();
        let name = self.choice(value, "target", &known)?;
        scope::targets().find(|(known, _)| *known == name)
    }

    /// `others` are the keys in its place that are no flags.
    fn flag(&mut self, key: &Key<'_>, others: &[&'static str]) -> Option<&'static Arg> {
        let (name, at) = (key.get_ref().as_ref(), key.span().start);
        let flag = scope::keys().find(|flag| name_of(flag) == name);
        if let Some((target, _)) = scope::targets().find(|(_, flag)| name_of(flag) == name) {
            self.file.error(at, format!("write this as an `[[output]]`, with `target = \"{target}\"` and a `path`"));
        } else if flag.is_none() {
            let known = scope::keys().map(name_of).chain(others.iter().copied());
            self.file.unknown(at, format!("unknown key {}", quoted(name)), name, known);
        }
        flag
    }

    fn may_stand_in_output(&mut self, key: &Key<'_>, target: Option<&str>) -> bool {
        let name = key.get_ref().as_ref();
        let message = match (scope::only_for(name), target) {
            _ if scope::is_for_whole_run(name) => {
                format!("`{name}` holds for the whole run; put it above the first `[[output]]`")
            }
            (Some(targets), Some(target)) if !targets.contains(&target) => {
                format!("`{name}` means nothing to the target `{target}`; it is for `{}`", targets.join("` and `"))
            }
            _ => return true,
        };
        self.file.error(key.span().start, message);
        false
    }

    fn set(&mut self, flag: &'static Arg, value: &Value<'_>, flags: &mut Flags) {
        let mut own = Flags::default();
        match (flag.get_action(), value.get_ref()) {
            (ArgAction::SetTrue, DeValue::Boolean(is_on)) => own.switch(flag, *is_on),
            (ArgAction::SetTrue, _) => drop(self.expected::<()>("`true` or `false`", value)),
            (ArgAction::Append, DeValue::Array(items)) => {
                own.set(flag, items.iter().filter_map(|item| self.argument(flag, item)));
            }
            _ => own.set(flag, self.argument(flag, value)),
        }
        // Some flags cannot be parsed without their output. They are judged when they meet it.
        if let Ok(arguments) = own.parse()
            && let Err(message) = arguments.generate.settings().validate(&[])
        {
            self.file.error(value.span().start, message);
        }
        *flags = flags.overruled_by(&own);
    }

    fn argument(&mut self, flag: &Arg, value: &Value<'_>) -> Option<OsString> {
        let choices = flag.get_possible_values();
        if !choices.is_empty() {
            let known: Vec<&str> = choices.iter().map(|choice| choice.get_name()).collect();
            return self.choice(value, name_of(flag), &known).map(OsString::from);
        }
        let text = self.string(value)?;
        if flag.get_value_parser().type_id() != ValueParser::path_buf().type_id() {
            return Some(text.into());
        }
        if text.is_empty() || text.contains(char::is_control) {
            // `"data\new"` holds a line break.
            return self.expected("a path, written with `/`", value);
        }
        // One file serves a team on several systems.
        Some(self.folder.join(text.replace('\\', "/")).into())
    }

    fn choice<'v>(&mut self, value: &'v Value<'_>, key: &str, known: &[&str]) -> Option<&'v str> {
        let name = self.string(value)?;
        if !known.contains(&name) {
            let message = format!("`{key}` cannot be {}; it takes `{}`", quoted(name), known.join("`, `"));
            self.file.unknown(value.span().start, message, name, known.iter().copied());
            return None;
        }
        Some(name)
    }

    fn string<'v>(&mut self, value: &'v Value<'_>) -> Option<&'v str> {
        value.get_ref().as_str().or_else(|| self.expected("a string in quotes", value))
    }

    fn expected<T>(&mut self, what: &str, value: &Value<'_>) -> Option<T> {
        let written = self.text.get(value.span()).unwrap_or_default();
        self.file.error(value.span().start, format!("expected {what}, found {}", quoted(written)));
        None
    }
}
