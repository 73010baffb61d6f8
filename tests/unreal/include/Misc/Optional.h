#pragma once

#include "CoreTypes.h"

/** Has no converting constructor: `TOptional<FString> Name = TEXT("a")` fails. */
template <typename T>
struct TOptional
{
	TOptional() {}
	TOptional(const T& From) { Emplace(From); }
	TOptional(T&& From) { Emplace(MoveTemp(From)); }
	TOptional(const TOptional& Other) { *this = Other; }
	~TOptional() { Reset(); }

	TOptional& operator=(const TOptional& Other)
	{
		if (this != &Other)
		{
			Other.bSet ? Emplace(Other.Value) : Reset();
		}
		return *this;
	}

	/** Returns nothing, as in the oldest engines. */
	template <typename... TArguments>
	void Emplace(TArguments&&... Arguments)
	{
		Reset();
		new (&Value) T(static_cast<TArguments&&>(Arguments)...);
		bSet = true;
	}

	void Reset()
	{
		if (bSet)
		{
			Value.~T();
		}
		bSet = false;
	}

	bool IsSet() const { return bSet; }
	explicit operator bool() const { return bSet; }
	T& GetValue() { return check(bSet), Value; }
	const T& GetValue() const { return check(bSet), Value; }
	const T* operator->() const { return &GetValue(); }
	const T& operator*() const { return GetValue(); }

private:
	union
	{
		T Value;
	};
	bool bSet = false;
};
