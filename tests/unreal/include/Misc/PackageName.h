#pragma once

#include "Containers/UnrealString.h"
#include "HAL/FileManager.h"

class FPackageName
{
public:
	/** Takes a package, not an object's path. Only `/Game/` is mounted, as the folder `Content`. */
	static bool DoesPackageExist(const FString& Package)
	{
		if (Package.Len() < 6 || !StandIn::Same(*Package, 6, TEXT("/Game/"), 6, true))
		{
			return false;
		}
		FString File = TEXT("Content/");
		File += *Package + 6;
		File += TEXT(".uasset");
		return !(IFileManager::Get().GetTimeStamp(*File) == FDateTime::MinValue());
	}
};
