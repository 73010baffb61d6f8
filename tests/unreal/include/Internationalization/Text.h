#pragma once

#include "Containers/UnrealString.h"
#include "Misc/Optional.h"
#include "Misc/StandInVersion.h"
#include "UObject/NameTypes.h"

/** Has no constructor from a string, and no ==. */
class FText
{
public:
	static const FText& GetEmpty()
	{
		static const FText Empty{};
		return Empty;
	}

	static FText FromString(const FString& From)
	{
		FText Made;
		Made.Source = From;
		return Made;
	}

	static FText AsCultureInvariant(FString From) { return StandInLiteral(nullptr, nullptr, *From); }

#if STAND_IN_MINOR_VERSION >= 6
	static FText AsLocalizable_Advanced(const TCHAR* InNamespace, const TCHAR* InKey, const TCHAR* InSource)
	{
		return StandInLiteral(InNamespace, InKey, InSource);
	}
#endif

	/** No table is ever loaded here, so every entry is missing. */
	static FText FromStringTable(FName InTableId, const FString& InKey)
	{
		FText Made = FromString(TEXT("<MISSING STRING TABLE ENTRY>"));
		Made.TableId = InTableId;
		Made.TableKey = InKey;
		return Made;
	}

	bool IsFromStringTable() const { return !TableKey.IsEmpty(); }
	const FString& ToString() const { return Source; }
	bool IsEmpty() const { return Source.IsEmpty(); }
	bool IsCultureInvariant() const { return bInvariant; }

	/** Not in the engine: for the stand-in only. */
	static FORCENOINLINE FText StandInLiteral(const TCHAR* InNamespace, const TCHAR* InKey, const TCHAR* InSource)
	{
		FText Made = FromString(InSource);
		Made.bInvariant = InKey == nullptr;
		Made.Namespace = InNamespace;
		Made.Key = InKey;
		check(Made.bInvariant || (!Made.Key.IsEmpty() && !Made.IsEmpty()));
		return Made;
	}

private:
	friend class FTextInspector;
	FString Source, Namespace, Key, TableKey;
	FName TableId;
	bool bInvariant = false;
};

class FTextInspector
{
public:
	static TOptional<FString> GetNamespace(const FText& Text) { return Text.Key.IsEmpty() ? TOptional<FString>() : Text.Namespace; }
	static TOptional<FString> GetKey(const FText& Text) { return Text.Key.IsEmpty() ? TOptional<FString>() : Text.Key; }

	static bool GetTableIdAndKey(const FText& Text, FName& OutTableId, FString& OutKey)
	{
		OutTableId = Text.TableId;
		OutKey = Text.TableKey;
		return Text.IsFromStringTable();
	}
};

// TEXT pastes a prefix onto its argument, so these take only bare literals.
#define NSLOCTEXT(Namespace, Key, Source) ::FText::StandInLiteral(TEXT(Namespace), TEXT(Key), TEXT(Source))
#define INVTEXT(Source) ::FText::StandInLiteral(nullptr, nullptr, TEXT(Source))
