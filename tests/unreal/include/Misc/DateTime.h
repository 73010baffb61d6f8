#pragma once

#include "CoreTypes.h"

/** In ticks of 100 ns from the year 1. Not promised to start at zero, so here it does not. */
struct FDateTime
{
	FDateTime() {}
	FDateTime(int64 InTicks) : Ticks(InTicks) {}

	static FDateTime MinValue() { return FDateTime(0); }

	int64 GetTicks() const { return Ticks; }
	bool operator==(const FDateTime& Other) const { return Ticks == Other.Ticks; }
	bool operator<(const FDateTime& Other) const { return Ticks < Other.Ticks; }
	bool operator<=(const FDateTime& Other) const { return Ticks <= Other.Ticks; }

private:
	int64 Ticks = -1;
};
