// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/calls/ospf-te-call-site.h"
#include "../../../model/io/text/ospf-te-addresses.h"
#include "../../../model/network/areas/ospf-te-route-calculation.h"
#include "../../../model/network/ospf-te-forwarder.h"
#include "../../../model/routing/ospf-te-domain.h"
#include "speaking.h"

#include "ns3/boolean.h"

namespace ns3::ospfte::test
{

namespace
{

/// Random links and LANs, with ties and loss.
class LossyArea : public Speaking, public testing::WithParamInterface<int>
{
  protected:
    void AddAnything()
    {
        for (size_t at = 0; at < 4; ++at)
        {
            std::swap(m_routers[at], m_routers[at + m_random.Below(m_routers.size() - at)]);
        }
        const bool isLan = m_random.Chance(0.35);
        Add(m_routers.substr(0, isLan ? 2 + m_random.Below(3) : 2), isLan);
    }

    NetDeviceContainer Add(std::string names, bool isLan)
    {
        if (isLan && m_hasHosts && m_random.Chance(0.5))
        {
            names += m_nextHost;
            net.Ip({m_nextHost++})->SetAttribute("IpForward", BooleanValue(false));
        }
        NetDeviceContainer devices = isLan ? net.Lan(names) : net.Link(names);
        Cut(devices, 0.05);
        for (auto device = devices.Begin(); device != devices.End(); ++device)
        {
            m_devices.push_back(*device);
            DrawMetric(*device);
            net.te.SetInterfaceOptions(*device, {{}, {}, 1 + m_random.Below(2)});
        }
        return devices;
    }

    void DrawMetric(const Ptr<NetDevice>& device)
    {
        const Ptr<Ipv4> stack = device->GetNode()->GetObject<Ipv4>();
        stack->SetMetric(static_cast<uint32_t>(stack->GetInterfaceForDevice(device)),
                         static_cast<uint16_t>(1 + m_random.Below(3)));
    }

    virtual void Grow()
    {
        AddAnything();
    }

    void Disturb()
    {
        const Ptr<NetDevice> device = m_random.Pick(m_devices);
        const Ptr<Node> node = device->GetNode();
        switch (m_random.Below(8))
        {
        case 0:
            net.te.ScheduleLinkDown(Seconds(0), device);
            break;
        case 1:
            net.te.ScheduleLinkUp(Seconds(0), device);
            break;
        case 2:
            net.te.ScheduleNodeDown(Seconds(0), node);
            net.te.ScheduleNodeUp(Seconds(60 * m_random.Uniform()), node);
            break;
        case 3:
        case 4:
            if (const Ptr<OspfTeProtocol> protocol = node->GetObject<OspfTeProtocol>())
            {
                protocol->Restart();
            }
            break;
        case 5:
            Grow();
            net.Install();
            break;
        default:
            DrawMetric(device);
            net.Install();
        }
        Workshop::RunFor(Seconds(20 * m_random.Uniform()));
    }

    static std::multiset<std::string> ListRoutes(const RoutingTable& table)
    {
        std::multiset<std::string> routes;
        for (const TableEntry& entry : table.List())
        {
            std::ostringstream text;
            text << FormatCidr(entry.prefix) << ' ' << ToString(entry.type) << " costs "
                 << entry.type2Cost << '/' << entry.cost;
            for (const NextHop& hop : entry.nextHops)
            {
                text << " by " << hop.interface << ':' << hop.address;
            }
            routes.insert(text.str());
        }
        return routes;
    }

    /// Routers that failures have parted may keep old LSAs of each other.
    void ExpectEqualDatabases(const Wiring& wiring, NodeId router, const RoutingTable& table)
    {
        for (const AreaTree& tree : table.GetTrees())
        {
            const auto list = [&](NodeId of) {
                std::vector<std::tuple<uint8_t, Ipv4Address, Ipv4Address, int32_t, uint16_t>> lsas;
                for (const LsaInfo& lsa : Of(wiring.names[of])->GetDatabase(tree.area))
                {
                    lsas.emplace_back(lsa.type, lsa.id, lsa.advertiser, lsa.sequence, lsa.checksum);
                }
                return lsas;
            };
            for (const NextHop& neighbor : tree.GetNeighbors())
            {
                EXPECT_TRUE(!Of(wiring.names[router]) || !neighbor.forwards ||
                            list(router) == list(neighbor.router))
                    << wiring.names[router] << " and " << wiring.names[neighbor.router]
                    << " in area " << tree.area;
            }
        }
    }

    /// Calls the check after the start, and after each of three rounds of disturbances.
    void Run(const std::function<void(const Wiring&)>& check)
    {
        net.te.UseOspfProtocol(GetParam() % 3 == 0 ? ProtocolStart::Converged
                                                   : ProtocolStart::Cold);
        net.Install();
        for (int round = 0; round < 4 && !HasFailure(); ++round)
        {
            SCOPED_TRACE(round);
            for (uint32_t count = round == 0 ? 0 : 4; count > 0; --count)
            {
                Disturb();
            }
            Workshop::RunFor(Seconds(round == 0 ? 0 : 60));
            Converge();
            const Wiring& wiring =
                net.Routing(Names::FindName(m_devices[0]->GetNode()))->GetDomain()->GetWiring();
            const RoutingTables converged = ComputeTables(ReadViews(wiring));
            for (NodeId router = 0; router < wiring.stacks.size(); ++router)
            {
                const RoutingTable& table = *wiring.stacks[router]->FindRouter()->GetTable();
                ExpectSame(ListRoutes(table), ListRoutes(*converged[router]), wiring.names[router]);
                ExpectEqualDatabases(wiring, router, table);
            }
            check(wiring);
        }
    }

    static void ExpectSame(const std::multiset<std::string>& ours,
                           const std::multiset<std::string>& theirs,
                           const std::string& context)
    {
        std::vector<std::string> extra;
        std::vector<std::string> missing;
        std::set_difference(ours.begin(),
                            ours.end(),
                            theirs.begin(),
                            theirs.end(),
                            std::back_inserter(extra));
        std::set_difference(theirs.begin(),
                            theirs.end(),
                            ours.begin(),
                            ours.end(),
                            std::back_inserter(missing));
        EXPECT_EQ(extra, missing) << context;
    }

    Random m_random{static_cast<uint64_t>(GetParam())};
    std::string m_routers{std::string("ABCDEFGHIJ").substr(0, 4 + m_random.Below(7))};
    char m_nextHost{'a'};
    bool m_hasHosts{true};
    std::vector<Ptr<NetDevice>> m_devices;
};

TEST_P(LossyArea, EndsWithEqualDatabasesAndTheTablesOfConvergedMode)
{
    for (size_t count = m_routers.size() + m_random.Below(5); count > 0; --count)
    {
        AddAnything();
    }
    Run([](const Wiring& /*wiring*/) {});
}

/// A backbone; a normal area; one behind that, by a virtual link; a stub area; and an NSSA.
class LossyAreas : public LossyArea
{
  protected:
    LossyAreas()
    {
        m_hasHosts = GetParam() % 4 == 0;
        const auto drawBorders = [&] { return std::string("ABCDA").substr(m_random.Below(4), 2); };
        m_members = {"ABCD",
                     drawBorders() + "EFG",
                     "GHI",
                     drawBorders() + "JK",
                     drawBorders() + "LM"};
        for (uint32_t area = 0; area < m_members.size(); ++area)
        {
            const std::string ring = m_members[area] + m_members[area].front();
            for (size_t at = 0; at + 1 < ring.size(); ++at)
            {
                AddToArea(area, ring.substr(at, 2), false);
            }
            AddToArea(area, ring.substr(m_random.Below(ring.size() - 2), 3), true);
            if (m_random.Chance(0.4))
            {
                net.te.AddRange(area,
                                Ipv4Address((10U << 24U) + (area << 16U)),
                                "255.255.0.0",
                                m_random.Chance(0.3) ? std::optional(2U) : std::nullopt);
            }
        }
        OspfTeHelper::AddVirtualLink(net[m_members[1].substr(0, 1)], net["G"], 1);
        net.te.SetAreaType(3, m_random.Chance(0.5) ? AreaType::Stub : AreaType::TotallyStubby);
        net.te.SetAreaType(4, m_random.Chance(0.5) ? AreaType::Nssa : AreaType::TotallyStubbyNssa);
        net.te.SetRfc1583Compatibility(m_isRfc1583);
        OspfTeHelper::AddExternal(net["M"],
                                  "198.51.100.0",
                                  "255.255.255.0",
                                  2,
                                  ExternalType::Type1);
        for (int count = 0; count < 6; ++count)
        {
            ToggleExternal();
        }
    }

    void AddToArea(uint32_t area, const std::string& names, bool isLan)
    {
        net.addresses.SetBase(Ipv4Address((10U << 24U) + (area << 16U) + (++m_subnets << 8U)),
                              "255.255.255.0");
        const NetDeviceContainer devices = Add(names, isLan);
        std::for_each(devices.Begin(), devices.End(), [&](const Ptr<NetDevice>& device) {
            OspfTeHelper::SetArea(device, area);
        });
    }

    void ToggleExternal()
    {
        const std::string router(1, static_cast<char>('A' + m_random.Below(9)));
        const uint32_t length = m_random.Pick(std::vector{0U, 24U, 25U});
        const Ipv4Mask mask(("/" + std::to_string(length)).c_str());
        if (m_externals.erase({router, length}) > 0)
        {
            OspfTeHelper::WithdrawExternal(net[router], "203.0.113.0", mask);
            return;
        }
        m_externals.emplace(router, length);
        OspfTeHelper::AddExternal(net[router],
                                  "203.0.113.0",
                                  mask,
                                  1 + m_random.Below(2),
                                  m_random.Chance(0.5) ? ExternalType::Type1 : ExternalType::Type2);
    }

    void Grow() override
    {
        const uint32_t area = m_random.Below(m_members.size());
        AddToArea(area,
                  m_members[area].substr(m_random.Below(m_members[area].size() - 1), 2),
                  m_random.Chance(0.3));
        ToggleExternal();
        OspfTeHelper::SetMaintenance(net["F"], m_random.Chance(0.3));
    }

    /// What the command "routes" would print for the routers' printed databases.
    void ExpectTheRoutesOfThePrint(const Wiring& wiring)
    {
        std::ostringstream print;
        std::vector<std::string> ids;
        for (const std::string& name : wiring.names)
        {
            OspfTeHelper::PrintDatabase(net[name], print);
            ids.push_back(FormatAddress(Of(name)->GetRouterId().Get()));
        }
        NotedOptions options;
        options.rfc1583 = m_isRfc1583;
        const Network network = ReadNetwork({"print", print.str()}, options);
        ExpectTheRoutesOf(network, wiring, ids);
    }

    /// What Install() would plan by.
    void ExpectTheRoutesOfThePlanner(const Wiring& wiring)
    {
        net.Install();
        const std::shared_ptr<CallSite> site = net.te.GetCallSite(NodeContainer::GetGlobal());
        const Network& network = site->GetNetwork();
        ExpectTheRoutesOf(SelectArcs(network,
                                     Select(irange(network.GetArcCount()),
                                            [&](ArcId arc) { return site->IsUp(arc); })),
                          wiring,
                          wiring.names);
    }

    /// Leaves out a route with no next hops.
    template <typename AnyRoute, typename GetName>
    static void Describe(const std::string& prefix,
                         const AnyRoute& route,
                         GetName getName,
                         std::multiset<std::string>& routes)
    {
        if (const std::vector<std::string> hops = Collect<std::string>(route.nextHops, getName);
            !hops.empty())
        {
            routes.insert(prefix + ' ' + ToString(route.type) + ' ' +
                          std::to_string(route.type2Cost) + '/' + std::to_string(route.cost) + ' ' +
                          testing::PrintToString(std::set(hops.begin(), hops.end())));
        }
    }

    /// \param ids the name that each router has in the network
    static void ExpectTheRoutesOf(const Topology& network,
                                  const Wiring& wiring,
                                  const std::vector<std::string>& ids)
    {
        RouteCalculation calculation(network, OwnWeightsOrOnes(network));
        for (NodeId router = 0; router < ids.size(); ++router)
        {
            std::multiset<std::string> simulated;
            std::multiset<std::string> calculated;
            const RoutingTable& table = *wiring.stacks[router]->FindRouter()->GetTable();
            for (NodeId target = network.GetNodeCount(); target < network.GetTargetCount();
                 ++target)
            {
                const std::string& name = network.GetName(target);
                const CalculatedRoute* const route =
                    calculation.FindRoute(network.FindNode(ids[router]).value(), target);
                // No router sends traffic for its own subnet elsewhere, whatever its table says.
                // And a print cannot show a range that no area may hear of.
                const auto isIt = [&](const AreaRange& range) {
                    return FormatCidr(range.prefix) == name;
                };
                if (!ToPrefix(name) || any_of(table.GetConfig().ranges, isIt) ||
                    (route != nullptr && route->nextHops.empty() &&
                     route->type == PathType::IntraArea))
                {
                    continue;
                }
                if (route != nullptr)
                {
                    Describe(
                        name,
                        *route,
                        [&](const ArcLists::Step& hop) { return network.GetName(hop.node); },
                        calculated);
                }
                if (const std::optional<TableEntry> entry = table.Find(*ToPrefix(name)))
                {
                    Describe(
                        name,
                        *entry,
                        [&](const NextHop& hop) { return ids[hop.router]; },
                        simulated);
                }
            }
            ExpectSame(simulated,
                       calculated,
                       "routes at " + wiring.names[router] + ", " + ids[router]);
        }
    }

    std::vector<std::string> m_members; ///< By area.
    uint32_t m_subnets{0};
    bool m_isRfc1583{m_random.Chance(0.3)};
    std::set<std::pair<std::string, uint32_t>> m_externals;
};

TEST_P(LossyAreas, EndWithEqualDatabasesAndTheTablesOfConvergedModeAndOfRoutes)
{
    Run([this](const Wiring& wiring) {
        if (!m_hasHosts)
        {
            ExpectTheRoutesOfThePrint(wiring);
        }
        ExpectTheRoutesOfThePlanner(wiring);
    }); // A print has no hosts.
    EXPECT_EQ(net.warnings, "");
}

int
CountSeeds()
{
    const char* const wanted = std::getenv("OSPF_TE_SEEDS");
    return wanted != nullptr ? std::stoi(wanted) : 20;
}

INSTANTIATE_TEST_SUITE_P(Seeds, LossyArea, testing::Range(0, CountSeeds()));
INSTANTIATE_TEST_SUITE_P(Seeds, LossyAreas, testing::Range(0, CountSeeds() / 2));

} // namespace

} // namespace ns3::ospfte::test
