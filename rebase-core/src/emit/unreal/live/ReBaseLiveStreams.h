#ifndef REBASE_LIVE_STREAMS_H
#define REBASE_LIVE_STREAMS_H

// The streams of a pack. Reading past the end gives zeros and empty strings, and is remembered.

#include "ReBaseSupport.h"

namespace ReBaseLive
{
class FBytes
{
public:
    FBytes() = default;
    FBytes(const uint8* InAt, int32 InLeft) : At(InAt), Left(InLeft) {}

    int32 Num() const { return Left; }
    bool HasFailed() const { return bFailed; }
    bool IsUsedUp() const { return !bFailed && Left == 0; }

    uint8 Byte()
    {
        if (Left == 0)
        {
            bFailed = true;
            return 0;
        }
        --Left;
        return *At++;
    }

    /** Little-endian. */
    template <typename TNumber>
    TNumber Fixed()
    {
        TNumber Number = 0;
        for (size_t Place = 0; Place < sizeof(TNumber); ++Place)
        {
            Number |= static_cast<TNumber>(Byte()) << (8 * Place);
        }
        return Number;
    }

    /** LEB128, of at most Highest. */
    uint64 Unsigned(uint64 Highest)
    {
        uint64 Number = 0;
        for (int32 Shift = 0; Shift < 64; Shift += 7)
        {
            const uint64 Next = Byte();
            Number |= (Next & 0x7f) << Shift;
            if (Next < 0x80)
            {
                bFailed |= Number > Highest || (Shift == 63 && Next > 1);
                return bFailed ? 0 : Number;
            }
        }
        bFailed = true;
        return 0;
    }

    /** Zigzag. The range holds 0. */
    int64 Signed(int64 Lowest, int64 Highest)
    {
        const uint64 Bits = Unsigned(~0ull);
        const int64 Number = static_cast<int64>((Bits >> 1) ^ (0 - (Bits & 1)));
        bFailed |= Number < Lowest || Number > Highest;
        return bFailed ? 0 : Number;
    }

    /** A stream that follows its length. */
    FBytes Stream()
    {
        const uint32 Length = Fixed<uint32>();
        bFailed |= Length > static_cast<uint32>(Left);
        const FBytes Inner(At, bFailed ? 0 : static_cast<int32>(Length));
        At += Inner.Left;
        Left -= Inner.Left;
        return Inner;
    }

    /**
     * Writes a string and its NUL to Out as UTF-16, which takes no more units than it has bytes, and moves Out on.
     * The engine's conversion would put a question mark for bad UTF-8, which has to be refused.
     */
    FStringView String(TCHAR*& Out)
    {
        const TCHAR* Start = Out;
        for (uint32 Point = CodePoint(); !bFailed; Point = CodePoint())
        {
            if (Point > 0xffff)
            {
                *Out++ = static_cast<TCHAR>(0xd800 + ((Point - 0x10000) >> 10));
                Point = 0xdc00 + (Point & 0x3ff);
            }
            *Out++ = static_cast<TCHAR>(Point);
            if (Point == 0)
            {
                return FStringView(Start, static_cast<int32>(Out - Start) - 1);
            }
        }
        return FStringView(TEXT(""), 0);
    }

    /** Makes Units large enough for all the strings that are left, and gives its start. */
    TCHAR* MakeRoom(TArray<TCHAR>& Units) const
    {
        Units.SetNumUninitialized(Left);
        return Units.GetData();
    }

private:
    uint32 CodePoint()
    {
        const uint32 Lead = Byte();
        if (Lead < 0x80)
        {
            return Lead;
        }
        const int32 Further = Lead >= 0xf0 ? 3 : (Lead >= 0xe0 ? 2 : 1);
        uint32 Point = Lead & (0x3fu >> Further);
        for (int32 Done = 0; Done < Further; ++Done)
        {
            const uint32 Next = Byte();
            bFailed |= (Next & 0xc0) != 0x80;
            Point = Point << 6 | (Next & 0x3f);
        }
        const uint32 Lowest = Further == 3 ? 0x10000 : (Further == 2 ? 0x800 : 0x80);
        bFailed |= Lead < 0xc0 || Lead > 0xf4 || Point < Lowest || Point > 0x10ffff || (Point >= 0xd800 && Point <= 0xdfff);
        return Point;
    }

    const uint8* At = nullptr;
    int32 Left = 0;
    bool bFailed = false;
};

struct FPackedTable
{
    uint64 Hash = 0;
    uint32 RowCount = 0;
    FBytes Names, StableIds, FormerNames, Text, Numbers, TextKeys;
};
} // namespace ReBaseLive

#endif
