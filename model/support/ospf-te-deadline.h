// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DEADLINE_H
#define OSPF_TE_DEADLINE_H

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>
#include <optional>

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

/// When a stage must give its best so far: after some seconds from now, or at an interrupt.
class Deadline
{
  public:
    static constexpr double NEVER = std::numeric_limits<double>::infinity();

    Deadline() = default;

    Deadline(std::optional<double> seconds, const std::atomic<bool>* interrupt)
        : m_seconds(seconds.value_or(NEVER)),
          m_interrupt(interrupt)
    {
    }

    bool IsInterrupted() const
    {
        return m_interrupt != nullptr && *m_interrupt;
    }

    /// \return 0 once it is interrupted.
    double GetSecondsLeft() const
    {
        return IsInterrupted() ? 0 : std::max(0.0, m_seconds - m_stopwatch.GetSeconds());
    }

    /// \return whether it is interrupted, or this share of its time has passed.
    bool IsOver(double share = 1) const
    {
        return IsInterrupted() || (HasTimeLimit() && m_stopwatch.GetSeconds() >= share * m_seconds);
    }

    bool HasTimeLimit() const
    {
        return m_seconds < NEVER;
    }

    const std::atomic<bool>* GetInterrupt() const
    {
        return m_interrupt;
    }

    /// \return one that comes after this share of the time that is left.
    Deadline Share(double share) const
    {
        return {share * GetSecondsLeft(), m_interrupt};
    }

    /// \return one that leaves so many seconds for what follows.
    Deadline Leaving(double seconds) const
    {
        return {GetSecondsLeft() - seconds, m_interrupt};
    }

  private:
    Stopwatch m_stopwatch;
    double m_seconds{NEVER};
    const std::atomic<bool>* m_interrupt{nullptr};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DEADLINE_H
