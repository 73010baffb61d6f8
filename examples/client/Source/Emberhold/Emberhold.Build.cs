using UnrealBuildTool;

public class Emberhold : ModuleRules
{
	public Emberhold(ReadOnlyTargetRules Target) : base(Target)
	{
		PCHUsage = PCHUsageMode.UseExplicitOrSharedPCHs;
		PublicDependencyModuleNames.AddRange(new[] { "Core", "CoreUObject", "Engine", "EmberData" });
	}
}
