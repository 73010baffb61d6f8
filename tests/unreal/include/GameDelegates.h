#pragma once

#include "Containers/ArrayView.h"
#include "Delegates/Delegate.h"
#include "UObject/NameTypes.h"

class ITargetPlatform;

class FGameDelegates
{
public:
	static FGameDelegates& Get()
	{
		static FGameDelegates Delegates;
		return Delegates;
	}

#if WITH_EDITOR
	/** The platforms, the packages to cook, and those never to cook. */
	using FModifyCook = TMulticastDelegate<void(TConstArrayView<const ITargetPlatform*>, TArray<FName>&, TArray<FName>&)>;
	FModifyCook& GetModifyCookDelegate() { return ModifyCook; }

private:
	FModifyCook ModifyCook;
#endif
};
