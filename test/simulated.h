// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SIMULATED_H
#define OSPF_TE_SIMULATED_H

#include "support.h"

#include "ns3/names.h"
#include "ns3/ospf-te-helper.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

namespace ns3::ospfte::test
{

/// Leaves ns-3 as it found it.
class Simulated : public testing::Test
{
  protected:
    void TearDown() override
    {
        Simulator::Destroy();
        Names::Clear();
        RngSeedManager::SetRun(1);
    }
};

/// A network built and installed with its own weights, or else hop count.
struct Installed
{
    explicit Installed(const Network& network, OspfTeHelper helper = {})
        : te(std::move(helper)),
          nodes(te.Build(network))
    {
        Weights weights;
        for (const Arc& arc : network.GetArcs())
        {
            weights.push_back(arc.weight.value_or(1));
        }
        te.Install(nodes, weights);
    }

    Ptr<Node> operator[](const std::string& name) const
    {
        return nodes.Get(te.GetNetwork().FindNode(name).value());
    }

    ArcId ArcOf(const std::string& source, const std::string& target) const
    {
        return test::ArcOf(te.GetNetwork(), source, target);
    }

    OspfTeHelper te;
    NodeContainer nodes;
};

} // namespace ns3::ospfte::test

#endif // OSPF_TE_SIMULATED_H
