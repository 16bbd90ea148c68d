// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PAPER_CREW_H
#define OSPF_TE_PAPER_CREW_H

#include "ospf-te-ranks.h"
#include "ospf-te-round-source.h"

namespace ns3::ospfte
{

/// Rank 0 of a run under MPI. It hands out a source's rounds to the other ranks, and to its own
/// processes, and passes the results back.
class Leader : public RoundSource
{
  public:
    explicit Leader(Ranks& ranks);

    /// Sends away the ranks that are left after a fault, so that none waits for ever.
    ~Leader() override;

    Leader(const Leader&) = delete;
    Leader& operator=(const Leader&) = delete;

    /// \param source must last until Finish(), or until something throws
    void Begin(RoundSource& source);

    std::optional<Assignment> Take() override;
    void Deliver(const std::string& result) override;

    /// Answers the other ranks. \throws InputError if one has failed.
    void Attend() override;

    /// Answers until all have left.
    void Finish();

  private:
    Ranks& m_ranks;
    RoundSource* m_source{nullptr};
    int m_present;
};

/// Any other rank. It touches no file.
class Follower : public RoundSource
{
  public:
    explicit Follower(Ranks& ranks);

    std::optional<Assignment> Take() override;
    void Deliver(const std::string& result) override;

    /// \param fault why it cannot go on; empty if all is done
    void Leave(const std::string& fault);

  private:
    Ranks& m_ranks;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PAPER_CREW_H
