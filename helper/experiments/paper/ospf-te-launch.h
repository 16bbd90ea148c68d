// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LAUNCH_H
#define OSPF_TE_LAUNCH_H

#include <cstdint>
#include <string>

namespace ns3::ospfte
{

/// What mpirun or srun tells a process of its place among those that it started.
struct Launch
{
    uint32_t rank{0};
    uint32_t size{1};
    std::string id{};  ///< The same on all ranks, and different for the next launch.
    uint32_t cores{1}; ///< For this rank.
};

Launch FindLaunch();

} // namespace ns3::ospfte

#endif // OSPF_TE_LAUNCH_H
