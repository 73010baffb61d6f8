#include "CoreMinimal.h"
#include "Misc/AutomationTest.h"
#include "Misc/PackageName.h"
#include "$Info.h"

#if WITH_DEV_AUTOMATION_TESTS

// The engine knows a test by its class's name, so that must be unique in a project.
IMPLEMENT_SIMPLE_AUTOMATION_TEST(F$ModuleReBaseAssetTest, "$Module.AssetsExist", EAutomationTestFlags::EditorContext | EAutomationTestFlags::ProductFilter)

bool F$ModuleReBaseAssetTest::RunTest(const FString&)
{
    bool bAllExist = true;
    for (const FSoftObjectPath& Asset : $Root::GetReBaseAssetPaths())
    {
        if (!FPackageName::DoesPackageExist(Asset.GetLongPackageName()))
        {
            FString Message = TEXT("The data names an asset that does not exist: ");
            Message += *Asset.ToString();
            AddError(Message);
            bAllExist = false;
        }
    }
    return bAllExist;
}

#endif
