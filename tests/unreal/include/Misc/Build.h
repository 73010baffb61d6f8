// What kind of build this is. Each is 0 or 1, so `#ifdef` is always true.
#pragma once

#ifndef UE_BUILD_SHIPPING
#define UE_BUILD_SHIPPING 0
#endif
#ifndef WITH_EDITOR
#define WITH_EDITOR 0
#endif
#define WITH_DEV_AUTOMATION_TESTS (!UE_BUILD_SHIPPING)
