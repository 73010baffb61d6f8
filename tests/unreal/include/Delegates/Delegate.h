#pragma once

#include "Containers/Array.h"
#include "Templates/UniquePtr.h"

class FDelegateHandle
{
	template <typename>
	friend class TMulticastDelegate;
	int32 Number = -1;
};

template <typename TSignature>
class TDelegate;

/** Nothing tells it when a raw object has gone. */
template <typename TResult, typename... TParameters>
class TDelegate<TResult(TParameters...)>
{
public:
	template <typename TFunction>
	static TDelegate CreateLambda(TFunction Function)
	{
		return TDelegate(new TBinding<TFunction>(MoveTemp(Function)));
	}

	template <typename TObject>
	static TDelegate CreateRaw(TObject* Object, TResult (TObject::*Method)(TParameters...))
	{
		return CreateLambda([=](TParameters... Arguments) { return (Object->*Method)(Arguments...); });
	}

	TDelegate(const TDelegate& Other) : Binding((*Other.Binding).Clone()) {}
	TResult Execute(TParameters... Arguments) const { return (*Binding).Call(Arguments...); }

private:
	struct FBinding
	{
		virtual ~FBinding() = default;
		virtual FBinding* Clone() const = 0;
		virtual TResult Call(TParameters... Arguments) = 0;
	};

	template <typename TFunction>
	struct TBinding final : FBinding
	{
		explicit TBinding(TFunction InFunction) : Function(MoveTemp(InFunction)) {}
		FBinding* Clone() const override { return new TBinding(Function); }
		TResult Call(TParameters... Arguments) override { return Function(Arguments...); }
		TFunction Function;
	};

	explicit TDelegate(FBinding* InBinding) : Binding(InBinding) {}

	TUniquePtr<FBinding> Binding;
};

template <typename TSignature>
class TMulticastDelegate;

/** Not safe across threads, even to broadcast. Order is not promised, so the last listener comes first. */
template <typename... TParameters>
class TMulticastDelegate<void(TParameters...)>
{
public:
	TMulticastDelegate() = default;
	TMulticastDelegate(const TMulticastDelegate&) = delete;

	template <typename TFunction>
	FDelegateHandle AddLambda(TFunction Function)
	{
		FDelegateHandle Handle;
		Handle.Number = Listeners.Add(FListener{FCall::CreateLambda(MoveTemp(Function)), false});
		return Handle;
	}

	bool Remove(FDelegateHandle Handle)
	{
		const bool bFound = Listeners.IsValidIndex(Handle.Number) && !Listeners[Handle.Number].bRemoved;
		return bFound && (Listeners[Handle.Number].bRemoved = true);
	}

	void Broadcast(TParameters... Arguments) const
	{
		++Running;
		for (int32 At = Listeners.Num() - 1; At >= 0; --At)
		{
			if (!Listeners[At].bRemoved)
			{
				Listeners[At].Call.Execute(Arguments...);
			}
		}
		--Running;
	}

private:
	using FCall = TDelegate<void(TParameters...)>;

	struct FListener
	{
		FCall Call;
		bool bRemoved;
	};

	TArray<FListener> Listeners;
	/** Written without a lock, so that the thread sanitizer finds two broadcasts at once. */
	mutable int32 Running = 0;
};

using FSimpleMulticastDelegate = TMulticastDelegate<void()>;

/** Takes no lambda. `StandInBlueprints` is not in the engine: it stands for the Blueprints that are bound. */
#define DECLARE_DYNAMIC_MULTICAST_DELEGATE(Name) \
	class Name \
	{ \
	public: \
		void Broadcast() const { StandInBlueprints.Broadcast(); } \
		FSimpleMulticastDelegate StandInBlueprints; \
	}
