#pragma once

#include "Delegates/Delegate.h"

using FTickerDelegate = TDelegate<bool(float)>;

class FTSTicker
{
public:
	/** Not the global type. */
	class FDelegateHandle
	{
		friend class FTSTicker;
		int32 Number = -1;
	};

	static FTSTicker& GetCoreTicker()
	{
		static FTSTicker Core;
		return Core;
	}

	/** The delegate returns whether to repeat. */
	FDelegateHandle AddTicker(const FTickerDelegate& Delegate, float Delay = 0.0f)
	{
		FDelegateHandle Handle;
		Handle.Number = Entries.Add(FEntry{Delegate, Delay, Now + Delay, true});
		return Handle;
	}

	static void RemoveTicker(FDelegateHandle Handle) { GetCoreTicker().Entries[Handle.Number].bActive = false; }

	/** A delegate is given the frame's time, not the time since it last ran. */
	void Tick(float DeltaTime)
	{
		Now += DeltaTime;
		for (FEntry& Entry : Entries)
		{
			if (Entry.bActive && Entry.Due <= Now)
			{
				Entry.Due = Now + Entry.Delay;
				Entry.bActive = Entry.Delegate.Execute(DeltaTime);
			}
		}
	}

private:
	struct FEntry
	{
		FTickerDelegate Delegate;
		float Delay;
		float Due;
		bool bActive;
	};

	TArray<FEntry> Entries;
	float Now = 0.0f;
};
