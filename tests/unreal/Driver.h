// What the suite's C++ programs share. It comes first, since the stand-in's macros would break these headers.
#pragma once

#include <algorithm>
#include <atomic>
#include <string>
#include <thread>
#include <vector>

#include "CoreMinimal.h"
#include "Containers/ArrayView.h"
#include "Containers/StringView.h"

namespace Driver
{
inline void Print(const std::string& Line) { std::puts(Line.c_str()); }

inline std::string Hex(uint64 Number)
{
	char Digits[20];
	std::snprintf(Digits, sizeof Digits, "%llx", Number);
	return Digits;
}

template <typename TFloat>
std::string Bits(TFloat Number)
{
	std::conditional_t<sizeof(TFloat) == 4, uint32, uint64> Raw;
	std::memcpy(&Raw, &Number, sizeof Raw);
	return Hex(Raw);
}

/** Each UTF-16 unit, so that no encoding stands between the value and the test. */
inline std::string Units(FStringView Text)
{
	std::string Out = "'";
	for (int32 At = 0; At < Text.Len(); ++At)
	{
		Out += Hex(Text.GetData()[At]) + ".";
	}
	return Out;
}

/** For ASCII. */
inline std::string Narrow(FStringView Text) { return std::string(Text.GetData(), Text.GetData() + Text.Len()); }

template <typename TItems, typename TShow>
std::string List(const TItems& Items, TShow Show, bool bSorted = false)
{
	std::vector<std::string> Shown;
	for (const auto& Item : Items)
	{
		Shown.push_back(Show(Item));
	}
	if (bSorted)
	{
		std::sort(Shown.begin(), Shown.end());
	}
	std::string Out = "[";
	for (const std::string& Item : Shown)
	{
		Out += Item + ",";
	}
	return Out + "]";
}
} // namespace Driver
