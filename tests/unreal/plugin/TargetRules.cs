// The part of the build tool that a project's targets use.
using System.Collections.Generic;

namespace UnrealBuildTool
{
    public class TargetInfo
    {
    }

    public enum TargetType { Game, Editor }
    public enum BuildSettingsVersion { Latest }
    public enum EngineIncludeOrderVersion { Latest }

    public abstract class TargetRules
    {
        public TargetType Type;
        public BuildSettingsVersion DefaultBuildSettings;
        public EngineIncludeOrderVersion IncludeOrderVersion;
        public List<string> ExtraModuleNames = new List<string>();

        public TargetRules(TargetInfo Target)
        {
        }
    }
}
