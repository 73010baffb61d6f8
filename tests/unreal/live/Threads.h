// Threads read, from before the first use of any table, while two others load a thousand packs.
#pragma once

#include "Describe.h"
#include "Packs.h"

inline void CheckWhole(const FItemRow& Item) { check(Narrow(Item.Twice) == std::to_string(2 * Item.Code)); }

inline void ReadOnce()
{
	const TArray<FItemRow>& Items = GetItemData();
	check(Items[0].Code + Items[1].Code + Items[2].Code == (Items[0].Code == 1 ? 6 : 34));
	CheckWhole(*ItemRefs::Sword);
	CheckWhole(*ItemRefs::Flask);
	CheckWhole(*FindItemByName(TEXT("Tonic")));
	for (const FKitRef& Kit : FindAllKitByCostsItem(ItemRefs::Sword))
	{
		check(!ShowValues(*Kit).empty() && !ShowLookups(*Kit).empty());
	}
	check(GetReBaseAssetPaths().Num() > 0 && GetReBaseDataFingerprint() != 0);
}

int main()
{
	const TArray<uint8> Packs[] = {ReadFile("before.pack"), ReadFile("after.pack")};
	int32 Loads = 0;
	OnReBasePackLoaded().AddLambda([&] { ++Loads; });
	std::atomic<int32> Loaders{2};
	std::vector<std::thread> Threads;
	for (int32 Pair = 0; Pair < 2; ++Pair)
	{
		Threads.emplace_back([&]
		{
			do
			{
				ReadOnce();
				std::this_thread::yield();
			} while (Loaders.load(std::memory_order_relaxed) > 0);
		});
		Threads.emplace_back([&]
		{
			for (int32 Round = 0; Round < 500; ++Round)
			{
				FString Error;
				check(LoadReBasePack(Packs[Round % 2], Error));
			}
			Loaders.fetch_sub(1, std::memory_order_relaxed);
		});
	}
	for (std::thread& Thread : Threads)
	{
		Thread.join();
	}
	std::printf("%d loads", Loads);
}
