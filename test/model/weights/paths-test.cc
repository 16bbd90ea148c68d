// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/lp/ospf-te-linear-program.h"
#include "../../../model/network/ospf-te-shortest-paths.h"
#include "../../support.h"

#include "ns3/ospf-te-paths.h"

#include <set>

namespace ns3::ospfte::test
{
namespace
{

using Pair = std::pair<NodeId, NodeId>;

constexpr std::array METHODS{SolverMethod::Augmented,
                             SolverMethod::Subgradient,
                             SolverMethod::Simplex};

Pair
EndsOf(const Network& network, const Path& path)
{
    return {network.GetArc(path.front()).source, network.GetArc(path.back()).target};
}

/// \return every shortest path between the ends of these paths, by enumeration.
std::set<Path>
AllShortest(const Network& network, const Weights& weights, const std::set<Pair>& pairs)
{
    ShortestPathTree<int64_t> tree(network, Direction::ToRoot);
    std::set<Path> paths;
    const std::function<void(NodeId, const Path&)> extend = [&](NodeId node, const Path& path) {
        if (tree.GetDistance(node) == 0)
        {
            paths.insert(path);
        }
        for (const ArcId arc : network.GetOutArcs(node))
        {
            if (tree.GetDistance(node) ==
                weights[arc] + tree.GetDistance(network.GetArc(arc).target))
            {
                Path longer = path;
                longer.push_back(arc);
                extend(network.GetArc(arc).target, longer);
            }
        }
    };
    for (const auto& [source, target] : pairs)
    {
        tree.Grow(target, weights);
        extend(source, {});
    }
    return paths;
}

std::set<Pair>
PairsOf(const Network& network, const std::vector<Path>& paths)
{
    std::set<Pair> pairs;
    for (const Path& path : paths)
    {
        pairs.insert(EndsOf(network, path));
    }
    return pairs;
}

/// Asks the simplex method, through node potentials, for weights that make the paths shortest and,
/// if one is named, another path longer.
bool
SimplexFindsWeights(const Network& network,
                    const std::vector<Path>& paths,
                    const Path& excluded = {})
{
    using Lp = LinearProgram;
    Lp lp;
    std::vector<Lp::Column> weights;
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        weights.push_back(lp.AddColumn(0, {1}));
    }
    for (const Path& path : paths)
    {
        std::vector<Lp::Column> potentials;
        for (NodeId node = 0; node < network.GetNodeCount(); ++node)
        {
            potentials.push_back(lp.AddColumn(0, {}));
        }
        for (ArcId id = 0; id < weights.size(); ++id)
        {
            const Arc& arc = network.GetArc(id);
            const bool isOn = std::find(path.begin(), path.end(), id) != path.end();
            if (arc.source != arc.target)
            {
                lp.AddRow(
                    {0, isOn ? 0 : Lp::UNBOUNDED},
                    {{weights[id], 1}, {potentials[arc.source], 1}, {potentials[arc.target], -1}});
            }
        }
        if (!excluded.empty() && EndsOf(network, excluded) == EndsOf(network, path))
        {
            Lp::Terms<Lp::Column> terms{{potentials[EndsOf(network, path).first], 1},
                                        {potentials[EndsOf(network, path).second], -1}};
            for (const ArcId arc : excluded)
            {
                terms.emplace_back(weights[arc], 1);
            }
            lp.AddRow({1}, terms);
        }
    }
    return lp.Solve(Lp::Algorithm::Primal) == Lp::Outcome::Optimal;
}

/// Each path is shortest under weights of its own, so together they may conflict.
std::vector<Path>
ArbitraryPaths(Random& random, const Network& network)
{
    ShortestPathTree<int64_t> tree(network, Direction::FromRoot);
    std::vector<Path> paths;
    for (const Demand& demand : network.GetDemands())
    {
        for (uint32_t copy = random.Below(2); copy < 2; ++copy)
        {
            tree.Grow(demand.source, RandomWeights(random, network, 30));
            Path& path = paths.emplace_back();
            for (NodeId node = demand.target; node != demand.source;
                 node = tree.GetParent(node).node)
            {
                path.insert(path.begin(), tree.GetParent(node).arc);
            }
        }
    }
    return paths;
}

void
ExpectImproved(const Network& network,
               const std::vector<Path>& paths,
               const std::vector<PathFlow>& improved)
{
    std::vector<PathFlow> change = improved;
    for (const Path& path : paths)
    {
        change.push_back({path, -1});
    }
    std::map<Pair, double> volumes;
    double hops = 0;
    for (const auto& [path, volume] : change)
    {
        volumes[EndsOf(network, path)] += volume;
        hops += volume * static_cast<double>(path.size());
    }
    EXPECT_LT(hops, -1e-3);
    for (const auto& [pair, volume] : volumes)
    {
        EXPECT_NEAR(volume, 0, 1e-6);
    }
    for (const double load : ArcLoads(network, {change}))
    {
        EXPECT_LT(load, 1e-6);
    }
}

void
ExpectMinimal(const Network& network, const std::vector<Path>& paths, const Representation& result)
{
    ASSERT_FALSE(result.weights.empty());
    std::set<Path> extra = AllShortest(network, result.weights, PairsOf(network, paths));
    for (const Path& path : std::set(paths.begin(), paths.end()))
    {
        ASSERT_EQ(extra.erase(path), 1U);
    }
    EXPECT_EQ(result.extraPathCount, std::to_string(extra.size()));
    for (const Path& path : result.extraPaths)
    {
        EXPECT_EQ(extra.count(path), 1U);
        EXPECT_FALSE(SimplexFindsWeights(network, paths, path));
    }
}

Representation
Represent(const Network& network, const std::string& paths, const RepresentOptions& options = {})
{
    return RepresentPaths(network, ReadPaths({"paths", paths}, network), options);
}

TEST(Paths, KnownAnswersWithEverySolver)
{
    const Network triangle = FromText("A,B,1\nB,C,1\nA,C,1");
    const Network hourglass = FromText("s,a,1\ns,b,1\na,m,1\nb,m,1\nm,c,1\nm,d,1\nc,t,1\nd,t,1");
    const Network square = FromText("A,B,1\nB,D,1\nA,C,1\nC,D,1");
    for (const SolverMethod method : METHODS)
    {
        const Representation no = Represent(triangle, "A B C\nA C B", {{method}});
        EXPECT_EQ(no.verdict, Verdict::NotRepresentable);
        EXPECT_EQ(FormatPaths(triangle, PathsOf(no.improved)), "A,C\nA,B\n");
        EXPECT_EQ(Represent(hourglass, "s a m c t\ns b m d t", {{method}}).extraPathCount, "2");
        const Representation yes = Represent(square, "A B D\nA C\nC D", {{method}});
        EXPECT_EQ(yes.extraPathCount, "0");
        EXPECT_EQ(yes.foundMaxWeight, 2);
    }
}

TEST(Paths, ShortestPathsOfHiddenWeightsComeBackExactly)
{
    Random random(9);
    for (int number = 0; number < 300; ++number)
    {
        const Network network = Tangle(random, 22);
        std::set<Pair> pairs;
        for (const Demand& demand : network.GetDemands())
        {
            pairs.emplace(demand.source, demand.target);
        }
        const std::set<Path> paths =
            AllShortest(network, RandomWeights(random, network, 2 + random.Below(9)), pairs);
        const Representation result =
            RepresentPaths(network,
                           {paths.begin(), paths.end()},
                           {{METHODS.at(static_cast<size_t>(number % 3))}});
        ASSERT_EQ(result.verdict, Verdict::Representable) << number;
        EXPECT_EQ(AllShortest(network, result.weights, pairs), paths) << number;
    }
}

TEST(Paths, VerdictsEqualThoseOfAPlainProgramAndEachProofChecks)
{
    Random random(10);
    std::map<Verdict, int> verdicts;
    for (int number = 0; number < 450; ++number)
    {
        SCOPED_TRACE(number);
        const Network network = Tangle(random, 10);
        const std::vector<Path> paths = ArbitraryPaths(random, network);
        const Representation result =
            RepresentPaths(network, paths, {{METHODS.at(static_cast<size_t>(number % 3))}, true});
        ++verdicts[result.verdict];
        ASSERT_EQ(result.verdict,
                  SimplexFindsWeights(network, paths) ? Verdict::Representable
                                                      : Verdict::NotRepresentable);
        if (result.verdict == Verdict::NotRepresentable)
        {
            EXPECT_TRUE(IsProof(network, result.conflict));
            for (const CountedPath& given : result.conflict.given)
            {
                EXPECT_NE(std::find(paths.begin(), paths.end(), given.path), paths.end());
            }
            ExpectImproved(network, paths, result.improved);
        }
        ExpectMinimal(network, result.improved.empty() ? paths : PathsOf(result.improved), result);
    }
    EXPECT_GT(verdicts[Verdict::Representable], 50);
    EXPECT_GT(verdicts[Verdict::NotRepresentable], 50);
}

TEST(Paths, ThatNeedTwoCostsOnOneLanInterfaceAreRefused)
{
    // A and B are on a LAN with S, and on another with X.
    Network network = FromText("S,X,1");
    const NodeId a = network.AddNode("A");
    const NodeId b = network.AddNode("B");
    network.AddLan({0, a, b}, 1);
    network.AddLan({1, a, b}, 1);
    const Path viaX{ArcOf(network, "S", "X"), ArcOf(network, "X", "B")};
    const Representation tied = RepresentPaths(network, {{ArcOf(network, "S", "A")}, viaX});
    EXPECT_EQ(tied.extraPathCount, "2") << "one cost for each LAN forces both ties";
    const Path viaB{ArcOf(network, "S", "B"), ArcOf(network, "B", "A")};
    EXPECT_TRUE(Refuses([&] { RepresentPaths(network, {viaB}); }, "one cost for a LAN"));
}

TEST(Paths, AFalseConflictIsNoProof)
{
    const Network triangle = FromText("A,B,1\nB,C,1\nA,C,1");
    const std::vector<Path> paths = ReadPaths({"paths", "A B C\nA C B\nA C\nA B"}, triangle);
    EXPECT_TRUE(IsProof(triangle, {{{paths[0]}, {paths[1]}}, {{paths[2]}, {paths[3]}}}));
    EXPECT_FALSE(IsProof(triangle, {{{paths[0]}}, {{paths[2]}}})) << "uses an arc more";
    EXPECT_FALSE(IsProof(triangle, {{{paths[0]}}, {{paths[3]}}})) << "joins another pair";
    EXPECT_FALSE(IsProof(triangle, {{{paths[0]}}, {{paths[0]}}})) << "saves nothing";
}

TEST(Paths, AnIterationLimitGivesUndecided)
{
    const Network kite = FromText("A,B,1\nB,C,1\nA,C,1\nC,D,1");
    for (const SolverMethod method : METHODS)
    {
        EXPECT_EQ(Represent(kite, "A B C\nA C D", {{method, 0, 1}}).verdict, Verdict::Undecided);
    }
}

TEST(Paths, TheLimitOnWeightsIsMetOrExplained)
{
    const Network ring = FromText("A,B,1\nB,C,1\nC,D,1\nA,D,1");
    EXPECT_EQ(Represent(ring, "A B C D", {{}, false, 4}).foundMaxWeight, 4);
    const Representation over = Represent(ring, "A B C D", {{}, false, 3});
    EXPECT_TRUE(over.weights.empty());
    EXPECT_EQ(over.leastMaxWeight, 4U);
    EXPECT_NE(Explain(ring, over).find("weight at 4"), std::string::npos);
}

TEST(Paths, ExtraPathsAreCountedWithoutEnumeration)
{
    std::string links;
    std::array<std::string, 2> paths{"0", "0"};
    for (int diamond = 0; diamond < 70; ++diamond)
    {
        for (const size_t side : {0U, 1U})
        {
            const std::string middle = (side == 0 ? "up" : "down") + std::to_string(diamond);
            const std::string next = std::to_string(diamond + 1);
            links.append(std::to_string(diamond))
                .append(",")
                .append(middle)
                .append(",1\n")
                .append(middle)
                .append(",")
                .append(next)
                .append(",1\n");
            paths.at(side).append(" ").append(middle).append(" ").append(next);
        }
    }
    const Representation result = Represent(FromText(links, "", true), paths[0] + '\n' + paths[1]);
    EXPECT_EQ(result.extraPathCount, "1180591620717411303422"); // 2^70 - 2
    EXPECT_EQ(result.extraPaths.size(), 10U);
}

} // namespace

} // namespace ns3::ospfte::test
