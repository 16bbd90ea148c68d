// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RANKS_H
#define OSPF_TE_RANKS_H

#include "ospf-te-launch.h"

#include <memory>
#include <optional>

namespace ns3::ospfte
{

/// The MPI ranks that work on one run. This is all that the module knows of MPI.
class Ranks
{
  public:
    struct Message
    {
        int rank; ///< Where it goes to, or comes from.
        int kind;
        std::string text{};
    };

    static bool IsBuiltIn();

    /// \return whether the build has MPI, the launcher offers it, and OSPF_TE_MPI is not OFF.
    static bool CanJoin(const Launch& launch);

    /// Every rank of the launch must call this. Those that give the same name are joined.
    /// \return null if MPI does not see the launch's other ranks
    static std::unique_ptr<Ranks> Join(const std::string& name);

    virtual ~Ranks() = default;

    virtual int GetRank() const = 0;
    virtual int GetSize() const = 0;
    virtual void Send(const Message& message) = 0;

    /// \return a message, if one has arrived.
    virtual std::optional<Message> Poll() = 0;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_RANKS_H
