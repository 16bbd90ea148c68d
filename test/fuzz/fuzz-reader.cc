// SPDX-License-Identifier: GPL-2.0-or-later

// A reader may accept bytes or throw InputError. Anything else is a fault, and so is a network
// that does not survive being written and read back.

#include "ns3/ospf-te-io.h"

#ifndef READER
#define READER "detected"
#endif

namespace
{

using namespace ns3::ospfte;

std::optional<Network>
Read(const std::string& reader, const File& file)
{
    static const Network known = ReadNetwork({"links", "A,B,1\nA,B,2\nB,C,1\nC,Oslo,1\nOslo,7,1"});
    Network network = known;
    ReadOptions options;
    if (reader == "demands")
    {
        ReadDemands(file, network);
        return network;
    }
    if (reader == "weights")
    {
        ReadWeights(file, network);
        return std::nullopt;
    }
    if (reader == "paths")
    {
        ReadPaths(file, network);
        return std::nullopt;
    }
    if (reader == "exits")
    {
        options.exits = file;
        return ReadNetwork({"links", "source,target,capacity,area\nA,B,1,0\nB,C,1,1\nC,Oslo,1,1"},
                           options);
    }
    if (reader == "capacities")
    {
        options.capacities = file;
        return ReadNetwork({"database",
                            "area 0.0.0.0\nrouter 192.0.2.1\ndistance 0\nrouter 192.0.2.2 metric "
                            "5\nrouter 192.0.2.2 metric 6\nnetwork 10.0.0.0/24 metric 1\n"
                            "router 192.0.2.2\ndistance 5\nrouter 192.0.2.1 metric 5\nnetwork "
                            "10.0.0.0/24 metric 1"},
                           options);
    }
    options.format = reader == "detected" ? std::nullopt : std::optional(ParseInputFormat(reader));
    return ReadNetwork(file, options);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    std::optional<Network> network;
    try
    {
        network = Read(READER, {"fuzz", {data, data + size}});
    }
    catch (const InputError&)
    {
        return 0;
    }
    if (network && network->GetArcCount() > 0)
    {
        ReadOptions directed;
        directed.directed = true;
        const Weights weights(network->GetArcCount(), 7);
        if (ReadWeights({"weights", FormatWeights(*network, weights)}, *network) != weights ||
            (!network->HasSharing() &&
             ReadNetwork({"links", FormatLinks(*network)}, directed).GetArcCount() >
                 weights.size()))
        {
            std::abort();
        }
    }
    return 0;
}
