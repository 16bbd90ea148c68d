// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SUPPORT_H
#define OSPF_TE_SUPPORT_H

#include "../model/support/ospf-te-random.h"

#include "ns3/ospf-te-io.h"

#include <cstdlib>
#include <filesystem>
#include <gtest/gtest.h>

namespace ns3::ospfte::test
{

/// \return the network of these CSV texts.
inline Network
FromText(const std::string& links, const std::string& demands = "", bool directed = false)
{
    ReadOptions options;
    options.directed = directed;
    Network network = ReadNetwork({"links.csv", links}, options);
    if (!demands.empty())
    {
        ReadDemands({"demands.csv", demands}, network);
    }
    return network;
}

inline File
Sample(const std::string& name)
{
    return {name, LoadFile(OSPF_TE_SOURCE_DIR "/test/samples/" + name).bytes};
}

/// Options that collect the notes of a reader.
struct NotedOptions : ReadOptions
{
    NotedOptions()
    {
        onNote = [this](const std::string& note) { notes += note + '\n'; };
    }

    NotedOptions(const NotedOptions&) = delete;
    NotedOptions& operator=(const NotedOptions&) = delete;
    ~NotedOptions() = default;

    testing::AssertionResult Said(const std::string& text) const
    {
        return testing::AssertionResult(notes.find(text) != std::string::npos) << notes;
    }

    std::string notes;
};

/// Two demands of 60 share a short route of 100, unless a longer one ties with it.
inline Network
Fish()
{
    return FromText("A,C,100\nB,C,100\nC,D,100\nD,G,100\nC,E,100\nE,F,100\nF,G,100",
                    "A,G,60\nB,G,60");
}

inline ArcId
ArcOf(const Network& network, const std::string& source, const std::string& target)
{
    return network.FindArcs(network.FindNode(source).value(), network.FindNode(target).value())
        .at(0);
}

/// \return a small, strongly connected multigraph with one-way arcs, self-loops, free arcs and
/// many ties, whose demands may or may not fit.
inline Network
Tangle(Random& random, uint32_t mostNodes = 12)
{
    Network network;
    const uint32_t nodes = 3 + random.Below(mostNodes - 2);
    const bool isWhole = random.Chance(0.5);
    const auto draw = [&](uint32_t most) {
        return isWhole ? 1 + random.Below(most) : 0.1 + random.Uniform() * most;
    };
    const auto link = [&](NodeId source, NodeId target) {
        const Arc arc{source, target, draw(12), random.Chance(0.15) ? 0 : draw(5)};
        random.Chance(0.7) ? network.AddLink(arc) : network.AddArc(arc);
    };
    for (NodeId node = 0; node < nodes; ++node)
    {
        network.AddNode("n" + std::to_string(node));
    }
    for (NodeId node = 0; node < nodes; ++node)
    {
        link(node, (node + 1) % nodes);
    }
    for (uint32_t extra = random.Below(size_t{2} * nodes); extra > 0; --extra)
    {
        const NodeId source = random.Below(nodes);
        link(source, random.Below(nodes));
    }
    for (const uint32_t demands = 1 + random.Below(2 * nodes - 1);
         network.GetDemandCount() < demands;)
    {
        network.AddDemand({random.Below(nodes), random.Below(nodes), draw(3)});
    }
    return network;
}

/// \return a tangle with buses, and with switches whose arcs cross two ports, one of them twice.
inline Network
TangleWithLans(Random& random)
{
    Network network = Tangle(random);
    for (uint32_t lans = 1 + random.Below(3); lans > 0; --lans)
    {
        const NodeId first = random.Below(network.GetNodeCount());
        const std::vector<NodeId> nodes{first,
                                        (first + 1) % network.GetNodeCount(),
                                        (first + 2) % network.GetNodeCount()};
        if (random.Chance(0.5))
        {
            network.AddLan(nodes, 1 + random.Below(20));
            continue;
        }
        const MediumId port = network.GetMediumCount();
        for (size_t count = 0; count < nodes.size(); ++count)
        {
            network.AddMedium(1 + random.Below(20));
        }
        for (uint32_t from = 0; from < 3; ++from)
        {
            std::optional<ArcId> sibling;
            for (const uint32_t to : {(from + 1) % 3, (from + 2) % 3})
            {
                sibling = network.AddSharedArc({nodes[from], nodes[to]},
                                               {{port + from}, {port + to, to == 0 ? 2U : 1U}},
                                               sibling);
            }
        }
    }
    return network;
}

inline Weights
RandomWeights(Random& random, const Network& network, uint32_t most)
{
    Weights weights(network.GetArcCount());
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        const ArcId first = network.GetInterface(arc);
        weights[arc] = first < arc ? weights[first] : static_cast<Weight>(1 + random.Below(most));
    }
    return weights;
}

inline Network
Scaled(const Network& network, double capacityFactor, double demandFactor)
{
    std::vector<double> capacities = network.GetCapacities();
    for (double& capacity : capacities)
    {
        capacity *= capacityFactor;
    }
    Network scaled = network;
    scaled.SetCapacities(capacities);
    scaled.ClearDemands();
    for (const Demand& demand : network.GetDemands())
    {
        scaled.AddDemand({demand.source, demand.target, demand.volume * demandFactor});
    }
    return scaled;
}

/// Passes if the action throws an InputError whose message holds the text.
inline testing::AssertionResult
Refuses(const std::function<void()>& action, const std::string& text)
{
    try
    {
        action();
    }
    catch (const InputError& error)
    {
        if (std::string(error.what()).find(text) != std::string::npos)
        {
            return testing::AssertionSuccess();
        }
        return testing::AssertionFailure()
               << "wanted <" << text << ">, got <" << error.what() << ">";
    }
    return testing::AssertionFailure() << "wanted <" << text << ">, but nothing was thrown";
}

/// For tests of the public files, which are not part of the repository.
class PublicData : public testing::Test
{
  protected:
    void SetUp() override
    {
        const char* const folder = std::getenv("OSPF_TE_DATA");
        if (folder == nullptr || !std::filesystem::is_directory(folder))
        {
            GTEST_SKIP() << "set OSPF_TE_DATA to the folder of public files";
        }
        m_folder = folder;
    }

    Network Read(const std::string& network, const std::string& demands = "") const
    {
        Network read = ReadNetwork(LoadFile(m_folder + '/' + network));
        if (!demands.empty())
        {
            ReadDemands(LoadFile(m_folder + '/' + demands), read);
        }
        return read;
    }

    Network ReadRepetita(const std::string& name) const
    {
        return Read("repetita/" + name + ".graph",
                    "repetita/" + name +
                        (name.find("hard") == std::string::npos ? ".0000.demands" : ".demands"));
    }

  private:
    std::string m_folder;
};

} // namespace ns3::ospfte::test

#endif // OSPF_TE_SUPPORT_H
