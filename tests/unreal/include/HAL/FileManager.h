#pragma once

#include <sys/stat.h>

#include "Misc/DateTime.h"
#include "Misc/StandInText.h"

enum EFileRead
{
	FILEREAD_None = 0,
	FILEREAD_Silent = 2,
};

class IFileManager
{
public:
	static IFileManager& Get()
	{
		static IFileManager Manager;
		return Manager;
	}

	/** In whole seconds. */
	FDateTime GetTimeStamp(const TCHAR* Path)
	{
		constexpr int64 SecondsBefore1970 = 62135596800;
		struct stat Status;
		const bool bExists = stat(StandIn::Ascii(Path).GetData(), &Status) == 0;
		return bExists ? FDateTime((SecondsBefore1970 + Status.st_mtime) * 10000000) : FDateTime::MinValue();
	}
};
