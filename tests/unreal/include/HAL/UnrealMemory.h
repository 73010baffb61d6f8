#pragma once

#include "CoreTypes.h"

struct FMemory
{
	static void* Memcpy(void* To, const void* From, size_t Count) { return std::memcpy(To, From, Count); }
	static int32 Memcmp(const void* Left, const void* Right, size_t Count) { return std::memcmp(Left, Right, Count); }
};
