// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SCHEDULE_H
#define OSPF_TE_SCHEDULE_H

#include "ns3/simulator.h"

#include <functional>

namespace ns3::ospfte
{

using Action = std::function<void()>;

/// ns-3.35 schedules functions and methods, but no lambdas.
inline void
RunAction(const Action& action)
{
    action();
}

inline EventId
ScheduleAction(const Time& delay, const Action& action)
{
    return Simulator::Schedule(delay, &RunAction, action);
}

} // namespace ns3::ospfte

#endif // OSPF_TE_SCHEDULE_H
