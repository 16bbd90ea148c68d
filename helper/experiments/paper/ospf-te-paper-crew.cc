// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-paper-crew.h"

#include "ns3/ospf-te-base.h"

#include <sstream>
#include <thread>

namespace ns3::ospfte
{

namespace
{

enum Kind
{
    REQUEST,
    WORK, ///< The answer: a round and its format, or nothing.
    RESULT,
    FAREWELL
};

/// MPI's own waiting would take a core from the processes that compute.
void
Rest()
{
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

} // namespace

Leader::Leader(Ranks& ranks)
    : m_ranks(ranks),
      m_present(ranks.GetSize() - 1)
{
}

Leader::~Leader()
{
    m_source = nullptr;
    try
    {
        Finish();
    }
    catch (const std::exception&)
    {
        // The fault that led here is the one to report.
    }
}

void
Leader::Begin(RoundSource& source)
{
    m_source = &source;
}

std::optional<Assignment>
Leader::Take()
{
    return m_source != nullptr ? m_source->Take() : std::nullopt;
}

void
Leader::Deliver(const std::string& result)
{
    if (m_source != nullptr)
    {
        m_source->Deliver(result);
    }
}

void
Leader::Attend()
{
    while (const std::optional<Ranks::Message> message = m_ranks.Poll())
    {
        if (message->kind == REQUEST)
        {
            const std::optional<Assignment> work = Take();
            m_ranks.Send(
                {message->rank,
                 WORK,
                 work ? std::to_string(work->round) + ' ' + std::to_string(work->format) : ""});
        }
        else if (message->kind == RESULT)
        {
            Deliver(message->text);
        }
        else if (--m_present; !message->text.empty() && m_source != nullptr)
        {
            throw InputError("another rank has failed: " + message->text);
        }
    }
}

void
Leader::Finish()
{
    for (; m_present > 0; Rest())
    {
        Attend();
    }
}

Follower::Follower(Ranks& ranks)
    : m_ranks(ranks)
{
}

std::optional<Assignment>
Follower::Take()
{
    m_ranks.Send({0, REQUEST});
    std::optional<Ranks::Message> answer;
    while (!(answer = m_ranks.Poll()))
    {
        Rest();
    }
    Assignment work{};
    return std::istringstream(answer->text) >> work.round >> work.format ? std::optional(work)
                                                                         : std::nullopt;
}

void
Follower::Deliver(const std::string& result)
{
    m_ranks.Send({0, RESULT, result});
}

void
Follower::Leave(const std::string& fault)
{
    m_ranks.Send({0, FAREWELL, fault});
}

} // namespace ns3::ospfte
