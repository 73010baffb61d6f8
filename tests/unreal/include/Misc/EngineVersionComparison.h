#pragma once

#include "Misc/StandInVersion.h"

#define UE_VERSION_OLDER_THAN(Major, Minor, Patch) (5 < (Major) || (5 == (Major) && STAND_IN_MINOR_VERSION < (Minor)))
