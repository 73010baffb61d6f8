#pragma once

#include "Subsystems/EngineSubsystem.h"

class UEngine
{
public:
	template <typename TSubsystem>
	TSubsystem* GetEngineSubsystem() const
	{
		static_assert(std::is_base_of_v<UEngineSubsystem, TSubsystem>, "not an engine subsystem");
		check(bStarted);
		static TSubsystem Subsystem;
		return &Subsystem;
	}

private:
	/** Read so that a call on null fails. */
	volatile bool bStarted = true;
};

/** Null while modules start. */
inline UEngine* GEngine = nullptr;
