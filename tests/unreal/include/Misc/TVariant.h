#pragma once

#include "CoreTypes.h"

template <typename T>
struct TInPlaceType
{
};

/** Its types are distinct. It starts as the first, and is set with TInPlaceType or Emplace. */
template <typename TFirst, typename... TOthers>
class TVariant
{
	static_assert(sizeof...(TOthers) < 256, "a TVariant holds at most 256 types");

	template <typename T>
	static constexpr int32 IndexOf()
	{
		static_assert((std::is_same_v<T, TFirst> + ... + std::is_same_v<T, TOthers>) == 1, "a TVariant holds each of its types once");
		int32 Found = 0;
		for (const bool bSame : {std::is_same_v<T, TFirst>, std::is_same_v<T, TOthers>...})
		{
			if (bSame)
			{
				break;
			}
			++Found;
		}
		return Found;
	}

	static constexpr size_t Largest()
	{
		size_t Most = 0;
		for (const size_t Size : {sizeof(TFirst), sizeof(TOthers)...})
		{
			Most = Size > Most ? Size : Most;
		}
		return Most;
	}

public:
	TVariant() { Construct<TFirst>(); }
	TVariant(const TVariant& Other) { CopyIf<TFirst>(Other), (CopyIf<TOthers>(Other), ...); }
	~TVariant() { Destroy(); }

	template <typename T, typename... TArguments>
	explicit TVariant(TInPlaceType<T>&&, TArguments&&... Arguments)
	{
		Construct<T>(static_cast<TArguments&&>(Arguments)...);
	}

	TVariant& operator=(const TVariant& Other)
	{
		if (this != &Other)
		{
			Destroy();
			new (this) TVariant(Other);
		}
		return *this;
	}

	template <typename T, typename... TArguments>
	void Emplace(TArguments&&... Arguments)
	{
		Destroy();
		Construct<T>(static_cast<TArguments&&>(Arguments)...);
	}

	template <typename T>
	const T* TryGet() const
	{
		return Index == IndexOf<T>() ? std::launder(reinterpret_cast<const T*>(Storage)) : nullptr;
	}

	template <typename T>
	T& Get()
	{
		return check(Index == IndexOf<T>()), *std::launder(reinterpret_cast<T*>(Storage));
	}

private:
	template <typename T, typename... TArguments>
	void Construct(TArguments&&... Arguments)
	{
		new (Storage) T(static_cast<TArguments&&>(Arguments)...);
		Index = IndexOf<T>();
	}

	template <typename T>
	void CopyIf(const TVariant& Other)
	{
		if (const T* Held = Other.TryGet<T>())
		{
			Construct<T>(*Held);
		}
	}

	template <typename T>
	void DestroyIf()
	{
		if (Index == IndexOf<T>())
		{
			Get<T>().~T();
		}
	}

	void Destroy() { DestroyIf<TFirst>(), (DestroyIf<TOthers>(), ...); }

	alignas(16) unsigned char Storage[Largest()];
	int32 Index = -1;
};
