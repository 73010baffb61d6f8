#ifndef REBASE_LIVE_SLOTS_H
#define REBASE_LIVE_SLOTS_H

#include "ReBaseSupport.h"

namespace ReBaseLive
{
inline bool IsSameText(FStringView Left, FStringView Right, bool bIgnoreCase)
{
    return bIgnoreCase ? ReBaseSupport::TKey<true>(Left).Is(Right) : ReBaseSupport::TKey<false>(Left).Is(Right);
}

/** A hash table of positions in an array that its owner keeps. Unlike a TMap, it can mind case, and takes views. */
class FSlots
{
public:
    /** Seeded by its address, so that a pack cannot be made of keys that all collide. */
    FSlots() : Seed(ReBaseSupport::Mix(ReBaseSupport::Spread, reinterpret_cast<size_t>(this))) { Slots.Init(0, 2); }

    template <bool bIgnoreCase>
    FORCEINLINE uint32 HashOf(const ReBaseSupport::TKey<bIgnoreCase>& Key) const
    {
        return static_cast<uint32>(Key.Hash(Seed));
    }

    uint32 HashOf(FStringView Text, bool bIgnoreCase) const
    {
        return bIgnoreCase ? HashOf(ReBaseSupport::TKey<true>(Text)) : HashOf(ReBaseSupport::TKey<false>(Text));
    }

    uint32 HashOf(const uint64* Numbers, int32 NumberCount) const
    {
        uint64 Hash = Seed;
        for (int32 At = 0; At < NumberCount; ++At)
        {
            Hash = ReBaseSupport::Mix(Hash, Numbers[At]);
        }
        return static_cast<uint32>(ReBaseSupport::Fold(Hash, ReBaseSupport::Spread));
    }

    uint32 HashOf(uint64 Number) const { return HashOf(&Number, 1); }

    /** The first position with that hash that IsWanted, or -1. Up to the reserved count, first means first added. */
    template <typename TIsWanted>
    FORCEINLINE int32 Find(uint32 Hash, TIsWanted IsWanted) const
    {
        const uint64* All = Slots.GetData();
        for (uint32 At = Hash & Mask; All[At] != 0; At = (At + 1) & Mask)
        {
            const int32 Position = static_cast<int32>(All[At] & 0x7fffffff) - 1;
            if (All[At] >> 32 == Hash && IsWanted(Position))
            {
                return Position;
            }
        }
        return -1;
    }

    void Add(uint32 Hash, int32 Position)
    {
        Reserve(++Count);
        Place(static_cast<uint64>(Hash) << 32 | static_cast<uint32>(Position + 1));
    }

    void Reserve(int32 Wanted)
    {
        int32 Size = Slots.Num();
        while (Size / 2 < Wanted && Size < (1 << 30))
        {
            Size *= 2;
        }
        if (Size > Slots.Num())
        {
            const TArray<uint64> Old = MoveTemp(Slots);
            Slots.Init(0, Size);
            Mask = static_cast<uint32>(Size - 1);
            for (const uint64 Slot : Old)
            {
                if (Slot != 0)
                {
                    Place(Slot);
                }
            }
        }
    }

private:
    void Place(uint64 Slot)
    {
        uint64* All = Slots.GetData();
        uint32 At = static_cast<uint32>(Slot >> 32) & Mask;
        while (All[At] != 0)
        {
            At = (At + 1) & Mask;
        }
        All[At] = Slot;
    }

    uint64 Seed;
    /** A hash above a position plus one, or 0. At most half are in use. */
    TArray<uint64> Slots;
    uint32 Mask = 1;
    int32 Count = 0;
};
} // namespace ReBaseLive

#endif
