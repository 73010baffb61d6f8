// Prints the nanoseconds for a lookup by name, ours, std::unordered_map's and gperf's (or 0): for hits, misses and a mix.
// A live build first loads the pack that its argument names, if it has one.

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iterator>
#include <random>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "KeyReBase.h"
#include "ReBaseInfo.h"

// Defines Queries, and Absent: names that the table lacks.
#include "Absent.h"

#ifdef GPERF
#include <cstring>
#include "Gperf.h"
#endif

template <typename TName, typename TFind>
FORCENOINLINE double Pass(const std::vector<TName>& Names, uint64& Sum, TFind Find)
{
	const auto Start = std::chrono::steady_clock::now();
	uint64 Found = 0;
	for (const TName& Name : Names)
	{
		const FKeyRow* Row = Find(Name);
		Found += Row ? Row->Dense : 0;
	}
	Sum = Found;
	return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - Start).count() / Queries;
}

int main([[maybe_unused]] int ArgumentCount, [[maybe_unused]] char** Arguments)
{
#ifdef LIVE
	if (ArgumentCount > 1)
	{
		std::ifstream File(Arguments[1], std::ios::binary);
		const std::vector<uint8> Pack{std::istreambuf_iterator<char>(File), {}};
		FString Error;
		if (!LoadReBasePack(TConstArrayView<uint8>(Pack.data(), static_cast<int32>(Pack.size())), Error))
		{
			return 1;
		}
	}
#endif
	std::unordered_map<std::u16string_view, const FKeyRow*> Map;
	std::vector<const TCHAR*> Present;
	for (const FKeyRow& Row : GetKeyData())
	{
		Map.emplace(*Row.Name, &Row);
		Present.push_back(*Row.Name);
	}
	for (const unsigned HitsInFour : {4, 0, 3})
	{
		std::mt19937 Random(7);
		std::vector<const TCHAR*> Picks(Queries);
		std::generate(Picks.begin(), Picks.end(), [&] {
			return Random() % 4 < HitsInFour ? Present[Random() % Present.size()] : Absent[Random() % std::size(Absent)];
		});
		const std::vector<std::u16string> Names(Picks.begin(), Picks.end());
		// gperf reads only bytes, so its keys are half the size.
		std::vector<std::string> NarrowNames;
		for (const std::u16string& Name : Names)
		{
			NarrowNames.emplace_back(Name.begin(), Name.end());
		}
		double Ours = 1e9, Theirs = 1e9, ByGperf = 0;
		for (int Round = 0; Round < 25; ++Round)
		{
			uint64 OurSum, TheirSum;
			Ours = std::min(Ours, Pass(Names, OurSum, [](const std::u16string& Name) {
				return FindKeyByName(FStringView(Name.data(), static_cast<int32>(Name.size())));
			}));
			Theirs = std::min(Theirs, Pass(Names, TheirSum, [&](const std::u16string& Name) {
				const auto Entry = Map.find(Name);
				return Entry == Map.end() ? nullptr : Entry->second;
			}));
			check(OurSum == TheirSum);
#ifdef GPERF
			const double Time = Pass(NarrowNames, TheirSum, [Rows = GetKeyData().GetData()](const std::string& Name) {
				const FEntry* Entry = Perfect_Hash::in_word_set(Name.data(), Name.size());
				return Entry ? Rows + Entry->Position : nullptr;
			});
			ByGperf = Round == 0 ? Time : std::min(ByGperf, Time);
			check(OurSum == TheirSum);
#endif
		}
		std::printf("%f %f %f\n", Ours, Theirs, ByGperf);
	}
}
