// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LEVELS_H
#define OSPF_TE_LEVELS_H

#include "../support/ospf-te-deadline.h"

#include "ns3/ospf-te-solver.h"

namespace ns3::ospfte
{

/// Media that cannot all be lowered below some utilisation, once those above them are at theirs.
struct Level
{
    double utilization; ///< That a flow attains.
    double bound;       ///< Proved, for flows that keep to the levels above.
    std::vector<MediumId> media;
    bool isForced; ///< One medium, which the demands on it have no way around.
};

/// The flow that lowers the fullest medium, then the next, and so on.
struct Levels
{
    std::vector<Level> levels; ///< Highest first.
    /// What each medium may carry; the last level's if it is in none.
    std::vector<double> utilizations;
    Flow flow;              ///< Keeps to those.
    bool isCutShort{false}; ///< True if the deadline came first.
    bool isRough{false};    ///< True if it came even before the first level was proved.
};

/// A level that is this far above the next stands apart from it.
constexpr double LEVEL_GAP = 1.08;

/// The first is the least congestion. \throws InputError if there are no demands, or one has no
/// path.
Levels FindLevels(const Network& network, uint32_t threads, const Deadline& deadline = {});

} // namespace ns3::ospfte

#endif // OSPF_TE_LEVELS_H
