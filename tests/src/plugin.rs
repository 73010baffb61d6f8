//! Building Unreal plugins as the build tool would: each module by itself, and the game against their `Public` folders.

use std::collections::BTreeSet;
use std::process::Command;

use crate::{Run, Sandbox, check_source, cpp_compiler};

impl Sandbox {
    /// Builds `program` as C++20 with the plugins in `Plugins/<name>`, linked into one file as a packaged game is.
    /// It follows all of their public headers.
    #[track_caller]
    pub fn build_with_plugins(&self, names: &[&str], defines: &[&str], program: &str) -> &Self {
        self.run_header_tool("Plugins");
        let compiler = |modules: &[&str]| self.plugin_command("c++20", modules, defines);
        for name in names {
            self.build_module(name, compiler(&[name]));
        }
        let headers = names.iter().flat_map(|name| self.files(&format!("Plugins/{name}/Source/{name}/Public")));
        let includes: String = headers.map(|(header, _)| format!("#include \"{header}\"\n")).collect();
        self.write("main.cpp", format!("#include \"plugin/Host.h\"\n{includes}{program}\n"));
        let objects = names.iter().map(|name| format!("{name}.o"));
        Run::of(compiler(names).args(["-pthread", "main.cpp", "-o", "game"]).args(objects)).clean();
        self
    }

    /// What the program from `build_with_plugins` prints.
    #[track_caller]
    pub fn run_game(&self) -> String {
        Run::of(&mut self.command(self.path("game"))).clean().out
    }

    /// Compiles each header and source by itself, as a build without unity files does, and as C++17.
    #[track_caller]
    pub fn compile_each_plugin_file(&self, name: &str, defines: &[&str]) {
        self.run_header_tool("Plugins");
        let folder = format!("Plugins/{name}/Source/{name}");
        let mut compiler = self.plugin_command("c++17", &[name], defines);
        for path in self.files(&folder).into_keys().filter(|path| !path.ends_with(".cs")) {
            let unit = format!("alone/{path}.cpp");
            self.write(&unit, format!("#include \"../../{folder}/{path}\"\n"));
            compiler.arg(unit);
        }
        Run::of(compiler.arg("-fsyntax-only")).clean();
    }

    /// A compiler that sees the `Public` folders of `modules`.
    fn plugin_command(&self, standard: &str, modules: &[&str], defines: &[&str]) -> Command {
        let mut command = self.cpp_command(&cpp_compiler(), standard);
        command.args(defines.iter().map(|define| format!("-D{define}")));
        for name in modules {
            command.arg(format!("-D{}_API=", name.to_uppercase()));
            command.arg(format!("-IPlugins/{name}/Source/{name}/Public"));
        }
        command
    }

    /// As one unity unit, under the build tool's rules for sources.
    #[track_caller]
    fn build_module(&self, name: &str, mut compiler: Command) {
        let folder = format!("Plugins/{name}/Source/{name}");
        let files = self.files(&folder);
        let file_name = |path: &str| path.rsplit('/').next().unwrap().to_owned();
        let mut seen = BTreeSet::new();
        let mut unit = String::new();
        for (path, text) in files.iter().filter(|(path, _)| path.ends_with(".cpp")) {
            assert!(seen.insert(file_name(path).to_lowercase()), "two sources are called {path}");
            assert_eq!(check_source(text), [], "{path}");
            let own_header = file_name(path).replace(".cpp", ".h");
            if files.keys().any(|other| file_name(other) == own_header) {
                let first = text.lines().find(|line| line.starts_with("#include"));
                assert_eq!(first, Some(format!("#include \"{own_header}\"").as_str()), "{path}");
            }
            unit += &format!("#include \"{folder}/{path}\"\n");
        }
        self.write(&format!("{name}.cpp"), unit);
        Run::of(compiler.args([format!("-I{folder}/Private"), "-c".to_owned(), format!("{name}.cpp")])).clean();
    }
}
