#pragma once

#include "CoreMinimal.h"
#include "Containers/StringView.h"

namespace StandIn
{
/** Each registered tag, and its parents. */
inline TArray<FName>& RegisteredTags()
{
	static TArray<FName> Tags;
	return Tags;
}

inline bool bTagRequested = false;

/** `Tag`, then each of its parents. */
inline TArray<FName> WithParents(FName Tag)
{
	TArray<FName> Names{Tag};
	const FString Text = Tag.ToString();
	for (int32 At = 0; At < Text.Len(); ++At)
	{
		if (Text[At] == u'.')
		{
			Names.Add(FName(*FString(FStringView(*Text, At))));
		}
	}
	return Names;
}

template <typename T>
bool Holds(const TArray<T>& Items, const T& Wanted)
{
	for (const T& Item : Items)
	{
		if (Item == Wanted)
		{
			return true;
		}
	}
	return false;
}
} // namespace StandIn

/** A name, so it ignores case. It has no public constructor from one, and an unregistered one fails. */
struct FGameplayTag
{
	FGameplayTag() {}

	static FGameplayTag RequestGameplayTag(const FName& Name, bool bErrorIfNotFound = true)
	{
		check(!StandIn::bBeforeMain);
		__atomic_store_n(&StandIn::bTagRequested, true, __ATOMIC_RELAXED);
		const bool bRegistered = StandIn::Holds(StandIn::RegisteredTags(), Name);
		check(bRegistered || !bErrorIfNotFound);
		return bRegistered ? FGameplayTag(Name) : FGameplayTag();
	}

	bool IsValid() const { return !TagName.IsNone(); }
	FName GetTagName() const { return TagName; }
	FString ToString() const { return TagName.ToString(); }
	bool MatchesTag(const FGameplayTag& Other) const { return Other.IsValid() && StandIn::Holds(StandIn::WithParents(TagName), Other.TagName); }
	bool operator==(const FGameplayTag& Other) const { return TagName == Other.TagName; }

private:
	friend class FNativeGameplayTag;
	explicit FGameplayTag(const FName& Name) : TagName(Name) {}
	FName TagName;
};

/** Leaves out empty and repeated tags. */
struct FGameplayTagContainer
{
	void AddTag(const FGameplayTag& Tag)
	{
		if (Tag.IsValid() && !HasTagExact(Tag))
		{
			Tags.Add(Tag);
		}
	}

	bool HasTagExact(const FGameplayTag& Tag) const { return StandIn::Holds(Tags, Tag); }

	bool HasTag(const FGameplayTag& Wanted) const
	{
		bool bFound = false;
		for (const FGameplayTag& Tag : Tags)
		{
			bFound |= Tag.MatchesTag(Wanted);
		}
		return bFound;
	}

	int32 Num() const { return Tags.Num(); }
	FGameplayTag GetByIndex(int32 Index) const { return Tags[Index]; }
	const FGameplayTag* begin() const { return Tags.begin(); }
	const FGameplayTag* end() const { return Tags.end(); }

private:
	TArray<FGameplayTag> Tags;
};
