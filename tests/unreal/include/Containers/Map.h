#pragma once

#include "Containers/Array.h"

template <typename TKeyType, typename TValueType>
struct TPair
{
	TKeyType Key;
	TValueType Value;
};

/** Keys go by their own hash and ==, so strings and names that differ only in case merge. */
template <typename TKeyType, typename TValueType>
class TMap
{
	static_assert(sizeof(TKeyType) + sizeof(TValueType) > 0, "a TMap needs complete types");
	using FPair = TPair<TKeyType, TValueType>;

	/** Order is not promised, so this goes backwards. */
	struct FIterator
	{
		const FPair* After;
		const FPair& operator*() const { return After[-1]; }
		void operator++() { --After; }
		bool operator!=(FIterator Other) const { return After != Other.After; }
	};

public:
	int32 Num() const { return Pairs.Num(); }
	bool Contains(const TKeyType& Key) const { return Find(Key) != nullptr; }
	TValueType& Add(const TKeyType& Key, TValueType Value) { return Add(Key) = MoveTemp(Value); }
	FIterator begin() const { return {Pairs.end()}; }
	FIterator end() const { return {Pairs.begin()}; }

	TValueType& Add(const TKeyType& Key)
	{
		if (TValueType* Old = const_cast<TValueType*>(Find(Key)))
		{
			Old->~TValueType();
			return *new (Old) TValueType();
		}
		FPair& Pair = Pairs.AddDefaulted_GetRef();
		Pair.Key = Key;
		return Pair.Value;
	}

	const TValueType* Find(const TKeyType& Key) const
	{
		for (const FPair& Pair : Pairs)
		{
			if (GetTypeHash(Pair.Key) == GetTypeHash(Key) && Pair.Key == Key)
			{
				return &Pair.Value;
			}
		}
		return nullptr;
	}

private:
	TArray<FPair> Pairs;
};
