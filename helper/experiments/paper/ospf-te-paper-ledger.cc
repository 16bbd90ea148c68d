// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-paper-ledger.h"

#include "../../../model/support/ospf-te-checks.h"

#include <algorithm>
#include <random>
#include <thread>
#include <utility>

namespace ns3::ospfte
{

PaperLedger::PaperLedger(const PaperStore& store, NoteSink onNote, const Launch& launch)
    : m_store(store),
      m_onNote(std::move(onNote)),
      m_isAlone(launch.size == 1)
{
    const std::vector<uint32_t> missing = store.ListMissing();
    m_missingAtFirst = missing.size();
    std::copy_if(missing.begin(), missing.end(), std::back_inserter(m_queue), [&](uint32_t round) {
        return (round - 1) % launch.size == launch.rank;
    });
    if (missing.size() < store.GetRounds())
    {
        Tell(m_onNote,
             "resuming, with " + std::to_string(store.GetRounds() - missing.size()) + " of " +
                 Count(store.GetRounds(), "round") + " done");
    }
    if (store.GetFormat() < PAPER_FORMAT)
    {
        Tell(m_onNote,
             "this run was saved in format 1, and goes on without even-split and optimal-split; "
             "another --output gets those too");
    }
}

std::optional<Assignment>
PaperLedger::Take()
{
    while (!m_queue.empty())
    {
        const uint32_t round = m_queue.front();
        m_queue.pop_front();
        if (!m_store.Has(round))
        {
            return Assignment{round, m_store.GetFormat()};
        }
    }
    return std::nullopt;
}

void
PaperLedger::Deliver(const std::string& result)
{
    if (!m_store.Save(result) && std::exchange(m_isAlone, false))
    {
        // Another command is at work in this folder. In different orders, the two seldom meet.
        std::shuffle(m_queue.begin(), m_queue.end(), std::mt19937(std::random_device()()));
    }
    if (m_secondsOfFirst == 0)
    {
        m_secondsOfFirst = m_stopwatch.GetSeconds();
    }
    if (m_onNote)
    {
        const size_t missing = m_store.ListMissing().size();
        const double left =
            m_stopwatch.GetSeconds() * static_cast<double>(missing) /
            std::max(1.0, static_cast<double>(m_missingAtFirst) - static_cast<double>(missing));
        m_onNote(std::to_string(m_store.GetRounds() - missing) + " of " +
                 Count(m_store.GetRounds(), "round") + " done, about " + FormatFixed(left, 0) +
                 " s left");
    }
}

void
PaperLedger::TakeOver()
{
    // From the end, where a rank that is only slow comes last.
    const std::vector<uint32_t> missing = m_store.ListMissing();
    m_queue.assign(missing.rbegin(), missing.rend());
}

bool
PaperLedger::Await(const std::function<bool(size_t missing)>& hasHappened) const
{
    const double patience = 5 + 3 * m_secondsOfFirst;
    size_t missing = m_store.ListMissing().size();
    Stopwatch silence;
    while (!hasHappened(missing))
    {
        if (silence.GetSeconds() > patience)
        {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        const size_t before = std::exchange(missing, m_store.ListMissing().size());
        if (missing < before)
        {
            silence = Stopwatch();
        }
    }
    return true;
}

} // namespace ns3::ospfte
