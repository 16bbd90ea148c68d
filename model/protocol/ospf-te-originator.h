// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ORIGINATOR_H
#define OSPF_TE_ORIGINATOR_H

#include "ospf-te-interface.h"
#include "ospf-te-lsa-store.h"

namespace ns3::ospfte::ospf
{

/// Keeps a router's own LSAs true and fresh (RFC 2328, 12.4 and 13.4).
class Originator
{
  public:
    explicit Originator(Speaker& speaker)
        : m_speaker(speaker)
    {
    }

    /// Soon compares the LSAs with what they should say.
    void Review()
    {
        m_alarm.RingWithin(Time());
        m_isPending = true;
    }

    /// Does so now.
    void Originate();

    /// \return whether some change waits, for that or for MinLSInterval.
    bool IsPending() const
    {
        return m_isPending;
    }

    /// \return whether this router answers for the LSA.
    bool IsOwn(const LsaKey& key) const;

    /// Has the LSAs count as made long ago, so that the first change need not wait.
    void Backdate();

    void RedrawTimers();

    void Forget()
    {
        m_made.clear();
    }

  private:
    struct Made
    {
        LsaPtr lsa;
        Time renewableAt;
        Time refreshAt;
        Time madeAt;
    };

    /// The options and the body.
    using Wanted = std::map<ScopedKey, std::pair<uint8_t, Bytes>>;

    void AddLinks(AreaId area, uint8_t options, Wanted& wanted) const;
    void AddRoutes(AreaId area, uint8_t options, Wanted& wanted) const;
    Time DrawRefreshTime() const;
    std::optional<Time> Renew(const ScopedKey& key, uint8_t options, const Bytes& body);

    Speaker& m_speaker;
    std::map<ScopedKey, Made> m_made;
    bool m_isPending{false};
    Alarm m_alarm{[this] { Originate(); }};
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_ORIGINATOR_H
