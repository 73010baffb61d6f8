// Not in the engine: text for the C library, which the stand-in's files and log go through.
#pragma once

#include "Containers/Array.h"

namespace StandIn
{
/** For ASCII. Ends in a NUL. */
inline TArray<char> Ascii(const TCHAR* Text)
{
	TArray<char> Bytes;
	for (; *Text != 0; ++Text)
	{
		Bytes.Add(static_cast<char>(*Text));
	}
	Bytes.Add(0);
	return Bytes;
}
} // namespace StandIn
