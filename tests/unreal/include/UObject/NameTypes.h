#pragma once

#include "Containers/UnrealString.h"

/** Ignores case and keeps the first spelling that it saw, as in a packaged game. Empty is None. */
class FName
{
public:
	FName() = default;
	FName(const TCHAR* Text) : Entry(Intern(Text)) {}

	bool IsNone() const { return Entry == nullptr; }
	FString ToString() const { return Entry ? Entry->Text : FString(TEXT("None")); }
	bool operator==(FName Other) const { return Entry == Other.Entry; }
	bool operator!=(FName Other) const { return Entry != Other.Entry; }
	friend uint32 GetTypeHash(FName Name) { return Name.Entry ? GetTypeHash(Name.Entry->Text) : 0; }

private:
	struct FEntry
	{
		FString Text;
		const FEntry* Next;
	};

	static FORCENOINLINE const FEntry* Intern(const FString& Text)
	{
		check(Text.Len() <= 1023);
		if (Text.IsEmpty() || Text == TEXT("None"))
		{
			return nullptr;
		}
		// Constant, so that names work during static initialisation; locked, so that they work across threads.
		static const FEntry* Buckets[1 << 16] = {};
		static bool bLocked = false;
		while (__atomic_test_and_set(&bLocked, __ATOMIC_ACQUIRE))
		{
		}
		const FEntry*& First = Buckets[GetTypeHash(Text) & 0xffff];
		const FEntry* Found = First;
		while (Found != nullptr && Found->Text != Text)
		{
			Found = Found->Next;
		}
		if (Found == nullptr)
		{
			Found = First = new FEntry{Text, First};
		}
		__atomic_clear(&bLocked, __ATOMIC_RELEASE);
		return Found;
	}

	const FEntry* Entry = nullptr;
};
