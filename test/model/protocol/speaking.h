// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SPEAKING_H
#define OSPF_TE_SPEAKING_H

#include "../../script.h"

#include "ns3/double.h"
#include "ns3/error-model.h"
#include "ns3/pointer.h"
#include "ns3/string.h"

namespace ns3::ospfte::test
{

/// Routers that speak OSPF.
class Speaking : public Scripted
{
  protected:
    Speaking()
    {
        net.te.UseOspfProtocol();
    }

    Ptr<OspfTeProtocol> Of(const std::string& name)
    {
        return net[name]->GetObject<OspfTeProtocol>();
    }

    /// \return the states of a router's neighbours, such as "Full 2-Way ".
    std::string StatesAt(const std::string& name)
    {
        std::ostringstream states;
        for (const NeighborInfo& neighbor : Of(name)->GetNeighbors())
        {
            states << neighbor.state << ' ';
        }
        return states.str();
    }

    OspfTeConvergence Converge()
    {
        OspfTeConvergence convergence = net.te.RunUntilConverged(Seconds(300));
        EXPECT_TRUE(convergence.isConverged);
        return convergence;
    }

    static void Cut(const NetDeviceContainer& devices, double loss = 1)
    {
        for (auto device = devices.Begin(); device != devices.End(); ++device)
        {
            (*device)->SetAttribute("ReceiveErrorModel",
                                    PointerValue(CreateObjectWithAttributes<RateErrorModel>(
                                        "ErrorRate",
                                        DoubleValue(loss),
                                        "ErrorUnit",
                                        StringValue("ERROR_UNIT_PACKET"))));
        }
    }
};

} // namespace ns3::ospfte::test

#endif // OSPF_TE_SPEAKING_H
