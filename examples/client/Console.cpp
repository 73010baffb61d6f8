// Stands in for the engine around the project's modules. It prints the same rows as the server.

#include <cstdio>
#include <string>

#include "Armoury.h"
#include "EmberMonsterReBase.h"
#include "EmberReBaseInfo.h"
#include "EmberTowerReBase.h"
#include "EmberWaveReBase.h"

// Enough for this game's names, which are ASCII.
static std::string Narrow(const FString& Wide)
{
	return std::string(*Wide, *Wide + Wide.Len());
}

static void Describe(const FEmberEffect& Effect)
{
	if (const FEmberEffectHeal* Heal = Effect.AsHeal())
	{
		std::printf(", heals %d", Heal->Amount);
	}
	else if (const FEmberEffectBlast* Blast = Effect.AsBlast())
	{
		std::printf(", blasts %g m with %s", Blast->Radius, Narrow(Game::ElementToString(Blast->Element)).c_str());
	}
	else if (const FEmberEffectGive* Give = Effect.AsGive())
	{
		std::printf(", leaves %d %s", Give->Count, Narrow(Give->Item->Title.ToString()).c_str());
	}
	else if (Effect.Kind == EEmberEffectKind::Stun)
	{
		std::printf(", stuns");
	}
}

int main(int ArgumentCount, char**)
{
	// With any argument, it says only its hello, for the server to check.
	if (ArgumentCount > 1)
	{
		std::printf("%016llx %016llx\n", GetReBaseSchemaFingerprint(), GetReBaseDataFingerprint());
		return 0;
	}
	for (const FEmberTowerRow& Tower : Game::GetTowerData())
	{
		std::printf("Tower %s: %g m, targets %s, fires from %g m\n", Narrow(Tower.Name).c_str(), Tower.Range,
			Narrow(Game::TargetingToString(Tower.Targets)).c_str(), Tower.Muzzle.Z);
	}
	for (const FEmberItemRow& Item : Game::GetItemData())
	{
		std::printf("Item %s: %s, level %d", Narrow(Item.Title.ToString()).c_str(), Narrow(Game::RarityToString(Item.Rarity)).c_str(), Item.Level);
		for (const FEmberEffect& Effect : Item.OnUse)
		{
			Describe(Effect);
		}
		std::printf("\n");
	}
	for (const FEmberMonsterRow& Monster : UEmberMonsterLibrary::GetAll())
	{
		const float* Fire = Monster.Resists.Find(EEmberElement::Fire);
		std::printf("Monster %s: %d health, resists %g of fire\n", Narrow(Monster.Name).c_str(), Monster.Health, Fire ? *Fire : 0.0f);
	}
	for (const FEmberWaveRow& Wave : Game::GetWaveData())
	{
		const std::string Prize = Wave.bHasPrize ? Narrow(Wave.Prize->Name) : "nothing";
		std::printf("Wave %s at minute %d: led by %s, for %s\n", Narrow(Wave.Name).c_str(), Wave.Minute, Narrow(Wave.Monsters[0]->Name).c_str(), Prize.c_str());
		const float Fury = Wave.Monsters[0]->Fury.At(static_cast<float>(Wave.Minute));
		std::printf("  Its fury is %g, and %g s of rest follow\n", Fury, Wave.Rest.GetTotalSeconds());
	}
	std::printf("Start with %s and %s\n", Narrow(Game::FindTowerByName(TEXT("Ballista"))->Name).c_str(),
		Narrow(FinalUpgrade(Game::ItemRefs::Tonic)->Title.ToString()).c_str());
	std::printf("A save holds %s as %u\n", Narrow(Game::ItemRefs::Flask->Name).c_str(), Game::ItemRefs::Flask.StableId());
	const FEmberItemRow* Scanned = Game::FindItemByCode(201);
	std::printf("The till's 201 is %s\n", Scanned ? Narrow(Scanned->Name).c_str() : "unknown");
	for (const FEmberItemRef& Item : Game::FindItemInLevelRange(2, 10))
	{
		std::printf("Levels 2 to 10 unlock %s\n", Narrow(Item->Name).c_str());
	}
	for (const FEmberItemRef& Item : Game::FindAllItemByTags(FGameplayTag::RequestGameplayTag(FName(TEXT("Item.Thrown")))))
	{
		std::printf("Towers can throw %s\n", Narrow(Item->Name).c_str());
	}
}
