//! The options that the macro, the CLI and build scripts share.

use std::path::PathBuf;

/// What to generate. All but `Rust` and `Pack` need the cargo feature of their name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Target {
    /// One self-contained file, fit for `include!`.
    Rust,
    /// Headers and sources for Unreal Engine 5.
    Unreal,
    /// The resolved rows, as one file.
    Json,
    /// ES modules, in a folder for each namespace.
    TypeScript,
    /// C# 7, for Unity, Godot and .NET.
    CSharp,
    /// The rows as one binary file, which a live build can load while it runs.
    Pack,
    /// Kotlin 2, as common code for Android and Multiplatform.
    Kotlin,
    /// Swift 6.
    Swift,
}

/// Whose data to generate, where some is marked `only`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// Without what is `only: Client`.
    Server,
    /// Without what is `only: Server`.
    Client,
    /// Everything.
    All,
}

/// How rows are written in Rust. Each ends as the same `&'static [Row]`, with no work at run time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// A struct literal for each row: readable, and free of `unsafe`.
    #[default]
    Literal,
    /// Byte strings that const evaluation decodes: several times cheaper to compile.
    Packed,
    /// Packed for large tables only.
    Auto,
}

/// Whether generated code can take newer rows from a pack while it runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Live {
    /// The rows are constants.
    #[default]
    Never,
    /// In every build.
    Always,
    /// Rust is live only under `debug_assertions`. The other languages have no such switch, and are live.
    InDebug,
}

/// The extension that TypeScript files give each other in imports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TsImports {
    /// What `tsc` turns them into.
    #[default]
    Js,
    /// For Node and Deno, which run the files as they are.
    Ts,
    /// For bundlers that add it themselves.
    None,
}

/// Start from `Settings::default()` and set what differs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// Goes in front of each file's namespace, unless the two are equal: `Game::DB`.
    pub namespace: Option<String>,
    /// By default the server for Rust, all for JSON, and the client for the rest.
    pub side: Option<Side>,
    /// Files or folders, outside the input, whose patches are applied to it in this order.
    pub overlays: Vec<PathBuf>,
    /// Whether the code can load packs.
    pub live: Live,
    /// Makes each warning an error.
    pub deny_warnings: bool,
    /// Implements `Serialize` for every Rust type, and `Deserialize` for plain enums and handles.
    pub rust_serde: bool,
    /// Paths of derive macros to add to every generated Rust data type.
    pub rust_derives: Vec<String>,
    /// A file that is not `Literal` cannot be included under `forbid(unsafe_code)`.
    pub rust_layout: Layout,
    /// Makes the Unreal types visible to Blueprints.
    pub ue_reflect: bool,
    /// Goes after the first letter of every Unreal type, to keep them apart from the engine's.
    pub ue_prefix: Option<String>,
    /// The Unreal module's export macro: `MYGAME_API`.
    pub ue_api: Option<String>,
    /// The Unreal module's name, which drop-downs of rows need.
    pub ue_module: Option<String>,
    /// Set by [`make_ue_plugin`](Self::make_ue_plugin).
    #[doc(hidden)]
    pub ue_plugin: bool,
    /// The modules that an Unreal plugin depends on, besides those that its data needs.
    pub ue_depends: Vec<String>,
    /// Marks the C# results that can be null. Needs C# 8.
    pub csharp_nullable: bool,
    /// Leaves out `ReBaseSupport.cs`, for an assembly that refers to another dataset's.
    pub csharp_omit_support: bool,
    /// Makes the C# a Unity package, with handles that the Inspector can edit.
    pub unity: bool,
    /// The extension in the TypeScript's imports.
    pub ts_imports: TsImports,
    /// Makes the Kotlin, Swift, TypeScript or C# a package of this name, with its manifest.
    pub package: Option<String>,
}

impl Settings {
    /// Names the Unreal module, and its export macro unless that is set.
    pub fn set_ue_module(&mut self, name: &str) {
        self.ue_module = Some(name.to_owned());
        self.ue_api.get_or_insert_with(|| format!("{}_API", name.to_ascii_uppercase()));
    }

    /// Makes the Unreal output a whole plugin of that name, which is also the prefix unless one is set.
    pub fn make_ue_plugin(&mut self, name: &str) {
        self.ue_plugin = true;
        self.ue_reflect = true;
        self.ue_prefix.get_or_insert_with(|| name.to_owned());
        self.set_ue_module(name);
    }

    /// Whether the code has a loader, in some build at least.
    pub(crate) fn is_live(&self) -> bool {
        self.live != Live::Never
    }
}
