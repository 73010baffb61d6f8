// A stand-in for the few parts of Unreal Engine 5 that generated code uses. It offers only what the engine
// offers, with the engine's traps, so that code which passes here has no easier time than it will there.
//
// As in the engine, this header does not name StringView.h, ArrayView.h, TVariant.h or SoftObjectPath.h. Nor
// does it name the headers of times and transforms, which the engine's may.
#pragma once

#include "CoreTypes.h"

#include "Containers/Array.h"
#include "Containers/Map.h"
#include "Containers/UnrealString.h"
#include "HAL/UnrealMemory.h"
#include "Internationalization/Text.h"
#include "Math/UnrealMath.h"
#include "Misc/Optional.h"
#include "UObject/NameTypes.h"

#include "HAL/PlatformMacros.h"
