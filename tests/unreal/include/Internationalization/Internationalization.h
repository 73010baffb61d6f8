#pragma once

#include "Internationalization/Text.h"

class FInternationalization
{
public:
#if STAND_IN_MINOR_VERSION < 6
	/** Takes the source first. Some versions deprecate it. */
	[[deprecated]] static FText ForUseOnlyByLocMacroAndGraphNodeTextLiterals_CreateText(const TCHAR* Source, const TCHAR* Namespace, const TCHAR* Key)
	{
		return FText::StandInLiteral(Namespace, Key, Source);
	}
#endif
};
