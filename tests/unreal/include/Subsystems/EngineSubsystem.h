#pragma once

#include "CoreMinimal.h"

class DLLIMPORT UEngineSubsystem
{
};
