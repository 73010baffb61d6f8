#pragma once

#include "CoreTypes.h"

/** In ticks of 100 ns. Not promised to start at zero, so here it does not. */
struct FTimespan
{
	FTimespan() {}
	FTimespan(int64 InTicks) : Ticks(InTicks) {}

	int64 GetTicks() const { return Ticks; }
	double GetTotalSeconds() const { return static_cast<double>(Ticks) / 1e7; }
	bool operator==(const FTimespan& Other) const { return Ticks == Other.Ticks; }
	bool operator<(const FTimespan& Other) const { return Ticks < Other.Ticks; }
	bool operator<=(const FTimespan& Other) const { return Ticks <= Other.Ticks; }

private:
	int64 Ticks = -1;
};
