// Prints the nanoseconds for a lookup by name, ours and then std::unordered_map's: for hits, then for misses.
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

template <typename TFind>
FORCENOINLINE double Pass(const std::vector<std::u16string>& Names, uint64& Sum, TFind Find)
{
	const auto Start = std::chrono::steady_clock::now();
	uint64 Found = 0;
	for (const std::u16string& Name : Names)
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
	for (const std::vector<const TCHAR*>& Pool : {Present, std::vector<const TCHAR*>(std::begin(Absent), std::end(Absent))})
	{
		std::mt19937 Random(7);
		std::vector<std::u16string> Names(Queries);
		std::generate(Names.begin(), Names.end(), [&] { return Pool[Random() % Pool.size()]; });
		double Ours = 1e9, Theirs = 1e9;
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
		}
		std::printf("%f %f\n", Ours, Theirs);
	}
}
