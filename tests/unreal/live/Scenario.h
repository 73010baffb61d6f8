// Loads good and bad packs, and prints what the program holds after after.pack.
#pragma once

#include "Describe.h"
#include "Packs.h"

inline void Load(const std::string& Name)
{
	FString Error = TEXT("stale");
	check(LoadReBasePack(ReadFile(Name + ".pack"), Error) && Error.IsEmpty());
}

inline void CheckRefused(TConstArrayView<uint8> Pack, const char* Words)
{
	const FItemRow* Rows = GetItemData().GetData();
	const uint64 Fingerprint = GetReBaseDataFingerprint();
	FString Error;
	if (LoadReBasePack(Pack, Error) || Narrow(Error).find(Words) == std::string::npos)
	{
		StandIn::Fail(("wanted `" + std::string(Words) + "`, and got `" + Narrow(Error) + "`").c_str());
	}
	check(GetItemData().GetData() == Rows && GetReBaseDataFingerprint() == Fingerprint);
}

/** After.pack with other bytes where it first has From. */
inline TArray<uint8> Altered(const std::string& From, const std::string& To)
{
	TArray<uint8> Pack = ReadFile("after.pack");
	const size_t At = std::string(Pack.begin(), Pack.end()).find(From);
	check(At != std::string::npos && From.size() == To.size());
	std::memcpy(Pack.GetData() + At, To.data(), To.size());
	Rehash(Pack);
	Mend(Pack);
	return Pack;
}

inline void CheckRefusals()
{
	const TArray<uint8> Good = ReadFile("after.pack");
	for (int32 Length = 0; Length < Good.Num(); ++Length)
	{
		TArray<uint8> Cut;
		Cut.Append(Good.GetData(), Length);
		CheckRefused(Cut, Length < 8 ? "not a pack" : "cut");
		Mend(Cut);
		CheckRefused(Cut, Length < 8 ? "not a pack" : (Length < 56 ? "cut" : "damaged"));
	}
	TArray<uint8> Pack = Good;
	Pack.Add(0);
	CheckRefused(Pack, "damaged");
	Pack = Good;
	Pack[100] ^= 1;
	CheckRefused(Pack, "damaged");
	CheckRefused(Altered("ReBasePk", "RebasePk"), "not a pack");
	CheckRefused(Altered("Pk\1", "Pk\2"), "newer format");
	CheckRefused(Altered("Tonic", "Blade"), "damaged in the table `Game::Item`");
	CheckRefused(Altered("Warden", std::string("mage\0\0", 6)), "damaged");
	CheckRefused(Altered("/Game/I.I", "Game//I.I"), "damaged");
	for (const char* NotUtf8 : {"\xc0\x80" "ab", "\xed\xa0\x80z", "\xf4\x90\x80\x80", "\x80xyz", "xyz\xe3"})
	{
		CheckRefused(Altered("Mine", NotUtf8), "damaged");
	}
	CheckRefused(Altered(std::string("\0\0\0\0\0\0\xf0\xff", 8), std::string("\1\0\0\0\0\0\xf0\xff", 8)), "damaged");
	CheckRefused(ReadFile("server.pack"), "made for the server, and this build is for the client");
	CheckRefused(ReadFile("schema.pack"), "schema has changed; rebuild");
	CheckRefused(ReadFile("tag.pack"), "the tag `New.Tag`, which this build never registered; change the data, or rebuild");
	CheckRefused(ReadFile("name.pack"), "an FName cannot hold; change the data, or rebuild");
	CheckRefused(ReadFile("keys.pack"), "the same in a TMap");
}

inline void CheckHeldHandlesAndRows()
{
	const std::string Compiled = Describe();
	const FItemRow& OldSword = *ItemRefs::Sword;
	const FRulesRow* Rules = &GetRules();
	const TConstArrayView<FKitRef> OldView = FindKitInWeightRange(0, 9);
	TMap<FItemRef, int32> Held;
	Held.Add(ItemRefs::Sword, 1);
	Held.Add(ItemRefs::Flask, 3);
	const uint32 FlaskId = ItemRefs::Flask.StableId();
#if REFLECTED
	const FItemRef Saved{TEXT("Sword")}, Coming{TEXT("Lamp")};
	Held.Add(Coming, 4);
	check(!Coming.IsValid() && Coming != FItemRef{TEXT("Other")});
#endif
	int32 SeenCode = 0;
	const FDelegateHandle Listener = OnReBasePackLoaded().AddLambda([&] { SeenCode += ItemRefs::Sword->Code; });
	CheckRefusals();
	check(SeenCode == 0 && Describe() == Compiled);

	Load("after");
	Print(Describe());
	check(SeenCode == 10 && OnReBasePackLoaded().Remove(Listener) && &GetRules() == Rules);
	check(OldSword.Code == 1 && OldSword.Name.Equals(TEXT("Sword")) && OldView.Num() == 2 && OldView[1]->Name.Equals(TEXT("Warden")));
	check(&*ItemRefs::Sword == FindItemByName(TEXT("Blade")) && ItemRefs::Sword.GetIndex() == 2 && KitRefs::Scout.GetIndex() == 1);
	check(ItemRefs::Flask->Code == 3 && ItemRefs::Flask.GetIndex() >= 3 && ItemRefs::Flask.StableId() == FlaskId && !FItemRef().IsValid());
	const FItemRef Blade = *FItemRef::FromStableId(ItemRefs::Sword.StableId());
	const FItemRef Lamp = GetKitData()[0].Act.AsGive()->Item;
	check(Blade == ItemRefs::Sword && *Held.Find(Blade) == 1 && *Held.Find(ItemRefs::Flask) == 3 && Lamp != ItemRefs::Flask);
	check(FindAllKitByCostsItem(ItemRefs::Sword).Num() == 2 && FindAllKitByCostsItem(ItemRefs::Flask).Num() == 0);
#if REFLECTED
	FItemRow Out;
	check(Saved == Blade && Blade.RowName.Equals(TEXT("Blade")) && *Held.Find(Lamp) == 4 && FItemRef{TEXT("Flask")}->Code == 3);
	check(UItemLibrary::Resolve(Saved, Out) && Out.Code == 10);
	FItemRef Edited = Blade;
	Edited.RowName = TEXT("Tonic");
	check(Edited == ItemRefs::Tonic && Edited->Code == 20);
#endif
	const uint64 Allocations = StandIn::Allocations;
	check(FindAllKitByLabel(TEXT("X")).Num() == 1 && FindAllKitByTags(GetKitData()[0].Kind).Num() == 0 && Blade->Code == 10);
	check(StandIn::Allocations == Allocations);

	// A new row takes the name that the sword had.
	Load("reuse");
	const FItemRef NewSword = *FItemRef::FromStableId(Lamp.StableId() + 1);
	check(ItemRefs::Sword->Code == 10 && NewSword->Name.Equals(TEXT("Sword")) && NewSword != ItemRefs::Sword && !Held.Contains(NewSword));

	Load("before");
	check(Describe() == Compiled && SeenCode == 10 && Blade->Code == 1 && Lamp->Code == 4 && Lamp.GetIndex() >= 3);
	check(ItemRefs::Flask.GetIndex() == 2 && KitRefs::Guard.GetIndex() == 1);
}

inline void CheckChangedBytes()
{
	const TArray<uint8> Good = ReadFile("after.pack");
	uint64 Seed = 1;
	const auto Draw = [&](int32 Limit) { return static_cast<int32>(((Seed = Seed * 6364136223846793005ull + 1) >> 33) % static_cast<uint64>(Limit)); };
	const int32 Rounds = 3 * Good.Num();
	int32 Loaded = 0;
	for (int32 Round = 0; Round < Rounds; ++Round)
	{
		TArray<uint8> Pack = Good;
		uint8& Byte = Pack[Round % Good.Num()];
		Byte = static_cast<uint8>(Round < Good.Num() ? Byte + 1 : Draw(256));
		if (Round >= 2 * Good.Num())
		{
			Pack[Draw(Good.Num())] = static_cast<uint8>(Draw(2) * 255);
		}
		Rehash(Pack);
		Mend(Pack);
		FString Error;
		if (LoadReBasePack(Pack, Error))
		{
			++Loaded;
			check(!Describe().empty() && ItemRefs::Sword.IsValid() && !ShowValues(*KitRefs::Guard).empty());
		}
	}
	check(Loaded > Rounds / 10 && Loaded < Rounds);
}

int main()
{
	CheckHeldHandlesAndRows();
	CheckChangedBytes();
}
