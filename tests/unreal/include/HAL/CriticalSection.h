#pragma once

#include <pthread.h>

/** The thread that holds it may take it again. Not constexpr. */
class FCriticalSection
{
public:
	FCriticalSection()
	{
		pthread_mutexattr_t Attributes;
		pthread_mutexattr_init(&Attributes);
		pthread_mutexattr_settype(&Attributes, PTHREAD_MUTEX_RECURSIVE);
		pthread_mutex_init(&Mutex, &Attributes);
		pthread_mutexattr_destroy(&Attributes);
	}

	FCriticalSection(const FCriticalSection&) = delete;
	~FCriticalSection() { pthread_mutex_destroy(&Mutex); }

	void Lock() { pthread_mutex_lock(&Mutex); }
	void Unlock() { pthread_mutex_unlock(&Mutex); }

private:
	pthread_mutex_t Mutex;
};
