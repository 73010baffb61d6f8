// The log goes to standard output.
#pragma once

#include "Misc/StandInText.h"

namespace ELogVerbosity
{
enum Type
{
	Error,
	Warning,
	Display,
	Log,
	All,
};
}

namespace StandIn
{
/** The format is a literal, and takes only `%s`, for which an `FString` needs its `*`. */
template <size_t Size, typename... TArguments>
void WriteLog(const char* Category, ELogVerbosity::Type, const char* Verbosity, const TCHAR (&Format)[Size], TArguments... Arguments)
{
	static_assert((std::is_same_v<TArguments, const TCHAR*> && ...), "an argument is not a TCHAR pointer");
	const TCHAR* const Texts[] = {Arguments..., nullptr};
	const TCHAR* const* Next = Texts;
	std::printf("%s: %s: ", Category, Verbosity);
	for (const TCHAR* At = Format; *At != 0; ++At)
	{
		if (*At == u'%')
		{
			check(*++At == u's' && *Next != nullptr);
			std::fputs(Ascii(*Next++).GetData(), stdout);
		}
		else
		{
			std::putchar(*At);
		}
	}
	check(*Next == nullptr);
	std::putchar('\n');
}
} // namespace StandIn

#define DEFINE_LOG_CATEGORY_STATIC(Name, Default, Compiled) \
	static struct FLogCategory##Name \
	{ \
		const char* Text = #Name; \
		ELogVerbosity::Type Limits[2] = {ELogVerbosity::Default, ELogVerbosity::Compiled}; \
	} Name
#define UE_LOG(Category, Verbosity, ...) ::StandIn::WriteLog(Category.Text, ELogVerbosity::Verbosity, #Verbosity, __VA_ARGS__)
