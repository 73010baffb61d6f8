#pragma once

class FDefaultModuleImpl
{
};

#define IMPLEMENT_MODULE(Class, Name) \
	extern "C" void* InitializeModule##Name() { return new Class(); }
