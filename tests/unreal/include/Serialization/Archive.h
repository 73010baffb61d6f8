#pragma once

#include "Containers/Array.h"

/** One function both reads and writes. Reading past the end is an error that leaves rubbish behind. */
class FArchive
{
public:
	FArchive(const FArchive&) = delete;

	bool IsLoading() const { return bLoading; }
	bool IsSaving() const { return !bLoading; }
	bool IsError() const { return bError; }

	/** Seven bits a byte, above a bit that says whether more follow. */
	void SerializeIntPacked(uint32& Number)
	{
		if (bLoading)
		{
			Number = ReadPacked();
			return;
		}
		for (uint32 Left = Number, More = 1; More != 0; Left >>= 7)
		{
			More = Left > 0x7f;
			Bytes.Add(static_cast<uint8>((Left & 0x7f) << 1 | More));
		}
	}

protected:
	FArchive(TArray<uint8>& InBytes, bool bInLoading) : Bytes(InBytes), bLoading(bInLoading) {}

private:
	uint32 ReadPacked()
	{
		uint64 Number = 0;
		for (int32 Shift = 0; Shift < 35 && Next < Bytes.Num(); Shift += 7)
		{
			const uint64 Byte = Bytes[Next++];
			Number |= Byte >> 1 << Shift;
			if ((Byte & 1) == 0)
			{
				return static_cast<uint32>(Number);
			}
		}
		bError = true;
		return 2;
	}

	TArray<uint8>& Bytes;
	int32 Next = 0;
	bool bLoading;
	bool bError = false;
};

namespace StandIn
{
struct FWriter : FArchive
{
	explicit FWriter(TArray<uint8>& InBytes) : FArchive(InBytes, false) {}
};

struct FReader : FArchive
{
	explicit FReader(TArray<uint8>& InBytes) : FArchive(InBytes, true) {}
};
} // namespace StandIn
