//! Options by their flags' names, so that a project's and the command line's can be laid over each other.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::Path;
use std::sync::LazyLock;

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, CommandFactory, Parser};

use crate::arguments::Arguments;

/// Every flag of generating. Those of the subcommands that take a project are among them.
pub fn all() -> &'static [Arg] {
    static ALL: LazyLock<Vec<Arg>> = LazyLock::new(|| Arguments::command().get_arguments().cloned().collect());
    &ALL
}

pub fn name_of(flag: &Arg) -> &str {
    flag.get_long().unwrap_or_default()
}

/// Each flag as the arguments that set it. A switch that is turned off has none.
#[derive(Clone, Default)]
pub struct Flags(BTreeMap<&'static str, Vec<OsString>>);

impl Flags {
    pub fn typed(matches: &ArgMatches) -> Self {
        let matches = matches.subcommand().map_or(matches, |(_, own)| own);
        let mut flags = Self::default();
        for flag in all() {
            let id = flag.get_id().as_str();
            if !matches.ids().any(|given| given == id) || matches.value_source(id) != Some(ValueSource::CommandLine) {
                continue;
            }
            if flag.get_action().takes_values() {
                flags.set(flag, matches.get_raw(id).into_iter().flatten().map(OsString::from));
            } else {
                flags.switch(flag, true);
            }
        }
        flags
    }

    pub fn set(&mut self, flag: &'static Arg, values: impl IntoIterator<Item = OsString>) {
        let argument = |value| OsString::from_iter([OsString::from(format!("--{}=", name_of(flag))), value]);
        self.0.insert(name_of(flag), values.into_iter().map(argument).collect());
    }

    pub fn switch(&mut self, flag: &'static Arg, is_on: bool) {
        self.0.insert(name_of(flag), Vec::from_iter(is_on.then(|| format!("--{}", name_of(flag)).into())));
    }

    pub fn with_input(mut self, input: &Path) -> Self {
        all().iter().filter(|flag| name_of(flag) == "input").for_each(|flag| self.set(flag, [input.into()]));
        self
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn overruled_by(&self, other: &Self) -> Self {
        Self(self.0.clone().into_iter().chain(other.0.clone()).collect())
    }

    pub fn keeping(mut self, keep: impl Fn(&str) -> bool) -> Self {
        self.0.retain(|name, _| keep(name));
        self
    }

    pub fn parse(&self) -> Result<Arguments, clap::Error> {
        Arguments::try_parse_from([OsString::from("rebase")].iter().chain(self.0.values().flatten()))
    }
}
