#pragma once

#include "CoreTypes.h"

class FArchive;
class UPackageMap;

template <typename T>
struct TStructOpsTypeTraitsBase2
{
	enum
	{
		WithIdenticalViaEquality = false,
		WithNetSerializer = false,
		WithPostSerialize = false,
		WithSerializer = false,
	};
};

template <typename T>
struct TStructOpsTypeTraits : TStructOpsTypeTraitsBase2<T>
{
};

// What the engine does with a reflected struct. It calls only the functions that the traits name.
namespace StandIn
{
/** Properties stands for the engine's own reading or writing of the members. PostSerialize follows a save too. */
template <typename T, typename TProperties>
void SerializeStruct(FArchive& Ar, T& Value, TProperties Properties)
{
	bool bDone = false;
	if constexpr (TStructOpsTypeTraits<T>::WithSerializer)
	{
		bDone = Value.Serialize(Ar);
	}
	if (!bDone)
	{
		Properties();
	}
	if constexpr (TStructOpsTypeTraits<T>::WithPostSerialize)
	{
		Value.PostSerialize(static_cast<const FArchive&>(Ar));
	}
}

template <typename T>
bool ReplicateStruct(FArchive& Ar, T& Value)
{
	static_assert(TStructOpsTypeTraits<T>::WithNetSerializer, "the engine would send each property");
	bool bSuccess = true;
	check(Value.NetSerialize(Ar, static_cast<UPackageMap*>(nullptr), bSuccess));
	return bSuccess;
}

/** As Blueprints' containers compare. */
template <typename T>
bool AreIdentical(const T& Left, const T& Right)
{
	static_assert(TStructOpsTypeTraits<T>::WithIdenticalViaEquality, "the engine would compare each property");
	return Left == Right;
}
} // namespace StandIn
