// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PAPER_LEDGER_H
#define OSPF_TE_PAPER_LEDGER_H

#include "../../../model/support/ospf-te-deadline.h"
#include "ospf-te-launch.h"
#include "ospf-te-paper-store.h"

#include <deque>

namespace ns3::ospfte
{

/// Hands out the rounds that a folder lacks, saves them, and tells of the progress.
class PaperLedger : public RoundSource
{
  public:
    /// Lists this rank's even share of the rounds: with the default, all.
    PaperLedger(const PaperStore& store, NoteSink onNote, const Launch& launch = {});

    std::optional<Assignment> Take() override;
    void Deliver(const std::string& result) override;

    /// Lists all that are missing, whoever they were meant for.
    void TakeOver();

    /// Waits for something that other ranks do in the folder, for as long as they go on saving
    /// rounds. \return whether it came about.
    bool Await(const std::function<bool(size_t missing)>& hasHappened) const;

  private:
    const PaperStore& m_store;
    NoteSink m_onNote;
    std::deque<uint32_t> m_queue;
    size_t m_missingAtFirst;
    bool m_isAlone; ///< As far as it knows.
    Stopwatch m_stopwatch;
    double m_secondsOfFirst{0};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PAPER_LEDGER_H
