#pragma once

namespace StandIn
{
inline bool bCommandlet = false;
}

inline bool IsRunningCommandlet() { return StandIn::bCommandlet; }
