// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ALARM_H
#define OSPF_TE_ALARM_H

#include "ns3/simulator.h"

#include <boost/intrusive/list.hpp>
#include <functional>
#include <utility>

namespace ns3::ospfte::ospf
{

/// A timer that is cancelled with its owner. Its action must not destroy it.
class Alarm : public boost::intrusive::list_base_hook<
                  boost::intrusive::link_mode<boost::intrusive::auto_unlink>>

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
        ListRunning().push_back(*this);
        m_dueAt = Simulator::Now() + delay;
        m_event = Simulator::Schedule(delay, &Alarm::Ring, this);
    }

    /// Makes sure that it rings no later than this.
    void RingWithin(const Time& delay)
    {
        if (!IsRunning() || Simulator::Now() + delay < m_dueAt)
        {
            Restart(delay);
        }
    }

    void Stop()
    {
        if (IsRunning())
        {
            unlink();
            Simulator::Remove(m_event); // A cancelled event would stay in the queue.
        }
    }

    bool IsRunning() const
    {
        return is_linked();
    }

    /// ns-3 tells only whether its queue is empty, so the alarms leave it for a moment.
    /// \return whether the simulator has no other events.
    static bool AreAllThatIsLeft()
    {
        for (const Alarm& alarm : ListRunning())
        {
            Simulator::Remove(alarm.m_event);
        }
        const bool isEmpty = Simulator::IsFinished();
        for (Alarm& alarm : ListRunning())
        {
            alarm.m_event =
                Simulator::Schedule(alarm.m_dueAt - Simulator::Now(), &Alarm::Ring, &alarm);
        }
        return isEmpty;
    }

    /// For the end of a simulation, which takes its events with it.
    static void ForgetAll()
    {
        ListRunning().clear();
    }

  private:
    using List = boost::intrusive::list<Alarm, boost::intrusive::constant_time_size<false>>;

    static List& ListRunning()
    {
        static List running;
        return running;
    }

    void Ring()
    {
        unlink();
        m_action();
    }

    std::function<void()> m_action;
    EventId m_event;
    Time m_dueAt;
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_ALARM_H
