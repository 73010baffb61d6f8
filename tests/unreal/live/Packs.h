// Reading and altering packs.
#pragma once

#include "Driver.h"

inline TArray<uint8> ReadFile(const std::string& Path)
{
	std::FILE* File = std::fopen(Path.c_str(), "rb");
	check(File != nullptr);
	TArray<uint8> Bytes;
	for (int Byte = std::fgetc(File); Byte != EOF; Byte = std::fgetc(File))
	{
		Bytes.Add(static_cast<uint8>(Byte));
	}
	std::fclose(File);
	return Bytes;
}

/** Makes the length and the checksum fit the bytes. */
inline void Mend(TArray<uint8>& Pack)
{
	if (Pack.Num() < 24)
	{
		return;
	}
	const uint64 Length = static_cast<uint64>(Pack.Num());
	std::memcpy(&Pack[16], &Length, 8);
	uint32 Sum = 1;
	for (int32 At = 16; At < Pack.Num();)
	{
		const int32 Size = Pack.Num() - At >= 4 ? 4 : 1;
		uint32 Word = 0;
		std::memcpy(&Word, &Pack[At], static_cast<size_t>(Size));
		Sum = (Sum ^ Word) * 0x9e3779b1u;
		Sum = Sum << 15 | Sum >> 17;
		At += Size;
	}
	std::memcpy(&Pack[12], &Sum, 4);
}

/** Changes each table's hash by its bytes, as the command would, so that the loader does not keep the table that it has. */
inline void Rehash(TArray<uint8>& Pack)
{
	const int64 Size = Pack.Num();
	for (int64 Start = 56; Start + 12 <= Size;)
	{
		int64 End = Start + 12;
		for (int32 Stream = 0; Stream < 6 && End + 4 <= Size; ++Stream)
		{
			uint32 Length = 0;
			std::memcpy(&Length, Pack.GetData() + End, 4);
			End += 4LL + Length;
		}
		uint64 Hash = 0;
		for (int64 At = Start; At < End && At < Size; ++At)
		{
			Hash = (Hash ^ Pack.GetData()[At]) * 0x100000001b3ull;
		}
		std::memcpy(Pack.GetData() + Start, &Hash, 8);
		Start = End;
	}
}
