//! The command line.

use std::path::{Path, PathBuf};

use clap::error::ErrorKind;
use clap::{Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use rebase_core::{Layout, Live, Settings, Side, Target, TsImports};

use crate::flags::Flags;
use crate::import::ImportArguments;
use crate::report::ReportArguments;

const PROJECT_HELP: &str =
    "Without --input, the options come from rebase.toml, here or in a folder above. `rebase init` writes one.";

/// Checks game data, and compiles it into Rust, Unreal C++, TypeScript, C#, Kotlin and Swift.
#[derive(Parser)]
#[command(name = "rebase", bin_name = "rebase", version, after_help = PROJECT_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub generate: Generate,
    #[command(flatten)]
    pub messages: Messages,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write rebase.toml and a small table, to start from
    Init {
        /// The project's folder
        #[arg(default_value = ".")]
        folder: PathBuf,
    },
    /// List the tables, or print resolved rows
    Show {
        #[command(flatten)]
        data: Data,
        /// Show only what this side sees
        #[arg(long, default_value = "all")]
        side: SideChoice,
        /// The table whose rows to print
        table: Option<String>,
        /// The one row to print
        row: Option<String>,
    },
    /// Write one HTML file that shows the data: grids, plots, references and changes
    Report(ReportArguments),
    /// Infer schemas for sheets, DataTables, RON and JSON, and write them beside the files
    Import(ImportArguments),
    /// Create or update rebase.lock, which keeps the numbers of variants and rows from moving
    Lock {
        #[command(flatten)]
        data: Data,
    },
    /// Print what changed between two versions of the data; fail if it breaks saves or peers
    Diff {
        old: PathBuf,
        new: PathBuf,
        /// Goes in front of each file's namespace
        #[arg(long, value_name = "A::B")]
        namespace: Option<String>,
        /// Apply the patches in this file or folder to NEW; several apply in order
        #[arg(long, value_name = "PATH")]
        overlay: Vec<PathBuf>,
        /// Compare only what this side sees
        #[arg(long, default_value = "all")]
        side: SideChoice,
    },
    /// Print the schema's fingerprint, then the data's
    Fingerprint {
        #[command(flatten)]
        data: Data,
    },
    /// Run a language server on standard input and output
    Lsp {
        #[command(flatten)]
        data: Data,
        /// Some editors always pass this
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print shell completions
    Completions { shell: clap_complete::Shell },
}

#[derive(Args, Clone, Default, PartialEq)]
pub struct Data {
    /// The data folder, or one file
    #[arg(short, long, value_name = "PATH")]
    pub input: Option<PathBuf>,
    /// Take the options from this file [default: rebase.toml, here or above]
    #[arg(long, value_name = "FILE", conflicts_with = "input")]
    pub project: Option<PathBuf>,
    /// Goes in front of each file's namespace
    #[arg(long, value_name = "A::B")]
    pub namespace: Option<String>,
    /// Apply the patches in this file or folder; several apply in order
    #[arg(long, value_name = "PATH")]
    pub overlay: Vec<PathBuf>,
}

impl Data {
    /// Not validated yet.
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.namespace = self.namespace.clone();
        settings.overlays = self.overlay.clone();
        settings
    }
}

#[derive(Args, Clone, Default, PartialEq)]
pub struct Generate {
    #[command(flatten)]
    pub data: Data,
    /// Whose data to include [default: server for Rust, all for JSON, client for the rest]
    #[arg(long)]
    pub side: Option<SideChoice>,

    /// Write a whole Unreal plugin, named after this folder
    #[arg(long, value_name = "DIR", conflicts_with_all = ["out_ue", "out_ue_headers", "ue_api", "ue_module"], help_heading = "Outputs")]
    pub ue_plugin: Option<PathBuf>,
    /// Write Unreal C++ into this folder
    #[arg(long, value_name = "DIR", help_heading = "Outputs")]
    pub out_ue: Option<PathBuf>,
    /// Put the Unreal headers here, apart from the sources
    #[arg(long, value_name = "DIR", requires = "out_ue", help_heading = "Outputs")]
    pub out_ue_headers: Option<PathBuf>,
    /// Write Rust, as one file fit for `include!`
    #[arg(long, value_name = "FILE", help_heading = "Outputs")]
    pub out_rust_file: Option<PathBuf>,
    /// Write TypeScript into this folder
    #[arg(long, value_name = "DIR", help_heading = "Outputs")]
    pub out_ts: Option<PathBuf>,
    /// Write C# into this folder
    #[arg(long, value_name = "DIR", help_heading = "Outputs")]
    pub out_csharp: Option<PathBuf>,
    /// Write Kotlin into this folder
    #[arg(long, value_name = "DIR", help_heading = "Outputs")]
    pub out_kotlin: Option<PathBuf>,
    /// Write Swift into this folder
    #[arg(long, value_name = "DIR", help_heading = "Outputs")]
    pub out_swift: Option<PathBuf>,
    /// Write the resolved data as JSON
    #[arg(long, value_name = "FILE", help_heading = "Outputs")]
    pub out_json: Option<PathBuf>,
    /// Write the rows as a pack, which a live build can load while it runs
    #[arg(long, value_name = "FILE", help_heading = "Outputs")]
    pub out_pack: Option<PathBuf>,
    /// Give the generated code a loader for packs
    #[arg(long, help_heading = "Outputs")]
    pub live: bool,
    /// Make the Kotlin, Swift, TypeScript or C# a package of this name
    #[arg(long, value_name = "NAME", help_heading = "Outputs")]
    pub package: Option<String>,

    /// Run every check and print the plan, but write nothing
    #[arg(long, help_heading = "Writing")]
    pub dry_run: bool,
    /// Write nothing; fail and list the outputs that are out of date
    #[arg(long, help_heading = "Writing")]
    pub check: bool,
    /// Also overwrite a file that was not generated
    #[arg(long, help_heading = "Writing")]
    pub force: bool,
    /// Remove generated files that the data no longer produces
    #[arg(long, help_heading = "Writing")]
    pub prune: bool,
    /// Fail rather than change rebase.lock
    #[arg(long, help_heading = "Writing")]
    pub locked: bool,
    /// Generate again on each change, until interrupted
    #[arg(long, conflicts_with = "check", help_heading = "Writing")]
    pub watch: bool,

    /// Implement serde's traits
    #[arg(long, help_heading = "Rust")]
    pub rust_serde: bool,
    /// Add a derive to every generated data type
    #[arg(long, value_name = "PATH", value_delimiter = ',', help_heading = "Rust")]
    pub rust_derive: Vec<String>,
    /// How to write rows [default: literal, so that diffs can be read]
    #[arg(long, value_name = "LAYOUT", help_heading = "Rust")]
    pub rust_layout: Option<LayoutChoice>,

    /// Make the types visible to Blueprints
    #[arg(long, help_heading = "Unreal")]
    pub ue_reflect: bool,
    /// Put this into the name of every type, to keep them apart from the engine's
    #[arg(long, value_name = "NAME", help_heading = "Unreal")]
    pub ue_prefix: Option<String>,
    /// The module's export macro
    #[arg(long, value_name = "MYGAME_API", help_heading = "Unreal")]
    pub ue_api: Option<String>,
    /// The module's name, for drop-downs of rows; implies its export macro
    #[arg(long, value_name = "NAME", help_heading = "Unreal")]
    pub ue_module: Option<String>,
    /// Make the plugin depend on this module too
    #[arg(long, value_name = "MODULE", requires = "ue_plugin", help_heading = "Unreal")]
    pub ue_depends: Vec<String>,
    /// Check that each /Game/... path has its .uasset or .umap in this Content folder
    #[arg(long, value_name = "DIR", help_heading = "Unreal")]
    pub ue_content: Option<PathBuf>,

    /// Make the C# a Unity package, with handles that the Inspector can edit
    #[arg(long, help_heading = "C#")]
    pub unity: bool,
    /// Mark the results that can be null, for C# 8 and later
    #[arg(long, help_heading = "C#")]
    pub csharp_nullable: bool,
    /// Whether to write ReBaseSupport.cs [default: include]
    #[arg(long, value_name = "CHOICE", help_heading = "C#")]
    pub csharp_support: Option<SupportChoice>,

    /// The extension in imports [default: js]
    #[arg(long, value_name = "EXTENSION", help_heading = "TypeScript")]
    pub ts_imports: Option<ImportsChoice>,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Messages")]
pub struct Messages {
    /// How to print mistakes
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// Make each warning an error
    #[arg(long, global = true)]
    pub deny_warnings: bool,
    /// Print only errors and warnings
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    /// With excerpts, as rustc prints them
    Human,
    /// One line each, as editors match them
    Short,
    /// One JSON object to a line
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum SideChoice {
    Server,
    Client,
    All,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum LayoutChoice {
    /// A struct literal for each row
    Literal,
    /// Byte strings, which are several times cheaper to compile
    Packed,
    /// Packed for large tables only
    Auto,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum SupportChoice {
    Include,
    /// For an assembly that refers to another dataset's
    Omit,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ImportsChoice {
    /// What tsc turns the files into
    Js,
    /// For Node and Deno, which run them as they are
    Ts,
    /// For bundlers that add it themselves
    None,
}

impl From<SideChoice> for Side {
    fn from(choice: SideChoice) -> Self {
        match choice {
            SideChoice::Server => Self::Server,
            SideChoice::Client => Self::Client,
            SideChoice::All => Self::All,
        }
    }
}

impl Arguments {
    /// Also gives the options as they were typed, which overrule a project's.
    pub fn read() -> (Self, Flags) {
        let matches = Self::command().get_matches();
        let arguments = Self::from_arg_matches(&matches).unwrap_or_else(|mistake| mistake.exit());
        if arguments.command.is_some() && arguments.generate != Generate::default() {
            wrong_call("the options for generating cannot stand before a subcommand; put its own after it");
        }
        (arguments, Flags::typed(&matches))
    }
}

impl Generate {
    /// Not validated yet.
    pub fn settings(&self) -> Settings {
        let mut settings = self.data.settings();
        settings.side = self.side.map(Side::from);
        self.set_unreal(&mut settings);
        settings.package = self.package.clone();
        settings.unity = self.unity;
        settings.csharp_nullable = self.csharp_nullable;
        settings.csharp_omit_support = self.csharp_support == Some(SupportChoice::Omit);
        settings.ts_imports = match self.ts_imports {
            None | Some(ImportsChoice::Js) => TsImports::Js,
            Some(ImportsChoice::Ts) => TsImports::Ts,
            Some(ImportsChoice::None) => TsImports::None,
        };
        settings.live = if self.live { Live::Always } else { Live::Never };
        settings.rust_serde = self.rust_serde;
        settings.rust_layout = match self.rust_layout {
            None | Some(LayoutChoice::Literal) => Layout::Literal,
            Some(LayoutChoice::Packed) => Layout::Packed,
            Some(LayoutChoice::Auto) => Layout::Auto,
        };
        settings.rust_derives = self.rust_derive.iter().map(|path| path.trim().to_owned()).collect();
        settings
    }

    fn set_unreal(&self, settings: &mut Settings) {
        settings.ue_reflect = self.ue_reflect;
        settings.ue_prefix = self.ue_prefix.clone();
        settings.ue_api = self.ue_api.clone();
        settings.ue_depends = self.ue_depends.clone();
        if let Some(module) = &self.ue_module {
            settings.set_ue_module(module);
        }
        if let Some(folder) = &self.ue_plugin {
            settings.make_ue_plugin(&folder_name(folder));
        }
    }

    /// Each target that was asked for, with its file or folder.
    pub fn outputs(&self) -> Vec<(Target, &PathBuf)> {
        let outputs = [
            (Target::Rust, &self.out_rust_file),
            (Target::Unreal, &self.out_ue),
            (Target::Unreal, &self.ue_plugin),
            (Target::TypeScript, &self.out_ts),
            (Target::CSharp, &self.out_csharp),
            (Target::Kotlin, &self.out_kotlin),
            (Target::Swift, &self.out_swift),
            (Target::Json, &self.out_json),
            (Target::Pack, &self.out_pack),
        ];
        outputs.into_iter().filter_map(|(target, path)| Some((target, path.as_ref()?))).collect()
    }
}

/// Also for `.` and `..`.
fn folder_name(folder: &Path) -> String {
    let named =
        if folder.file_name().is_some() { folder.to_owned() } else { folder.canonicalize().unwrap_or_default() };
    named.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub fn validated(settings: Settings) -> Settings {
    settings.validate(&[]).map_or_else(|message| wrong_call(&message), |_| settings)
}

/// Exits with status 2.
pub fn wrong_call(message: &str) -> ! {
    Arguments::command().error(ErrorKind::ValueValidation, message).exit()
}
