// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NORMAL_FORM_H
#define OSPF_TE_NORMAL_FORM_H

#include "../network/ospf-te-renumbering.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

/// A network in the order of its names and with its rates in a fixed unit, so that what is computed
/// for it depends on neither the order nor the unit of its file. Drained arcs may be left out.
class NormalForm : public Renumbering
{
  public:
    /// \param withIdle whether to keep the drained arcs that no demand needs
    NormalForm(const Network& whole, bool withIdle);

    const Network& GetNetwork() const
    {
        return m_network;
    }

    double Normalize(double rate) const;

    /// \return the traffic in its numbers and its unit.
    Traffic Normalize(const Traffic& traffic) const;

    /// \return the options with their call size and their series in its terms.
    TuneOptions Normalize(TuneOptions options, const Network& whole) const;

  private:
    double m_unit;
    Network m_network;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_NORMAL_FORM_H
