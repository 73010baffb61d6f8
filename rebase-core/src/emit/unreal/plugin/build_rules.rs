//! What the build tool reads: the plugin's descriptor, and its module's rules.

use std::collections::BTreeSet;

use super::files::{description, stamped};
use crate::Target;
use crate::emit::code::{Code, put};
use crate::emit::unreal::context::Context;
use crate::emit::unreal::native::walk_fields;
use crate::emit::unreal::tags::is_tag;
use crate::emit::{GeneratedFile, Role, banner};
use crate::lower::Native;

/// Modules of the engine's own plugins that hold common asset classes, each with its plugin.
const PLUGIN_MODULES: [(&str, &str); 6] = [
    ("CommonUI", "CommonUI"),
    ("EnhancedInput", "EnhancedInput"),
    ("GameplayAbilities", "GameplayAbilities"),
    ("MetasoundEngine", "Metasound"),
    ("Niagara", "Niagara"),
    ("Paper2D", "Paper2D"),
];

pub fn descriptor(context: Context<'_>, name: &str) -> GeneratedFile {
    let path = format!("{name}.uplugin");
    let description = description(&path);
    let mut code = Code::new(String::new(), "\t");
    code.open("{");
    // Before the game's modules, whose start-up may load Blueprints that use these types.
    put!(
        code,
        r#"
        "FileVersion": 3,
        "FriendlyName": "{name}",
        "Description": "{description}",
        "Category": "ReBase",
        "EnabledByDefault": true,
        "CanContainContent": false,
        "Modules": [
            {{ "Name": "{name}", "Type": "Runtime", "LoadingPhase": "PreDefault" }}
        ],"#
    );
    let modules = dependencies(context, name);
    let needed = PLUGIN_MODULES.iter().filter(|(module, _)| modules.contains(module));
    let plugins: Vec<String> =
        needed.map(|(_, plugin)| format!(r#"{{ "Name": "{plugin}", "Enabled": true }}"#)).collect();
    put!(code, r#""Plugins": [{}]"#, plugins.join(", "));
    code.close("}");
    GeneratedFile { target: Target::Unreal, role: Role::Data, path, contents: code.finish().into() }
}

pub fn module_rules(context: Context<'_>, name: &str) -> GeneratedFile {
    let modules: Vec<String> = dependencies(context, name).iter().map(|module| format!("\"{module}\"")).collect();
    let modules = modules.join(", ");
    // C#'s keywords are all in lower case.
    let class =
        if name.bytes().all(|letter| letter.is_ascii_lowercase()) { format!("@{name}") } else { name.to_owned() };
    let mut code = Code::new(banner(None) + "\n", "\t");
    put!(
        code,
        "
        using UnrealBuildTool;

        public class {class} : ModuleRules
        {{
            public {class}(ReadOnlyTargetRules Target) : base(Target)
            {{
                PCHUsage = PCHUsageMode.UseExplicitOrSharedPCHs;
                PublicDependencyModuleNames.AddRange(new string[] {{ {modules} }});
            }}
        }}"
    );
    stamped(format!("Source/{name}/{name}.Build.cs"), Role::Source, &code.finish())
}

/// All are public, since the headers name their types.
fn dependencies<'a>(context: Context<'a>, name: &str) -> BTreeSet<&'a str> {
    let mut modules = BTreeSet::from(["Core", "CoreUObject", "Engine"]);
    walk_fields(context.data, |shape| {
        if is_tag(shape) || shape.native() == Some(Native::Tags) {
            modules.insert("GameplayTags");
        }
    });
    modules.extend(context.settings.ue_depends.iter().map(String::as_str).filter(|module| *module != name));
    modules
}
