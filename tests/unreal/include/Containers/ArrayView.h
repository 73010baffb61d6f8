#pragma once

#include "Containers/Array.h"

/** Not constexpr. */
template <typename T>
class TArrayView
{
public:
	TArrayView() : Items(nullptr), Count(0) {}
	TArrayView(T* InItems, int32 InCount) : Items(InItems), Count(InCount) { check(Count >= 0); }
	TArrayView(const TArray<std::remove_const_t<T>>& From) : TArrayView(From.GetData(), From.Num()) {}

	int32 Num() const { return Count; }
	bool IsEmpty() const { return Count == 0; }
	T* GetData() const { return Items; }
	T& operator[](int32 Index) const { return check(Index >= 0 && Index < Count), Items[Index]; }
	T* begin() const { return Items; }
	T* end() const { return Items + Count; }

private:
	T* Items;
	int32 Count;
};

template <typename T>
using TConstArrayView = TArrayView<const T>;
