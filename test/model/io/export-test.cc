// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte::test
{

namespace
{

TEST(Export, RepetitaReadsBackToTheSameRouting)
{
    Random random(17);
    for (int number = 0; number < 50; ++number)
    {
        const Network network = Tangle(random);
        const Weights weights = RandomWeights(random, network, 4);
        const std::vector<File> files = ExportWeights(network, weights, ExportFormat::Repetita);
        Network read = ReadNetwork(files.at(0));
        ReadDemands(files.at(1), read);
        EXPECT_EQ(GivenWeights(read), weights);
        EXPECT_NEAR(MaxUtilization(read, EcmpLoads(read, weights)) /
                        MaxUtilization(network, EcmpLoads(network, weights)),
                    1,
                    1e-3);
    }
}

TEST(Export, EachRouterGetsItsOwnInterfaces)
{
    const Network network =
        FromText("source,target,capacity,source_interface,target_interface\nA,B,1,xe-1/0/0.0,lan");
    EXPECT_EQ(ExportWeights(network, {7, 9}, ExportFormat::Frr).at(1).bytes,
              "! router B\n! to A\ninterface lan\n ip ospf cost 9\nexit\n");
    EXPECT_EQ(ExportWeights(network, {7, 9}, ExportFormat::Junos).at(0).bytes,
              "# router A\n# Naming an interface turns OSPF on there, in that area. Before you "
              "commit, check with\n"
              "# \"show | compare\" that only metrics change.\n# to B\nset protocols ospf area "
              "0.0.0.0 interface xe-1/0/0.0 metric 7\n");
}

TEST(Export, NamesCannotInjectLines)
{
    Network network;
    network.AddLink({network.AddNode("../a\nreload"), network.AddNode("b\"; }")});
    for (const ExportFormat format :
         {ExportFormat::Frr, ExportFormat::Bird, ExportFormat::Cisco, ExportFormat::Junos})
    {
        network.SetInterfaceName(0, "");
        const File file = ExportWeights(network, {1, 1}, format).at(0);
        EXPECT_EQ(file.name, "___a_reload.conf");
        EXPECT_EQ(file.bytes.find("\nreload"), std::string::npos);
        EXPECT_EQ(file.bytes.find("b\""), std::string::npos);
        network.SetInterfaceName(0, "eth0\nshutdown");
        EXPECT_TRUE(Refuses(
            [&] {
                ExportWeights(network, {1, 1}, format);
            },
            "must start with a letter"));
    }
}

bool
Has(const File& file, const std::string& text)
{
    return file.bytes.find(text) != std::string::npos;
}

TEST(Export, OnlyChangesAreWrittenAndCanBeUndone)
{
    const Network network = FromText("source,target,capacity,metric,interface,target_interface\nA,"
                                     "B,1,10,ab,ba\nA,C,1,20,ac,ca\nB,C,1,,bc,cb");
    const RouterFiles files = ExportChanges(network, {10, 10, 7, 20, 20, 20});
    EXPECT_EQ(files.apply.at(0).bytes,
              "! router A\n! to C; was 20\ninterface ac\n ip ospf cost 7\nexit\n");
    EXPECT_EQ(files.undo.at(0).bytes, "! router A\n! to C\ninterface ac\n ip ospf cost 20\nexit\n");
    EXPECT_EQ(files.undo.at(1).bytes, "! router B\n! to C\ninterface bc\n no ip ospf cost\nexit\n")
        << "a blank metric is not set";
    EXPECT_TRUE(ExportChanges(FromText("A,B,1"), {1, 1}).undo.empty());
    const File bird =
        ExportChanges(network, {10, 10, 7, 20, 20, 20}, {ExportFormat::Bird}).apply.at(0);
    EXPECT_TRUE(Has(bird, "\ndefine cost_ab = 10; # to B\ndefine cost_ac = 7; # to C; was 20\n"));
    EXPECT_FALSE(Has(bird, "protocol"));
}

TEST(Export, MadeUpNamesAndAssumedAreasAreSaid)
{
    ExportOptions options{ExportFormat::Junos};
    options.area = 257;
    const File file = ExportChanges(FromText("A,B,1"), {1, 1}, options).apply.at(0);
    EXPECT_TRUE(
        Has(file, "# to B; the name ge-0/0/0.0 is made up\nset protocols ospf area 0.0.1.1 "));
    options.strict = true;
    EXPECT_TRUE(Refuses(
        [&] {
            ExportChanges(FromText("A,B,1"), {1, 1}, options);
        },
        "2 interfaces with no name"));
    options.area.reset();
    const std::string links = "source,target,capacity,interface,target_interface";
    EXPECT_TRUE(Refuses(
        [&] {
            ExportChanges(FromText(links + "\nA,B,1,x,y"), {1, 1}, options);
        },
        "area"));
    EXPECT_TRUE(Has(
        ExportChanges(FromText(links + ",area\nA,B,1,x,y,0.0.0.3"), {1, 1}, options).apply.at(1),
        "area 0.0.0.3 interface y"));
}

TEST(Export, SaysWhereThePlatformHasTooFewNextHops)
{
    for (const auto& [format, usual, setting] :
         {std::tuple(ExportFormat::Cisco, 4, "maximum-paths 5"),
          {ExportFormat::Bird, 16, "ecmp yes limit 17;"},
          {ExportFormat::Junos, 1, "load-balance per-packet"}})
    {
        std::string links;
        for (int count = 1; count <= usual + 1; ++count)
        {
            links += "A,B,1\n";
            const Network network = FromText(links);
            const NotedOptions options;
            const File file =
                ExportWeights(network, HopWeights(network), format, options.onNote).at(0);
            EXPECT_EQ(Has(file, setting), count > usual);
            EXPECT_EQ(static_cast<bool>(options.Said(setting)), count > usual);
        }
    }
}

} // namespace

} // namespace ns3::ospfte::test
