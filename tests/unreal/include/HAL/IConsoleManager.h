#pragma once

#include "Containers/UnrealString.h"
#include "Delegates/Delegate.h"

using FConsoleCommandDelegate = TDelegate<void()>;

/** The command exists for as long as this does. */
class FAutoConsoleCommand
{
public:
	FAutoConsoleCommand(const TCHAR* InName, const TCHAR*, const FConsoleCommandDelegate& InCommand) : Name(InName), Command(InCommand)
	{
		check(Find(InName) == nullptr);
		Slot = All().Add(this);
	}

	FAutoConsoleCommand(const FAutoConsoleCommand&) = delete;
	~FAutoConsoleCommand() { All()[Slot] = nullptr; }

	/** Not in the engine: types a command. Returns whether there is one of that name. */
	static bool StandInEnter(const TCHAR* Line)
	{
		const FAutoConsoleCommand* Found = Find(Line);
		return Found != nullptr && (Found->Command.Execute(), true);
	}

private:
	static TArray<const FAutoConsoleCommand*>& All()
	{
		static TArray<const FAutoConsoleCommand*> Commands;
		return Commands;
	}

	static const FAutoConsoleCommand* Find(const TCHAR* Wanted)
	{
		for (const FAutoConsoleCommand* Each : All())
		{
			if (Each != nullptr && Each->Name == Wanted)
			{
				return Each;
			}
		}
		return nullptr;
	}

	FString Name;
	FConsoleCommandDelegate Command;
	int32 Slot = 0;
};
