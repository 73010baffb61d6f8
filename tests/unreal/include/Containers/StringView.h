#pragma once

#include "Containers/UnrealString.h"

/** Its data may be null, and need not end in a NUL. Its == ignores ASCII case; Equals does not. */
class FStringView
{
public:
	FStringView() = default;
	FStringView(const TCHAR* From) : FStringView(From, StandIn::Length(From)) {}
	FStringView(const TCHAR* From, int32 InCount) : Units(From), Count(InCount) {}
	FStringView(const FString& From) : FStringView(From.IsEmpty() ? nullptr : *From, From.Len()) {}

	const TCHAR* GetData() const { return Units; }
	int32 Len() const { return Count; }
	bool IsEmpty() const { return Count == 0; }
	bool Equals(FStringView Other) const { return StandIn::Same(Units, Count, Other.Units, Other.Count, false); }
	bool operator==(FStringView Other) const { return StandIn::Same(Units, Count, Other.Units, Other.Count, true); }

private:
	const TCHAR* Units = nullptr;
	int32 Count = 0;
};
