#include "CoreMinimal.h"
#include "Modules/ModuleManager.h"
#include "$Info.h"
$Live #include "$PrefixReBaseReloader.h"

#if WITH_EDITOR
#include "Containers/ArrayView.h"
#include "GameDelegates.h"

class ITargetPlatform;
#endif

namespace $ModuleReBasePlugin
{
class FModule final : public IModuleInterface
{
public:
    void StartupModule() override
    {
#if WITH_EDITOR
        // The cooker cannot see a path that exists only in C++.
        CookHook = FGameDelegates::Get().GetModifyCookDelegate().AddLambda(
            [](TConstArrayView<const ITargetPlatform*>, TArray<FName>& PackagesToCook, TArray<FName>&)
            {
                for (const FSoftObjectPath& Asset : $Root::GetReBaseAssetPaths())
                {
                    PackagesToCook.Add(FName(*Asset.GetLongPackageName()));
                }
            });
#endif
$Live #if !UE_BUILD_SHIPPING
$Live         // A cook must see the rows that the game is built with.
$Live         if (!IsRunningCommandlet())
$Live         {
$Live             Reloader.Reset(new FReloader());
$Live         }
$Live #endif
    }

    void ShutdownModule() override
    {
#if WITH_EDITOR
        FGameDelegates::Get().GetModifyCookDelegate().Remove(CookHook);
#endif
$Live #if !UE_BUILD_SHIPPING
$Live         Reloader.Reset();
$Live #endif
    }

private:
#if WITH_EDITOR
    FDelegateHandle CookHook;
#endif
$Live #if !UE_BUILD_SHIPPING
$Live     TUniquePtr<FReloader> Reloader;
$Live #endif
};
} // namespace $ModuleReBasePlugin

IMPLEMENT_MODULE($ModuleReBasePlugin::FModule, $Module)
