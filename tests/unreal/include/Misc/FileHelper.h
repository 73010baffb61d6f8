#pragma once

#include "HAL/FileManager.h"

namespace StandIn
{
/** As on Windows, while another program writes. */
inline bool bFilesBusy = false;
inline int32 FilesRead = 0;
} // namespace StandIn

struct FFileHelper
{
	static bool LoadFileToArray(TArray<uint8>& Result, const TCHAR* Path, uint32 Flags = FILEREAD_None)
	{
		std::FILE* File = StandIn::bFilesBusy ? nullptr : std::fopen(StandIn::Ascii(Path).GetData(), "rb");
		if (File == nullptr)
		{
			if ((Flags & FILEREAD_Silent) == 0)
			{
				std::puts("LogStreaming: Warning: cannot read a file");
			}
			return false;
		}
		++StandIn::FilesRead;
		Result = TArray<uint8>();
		for (int Byte = std::fgetc(File); Byte != EOF; Byte = std::fgetc(File))
		{
			Result.Add(static_cast<uint8>(Byte));
		}
		std::fclose(File);
		return true;
	}
};
