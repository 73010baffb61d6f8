#pragma once

#include "HAL/CriticalSection.h"

class FScopeLock
{
public:
	explicit FScopeLock(FCriticalSection* InSection) : Section(InSection) { Section->Lock(); }
	FScopeLock(const FScopeLock&) = delete;
	~FScopeLock() { Section->Unlock(); }

private:
	FCriticalSection* Section;
};
