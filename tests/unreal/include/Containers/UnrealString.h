#pragma once

#include "Containers/Array.h"

/** Its == and its hash ignore ASCII case; Equals does not. */
class FString
{
public:
	FString() = default;
	FString(const TCHAR* From) { Assign(From, StandIn::Length(From)); }

	/** The number is spare capacity, not a length. */
	FString(const TCHAR* From, int32 Slack) : FString(From) { Units.Reserve(Units.Num() + Slack); }

	template <typename TView, typename = std::enable_if_t<std::is_same_v<TView, FStringView>>>
	explicit FString(const TView& View)
	{
		Assign(View.GetData(), View.Len());
	}

	int32 Len() const { return Units.IsEmpty() ? 0 : Units.Num() - 1; }
	bool IsEmpty() const { return Len() == 0; }
	const TCHAR* operator*() const { return Units.IsEmpty() ? TEXT("") : Units.GetData(); }
	const TCHAR& operator[](int32 Index) const { return check(Index < Len()), Units[Index]; }
	bool Equals(const FString& Other) const { return Compare(Other, false); }
	bool operator==(const FString& Other) const { return Compare(Other, true); }
	bool operator!=(const FString& Other) const { return !Compare(Other, true); }

	FString& operator+=(const TCHAR* Tail)
	{
		const int32 Added = StandIn::Length(Tail);
		if (IsEmpty())
		{
			Assign(Tail, Added);
		}
		else if (Added > 0)
		{
			Units[Len()] = Tail[0];
			Units.Append(Tail + 1, Added);
		}
		return *this;
	}

	friend uint32 GetTypeHash(const FString& String)
	{
		uint32 Hash = 0;
		for (const TCHAR* At = *String; *At != 0; ++At)
		{
			Hash = Hash * 31 + StandIn::Lower(*At);
		}
		return Hash;
	}

private:
	void Assign(const TCHAR* From, int32 Count)
	{
		if (Count > 0)
		{
			Units.Reserve(Count + 1);
			Units.Append(From, Count);
			Units.Add(0);
		}
	}

	/** Stops at a NUL. */
	bool Compare(const FString& Other, bool bIgnoreCase) const
	{
		return StandIn::Same(**this, StandIn::Length(**this), *Other, StandIn::Length(*Other), bIgnoreCase);
	}

	TArray<TCHAR> Units;
};
