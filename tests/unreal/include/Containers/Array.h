#pragma once

#include "CoreTypes.h"

/** Moves its elements bytewise when it grows, and may be declared before they are complete. */
template <typename T>
class TArray
{
public:
	TArray() = default;
	TArray(std::initializer_list<T> List) { Append(List.begin(), static_cast<int32>(List.size())); }
	TArray(const TArray& Other) { Append(Other.Items, Other.Count); }
	TArray(TArray&& Other) : Items(Other.Items), Count(Other.Count), Capacity(Other.Capacity) { new (&Other) TArray(); }

	TArray& operator=(TArray Other)
	{
		this->~TArray();
		return *new (this) TArray(MoveTemp(Other));
	}

	~TArray()
	{
		for (T& Item : *this)
		{
			Item.~T();
		}
		std::free(static_cast<void*>(Items));
	}

	int32 Num() const { return Count; }
	bool IsEmpty() const { return Count == 0; }
	bool IsValidIndex(int32 Index) const { return Index >= 0 && Index < Count; }
	T* GetData() { return Items; }
	const T* GetData() const { return Items; }
	T& operator[](int32 Index) { return check(IsValidIndex(Index)), Items[Index]; }
	const T& operator[](int32 Index) const { return check(IsValidIndex(Index)), Items[Index]; }
	T* begin() { return Items; }
	T* end() { return Items + Count; }
	const T* begin() const { return Items; }
	const T* end() const { return Items + Count; }

	void Reserve(int32 Wanted)
	{
		if (Wanted > Capacity)
		{
			Items = static_cast<T*>(StandIn::Reallocate(static_cast<void*>(Items), sizeof(T) * static_cast<size_t>(Wanted)));
			Capacity = Wanted;
		}
	}

	void Init(const T& Item, int32 Number)
	{
		*this = TArray();
		Reserve(Number);
		for (int32 At = 0; At < Number; ++At)
		{
			Emplace(Item);
		}
	}

	void SetNumUninitialized(int32 Number)
	{
		static_assert(std::is_trivial_v<T>, "the elements are not constructed");
		check(Number >= 0);
		Reserve(Number);
		Count = Number;
	}

	int32 Add(const T& Item) { return Emplace(Item); }
	int32 Add(T&& Item) { return Emplace(MoveTemp(Item)); }
	T& AddDefaulted_GetRef() { return (*this)[Emplace()]; }

	/** With parentheses, so that it builds no aggregate in C++17. */
	template <typename... TArguments>
	int32 Emplace(TArguments&&... Arguments)
	{
		if (Count == Capacity)
		{
			Reserve(4 + 2 * Count);
		}
		new (Items + Count) T(static_cast<TArguments&&>(Arguments)...);
		return Count++;
	}

	void Append(const T* From, int32 Added)
	{
		Reserve(Count + Added);
		for (int32 At = 0; At < Added; ++At)
		{
			Emplace(From[At]);
		}
	}

private:
	T* Items = nullptr;
	int32 Count = 0;
	int32 Capacity = 0;
};
