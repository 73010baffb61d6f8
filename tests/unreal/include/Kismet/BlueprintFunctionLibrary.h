#pragma once

#include "CoreMinimal.h"

class DLLIMPORT UBlueprintFunctionLibrary
{
};
