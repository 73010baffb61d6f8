#pragma once

#include "Misc/Build.h"

#include <cassert>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <limits>
#include <new>
#include <type_traits>

using int8 = signed char;
using int16 = short;
using int32 = int;
using int64 = long long;
using uint8 = unsigned char;
using uint16 = unsigned short;
using uint32 = unsigned int;
using uint64 = unsigned long long;

// Windows has a two-byte wchar_t instead, as a build with -fshort-wchar does.
#if __SIZEOF_WCHAR_T__ == 2
using TCHAR = wchar_t;
#define TEXT_PASTE(Literal) L##Literal
#else
using TCHAR = char16_t;
#define TEXT_PASTE(Literal) u##Literal
#endif

#define TEXT(Literal) TEXT_PASTE(Literal)
#define FORCEINLINE inline __attribute__((always_inline))
#define FORCENOINLINE __attribute__((noinline))
#define DLLEXPORT __attribute__((visibility("default")))
#define DLLIMPORT __attribute__((visibility("default")))
#define PRAGMA_DISABLE_DEPRECATION_WARNINGS _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wdeprecated-declarations\"")
#define PRAGMA_ENABLE_DEPRECATION_WARNINGS _Pragma("GCC diagnostic pop")

#define check(Condition) ((Condition) ? void() : ::StandIn::Fail(#Condition))
#define checkf(Condition, Format, ...) ((Condition) ? void() : ::StandIn::FailWith(Format, ##__VA_ARGS__))
#define verify(Condition) check(Condition)
#define ensure(Condition) (!!(Condition))

// Not in the engine: for the stand-in and the tests only.
namespace StandIn
{
/** How often this thread has allocated. */
inline thread_local uint64 Allocations = 0;

[[noreturn]] inline void Fail(const char* Condition)
{
	std::fprintf(stderr, "check failed: %s\n", Condition);
	std::abort();
}

/** The format is a literal. Each %s takes a pointer, never an FString. For ASCII. */
template <size_t Size, typename... TTexts>
[[noreturn]] void FailWith(const TCHAR (&Format)[Size], TTexts... Texts)
{
	const TCHAR* const Arguments[] = {Texts..., nullptr};
	const TCHAR* const* Next = Arguments;
	for (const TCHAR* At = Format; *At != 0; ++At)
	{
		if (At[0] != u'%' || At[1] != u's')
		{
			std::fputc(*At, stderr);
			continue;
		}
		for (const TCHAR* Unit = *Next++; *Unit != 0; ++Unit)
		{
			std::fputc(*Unit, stderr);
		}
		++At;
	}
	std::abort();
}

inline void* Reallocate(void* Old, size_t Bytes)
{
	++Allocations;
	return std::realloc(Old, Bytes);
}

inline TCHAR Lower(TCHAR Unit) { return Unit >= u'A' && Unit <= u'Z' ? static_cast<TCHAR>(Unit + 32) : Unit; }

inline int32 Length(const TCHAR* Units)
{
	int32 Count = 0;
	while (Units != nullptr && Units[Count] != 0)
	{
		++Count;
	}
	return Count;
}

inline bool Same(const TCHAR* Left, int32 LeftLen, const TCHAR* Right, int32 RightLen, bool bIgnoreCase)
{
	for (int32 At = 0; At < LeftLen && LeftLen == RightLen; ++At)
	{
		if (bIgnoreCase ? Lower(Left[At]) != Lower(Right[At]) : Left[At] != Right[At])
		{
			return false;
		}
	}
	return LeftLen == RightLen;
}
} // namespace StandIn

template <typename T>
constexpr std::remove_reference_t<T>&& MoveTemp(T&& Object)
{
	static_assert(!std::is_const_v<std::remove_reference_t<T>>, "MoveTemp called on a const object");
	return static_cast<std::remove_reference_t<T>&&>(Object);
}

template <typename T, typename = std::enable_if_t<std::is_integral_v<T> || std::is_enum_v<T>>>
uint32 GetTypeHash(T Number)
{
	return static_cast<uint32>(Number);
}

class FStringView;

namespace StandIn
{
/** The first and last static initialisers of a test's unit set and clear it. */
inline bool bBeforeMain = false;
} // namespace StandIn
