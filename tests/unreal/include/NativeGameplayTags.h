#pragma once

#include "GameplayTagContainer.h"

/** Registers a tag during static construction, when no tag may be requested yet. */
class FNativeGameplayTag
{
public:
	/** For the macros below only. */
	struct FStandInToken
	{
	};

	FNativeGameplayTag(FName Name, FStandInToken) : Tag(Name)
	{
		check(!StandIn::bTagRequested && !Name.IsNone());
		const FString Text = Name.ToString();
		check(Text[0] != u'.' && Text[0] != u' ' && Text[Text.Len() - 1] != u'.' && Text[Text.Len() - 1] != u' ');
		for (const TCHAR* At = *Text; *At != 0; ++At)
		{
			check(*At >= u' ' && *At != u'"' && *At != u'\'' && *At != u',');
		}
		for (const FName& Each : StandIn::WithParents(Name))
		{
			StandIn::RegisteredTags().Add(Each);
		}
	}

	FNativeGameplayTag(const FNativeGameplayTag&) = delete;
	FGameplayTag GetTag() const { return Tag; }

private:
	FGameplayTag Tag;
};

#define UE_DEFINE_GAMEPLAY_TAG(Variable, Name) \
	FNativeGameplayTag Variable(Name, FNativeGameplayTag::FStandInToken{}); \
	static_assert(__FILE__[sizeof(__FILE__) - 2] == 'p', "a tag is defined in a .cpp file only")
#define UE_DEFINE_GAMEPLAY_TAG_STATIC(Variable, Name) static UE_DEFINE_GAMEPLAY_TAG(Variable, Name)
