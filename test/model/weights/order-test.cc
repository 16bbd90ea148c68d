// SPDX-License-Identifier: GPL-2.0-or-later
// The order of a file's rows, and which end of a link it names first, change no result.

#include "../../support.h"

#include "ns3/ospf-te-compare.h"
#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-paths.h"
#include "ns3/ospf-te-rollout.h"
#include "ns3/ospf-te-weights.h"

#include <set>

namespace ns3::ospfte
{
namespace
{

/// One row of a list of links. A LAN has a row for each pair of its members.
struct ListedLink
{
    std::array<std::string, 2> nodes;
    std::array<std::string, 2> interfaces;
    std::array<uint32_t, 2> weights;
    std::string figures; ///< Capacity, delay and risk group.
};

struct Listing
{
    std::vector<ListedLink> links;
    std::vector<std::vector<std::string>> matrices;
};

std::vector<std::vector<std::string>>
DrawMatrices(Random& random, const std::vector<std::string>& names)
{
    std::vector<std::vector<std::string>> matrices(3);
    for (const std::string& source : names)
    {
        for (const std::string& target : names)
        {
            const std::string pair = (source + ',').append(target) + ',';
            for (std::vector<std::string>& matrix : matrices)
            {
                if (source != target && random.Chance(0.5))
                {
                    matrix.push_back(pair + std::to_string(4 * random.Uniform()));
                }
            }
        }
    }
    return matrices;
}

/// Few values, so that parallel links often differ in one of them only, or in none.
Listing
DrawListing(Random& random, bool hasInterfaces)
{
    const std::vector<std::string> names{"R10", "R9", "oslo", "R09", "Bergen", "7", "a-1.b"};
    const auto drawWeight = [&] { return random.Chance(0.04) ? MAX_WEIGHT : 1 + random.Below(2); };
    const auto drawFigures = [&] {
        const std::string capacity = random.Chance(0.7) ? "10," : "30,";
        const std::string delay = random.Chance(0.8) ? "1," : "2,";
        return capacity + delay + (random.Chance(0.7) ? "" : "duct");
    };
    Listing listing;
    for (size_t link = 0; link < 16; ++link)
    {
        const size_t from = link < names.size() ? link : random.Below(3);
        const size_t to = (from + 1 + (link < names.size() ? 0 : random.Below(3))) % names.size();
        const std::string interface = hasInterfaces ? "eth" + std::to_string(link) : "";
        listing.links.push_back({{names[from], names[to]},
                                 {interface, interface},
                                 {drawWeight(), drawWeight()},
                                 drawFigures()});
    }
    // Two LANs with the same members, told apart by the weight of one member.
    for (uint32_t lan = 1; lan <= (hasInterfaces ? 2 : 0); ++lan)
    {
        const std::string interface = "lan" + std::to_string(lan);
        for (const auto& [from, to] : {std::pair(0, 2), {0, 4}, {2, 4}})
        {
            listing.links.push_back({{names[from], names[to]},
                                     {interface, interface},
                                     {2, to == 4 ? lan : 2},
                                     "20,1,"});
        }
    }
    listing.matrices = DrawMatrices(random, names);
    return listing;
}

template <typename Item>
void
ShuffleItems(Random& random, std::vector<Item>& items)
{
    for (size_t left = items.size(); left > 1; --left)
    {
        std::swap(items[left - 1], items[random.Below(left)]);
    }
}

Listing
Shuffled(Random& random, Listing listing)
{
    ShuffleItems(random, listing.links);
    for (ListedLink& link : listing.links)
    {
        if (random.Chance(0.5))
        {
            std::swap(link.nodes[0], link.nodes[1]);
            std::swap(link.interfaces[0], link.interfaces[1]);
            std::swap(link.weights[0], link.weights[1]);
        }
    }
    for (std::vector<std::string>& matrix : listing.matrices)
    {
        ShuffleItems(random, matrix);
    }
    return listing;
}

struct ReadListing
{
    explicit ReadListing(const Listing& listing)
        : links(listing.links)
    {
        std::string text = "source,target,source_interface,target_interface,weight,reverse_weight,"
                           "capacity,delay,srlg\n";
        for (const auto& [nodes, interfaces, weights, figures] : links)
        {
            text += nodes[0] + ',' + nodes[1] + ',' + interfaces[0] + ',' + interfaces[1] + ',' +
                    std::to_string(weights[0]) + ',' + std::to_string(weights[1]) + ',' + figures +
                    '\n';
        }
        ReadOptions options;
        options.duplex = true;
        network = ReadNetwork({"links.csv", text}, options);
        for (const std::vector<std::string>& matrix : listing.matrices)
        {
            text = "source,target,demand\n";
            for (const std::string& row : matrix)
            {
                text += row + '\n';
            }
            series.push_back(ReadSeries({"demands.csv", text}, network).at(0));
        }
        network = Network(network, MeanTraffic(series));
    }

    /// \return each link in words with its two arcs' values, whatever its row and its direction.
    template <typename Value>
    std::multiset<std::set<std::string>> ByLink(const std::vector<Value>& byArc) const
    {
        EXPECT_EQ(byArc.size(), 2 * links.size());
        std::multiset<std::set<std::string>> described;
        for (size_t row = 0; row < links.size(); ++row)
        {
            std::set<std::string> ends;
            for (const size_t end : {0, 1})
            {
                const ListedLink& link = links[row];
                ends.insert(link.nodes[end] + ' ' + link.interfaces[end] + ' ' +
                            std::to_string(link.weights[end]) + ' ' + link.figures + ": " +
                            std::to_string(byArc.at(2 * row + end)));
            }
            described.insert(ends);
        }
        return described;
    }

    template <typename Describe>
    auto ByDemand(Describe describe) const
    {
        std::map<std::string, double> values;
        for (DemandId id = 0; id < network.GetDemandCount(); ++id)
        {
            const Demand& demand = network.GetDemands()[id];
            values[network.Describe(demand.source, demand.target)] = describe(id);
        }
        return values;
    }

    std::vector<ListedLink> links;
    Network network;
    TrafficSeries series;
};

/// Holds what `measure` gives for random listings against what it gives for their shuffles.
template <typename Measure>
void
ExpectAlikeWhenShuffled(int listings, Measure measure)
{
    Random random(5);
    for (int number = 0; number < listings; ++number)
    {
        const Listing listing = DrawListing(random, number % 2 == 0);
        ReadListing original(listing);
        ASSERT_EQ(original.network.HasSharing(), number % 2 == 0);
        const auto expected = measure(original);
        for (int shuffle = 0; shuffle < 2; ++shuffle)
        {
            ReadListing shuffled(Shuffled(random, listing));
            EXPECT_EQ(measure(shuffled), expected) << "listing " << number;
        }
    }
}

TEST(Order, ChangesTheWeightsOfNoMethod)
{
    for (const WeightMethod method : {WeightMethod::InverseCapacity,
                                      WeightMethod::Simplex,
                                      WeightMethod::Subgradient,
                                      WeightMethod::Augmented,
                                      WeightMethod::EvenSplit,
                                      WeightMethod::OptimalSplit,
                                      WeightMethod::Tuned})
    {
        SCOPED_TRACE(ToString(method));
        ExpectAlikeWhenShuffled(12, [&](const ReadListing& read) {
            const WeightPlan plan =
                WeightPlanner(read.network).Plan({method, {}, {TuneGoal::Utilization, {}, 1000}});
            // The loads show that the shares are alike too.
            std::vector<float> loads(plan.arcLoads.begin(), plan.arcLoads.end());
            return std::pair(read.ByLink(plan.weights), read.ByLink(loads));
        });
    }
}

TEST(Order, ChangesTheWeightsUnderNoRule)
{
    using Rule = void (*)(TuneOptions&, const TrafficSeries&);
    const std::vector<Rule> rules{
        [](TuneOptions& tuning, const TrafficSeries&) { tuning.symmetric = true; },
        [](TuneOptions& tuning, const TrafficSeries&) { tuning.maxChanges = 3; },
        [](TuneOptions& tuning, const TrafficSeries&) { tuning.maxStretch = 1.3; },
        [](TuneOptions& tuning, const TrafficSeries&) { tuning.maxPaths = 4; },
        [](TuneOptions& tuning, const TrafficSeries&) { tuning.target = 0.7; },
        [](TuneOptions& tuning, const TrafficSeries&) { tuning.goal = TuneGoal::Blocking; },
        [](TuneOptions& tuning, const TrafficSeries& series) { tuning.series = series; },
        [](TuneOptions& tuning, const TrafficSeries&) {
            tuning.againstFailures = true;
            tuning.failures.push_back(FailureKind::Node);
        }};
    for (size_t rule = 0; rule < rules.size(); ++rule)
    {
        SCOPED_TRACE(rule);
        ExpectAlikeWhenShuffled(6, [&](const ReadListing& read) {
            TuneOptions tuning{TuneGoal::Utilization, {}, 600};
            rules[rule](tuning, read.series);
            return std::pair(
                read.ByLink(
                    WeightPlanner::PlanInTime(read.network, {WeightMethod::Tuned, {}, tuning})
                        .weights),
                read.ByLink(TuneWeights(read.network, GivenWeights(read.network), tuning)));
        });
    }
}

TEST(Order, ChangesNoStepOfARollout)
{
    ExpectAlikeWhenShuffled(12, [](const ReadListing& read) {
        const Weights goal = WeightPlanner(read.network).Plan({WeightMethod::EvenSplit}).weights;
        std::vector<decltype(read.ByLink(goal))> steps;
        for (const RolloutStep& step : PlanRollout(read.network, GivenWeights(read.network), goal))
        {
            steps.push_back(read.ByLink(step.weights));
        }
        return steps;
    });
}

TEST(Order, ChangesNotWhichFailureIsWorst)
{
    ExpectAlikeWhenShuffled(12, [](const ReadListing& read) {
        std::vector<std::tuple<std::string, double, double>> failures;
        for (const Failure& failure :
             AssessFailures(read.network,
                            GivenWeights(read.network),
                            {FailureKind::Link, FailureKind::Node, FailureKind::RiskGroup},
                            read.series))
        {
            // A link is named as its row has it, and an interface on a LAN by its first neighbour.
            const bool isLink = failure.kind == FailureKind::Link;
            const std::string interface = isLink ? read.network.GetInterfaceName(failure.arc) : "";
            std::string name = failure.name.substr(
                0,
                interface.rfind("lan", 0) == 0 ? failure.name.find(' ') : std::string::npos);
            std::sort(name.begin(), name.end());
            failures.emplace_back(name + interface, failure.maxUtilization, failure.lostVolume);
        }
        return failures;
    });
}

TEST(Order, ChangesNoGravityDemand)
{
    ExpectAlikeWhenShuffled(6, [](ReadListing& read) {
        SetGravityDemands(read.network);
        return read.ByDemand([&](DemandId id) { return read.network.GetDemands()[id].volume; });
    });
}

TEST(Order, ChangesNoCall)
{
    ExpectAlikeWhenShuffled(4, [](const ReadListing& read) {
        CompareOptions options{{{10}, 3000}, {}, {WeightMethod::OptimalSplit}};
        const SimulationResult result =
            Compare(read.network, options).at(0).methods.at(0).simulation;
        EXPECT_GT(result.blocking.blocked, 0U);
        std::vector<uint64_t> blocked;
        for (const Blocking& arc : result.byArc)
        {
            blocked.push_back(arc.blocked);
        }
        return std::pair(read.ByLink(blocked),
                         read.ByDemand([&](DemandId id) { return result.byDemand[id].ratio; }));
    });
}

TEST(Order, ChangesNoWeightsForPaths)
{
    Random random(6);
    std::set<Verdict> verdicts;
    for (uint64_t seed = 1; seed <= 10; ++seed)
    {
        const Network drawn = RandomNetwork({10, 36, 6}, seed);
        Listing listing{{}, {}};
        for (ArcId arc = 0; arc < drawn.GetArcCount(); arc += 2)
        {
            const Arc& ends = drawn.GetArc(arc);
            listing.links.push_back(
                {{drawn.GetName(ends.source), drawn.GetName(ends.target)}, {}, {1, 1}, "10,1,"});
        }
        std::vector<Path> paths =
            PathsOf(seed % 2 == 0 ? MaximumCostFlow(drawn) : Solve(drawn).flow);
        const auto represent = [&](const ReadListing& read) {
            const Representation answer =
                RepresentPaths(read.network,
                               ReadPaths({"paths", FormatPaths(drawn, paths)}, read.network),
                               {{}, true});
            verdicts.insert(answer.verdict);
            return std::pair(read.ByLink(answer.weights), Explain(read.network, answer));
        };
        const auto expected = represent(ReadListing(listing));
        ShuffleItems(random, paths);
        EXPECT_EQ(represent(ReadListing(Shuffled(random, listing))), expected) << seed;
    }
    EXPECT_EQ(verdicts.size(), 2U);
}

} // namespace
} // namespace ns3::ospfte
