#pragma once

#include "CoreMinimal.h"

#if !UE_BUILD_SHIPPING

#include "Containers/Ticker.h"
#include "CoreGlobals.h"
#include "Engine/Engine.h"
#include "HAL/FileManager.h"
#include "HAL/IConsoleManager.h"
#include "Logging/LogMacros.h"
#include "Misc/DateTime.h"
#include "Misc/FileHelper.h"
#include "Misc/Paths.h"
#include "Templates/UniquePtr.h"
#include "$PrefixReBaseEvents.h"
#include "$Info.h"

namespace $ModuleReBasePlugin
{
DEFINE_LOG_CATEGORY_STATIC(Log$Module, Log, All);

/** Loads Saved/$Module.pack when it changes, and on the console command. */
class FReloader
{
public:
    FReloader()
        : Command(TEXT("$Module.Reload"), TEXT("Loads the rows in Saved/$Module.pack."), FConsoleCommandDelegate::CreateRaw(this, &FReloader::Reload))
    {
        Path = FPaths::ProjectSavedDir();
        Path += TEXT("$Module.pack");
        // A pack that is there already may be older than the compiled-in rows.
        Stamp = IFileManager::Get().GetTimeStamp(*Path);
        if (FFileHelper::LoadFileToArray(Seen, *Path, FILEREAD_Silent))
        {
            ReadsLeft = ReadsPerStamp;
            UE_LOG(Log$Module, Display, TEXT("Using the compiled-in rows until %s changes; $Module.Reload loads it as it is."), *Path);
        }
        Ticker = FTSTicker::GetCoreTicker().AddTicker(FTickerDelegate::CreateRaw(this, &FReloader::Poll), SecondsPerPoll);
    }

    FReloader(const FReloader&) = delete;
    FReloader& operator=(const FReloader&) = delete;
    ~FReloader() { FTSTicker::RemoveTicker(Ticker); }

private:
    static constexpr float SecondsPerPoll = 0.25f;
    /** Two saves within a second share a time stamp, so the bytes are compared until that second is well past. */
    static constexpr int32 ReadsPerStamp = 7;

    bool Poll(float)
    {
        const FDateTime Current = IFileManager::Get().GetTimeStamp(*Path);
        const bool bNewStamp = !(Current == Stamp);
        const bool bWorthReading = !(Current == FDateTime::MinValue()) && (bNewStamp || ReadsLeft > 0);
        TArray<uint8> Pack;
        // A file that its writer still holds is tried again at the next poll.
        if (bWorthReading && FFileHelper::LoadFileToArray(Pack, *Path, FILEREAD_Silent))
        {
            Stamp = Current;
            ReadsLeft = (bNewStamp ? ReadsPerStamp : ReadsLeft) - 1;
            if (bNewStamp || !IsSeen(Pack))
            {
                Load(MoveTemp(Pack));
            }
        }
        if (ReadsLeft == 0)
        {
            Seen = TArray<uint8>();
        }
        return true;
    }

    bool IsSeen(const TArray<uint8>& Pack) const
    {
        return Pack.Num() == Seen.Num() && (Pack.Num() == 0 || FMemory::Memcmp(Pack.GetData(), Seen.GetData(), static_cast<size_t>(Pack.Num())) == 0);
    }

    void Reload()
    {
        const FDateTime Current = IFileManager::Get().GetTimeStamp(*Path);
        TArray<uint8> Pack;
        if (!FFileHelper::LoadFileToArray(Pack, *Path, FILEREAD_Silent))
        {
            UE_LOG(Log$Module, Warning, TEXT("Cannot read %s; rebase writes it with --out-pack."), *Path);
            return;
        }
        Stamp = Current;
        ReadsLeft = ReadsPerStamp;
        Load(MoveTemp(Pack));
    }

    void Load(TArray<uint8> Pack)
    {
        Seen = MoveTemp(Pack);
        FString Refusal;
        if (!$Root::LoadReBasePack(Seen, Refusal))
        {
            UE_LOG(Log$Module, Warning, TEXT("Did not load %s: %s."), *Path, *Refusal);
            return;
        }
        UE_LOG(Log$Module, Display, TEXT("Loaded %s."), *Path);
        if (U$PrefixReBaseEvents* Events = GEngine ? GEngine->GetEngineSubsystem<U$PrefixReBaseEvents>() : nullptr)
        {
            Events->OnReloaded.Broadcast();
        }
    }

    FString Path;
    FDateTime Stamp = FDateTime::MinValue();
    /** The file's bytes, while it could change without a new stamp. */
    TArray<uint8> Seen;
    int32 ReadsLeft = 0;
    FTSTicker::FDelegateHandle Ticker;
    FAutoConsoleCommand Command;
};
} // namespace $ModuleReBasePlugin

#endif
