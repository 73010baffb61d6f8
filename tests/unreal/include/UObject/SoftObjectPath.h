#pragma once

#include "Containers/UnrealString.h"

struct FSoftObjectPath
{
	FSoftObjectPath() = default;
	explicit FSoftObjectPath(const TCHAR* InPath) : Path(InPath) { check(Path.IsEmpty() || Path[0] == u'/'); }

	bool IsNull() const { return Path.IsEmpty(); }
	FString ToString() const { return Path; }

private:
	FString Path;
};
