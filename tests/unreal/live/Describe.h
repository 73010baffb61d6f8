// Reads every value and lookup of the dataset in this folder. REFLECTED is 1 for output made with --ue-reflect.
#pragma once

#include "Driver.h"
#include "ItemReBase.h"
#include "KitReBase.h"
#include "ReBaseInfo.h"
#include "RulesReBase.h"

using namespace Game;
using namespace Driver;

template <typename TNumber>
std::string Number(TNumber Value)
{
	return Hex(static_cast<uint64>(Value)) + " ";
}

template <typename THandle>
std::string ShowHandle(const THandle& Handle)
{
	return Units(Handle->Name) + "@" + Number(Handle.GetIndex());
}

inline std::string ShowKits(TConstArrayView<FKitRef> Kits) { return List(Kits, ShowHandle<FKitRef>); }

template <typename TRow>
std::string ShowFound(const TRow* Row)
{
	return Row != nullptr ? Units(Row->Name) : "none";
}

inline std::string ShowText(const FText& Text)
{
	FName Table;
	FString Key;
	FTextInspector::GetTableIdAndKey(Text, Table, Key);
	const TOptional<FString> Namespace = FTextInspector::GetNamespace(Text);
	const std::string Identity = Namespace ? Units(*Namespace) + Units(*FTextInspector::GetKey(Text)) : "";
	return Units(Text.ToString()) + Identity + Units(Table.ToString()) + Units(Key) + Number(Text.IsCultureInvariant());
}

inline std::string ShowTree(const FNode& Node) { return List(Node.Kids, ShowTree); }

inline std::string ShowCost(const FKitRow& Kit, const FCost& Cost)
{
#if REFLECTED
	const FItemRef* Item = Cost.bHasItem ? &Cost.Item : nullptr;
#else
	const FItemRef* Item = Cost.Item ? &*Cost.Item : nullptr;
#endif
	if (Item == nullptr)
	{
		return Number(Cost.Count);
	}
	const auto Alike = FindAllKitByNoteAndCostsItemAndCostsCount(Kit.Note, *Item, static_cast<uint16>(Cost.Count));
	return ShowHandle(*Item) + Number(Cost.Count) + Number(Item->StableId()) + ShowKits(Alike) + ShowKits(FindAllKitByCostsItem(*Item));
}

template <typename TCounts>
std::string ShowCounts(const TCounts& Counts)
{
#if REFLECTED
	return List(Counts.Value, [](const auto& Count) { return Count.bHasValue ? Number(Count.Value) : "none"; });
#else
	return List(Counts, [](const auto& Count) { return Count ? Number(*Count) : "none"; });
#endif
}

inline std::string ShowValues(const FKitRow& Kit)
{
	std::string Out = Units(Kit.Name) + Number(Kit.On) + Number(Kit.Tiny) + Number(Kit.Short) + Number(Kit.Byte) + Number(Kit.Wide);
	Out += Number(Kit.Long) + Number(Kit.Huge) + Bits(Kit.Weight) + Bits(Kit.Exact) + Units(Kit.Note) + Number(Kit.Label == TEXT("x"));
	Out += List(Kit.Texts, ShowText) + Units(Kit.Kind.ToString()) + Units(Kit.Icon.ToString()) + Units(Kit.Path.ToString());
	Out += Bits(Kit.Place.GetLocation().X) + Bits(Kit.Place.StandInRotator().Yaw) + Bits(Kit.Place.GetScale3D().Z) + Bits(Kit.Tint.R);
	Out += Number(Kit.Wait.GetTicks()) + Number(Kit.From.GetTicks()) + Bits(Kit.Power.At(4)) + Units(TierToString(Kit.Tier));
	if (const auto* Give = Kit.Act.AsGive())
	{
		Out += ShowHandle(Give->Item) + ShowText(Give->Say);
	}
	Out += List(Kit.Stock, [&](const auto& Pair) { return ShowHandle(Pair.Key) + ShowCounts(*Kit.Stock.Find(Pair.Key)); });
	Out += List(Kit.Words, [](const auto& Pair) { return Units(Pair.Key) + Number(Pair.Value); });
	Out += List(Kit.Rivals, [](const auto& Pair) { return ShowHandle(Pair.Key) + Number(Pair.Value); });
	return Out + ShowTree(Kit.Tree) + Number(Kit.Marks.Num());
}

inline std::string ShowLookups(const FKitRow& Kit)
{
	std::string Out = ShowFound(FindKitByName(Kit.Name)) + ShowFound(FindKitByWeight(Kit.Weight));
	Out += List(Kit.Tags, [](const FGameplayTag& Tag) { return Units(Tag.ToString()) + ShowKits(FindAllKitByTags(Tag)); });
	Out += List(Kit.Costs, [&](const FCost& Cost) { return ShowCost(Kit, Cost); });
	Out += ShowKits(FindAllKitByKindAndFrom(Kit.Kind, Kit.From));
	Out += ShowKits(FindAllKitByTierAndOnAndTinyAndHuge(Kit.Tier, Kit.On, static_cast<int8>(Kit.Tiny), Kit.Huge));
	return Out + ShowKits(FindKitInWeightRange(Kit.Weight, 1.5f)) + ShowKits(FindKitInWaitRange(FTimespan(1), Kit.Wait));
}

inline std::string Describe()
{
	std::string Out = Number(GetReBaseSchemaFingerprint()) + Number(GetReBaseDataFingerprint()) + Number(GetRules().Lives);
	Out += List(GetReBaseAssetPaths(), [](const FSoftObjectPath& Path) { return Units(Path.ToString()); }) + "\n";
	for (const FItemRow& Item : GetItemData())
	{
		Out += Units(Item.Name) + Number(Item.Code) + Units(Item.Twice) + ShowFound(FindItemByCode(Item.Code)) + "\n";
	}
	for (const FKitRow& Kit : GetKitData())
	{
		Out += ShowValues(Kit) + "\n" + ShowLookups(Kit) + "\n";
	}
	for (uint32 Id = 0; Id < 6; ++Id)
	{
		const TOptional<FItemRef> Item = FItemRef::FromStableId(Id);
		Out += Item ? ShowHandle(*Item) : "none";
	}
	for (const TCHAR* Word : {TEXT("x"), TEXT("X"), TEXT(""), TEXT("Sword"), TEXT("Blade"), TEXT("blade"), TEXT("Flask"), TEXT("scout"), TEXT("Guard")})
	{
		Out += ShowFound(FindItemByName(Word)) + ShowFound(FindKitByName(Word)) + ShowKits(FindAllKitByLabel(Word));
	}
	return Out + ShowFound(FindKitByWeight(0)) + ShowFound(FindKitByWeight(NAN)) + ShowKits(FindKitInWeightRange(NAN, 9)) +
		ShowKits(FindKitInWeightRange(-INFINITY, INFINITY)) + ShowFound(FindItemByCode(1));
}
