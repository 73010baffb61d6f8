// A session with the plugin GameData. It was built with no gold, and each `<n>.pack` has that much.
#pragma once

extern "C" IModuleInterface* InitializeModuleGameData();

inline int32 Gold() { return FindItemByName(TEXT("Sword"))->Gold; }
inline void Save(const char* Pack, time_t Second) { Host::Save(Pack, "Saved/GameData.pack", Second); }
inline bool EnterReload() { return FAutoConsoleCommand::StandInEnter(TEXT("GameData.Reload")); }

inline int32 GoldAfter(const char* Pack, time_t Second)
{
	Save(Pack, Second);
	Host::Tick(300);
	return Gold();
}

#if UE_BUILD_SHIPPING
int main()
{
	IModuleInterface* Module = Host::Start(InitializeModuleGameData);
	std::printf("%d gold, ", GoldAfter("2.pack", 200));
	std::printf("%d commands, %d reads", EnterReload(), StandIn::FilesRead);
	Host::Stop(Module);
}
#else
int main()
{
	Save("1.pack", 100);
	IModuleInterface* Module = Host::Start(InitializeModuleGameData);
	Host::Tick(300);
	check(Gold() == 0);
	Driver::Print("-- in the second in which it started, and before the engine has");
	check(GoldAfter("2.pack", 100) == 2);

	UEngine Engine;
	GEngine = &Engine;
	int32 Events = 0;
	Engine.GetEngineSubsystem<UGameDataReBaseEvents>()->OnReloaded.StandInBlueprints.AddLambda([&] { ++Events; });
	Driver::Print("-- twice within a second");
	check(GoldAfter("3.pack", 200) == 3);
	Host::Tick(700);
	check(GoldAfter("1.pack", 200) == 1 && Events == 2);

	Driver::Print("-- at rest");
	Host::Tick(3000);
	const int32 Reads = StandIn::FilesRead;
	Host::Tick(3000);
	check(StandIn::FilesRead == Reads && Events == 2);

	Driver::Print("-- refused");
	check(GoldAfter("other.pack", 300) == 1);
	Host::Tick(3000);
	check(Events == 2);

	Driver::Print("-- busy, and with an earlier time");
	StandIn::bFilesBusy = true;
	check(GoldAfter("2.pack", 50) == 1);
	Host::Tick(3000);
	StandIn::bFilesBusy = false;
	Host::Tick(300);
	check(Gold() == 2);

	Driver::Print("-- by command");
	Save("3.pack", 400);
	check(EnterReload() && Gold() == 3 && Events == 4);
	Host::Tick(3000);
	check(Events == 4);
	check(std::remove("Saved/GameData.pack") == 0);
	Host::Tick(3000);
	check(EnterReload() && Gold() == 3);

	Driver::Print("-- shut down, and in a commandlet");
	Host::Stop(Module);
	check(GoldAfter("1.pack", 500) == 3 && !EnterReload());
	StandIn::bCommandlet = true;
	Module = Host::Start(InitializeModuleGameData);
	check(GoldAfter("2.pack", 600) == 3);
	Host::Stop(Module);
}
#endif
