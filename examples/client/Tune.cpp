// Stands in for a live build of the game. It keeps running, and takes each new version of the pack that it is given.

#include <chrono>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <string>
#include <thread>
#include <vector>

#include "ReBaseInfo.h"
#include "WaveReBase.h"

// Enough for this game's text, which is ASCII.
static std::string Narrow(const FString& Wide)
{
	return std::string(*Wide, *Wide + Wide.Len());
}

static void Say(const std::string& Line)
{
	std::printf("Client: %s\n", Line.c_str());
	std::fflush(stdout);
}

static void PrintWaves()
{
	std::string Line;
	for (const Game::FWaveRow& Wave : Game::GetWaveData())
	{
		Line += (Line.empty() ? "" : ", ") + Narrow(Wave.Name) + " at minute " + std::to_string(Wave.Minute);
	}
	Say(Line);
}

// Empty while there is no such file.
static std::vector<uint8> ReadFile(const char* Path)
{
	std::ifstream File(Path, std::ios::binary);
	return {std::istreambuf_iterator<char>(File), {}};
}

int main(int ArgumentCount, char** Arguments)
{
	if (ArgumentCount != 2)
	{
		std::fprintf(stderr, "usage: tune PACK\n");
		return 2;
	}
	PrintWaves();
	std::vector<uint8> LastTried;
	// Each turn stands for a frame.
	for (;; std::this_thread::sleep_for(std::chrono::milliseconds(16)))
	{
		const std::vector<uint8> Pack = ReadFile(Arguments[1]);
		if (Pack.empty() || Pack == LastTried)
		{
			continue;
		}
		LastTried = Pack;
		const uint64 Before = GetReBaseDataFingerprint();
		FString Error;
		if (!LoadReBasePack(TConstArrayView<uint8>(Pack.data(), static_cast<int32>(Pack.size())), Error))
		{
			Say(Narrow(Error));
		}
		else if (GetReBaseDataFingerprint() != Before)
		{
			PrintWaves();
		}
	}
}
