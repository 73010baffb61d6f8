// A stand-in for the build tool: it finds a module's rules by its name, and prints what they ask for.
using System;
using System.Collections.Generic;

namespace UnrealBuildTool
{
    public class ReadOnlyTargetRules
    {
    }

    public class ModuleRules
    {
        public enum PCHUsageMode
        {
            Default,
            UseExplicitOrSharedPCHs,
        }

        public readonly ReadOnlyTargetRules Target;
        public PCHUsageMode PCHUsage;
        public List<string> PublicDependencyModuleNames = new List<string>();

        public ModuleRules(ReadOnlyTargetRules Target)
        {
            this.Target = Target;
        }
    }

    static class Program
    {
        static void Main(string[] Arguments)
        {
            var Rules = (ModuleRules)Activator.CreateInstance(Type.GetType(Arguments[0], true), new ReadOnlyTargetRules());
            Console.Write("{0}: {1}", Rules.PCHUsage, string.Join(" ", Rules.PublicDependencyModuleNames));
        }
    }
}
