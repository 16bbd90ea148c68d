// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SNAPSHOT_H
#define OSPF_TE_SNAPSHOT_H

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte::cli
{

/// What --snapshot takes from a series.
class Snapshot
{
  public:
    /// Reads "mean", "peak", "N" or "FIRST:LAST", counting from 1.
    explicit Snapshot(const std::string& text);

    /// \throws InputError if the series is too short.
    TrafficSeries Take(const TrafficSeries& series) const;

  private:
    Traffic (*m_combine)(const TrafficSeries&){nullptr};
    uint64_t m_first{0};
    uint64_t m_last{0};
};

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_SNAPSHOT_H
