#include "Armoury.h"

FEmberItemRef FinalUpgrade(FEmberItemRef Item)
{
	while (Item->bHasUpgrade)
	{
		Item = Item->Upgrade;
	}
	return Item;
}
