// Fuzzes the C++ loader with packs of the dataset in tests/unreal/live. docs/contributing.md says how to build it.

#include "live/Describe.h"
#include "live/Packs.h"

#include "ItemReBase.cpp"
#include "KitReBase.cpp"
#include "ReBaseInfo.cpp"
#include "RulesReBase.cpp"

/** A game keeps every pack that it accepts. Going back to the compiled-in rows bounds memory, and lets each input stand alone. */
static void ForgetPacks()
{
	const ReBaseLive::FState* State = ReBaseDataset::Published.exchange(nullptr);
	const TArray<const ReBaseLive::FVersion*> Compiled = ReBaseDataset::ThisBuild.Tables();
	while (State != nullptr)
	{
		const ReBaseLive::FState* Previous = State->Previous;
		for (int32 At = 0; At < Compiled.Num(); ++At)
		{
			if (State->Tables[At] != (Previous != nullptr ? Previous->Tables : Compiled)[At])
			{
				delete State->Tables[At];
			}
		}
		delete State;
		State = Previous;
	}
}

static bool LoadAndRead(TArray<uint8>& Pack)
{
	Mend(Pack);
	FString Error;
	const bool bLoaded = LoadReBasePack(Pack, Error);
	check(bLoaded == Error.IsEmpty());
	if (bLoaded)
	{
		Describe();
		ShowHandle(ItemRefs::Sword);
		ShowValues(*KitRefs::Guard);
	}
	return bLoaded;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8* Bytes, size_t Size)
{
	TArray<uint8> Pack;
	Pack.Append(Bytes, static_cast<int32>(Size));
	if (LoadAndRead(Pack))
	{
		// With other hashes no table is kept, and each row meets a roster that a pack made.
		Rehash(Pack);
		LoadAndRead(Pack);
	}
	ForgetPacks();
	return 0;
}
