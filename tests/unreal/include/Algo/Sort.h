#pragma once

#include "Containers/Array.h"

namespace Algo
{
/** Not stable. Unlike TArray::Sort, it passes pointers as they are. */
template <typename T, typename TIsBefore>
void Sort(TArray<T>& Range, TIsBefore IsBefore)
{
	T* Items = Range.GetData();
	const auto Sink = [&](T Item, int32 At, int32 End)
	{
		for (int32 Child = 2 * At + 1; Child < End; At = Child, Child = 2 * At + 1)
		{
			Child += Child + 1 < End && IsBefore(Items[Child], Items[Child + 1]);
			if (!IsBefore(Item, Items[Child]))
			{
				break;
			}
			Items[At] = Items[Child];
		}
		Items[At] = Item;
	};
	for (int32 At = Range.Num() / 2 - 1; At >= 0; --At)
	{
		Sink(Items[At], At, Range.Num());
	}
	for (int32 End = Range.Num() - 1; End > 0; --End)
	{
		const T Last = Items[End];
		Items[End] = Items[0];
		Sink(Last, 0, End);
	}
}
} // namespace Algo
