// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte::test
{

namespace
{

TEST(Lists, RatesAsOperatorsWriteThem)
{
    const std::map<std::string, double> rates{{"10GbE", 1e10},
                                              {"10 Gig", 1e10},
                                              {"10GBASE-LR", 1e10},
                                              {"100GBASE-LR4", 1e11},
                                              {"1000BASE-T", 1e9},
                                              {"2.5GE", 2.5e9},
                                              {"STM-64", 9953.28e6},
                                              {"OC-3c", 155.52e6},
                                              {"T1", 1.544e6},
                                              {"DS3", 44.736e6},
                                              {"TenGigE", 1e10},
                                              {"4 x 100G", 4e11},
                                              {"10Gx3", 3e10},
                                              {"3 megabits per second", 3e6},
                                              {"2 MB/s", 16e6},
                                              {"2 Mb/s", 2e6},
                                              {"5 kbytes/sec", 4e4},
                                              {"1E1 Mbps", 1e7}};
    for (const auto& [text, rate] : rates)
    {
        const Network network = FromText("source,target,capacity\nA,B," + text);
        EXPECT_DOUBLE_EQ(network.GetArc(0).capacity * network.GetRateUnit(), rate) << text;
    }
    for (const std::string text : {"10 GB", "10/100M", "2x10", "10 ms", "OC", "10-20G"})
    {
        EXPECT_TRUE(Refuses([&] { ParseRate(text); }, "must be")) << text;
    }
}

TEST(Lists, HeadingsAsOperatorsWriteThem)
{
    for (const std::string header : {"Site A,Site B,Capacity in Gbps",
                                     "Router,Neighbor,Link Bandwidth [Gbit/s]",
                                     "Local,Remote,speed_gbps",
                                     "tail,head,Gbps",
                                     "From Node,To Node,CapacityGbps",
                                     "# source, target, capacity (Gbps)",
                                     "Capacities (Gbps)\nnode1,node2,bw"})
    {
        const NotedOptions options;
        const Network network = ReadNetwork({"f", header + "\nX,Y,7"}, options);
        EXPECT_EQ(network.Describe(network.GetArc(0).source, network.GetArc(0).target), "X -> Y")
            << header;
        EXPECT_EQ(network.GetArc(0).capacity * network.GetRateUnit(), 7e9) << header;
    }
    EXPECT_EQ(FromText("Our 10 Gbps core\nsource,target,bw\nX,Y,7").GetRateUnit(), 1e6);
    EXPECT_EQ(FromText("a b\nb c").GetArcCount(), 4U);
}

TEST(Lists, WhatMayMatterIsRefusedWhenStrict)
{
    ReadOptions options;
    options.strict = true;
    for (const std::string header : {"capacity (furlongs),notes",
                                     "capacity,bw",
                                     "capacity,Metric2",
                                     "capacity,status",
                                     "capacity,Oper State",
                                     "capacity,CIR (Mbps)"})
    {
        EXPECT_TRUE(Refuses(
            [&] {
                ReadNetwork({"f", "source,target," + header + "\nA,B,1,2"}, options);
            },
            "--strict"))
            << header;
    }
    EXPECT_EQ(ReadNetwork({"f", "source,target,capacity,notes\nA,B,1,2"}, options).GetArcCount(),
              2U);
}

TEST(Lists, TrafficThatCouldMeanSomethingElseIsRefusedWhenStrict)
{
    ReadOptions options;
    options.strict = true;
    const Network network = FromText("A,B,1");
    for (const char* const text : {"To \\ From (Mbps),A,B\nA,0,1\nB,2,0",
                                   "From,To,In (Mbps),Out (Mbps)\nA,B,1,5",
                                   "src,dst,bytes\nA,B,1",
                                   "src,dst,volume (Mbytes)\nA,B,1",
                                   ",A,B\nA,0,n/a\nB,1,0"})
    {
        EXPECT_TRUE(Refuses([&] { ReadSeries({"d", text}, network, options); }, "d:")) << text;
    }
    EXPECT_EQ(FromText("A,B,1", "src,dst,demand\nA,B,3\nTotal,,3").GetTotalDemand(), 3);
    EXPECT_EQ(FromText("A,B,1", "Sum,A,B,Grand Total\nA,,3,3\nGrand Total,,3,3").GetTotalDemand(),
              3);
}

TEST(Lists, InventoriesNameRoutersAndBundles)
{
    const NotedOptions options;
    const Network network = ReadNetwork(
        {"f",
         "Site A,Router A,Interface,LAG,Site B,Router "
         "B,Speed\nx,r1,xe0,ae0,y,r2,10\nx,r1,xe1,ae0,y,r2,10\ny,r2,xe2,,x,r1.corp.net,10"},
        options);
    EXPECT_EQ(network.GetName(0) + network.GetInterfaceName(0), "r1ae0");
    EXPECT_EQ(network.GetArc(0).capacity, 20);
    EXPECT_TRUE(options.Said("but for a domain"));
    EXPECT_TRUE(options.Said("\"Site A\", \"Site B\" may matter"));
}

TEST(Lists, SavedWeightsFindTheirParallelLinksInAnyOrder)
{
    const std::string header = "source,target,capacity,interface,target_interface\n";
    const std::string saved =
        FormatWeights(FromText(header + "A,B,9,fast,x\nA,B,1,slow,y"), {1, 2, 3, 4});
    EXPECT_EQ(ReadWeights({"w", saved}, FromText(header + "A,B,1,slow,y\nA,B,9,fast,x")),
              (Weights{3, 4, 1, 2}));
    EXPECT_TRUE(Refuses(
        [&] {
            ReadWeights({"w", saved}, FromText(header + "A,B,1,new,y\nA,B,9,fast,x"));
        },
        "leaves by \"slow\""));
}

TEST(Lists, ColumnsCanBeNamed)
{
    ReadOptions options;
    options.strict = true;
    const File file{"f", "Von;Nach;Kosten;Leitung (Gbps)\nA;B;5;7"};
    for (const char* const choice : {"source=Von,target=nach,weight=Kosten,capacity=Leitung (Gbps)",
                                     "source,target,metric,capacity"})
    {
        options.columns = {choice, "-,source,target,demand"};
        Network network = ReadNetwork(file, options);
        ReadDemands({"d", "9,A,B,3"}, network, options);
        EXPECT_EQ(network.GetArc(0).weight, 5);
        EXPECT_EQ(network.GetTotalCapacity() * network.GetRateUnit(), 14e9);
        EXPECT_EQ(network.GetTotalDemand(), 3);
    }
    options.columns = {"capacity=Speed"};
    EXPECT_TRUE(Refuses(
        [&] {
            ReadNetwork({"f", "source,target,bw\nA,B,1"}, options);
        },
        "no column is headed \"Speed\""));
    options.columns = {"colour=Von"};
    EXPECT_TRUE(Refuses([&] { ReadNetwork(file, options); }, "\"colour\" is none of"));
}

TEST(Lists, AListOfMostlyBothDirectionsIsNotDoubled)
{
    NotedOptions options;
    const File most{"f", "A,B,1\nB,A,2\nB,C,1\nC,B,1\nC,A,1"};
    EXPECT_EQ(ReadNetwork(most, options).GetArcCount(), 6U);
    EXPECT_TRUE(options.Said("f:5: 1 row with none for the way back"));
    EXPECT_EQ(ReadNetwork({"f", "A,B,1\nB,A,1\nB,C,1\nC,A,1"}, options).GetArcCount(), 8U);
    EXPECT_TRUE(options.Said("listed both ways, unlike most"));
    options.duplex = true;
    EXPECT_EQ(ReadNetwork(most, options).GetArcCount(), 10U);
}

TEST(Lists, InterfacesThatFaceEachOtherAreALan)
{
    const Network network = FromText("router,neighbor,interface,metric,capacity\nA,B,e,1,10\nA,C,e,"
                                     "1,10\nB,A,e,2,10\nB,C,e,2,10\nC,A,e,3,4\nC,B,e,3,4",
                                     "A,C,1\nB,C,1");
    EXPECT_EQ(network.GetInterface(1), 0U);
    EXPECT_EQ(MaxUtilization(network, EcmpLoads(network, GivenWeights(network))), 0.5);
    EXPECT_EQ(ReadWeights({"w", "A,B,4\nB,C,5\nC,A,6"}, network), (Weights{4, 4, 5, 5, 6, 6}));
}

TEST(Lists, WeightsSavedForDoubledArcsAndBundlesStillOpen)
{
    EXPECT_EQ(ReadWeights({"w", "A,B,3\nB,A,9\nB,A,4\nA,B,5"}, FromText("A,B,1\nB,A,1")),
              (Weights{3, 4}));
    const Network bundled = FromText("source,target,capacity,interface,target_interface\nA,B,1,ae0,"
                                     "ae0\nA,B,1,ae0,ae0\nB,C,1,x,x");
    EXPECT_EQ(ReadWeights({"w", "A,B,2\nB,A,3\nA,B,2\nB,A,3\nB,C,1\nC,B,1"}, bundled),
              (Weights{2, 3, 1, 1}));
}

TEST(Lists, NamesMatchWhateverTheirCompositionOrCodePage)
{
    EXPECT_EQ(FromText("K\u00F6ln,B,1\nKo\u0308ln,C,1", "Ko\u0308ln,B,1").GetNodeCount(), 3U);
    ReadOptions options;
    options.encoding = "CP1250";
    EXPECT_EQ(ReadNetwork({"f",
                           "\xA3\xF3"
                           "d\x9F,B,1"},
                          options)
                  .GetName(0),
              "Łódź");
    EXPECT_EQ(FromText("<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node "
                       "id='\xF1'/></graph></graphml>")
                  .GetName(0),
              "Я");
    options.mergeNames = true;
    EXPECT_EQ(ReadNetwork({"f", "source,target\nÅS,2.0\nås,2"}, options).GetNodeCount(), 2U);
}

} // namespace

} // namespace ns3::ospfte::test
