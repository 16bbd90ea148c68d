// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NORMAL_FORM_H
#define OSPF_TE_NORMAL_FORM_H

#include "ns3/ospf-te-flow.h"

namespace ns3::ospfte
{

/// A network with its arcs in a fixed order and its rates in a fixed unit, so that what is computed
/// for it depends on neither. Drained arcs may be left out.
class NormalForm
{
  public:
    /// \param withIdle whether to keep the drained arcs that no demand needs
    NormalForm(const Network& whole, bool withIdle);

    const Network& GetNetwork() const
    {
        return m_network;
    }

    double Normalize(double rate) const;
    Traffic Normalize(const Traffic& traffic) const;

    /// \return of the whole network's weights, those of its own arcs.
    Weights Narrow(const Weights& weights) const;

    /// \return its weights as the whole network's, in which the arcs left out stay drained.
    Weights Widen(const Weights& weights) const;

    Shares Widen(Shares shares) const;

    /// \return what one of its media is in the whole network.
    MediumId Widen(MediumId medium) const
    {
        return m_media[medium];
    }

  private:
    uint32_t m_wholeArcCount;
    std::vector<ArcId> m_arcs;
    std::vector<MediumId> m_media;
    double m_unit{0};
    Network m_network;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_NORMAL_FORM_H
