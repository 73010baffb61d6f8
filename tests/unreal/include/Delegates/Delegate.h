#pragma once

#include "Containers/Array.h"

class FDelegateHandle
{
	friend class FSimpleMulticastDelegate;
	int32 Number = -1;
};

/** Not safe across threads, even to broadcast. Order is not promised, so the last listener comes first. */
class FSimpleMulticastDelegate
{
public:
	FSimpleMulticastDelegate() = default;
	FSimpleMulticastDelegate(const FSimpleMulticastDelegate&) = delete;

	~FSimpleMulticastDelegate()
	{
		for (const FListener* Listener : Listeners)
		{
			delete Listener;
		}
	}

	template <typename TFunction>
	FDelegateHandle AddLambda(TFunction Function)
	{
		FDelegateHandle Handle;
		Handle.Number = Listeners.Add(new TListener<TFunction>(MoveTemp(Function)));
		return Handle;
	}

	bool Remove(FDelegateHandle Handle)
	{
		const bool bFound = Listeners.IsValidIndex(Handle.Number) && !Listeners[Handle.Number]->bRemoved;
		return bFound && (Listeners[Handle.Number]->bRemoved = true);
	}

	void Broadcast() const
	{
		++Running;
		for (int32 At = Listeners.Num() - 1; At >= 0; --At)
		{
			if (!Listeners[At]->bRemoved)
			{
				Listeners[At]->Call();
			}
		}
		--Running;
	}

private:
	struct FListener
	{
		virtual ~FListener() = default;
		virtual void Call() = 0;
		bool bRemoved = false;
	};

	template <typename TFunction>
	struct TListener final : FListener
	{
		explicit TListener(TFunction InFunction) : Function(MoveTemp(InFunction)) {}
		void Call() override { Function(); }
		TFunction Function;
	};

	TArray<FListener*> Listeners;
	/** Written without a lock, so that the thread sanitizer finds two broadcasts at once. */
	mutable int32 Running = 0;
};
