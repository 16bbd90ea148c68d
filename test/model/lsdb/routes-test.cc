// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/lsdb/ospf-te-spf.h"
#include "../../../model/weights/tune/ospf-te-incremental-ecmp.h"
#include "../../support.h"

#include <numeric>

namespace ns3::ospfte::test
{

namespace
{

constexpr Prefix OWNED{7};

/// Each arc is a one-way link, whose interfaces have the arc's number.
RoutingTables
ComputeAllTables(const Topology& topology,
                 const Weights& weights,
                 const Shares& shares = {},
                 const std::vector<Owner>& owners = {})
{
    LinkStateDatabase database;
    for (NodeId router = 0; router < topology.GetNodeCount(); ++router)
    {
        database.AddRouter({1000 - router, {}, {}, false, true}, topology.GetName(router));
    }
    for (const auto& [router, metric, type] : owners)
    {
        if (type == PathType::IntraArea)
        {
            database.EditRouter(router).stubs.push_back({OWNED, metric});
        }
        else
        {
            database.outer.externals.push_back({1000 - router, OWNED, metric, type});
        }
    }
    for (ArcId id = 0; id < topology.GetArcCount(); ++id)
    {
        const Arc& arc = topology.GetArc(id);
        database.Connect({{arc.source, id, 0, weights[id]}, {arc.target, id, 0, 1, true, false}},
                         false);
    }
    std::map<NodeId, RouterShares> byRouter;
    for (const auto& [target, id, share] : shares)
    {
        const Arc& arc = topology.GetArc(id);
        byRouter[arc.source][target].push_back({id, arc.target, share});
    }
    const auto graph = std::make_shared<const AreaGraph>(database);
    return ComputeTables(
        Collect<RouterView>(
            irange(topology.GetNodeCount()),
            [&](NodeId router) {
                return RouterView{router, std::make_shared<const RouterConfig>(), {graph}};
            }),
        byRouter);
}

ForwardingGraph
Follow(const RoutingTables& tables, TableTarget target)
{
    const auto toArc = [](NodeId /*router*/, const NextHop& hop) {
        return std::optional<ArcId>(hop.interface);
    };
    return FollowTables(tables, {target}, toArc).front();
}

void
ExpectLoads(const Network& network,
            const RoutingTables& tables,
            const std::vector<double>& expected)
{
    std::vector<double> loads(network.GetArcCount());
    for (const auto& [source, target, volume] : network.GetDemands())
    {
        std::vector<double> traffic(network.GetNodeCount());
        traffic[source] = volume;
        EXPECT_EQ(Follow(tables, target).Spread(traffic, loads), 0);
    }
    for (ArcId arc = 0; arc < loads.size(); ++arc)
    {
        EXPECT_NEAR(loads[arc], expected[arc], 1e-5) << "arc " << arc;
    }
}

TEST(RouteCalculation, GivesTheLoadsOfItsFastCopies)
{
    for (uint64_t seed = 0; seed < 200; ++seed)
    {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Network network = seed % 2 == 0 ? Tangle(random, 40) : TangleWithLans(random);
        const Weights weights = RandomWeights(random, network, 3);
        const RoutingTables tables = ComputeAllTables(network, weights);
        ExpectLoads(network, tables, EcmpLoads(network, weights));
        ExpectLoads(network, tables, IncrementalEcmp(network, weights).GetLoads());
        Shares shares;
        for (uint32_t pair = 0; pair < network.GetNodeCount() * network.GetArcCount(); ++pair)
        {
            if (random.Chance(0.5))
            {
                shares.push_back({pair / network.GetArcCount(),
                                  pair % network.GetArcCount(),
                                  1 + random.Below(9)});
            }
        }
        ExpectLoads(network,
                    ComputeAllTables(network, weights, shares),
                    EcmpLoads(network, weights, shares));
    }
}

/// A - B - C - D - E, with all weights 1.
class Chain : public testing::Test
{
  protected:
    /// \return for each router whether it sends left, right or both ways, owns, or has no route.
    std::string Draw(const std::vector<Owner>& owners)
    {
        tables = ComputeAllTables(network, Weights(8, 1), {}, owners);
        const ForwardingGraph graph = Follow(tables, OWNED);
        std::string ways;
        for (NodeId router = 0; router < tables.size(); ++router)
        {
            const Span<ForwardingGraph::Hop> hops = graph.GetNextHops(router);
            if (hops.size() == 1)
            {
                ways += hops.begin()->node < router ? '<' : '>';
            }
            else if (hops.size() == 2)
            {
                ways += '=';
            }
            else
            {
                ways += graph.IsOwner(router) ? 'o' : 'x';
            }
        }
        return ways;
    }

    Network network{FromText("source,target\nA,B\nB,C\nC,D\nD,E\n")};
    RoutingTables tables;
};

TEST_F(Chain, OwnersAreChosenByTypeThenCostAsInTheRfc)
{
    constexpr PathType E1 = PathType::Type1External;
    constexpr PathType E2 = PathType::Type2External;
    EXPECT_EQ(Draw({{0}, {4}}), "o<=>o");
    // These routers have no route of their own to their externals, so they use each other's.
    EXPECT_EQ(Draw({{0, 10, E1}, {4, 12, E1}}), "><<=<");
    EXPECT_EQ(Draw({{0, 10, E1}, {4, 15, E1}}), "><<<<");
    EXPECT_EQ(Draw({{0, 11, E2}, {4, 10, E2}}), ">>>><");
    EXPECT_EQ(Draw({{0, 10, E2}, {4, 10, E2}}), "><=><");
    EXPECT_EQ(Draw({{0, 1, E2}, {4, 500, E1}}), ">>>><");
    EXPECT_EQ(Draw({{0, 500}, {4, 1, E1}}), "o<<<<");
    EXPECT_EQ(Draw({}), "xxxxx");
    Draw({{4, 10, E1}});
    EXPECT_EQ(tables[1]->Find(OWNED)->cost, 13);
    Draw({{4, 10, E2}});
    EXPECT_EQ(tables[1]->Find(OWNED)->cost, 3);
    EXPECT_EQ(tables[1]->Find(OWNED)->type2Cost, 10);
}

TEST_F(Chain, LoadsFollowTablesThatNoDistancesExplain)
{
    Draw({{0}, {4}});
    const auto hearOfCost = [&](NodeId router, const std::string& from, const std::string& to) {
        Weights weights(8, 1);
        weights[ArcOf(network, from, to)] = 9;
        tables[router] = ComputeAllTables(network, weights, {}, {{0}, {4}})[router];
    };
    // Only B believes that A is far, so it sends to C, which sends half of that back.
    hearOfCost(1, "B", "A");
    std::vector<double> loads(8);
    EXPECT_EQ(Follow(tables, OWNED).Sort(), std::nullopt);
    EXPECT_TRUE(Refuses([&] { Follow(tables, OWNED).Spread({0, 1, 0, 0, 0}, loads); }, "loop"));

    hearOfCost(2, "C", "B");
    EXPECT_EQ(Follow(tables, OWNED).Spread({8, 1, 2, 4, 0}, loads), 0);
    EXPECT_EQ(loads, (std::vector<double>{0, 0, 1, 0, 3, 0, 7, 0}));
    EXPECT_EQ(Follow(tables, Prefix{8}).Spread({8, 1, 2, 4, 0}, loads), 15);
}

TEST(RouteCalculation, UsesOnlyLinksThatBothEndsList)
{
    constexpr auto LINK = RouterLink::Type::PointToPoint;
    constexpr auto TRANSIT = RouterLink::Type::Transit;
    LinkStateDatabase database;
    database.AddRouter({1, {{LINK, 2, 0x11, 1}, {LINK, 3, 0x21, 5}, {TRANSIT, 0x31, 0x31, 2}}},
                       "root");
    database.AddRouter({2}, "lists no link back");
    database.AddRouter({3, {{LINK, 1, 0x22, 9}}}, "across a link");
    database.AddRouter({4, {{TRANSIT, 0x31, 0x34, 9}}}, "on the LAN");
    database.AddRouter({5, {{TRANSIT, 0x31, 0x35, 9}}}, "is not listed by the LAN");
    database.AddRouter({6}, "does not list the LAN");
    database.AddNetwork({0x31, {}, {1, 4, 6}});
    const AreaTree table = ShortestPathFirst(std::make_shared<const AreaGraph>(database)).Run(0);
    std::vector<std::tuple<NodeId, uint64_t, IpAddress>> reached;
    for (NodeId router = 1; router < 6; ++router)
    {
        if (const std::optional<Route> route = table.FindRoute(Destination::OfRouter(router)))
        {
            reached.emplace_back(router, route->cost, route->nextHops.at(0).address);
        }
    }
    EXPECT_EQ(reached, (decltype(reached){{2, 5, 0x22}, {3, 2, 0x34}}));
}

} // namespace

} // namespace ns3::ospfte::test
