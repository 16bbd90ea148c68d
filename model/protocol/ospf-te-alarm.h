// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ALARM_H
#define OSPF_TE_ALARM_H

#include "ns3/simulator.h"

#include <functional>
#include <utility>

namespace ns3::ospfte::ospf
{

/// A timer that is cancelled with its owner. Its action must not destroy it.
class Alarm
{
  public:
    explicit Alarm(std::function<void()> action)
        : m_action(std::move(action))
    {
    }

    Alarm(const Alarm&) = delete;
    Alarm& operator=(const Alarm&) = delete;

    ~Alarm()
    {
        Stop();
    }

    void Restart(const Time& delay)
    {
        Stop();
        m_isRunning = true;
        m_dueAt = Simulator::Now() + delay;
        m_event = Simulator::Schedule(delay, &Alarm::Ring, this);
    }

    /// Makes sure that it rings no later than this.
    void RingWithin(const Time& delay)
    {
        if (!m_isRunning || Simulator::Now() + delay < m_dueAt)
        {
            Restart(delay);
        }
    }

    void Stop()
    {
        if (std::exchange(m_isRunning, false))
        {
            m_event.Cancel();
        }
    }

    bool IsRunning() const
    {
        return m_isRunning;
    }

  private:
    void Ring()
    {
        m_isRunning = false;
        m_action();
    }

    std::function<void()> m_action;
    EventId m_event;
    Time m_dueAt;
    bool m_isRunning{false};
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_ALARM_H
