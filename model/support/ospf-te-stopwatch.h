// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_STOPWATCH_H
#define OSPF_TE_STOPWATCH_H

#include <chrono>

namespace ns3::ospfte
{

/// Wall-clock time since construction.
class Stopwatch
{
  public:
    double GetSeconds() const
    {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - m_start).count();
    }

  private:
    std::chrono::steady_clock::time_point m_start{std::chrono::steady_clock::now()};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_STOPWATCH_H
