// As in the engine, the reflection macros mean nothing to the compiler. The header tool reads them.
#pragma once

#define UCLASS(...)
#define USTRUCT(...)
#define UENUM(...)
#define UMETA(...)
#define UPROPERTY(...)
#define UFUNCTION(...)
#define UPARAM(...)

/** Takes these two names, and leaves a class's members private. */
#define GENERATED_BODY() \
	using Super = void; \
	static const void* StaticStruct() { return nullptr; }
