// SPDX-License-Identifier: GPL-2.0-or-later

#include "../script.h"

#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv4-route.h"
#include "ns3/ospf-te-weights.h"

#include OSPF_TE_GLOBAL_ROUTING_HEADER
#include "ns3/channel.h"
#include "ns3/node-list.h"

#include <cmath>

namespace ns3::ospfte::test
{

namespace
{

constexpr uint32_t FAR = 1'000'000;

/// A random mix of links, LANs, chains of switches and hosts. Every medium has a rate of its own,
/// by which the test knows it.
class RandomScript : public Workshop
{
  public:
    explicit RandomScript(uint64_t seed, bool hasIpv6 = false)
        : m_random(seed),
          m_routers(std::string("ABCDEFGH").substr(0, 4 + m_random.Below(5)))
    {
        isDualStack = hasIpv6;
        for (size_t count = m_routers.size() + m_random.Below(4); count > 0; --count)
        {
            AddAnything();
        }
    }

    void AddAnything()
    {
        NetDeviceContainer devices;
        switch (m_random.Below(4))
        {
        case 0:
            devices = Lan(PickRouters(1 + m_random.Below(3)) + NewHost(), NewRate());
            break;
        case 1: {
            const std::string routers = PickRouters(3);
            std::vector<std::string> groups{routers.substr(0, 1) + NewHost(),
                                            routers.substr(1, 1 + m_random.Below(2))};
            groups.resize(1 + m_random.Below(2));
            devices = Switches(groups, [this] { return NewRate(); });
            break;
        }
        default:
            devices = Link(PickRouters(2), NewRate());
            devices.Get(1)->SetAttribute("DataRate", DataRateValue(NewRate()));
        }
        for (auto device = devices.Begin(); device != devices.End(); ++device)
        {
            StackOf(*device)->SetMetric(InterfaceOf(*device),
                                        static_cast<uint16_t>(1 + m_random.Below(3)));
        }
        m_segments.push_back(devices);
    }

    void FailAnything()
    {
        const NetDeviceContainer& devices = m_random.Pick(m_segments);
        te.ScheduleLinkDown(Seconds(0), devices.Get(m_random.Below(devices.GetN())));
        RunFor(Seconds(1));
    }

    /// \return the cost between all nodes, by Floyd and Warshall from this test's own records.
    std::vector<std::vector<uint32_t>> ComputeCosts() const
    {
        const uint32_t count = NodeList::GetNNodes();
        std::vector<std::vector<uint32_t>> costs(count, std::vector<uint32_t>(count, FAR));
        for (const NetDeviceContainer& devices : m_segments)
        {
            for (uint32_t pair = 0; pair < devices.GetN() * devices.GetN(); ++pair)
            {
                const Ptr<NetDevice> from = devices.Get(pair / devices.GetN());
                const Ptr<NetDevice> to = devices.Get(pair % devices.GetN());
                uint32_t& cost = costs[from->GetNode()->GetId()][to->GetNode()->GetId()];
                if (StackOf(from)->IsUp(InterfaceOf(from)) && StackOf(to)->IsUp(InterfaceOf(to)))
                {
                    cost = std::min<uint32_t>(cost, StackOf(from)->GetMetric(InterfaceOf(from)));
                }
            }
        }
        for (uint32_t through = 0; through < count; ++through)
        {
            for (std::vector<uint32_t>& from : costs)
            {
                for (uint32_t to = 0; to < count; ++to)
                {
                    from[to] = std::min(from[to], from[through] + costs[through][to]);
                }
            }
        }
        return costs;
    }

    Random& GetRandom()
    {
        return m_random;
    }

  private:
    static Ptr<Ipv4> StackOf(const Ptr<NetDevice>& device)
    {
        return device->GetNode()->GetObject<Ipv4>();
    }

    static uint32_t InterfaceOf(const Ptr<NetDevice>& device)
    {
        return static_cast<uint32_t>(StackOf(device)->GetInterfaceForDevice(device));
    }

    std::string PickRouters(size_t count)
    {
        for (size_t at = 0; at < count; ++at)
        {
            std::swap(m_routers[at], m_routers[at + m_random.Below(m_routers.size() - at)]);
        }
        return m_routers.substr(0, count);
    }

    char NewHost()
    {
        return m_nextHost++;
    }

    DataRate NewRate()
    {
        return {m_nextRate += 100'000};
    }

    Random m_random;
    std::string m_routers;
    char m_nextHost{'a'};
    uint64_t m_nextRate{10'000'000};
    std::vector<NetDeviceContainer> m_segments;
};

std::vector<Ptr<Ipv4>>
ListStacks()
{
    std::vector<Ptr<Ipv4>> stacks;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        if (const Ptr<Ipv4> ipv4 = (*node)->GetObject<Ipv4>())
        {
            stacks.push_back(ipv4);
        }
    }
    return stacks;
}

/// \return the sum of the metrics along the routes that a protocol gives hop by hop; FAR if lost.
template <typename Protocol>
uint32_t
Walk(Ptr<Ipv4> at, Ipv4Address destination)
{
    Ipv4Header header;
    header.SetDestination(destination);
    uint32_t cost = 0;
    while (at->GetInterfaceForAddress(destination) < 0)
    {
        Socket::SocketErrno error{};
        const Ptr<Ipv4Route> route =
            Ipv4RoutingHelper::GetRouting<Protocol>(at->GetRoutingProtocol())
                ->RouteOutput(nullptr, header, nullptr, error);
        const auto interface =
            static_cast<uint32_t>(route ? at->GetInterfaceForDevice(route->GetOutputDevice()) : 0);
        if (!route || cost > 200 || !at->IsUp(interface))
        {
            return FAR;
        }
        cost += at->GetMetric(interface);
        const Ipv4InterfaceAddress own = at->GetAddress(interface, 0);
        Ipv4Address next = route->GetGateway().IsAny() ? destination : route->GetGateway();
        if (route->GetOutputDevice()->IsPointToPoint())
        {
            next = Ipv4Address(own.GetLocal().Get() ^ 3U); // .1 and .2, whatever the gateway says.
        }
        if (!own.IsInSameSubnet(next))
        {
            return FAR;
        }
        const std::vector<Ptr<Ipv4>> stacks = ListStacks();
        at = *std::find_if(stacks.begin(), stacks.end(), [&](const Ptr<Ipv4>& stack) {
            return stack->GetInterfaceForAddress(next) >= 0;
        });
        if (!at->IsUp(static_cast<uint32_t>(at->GetInterfaceForAddress(next))))
        {
            return FAR;
        }
    }
    return cost;
}

/// Stock routes to an address's network, so a node costs what the cheapest of its addresses does.
/// \return how many pairs stock connects.
int
ExpectShortestPathsAsStock(const RandomScript& script)
{
    const std::vector<std::vector<uint32_t>> costs = script.ComputeCosts();
    Ipv4GlobalRoutingHelper::RecomputeRoutingTables();
    int connected = 0;
    for (const Ptr<Ipv4>& source : ListStacks())
    {
        for (const Ptr<Ipv4>& target : ListStacks())
        {
            const uint32_t expected =
                source == target
                    ? 0
                    : costs[source->GetObject<Node>()->GetId()][target->GetObject<Node>()->GetId()];
            uint32_t stock = FAR;
            for (uint32_t interface = 1; interface < target->GetNInterfaces(); ++interface)
            {
                const Ipv4Address address = target->GetAddress(interface, 0).GetLocal();
                EXPECT_EQ(Walk<OspfTeRouting>(source, address), expected) << address;
                stock = std::min(stock, Walk<Ipv4GlobalRouting>(source, address));
            }
            EXPECT_TRUE(stock == FAR || stock == expected) << stock << " against " << expected;
            connected += stock < FAR && source != target ? 1 : 0;
        }
    }
    return connected;
}

void
CountPayload(double* count, Ptr<const Packet> packet)
{
    *count += packet->GetSize() > Workshop::PAYLOAD ? 1 : 0;
}

void
ExpectComputedLoads(RandomScript& script)
{
    constexpr uint32_t FLOWS = 200;
    const Network& network = script.te.GetNetwork();
    const std::vector<std::vector<uint32_t>> costs = script.ComputeCosts();
    std::vector<std::pair<std::string, std::string>> demands;
    for (int attempt = 0; attempt < 50 && demands.size() < 3; ++attempt)
    {
        const std::string source =
            network.GetName(script.GetRandom().Below(network.GetNodeCount()));
        const std::string target =
            network.GetName(script.GetRandom().Below(network.GetNodeCount()));
        if (source != target && costs[script[source]->GetId()][script[target]->GetId()] < FAR)
        {
            demands.emplace_back(source, target);
            script.te.AddDemand(script[source], script[target], DataRate(FLOWS));
        }
    }
    script.te.SetAttribute("Moves", UintegerValue(300));
    script.te.SetMethod(script.GetRandom().Chance(0.5) ? WeightMethod::Tuned : WeightMethod::Given);
    const std::vector<double> loads = MediumLoads(network, script.Install().arcLoads);

    std::map<double, double> countByRate;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> device = (*node)->GetDevice(index);
            DataRateValue rate;
            if (device->GetAttributeFailSafe("DataRate", rate) ||
                (device->GetChannel() &&
                 device->GetChannel()->GetAttributeFailSafe("DataRate", rate)))
            {
                device->TraceConnectWithoutContext(
                    "PhyTxEnd",
                    MakeBoundCallback(&CountPayload,
                                      &countByRate[static_cast<double>(rate.Get().GetBitRate())]));
            }
        }
    }
    for (const auto& [source, target] : demands)
    {
        EXPECT_EQ(script.Deliver(source, target, script.AddressOf(target), FLOWS).size(), FLOWS);
    }
    for (MediumId medium = 0; medium < loads.size(); ++medium)
    {
        // A flow's share of a medium varies by at most a half; this is 4.5 deviations of their sum.
        const double allowed =
            loads[medium] == 0 ? 0 : 4.5 * std::sqrt(std::min(loads[medium], 3.0 * FLOWS / 4));
        EXPECT_NEAR(countByRate[network.GetCapacities()[medium]], loads[medium], allowed)
            << network.DescribeMedium(medium);
    }
}

using RandomScripts = Simulated;

TEST_F(RandomScripts, ConnectWhatStockDoesAndCarryTheComputedLoads)
{
    int connected = 0;
    for (uint64_t seed = 1; seed <= 40 && !HasFailure(); ++seed)
    {
        SCOPED_TRACE(seed);
        RandomScript script(seed);
        script.Install();
        connected += ExpectShortestPathsAsStock(script);
        script.FailAnything();
        script.FailAnything();
        connected += ExpectShortestPathsAsStock(script);
        script.AddAnything();
        script.Install();
        connected += ExpectShortestPathsAsStock(script);
        ExpectComputedLoads(script);
        TearDown();
    }
    EXPECT_GT(connected, 5000);
    RecordProperty("pairs", connected);
}

/// \return the next hops, each as its interface and the node at the far end.
template <typename Routing, typename Stack, typename Address>
std::multiset<std::pair<uint32_t, uint32_t>>
ListNextHops(const Ptr<Ipv4>& at, Address destination)
{
    std::multiset<std::pair<uint32_t, uint32_t>> hops;
    for (const auto& [interface, gateway] : at->GetObject<Routing>()->Lookup(destination))
    {
        for (const Ptr<Ipv4>& other : ListStacks())
        {
            if (other->GetObject<Stack>()->GetInterfaceForAddress(gateway) >= 0)
            {
                hops.emplace(interface, other->GetObject<Node>()->GetId());
            }
        }
    }
    return hops;
}

/// Gives IPv6 the metrics and the failures that IPv4 has.
void
MirrorIpv4()
{
    for (const Ptr<Ipv4>& ipv4 : ListStacks())
    {
        for (uint32_t interface = 1; interface < ipv4->GetNInterfaces(); ++interface)
        {
            ipv4->GetObject<Ipv6>()->SetMetric(interface, ipv4->GetMetric(interface));
            if (!ipv4->IsUp(interface))
            {
                ipv4->GetObject<Ipv6>()->SetDown(interface);
            }
        }
    }
}

/// \return how many next hops it has compared.
size_t
ExpectTheSameNextHops()
{
    size_t compared = 0;
    for (const Ptr<Ipv4>& source : ListStacks())
    {
        for (const Ptr<Ipv4>& target : ListStacks())
        {
            for (uint32_t interface = 1; interface < target->GetNInterfaces(); ++interface)
            {
                const auto hops =
                    ListNextHops<OspfTeRouting, Ipv4>(source,
                                                      target->GetAddress(interface, 0).GetLocal());
                const auto hops6 = ListNextHops<OspfTeRouting6, Ipv6>(
                    source,
                    target->GetObject<Ipv6>()->GetAddress(interface, 1).GetAddress());
                EXPECT_EQ(hops6, hops);
                compared += hops.size();
            }
        }
    }
    return compared;
}

TEST_F(RandomScripts, HaveTheSameNextHopsInBothFamilies)
{
    size_t compared = 0;
    for (uint64_t seed = 1; seed <= 40 && !HasFailure(); ++seed)
    {
        SCOPED_TRACE(seed);
        RandomScript script(seed, true);
        MirrorIpv4();
        script.Install();
        OspfTeHelper(Family::Ipv6).Install(NodeContainer::GetGlobal());
        compared += ExpectTheSameNextHops();
        script.FailAnything();
        script.FailAnything();
        MirrorIpv4();
        compared += ExpectTheSameNextHops();
        TearDown();
    }
    EXPECT_GT(compared, 5000U);
}

} // namespace

} // namespace ns3::ospfte::test
