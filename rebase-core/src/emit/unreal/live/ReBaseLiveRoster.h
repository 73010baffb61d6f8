#ifndef REBASE_LIVE_ROSTER_H
#define REBASE_LIVE_ROSTER_H

// Which row is which. A row's identity is its position if it is compiled in, and the next free number if a pack adds it.

#include "ReBaseLiveSlots.h"

namespace ReBaseLive
{
/** FNV-1a. The generator writes the same hashes into reflected constants. */
inline uint32 HashName(FStringView Name, bool bIgnoreCase)
{
    uint32 Hash = 2166136261u;
    for (int32 At = 0; At < Name.Len(); ++At)
    {
        const uint32 Unit = static_cast<uint16>(Name.GetData()[At]);
        Hash = (Hash ^ (bIgnoreCase && Unit >= 'A' && Unit <= 'Z' ? Unit + 32 : Unit)) * 16777619u;
    }
    return Hash;
}

/** Whether a reflected handle's identity was set together with the name that it holds. */
template <typename THandle>
bool IsBound(const THandle& Handle)
{
    return Handle.Identity >= 0 && Handle.NameHash == HashName(Handle.RowName, false);
}

struct FFormerName
{
    int32 Position;
    const TCHAR* Name;
};

/** What was last known of a row. */
struct FIdentity
{
    const void* Row = nullptr;
    FStringView Name;
    /** -1 once it is removed. */
    int32 Position = -1;
    uint32 StableId = 0;
    uint32 FirstNameHash = 0;
};

/** Its views are into its own version of the table, or into earlier ones, which are never freed. */
class FRoster
{
public:
    explicit FRoster(bool bInIgnoreCase) : bIgnoreCase(bInIgnoreCase) {}

    /** By position. StableIds is empty for a table without them. */
    TArray<FStringView> Names;
    TArray<uint32> StableIds;
    TArray<int32> IdentityAt;
    /** Of every row that the program has had. */
    TArray<FIdentity> Identities;
    FSlots ByName;

    int32 FindName(FStringView Name) const
    {
        return ByName.Find(ByName.HashOf(Name, bIgnoreCase), [&](int32 At) { return IsSame(Names[At], Name); });
    }

    int32 FindStableId(uint32 Id) const
    {
        return ByStableId.Find(ByStableId.HashOf(Id), [&](int32 At) { return StableIds[At] == Id; });
    }

    /** Past the end for a removed row, and -1 for no row. */
    int32 PositionOf(int32 Identity) const
    {
        const int32 Position = Identities.IsValidIndex(Identity) ? Identities[Identity].Position : -1;
        return Position >= 0 || Identity < 0 ? Position : Names.Num();
    }

    /** The identity of the row that has the name, else of the last that had it, else -1. */
    int32 Resolve(FStringView Name) const
    {
        return FindHolder(Name, [](int32) { return true; });
    }

    /** The same for every name of a row, and for a row before and after it is added. */
    uint32 HashOfRow(FStringView Name) const
    {
        const int32 Identity = Resolve(Name);
        return Identity >= 0 ? Identities[Identity].FirstNameHash : HashName(Name, true);
    }

    /** Indexes Names and StableIds. False if either repeats itself. */
    bool IndexRows()
    {
        // Room costs a small table little, and lets most misses end at their first slot.
        ByName.Reserve(Names.Num() <= 128 ? 8 * Names.Num() : Names.Num());
        ByStableId.Reserve(StableIds.Num());
        for (int32 At = 0; At < Names.Num(); ++At)
        {
            if (FindName(Names[At]) >= 0)
            {
                return false;
            }
            ByName.Add(ByName.HashOf(Names[At], bIgnoreCase), At);
        }
        for (int32 At = 0; At < StableIds.Num(); ++At)
        {
            if (FindStableId(StableIds[At]) >= 0)
            {
                return false;
            }
            ByStableId.Add(ByStableId.HashOf(StableIds[At]), At);
        }
        return true;
    }

    /** Gives each row its identity. */
    void Succeed(const FRoster& Old, TConstArrayView<FFormerName> FormerNames)
    {
        Identities = Old.Identities;
        for (FIdentity& Identity : Identities)
        {
            Identity.Position = -1;
        }
        IdentityAt.Init(-1, Names.Num());
        // Another id is another row, whatever its name.
        if (StableIds.Num() > 0)
        {
            MatchStableIds(Old);
        }
        else
        {
            MatchNames(Old, FormerNames);
        }
        for (int32 At = 0; At < Names.Num(); ++At)
        {
            if (IdentityAt[At] < 0)
            {
                Identities.AddDefaulted_GetRef().FirstNameHash = HashName(Names[At], true);
                Take(At, Identities.Num() - 1);
            }
            Identities[IdentityAt[At]].Name = Names[At];
            Identities[IdentityAt[At]].StableId = StableIds.Num() > 0 ? StableIds[At] : 0;
        }
        RememberNames(Old, FormerNames);
    }

private:
    struct FPastName
    {
        FStringView Name;
        int32 Identity;
    };

    bool IsSame(FStringView Left, FStringView Right) const { return IsSameText(Left, Right, bIgnoreCase); }

    /** The identity that most recently had the name, among those that IsWanted. */
    template <typename TIsWanted>
    int32 FindHolder(FStringView Name, TIsWanted IsWanted) const
    {
        const int32 Position = FindName(Name);
        if (Position >= 0 && IsWanted(IdentityAt[Position]))
        {
            return IdentityAt[Position];
        }
        return FindPastHolder(Name, IsWanted);
    }

    template <typename TIsWanted>
    int32 FindPastHolder(FStringView Name, TIsWanted IsWanted) const
    {
        const auto IsMatch = [&](int32 At) { return IsSame(PastNames[At].Name, Name) && IsWanted(PastNames[At].Identity); };
        const int32 Found = ByPastName.Find(ByPastName.HashOf(Name, bIgnoreCase), IsMatch);
        return Found >= 0 ? PastNames[Found].Identity : -1;
    }

    void Take(int32 Position, int32 Identity)
    {
        if (Identity >= 0 && IdentityAt[Position] < 0 && Identities[Identity].Position < 0)
        {
            IdentityAt[Position] = Identity;
            Identities[Identity].Position = Position;
        }
    }

    void MatchStableIds(const FRoster& Old)
    {
        for (int32 Identity = 0; Identity < Old.Identities.Num(); ++Identity)
        {
            const int32 Position = FindStableId(Old.Identities[Identity].StableId);
            if (Position >= 0)
            {
                Take(Position, Identity);
            }
        }
    }

    void MatchNames(const FRoster& Old, TConstArrayView<FFormerName> FormerNames)
    {
        const auto Match = [&](int32 Position, FStringView Name, bool bOnlyLastName)
        {
            const auto IsFree = [&](int32 Identity)
            { return Identities[Identity].Position < 0 && (!bOnlyLastName || IsSame(Identities[Identity].Name, Name)); };
            if (IdentityAt[Position] < 0)
            {
                Take(Position, Old.FindHolder(Name, IsFree));
            }
        };
        for (int32 At = 0; At < Names.Num(); ++At)
        {
            Match(At, Names[At], true);
        }
        for (const FFormerName& Former : FormerNames)
        {
            Match(Former.Position, Former.Name, true);
        }
        for (int32 At = 0; At < Names.Num(); ++At)
        {
            Match(At, Names[At], false);
        }
    }

    void RememberNames(const FRoster& Old, TConstArrayView<FFormerName> FormerNames)
    {
        TArray<FPastName> Lost;
        for (int32 At = 0; At < Old.Names.Num(); ++At)
        {
            const FIdentity& Now = Identities[Old.IdentityAt[At]];
            if (Now.Position < 0 || !IsSame(Now.Name, Old.Names[At]))
            {
                Lost.Add(FPastName{Old.Names[At], Old.IdentityAt[At]});
            }
        }
        Lost.Append(Old.PastNames.GetData(), Old.PastNames.Num());
        ByPastName.Reserve(FormerNames.Num() + Lost.Num());
        const auto Remember = [&](const FPastName& Past) { ByPastName.Add(ByPastName.HashOf(Past.Name, bIgnoreCase), PastNames.Add(Past)); };
        for (const FFormerName& Former : FormerNames)
        {
            if (FindPastHolder(Former.Name, [](int32) { return true; }) < 0)
            {
                Remember(FPastName{Former.Name, IdentityAt[Former.Position]});
            }
        }
        for (const FPastName& Past : Lost)
        {
            if (FindPastHolder(Past.Name, [&](int32 Identity) { return Identity == Past.Identity; }) < 0)
            {
                Remember(Past);
            }
        }
    }

    bool bIgnoreCase;
    FSlots ByStableId;
    /** The most recent first. */
    TArray<FPastName> PastNames;
    FSlots ByPastName;
};
} // namespace ReBaseLive

#endif
