#pragma once

#include "CoreTypes.h"

template <typename T>
class TUniquePtr
{
public:
	TUniquePtr() = default;
	explicit TUniquePtr(T* InOwned) : Owned(InOwned) {}
	TUniquePtr(TUniquePtr&& Other) : Owned(Other.Release()) {}
	~TUniquePtr() { delete Owned; }

	bool IsValid() const { return Owned != nullptr; }
	T& operator*() const { return check(IsValid()), *Owned; }

	void Reset(T* InOwned = nullptr)
	{
		delete Release();
		Owned = InOwned;
	}

	T* Release()
	{
		T* Released = Owned;
		Owned = nullptr;
		return Released;
	}

private:
	T* Owned = nullptr;
};
