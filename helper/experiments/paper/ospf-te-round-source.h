// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUND_SOURCE_H
#define OSPF_TE_ROUND_SOURCE_H

#include <cstdint>
#include <optional>
#include <string>

namespace ns3::ospfte
{

/// A round to compute.
struct Assignment
{
    uint32_t round; ///< Counts from 1.
    int format;     ///< Of the run that it is for.
};

/// Where a process gets its rounds, and where their results go.
class RoundSource
{
  public:
    virtual ~RoundSource() = default;

    /// \return nothing once there is no more to do.
    virtual std::optional<Assignment> Take() = 0;

    /// \param result the text of the round's file
    virtual void Deliver(const std::string& result) = 0;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ROUND_SOURCE_H
