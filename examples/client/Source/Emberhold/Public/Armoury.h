#pragma once

#include "CoreMinimal.h"
#include "EmberItemReBase.h"

/** What an item ends as, once it can be upgraded no further. */
EMBERHOLD_API FEmberItemRef FinalUpgrade(FEmberItemRef Item);
