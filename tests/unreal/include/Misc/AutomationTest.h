#pragma once

#include "Containers/UnrealString.h"
#include "Misc/StandInText.h"

#if WITH_DEV_AUTOMATION_TESTS

/** Without `ApplicationContextMask`, which not every version has. */
enum class EAutomationTestFlags
{
	EditorContext = 1,
	ProductFilter = 2,
};

constexpr EAutomationTestFlags operator|(EAutomationTestFlags Left, EAutomationTestFlags Right)
{
	return static_cast<EAutomationTestFlags>(static_cast<int32>(Left) | static_cast<int32>(Right));
}

class FAutomationTestBase
{
public:
	virtual ~FAutomationTestBase() = default;

	void AddError(const FString& Message)
	{
		bHasErrors = true;
		std::printf("Error: %s\n", StandIn::Ascii(*Message).GetData());
	}

	/** Not in the engine: runs every test, and prints each one's result. */
	static void StandInRunAll()
	{
		for (FAutomationTestBase* Test : All())
		{
			Test->bHasErrors = false;
			const bool bPassed = Test->RunTest(FString()) && !Test->bHasErrors;
			std::printf("%s %s\n", Test->Title, bPassed ? "passed" : "failed");
		}
	}

protected:
	/** Tests are known by their class's name, without its namespace. */
	FAutomationTestBase(const char* InClass, const char* InTitle) : Class(InClass), Title(InTitle)
	{
		for (const FAutomationTestBase* Other : All())
		{
			check(std::strcmp(Other->Class, Class) != 0);
		}
		All().Add(this);
	}

	virtual bool RunTest(const FString& Parameters) = 0;

private:
	static TArray<FAutomationTestBase*>& All()
	{
		static TArray<FAutomationTestBase*> Tests;
		return Tests;
	}

	const char* Class;
	const char* Title;
	bool bHasErrors = false;
};

#define IMPLEMENT_SIMPLE_AUTOMATION_TEST(TestClass, PrettyName, Flags) \
	class TestClass : public FAutomationTestBase \
	{ \
		static_assert(static_cast<int32>(Flags) == 3, "a test needs a context and a filter"); \
\
	public: \
		TestClass() : FAutomationTestBase(#TestClass, PrettyName) {} \
\
	protected: \
		bool RunTest(const FString& Parameters) override; \
	}; \
	namespace \
	{ \
	TestClass TestClass##AutomationTestInstance; \
	}

#endif
