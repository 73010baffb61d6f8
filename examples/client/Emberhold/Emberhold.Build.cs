using System.IO;
using UnrealBuildTool;

public class Emberhold : ModuleRules
{
	public Emberhold(ReadOnlyTargetRules Target) : base(Target)
	{
		PCHUsage = PCHUsageMode.UseExplicitOrSharedPCHs;
		PublicDependencyModuleNames.AddRange(new[] { "Core", "CoreUObject", "Engine", "GameplayTags" });
		// Generated files include each other by name alone.
		PublicIncludePaths.Add(Path.Combine(ModuleDirectory, "Public", "Data"));
	}
}
