#pragma once

#include "Containers/UnrealString.h"

struct FSoftObjectPath
{
	FSoftObjectPath() = default;
	explicit FSoftObjectPath(const TCHAR* InPath) : Path(InPath) { check(Path.IsEmpty() || Path[0] == u'/'); }

	bool IsNull() const { return Path.IsEmpty(); }
	FString ToString() const { return Path; }

	/** What stands before the dot. */
	FString GetLongPackageName() const
	{
		FString Package;
		for (const TCHAR* At = *Path; *At != 0 && *At != u'.'; ++At)
		{
			const TCHAR Unit[] = {*At, 0};
			Package += Unit;
		}
		return Package;
	}

private:
	FString Path;
};
