// Not in the engine. Which Unreal 5 the stand-in plays, where they differ: 5.2 as C++17, and 5.6 as C++20.
#pragma once

#define STAND_IN_MINOR_VERSION (__cplusplus > 201703L ? 6 : 2)
