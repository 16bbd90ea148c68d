// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SPF_BACKOFF_H
#define OSPF_TE_SPF_BACKOFF_H

#include "ospf-te-alarm.h"

#include "ns3/ospf-te-protocol.h"

namespace ns3::ospfte::ospf
{

/// When to run SPF, by RFC 8405. Its three states follow from two instants.
class SpfBackoff
{
  public:
    SpfBackoff(const ProtocolParts& settings, std::function<void()> run)
        : m_settings(settings),
          m_alarm(std::move(run))
    {
    }

    void NoteEvent()
    {
        const Time now = Simulator::Now();
        const bool isQuiet = !m_lastEvent || now - *m_lastEvent >= m_settings.holdDown;
        if (isQuiet)
        {
            m_firstEvent = now;
        }
        m_lastEvent = now;
        const Time wait = now - m_firstEvent < m_settings.timeToLearn ? m_settings.shortSpfDelay
                                                                      : m_settings.longSpfDelay;
        if (!m_alarm.IsRunning())
        {
            m_alarm.Restart(isQuiet ? m_settings.initialSpfDelay : wait);
        }
    }

    void Reset()
    {
        m_alarm.Stop();
        m_lastEvent.reset();
    }

    bool IsPending() const
    {
        return m_alarm.IsRunning();
    }

  private:
    const ProtocolParts& m_settings;
    Alarm m_alarm;
    Time m_firstEvent;
    std::optional<Time> m_lastEvent;
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_SPF_BACKOFF_H
