#pragma once

#include "Containers/UnrealString.h"

class FPaths
{
public:
	/** Relative, and ends in a slash. */
	static FString ProjectSavedDir() { return TEXT("Saved/"); }
};
