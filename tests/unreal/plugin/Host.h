// The engine's part in running a plugin.
#pragma once

#include <utime.h>

#include "live/Packs.h"

#include "Containers/Ticker.h"
#include "CoreGlobals.h"
#include "Engine/Engine.h"
#include "GameDelegates.h"
#include "HAL/IConsoleManager.h"
#include "Misc/AutomationTest.h"
#include "Misc/FileHelper.h"
#include "Modules/ModuleManager.h"

namespace Host
{
inline IModuleInterface* Start(IModuleInterface* (*Initialize)())
{
	IModuleInterface* Module = Initialize();
	Module->StartupModule();
	return Module;
}

inline void Stop(IModuleInterface* Module)
{
	Module->ShutdownModule();
	delete Module;
}

/** At 60 frames a second. */
inline void Tick(int32 Milliseconds)
{
	for (int32 Frame = 0; Frame < Milliseconds * 60 / 1000; ++Frame)
	{
		FTSTicker::GetCoreTicker().Tick(1.0f / 60.0f);
	}
}

/** Copies a file over the plugin's pack, as if at that second. */
inline void Save(const char* From, const char* To, time_t Second)
{
	const TArray<uint8> Bytes = ReadFile(From);
	std::FILE* File = std::fopen(To, "wb");
	check(File != nullptr);
	std::fwrite(Bytes.GetData(), 1, static_cast<size_t>(Bytes.Num()), File);
	std::fclose(File);
	const utimbuf Times = {Second, Second};
	check(utime(To, &Times) == 0);
}

#if WITH_EDITOR
/** The packages that plugins add to a cook. */
inline std::string Cook()
{
	TArray<FName> Added;
	TArray<FName> Never;
	FGameDelegates::Get().GetModifyCookDelegate().Broadcast({}, Added, Never);
	check(Never.IsEmpty());
	return Driver::List(Added, [](FName Name) { return Driver::Narrow(Name.ToString()); }, true);
}
#endif
} // namespace Host
