#pragma once

#include "CoreMinimal.h"
#include "Delegates/Delegate.h"
#include "Subsystems/EngineSubsystem.h"
#include "$PrefixReBaseEvents.generated.h"

DECLARE_DYNAMIC_MULTICAST_DELEGATE(F$PrefixReBaseReloaded);

/** Tells Blueprints when the rows have changed. A Shipping build has it too, so that Blueprints which use it load. */
UCLASS(meta = (DisplayName = "$Module Events"))
class $Api U$PrefixReBaseEvents : public UEngineSubsystem
{
    GENERATED_BODY()

public:
    /** After the plugin has loaded Saved/$Module.pack, on the game thread. Never in a Shipping build. */
    UPROPERTY(BlueprintAssignable, Category = "ReBase")
    F$PrefixReBaseReloaded OnReloaded;
};
