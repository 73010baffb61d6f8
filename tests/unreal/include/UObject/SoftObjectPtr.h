#pragma once

#include "UObject/SoftObjectPath.h"

namespace StandIn
{
/** A declaration of T is enough to hold one, but not to load it. */
template <typename T>
class TSoftPointer
{
public:
	TSoftPointer() = default;
	explicit TSoftPointer(const FSoftObjectPath& InPath) : Path(InPath) {}

	bool IsNull() const { return Path.IsNull(); }
	const FSoftObjectPath& ToSoftObjectPath() const { return Path; }
	FString ToString() const { return Path.ToString(); }

	std::nullptr_t LoadSynchronous() const
	{
		static_assert(sizeof(T) > 0, "loading needs the class's header");
		return nullptr;
	}

private:
	FSoftObjectPath Path;
};
} // namespace StandIn

template <typename T>
struct TSoftObjectPtr : StandIn::TSoftPointer<T>
{
	using StandIn::TSoftPointer<T>::TSoftPointer;
};

template <typename T>
class TSoftClassPtr : public StandIn::TSoftPointer<T>
{
public:
	using StandIn::TSoftPointer<T>::TSoftPointer;
};
