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

TEST(Lists, HeadingsOfLinksAreReadWordByWord)
{
    for (const std::string header :
         {"Sources,Targets,Capacities (Gbit/s),Weights",
          "A-End,Z-End,Bandwidth Gbps,IGP Metrics",
          "Near End,Far End,Gbps,Cost (OSPF)",
          "Head End,Tail End,Capacity - gigabits per second,OSPF Interface Cost",
          "init_node,term_node,(Gbps) bandwidth,edge_weight",
          "FromRouter,ToRouter,LinkSpeedGbps,ospfIfMetricValue",
          "SRC,DST,CAPACITYGBPS,OSPFMETRIC",
          "Router Name,Neighbor Name,Leased Capacity (G),L2 Metric",
          "src_switch_name,dst_switch_name,Gb Capacity,Route Metric",
          "From,To,Capacity (10^9 bit/s),Metric",
          "From,To,Capacity,Metric\n,,Gbps,",
          "From,To,Capacity,Metric\nname,name,[Gbit/s],-"})
    {
        const Network network = FromText(header + "\nX,Y,10,7\nY,Z,40,3\nTotal,,50,");
        EXPECT_EQ(network.GetName(0), "X") << header;
        EXPECT_EQ(network.GetTotalCapacity() * network.GetRateUnit(), 1e11) << header;
        EXPECT_EQ(GivenWeights(network), (Weights{7, 7, 3, 3})) << header;
    }
    EXPECT_EQ(FromText("host,peer,ifSpeed\nX,Y,1000000000").GetRateUnit(), 1);
}

TEST(Lists, AUnitMayStandAnywhereInAHeading)
{
    const std::map<std::string, double> units{{"Gbps (peak)", 1e9},
                                              {"95th Percentile (Gbps)", 1e9},
                                              {"Traffic_kbps_avg", 1e3},
                                              {"Busy-hour traffic in MB/s", 8e6},
                                              {"traffic (bit/s)", 1},
                                              {"Traffic (x100 kbps)", 1e5},
                                              {"Volume(Gbps)", 1e9},
                                              {"Flow Size (Gbps)", 1e9},
                                              {"Avg bps", 1},
                                              {"peakbps", 1},
                                              {"throughputbps", 1}};
    for (const auto& [heading, unit] : units)
    {
        EXPECT_DOUBLE_EQ(FromText("A,B,1", "From,To," + heading + "\nA,B,3").GetTotalDemand(),
                         3 * unit / 1e6)
            << heading;
    }
}

TEST(Lists, TheCellsHaveASay)
{
    for (const char* const text :
         {"Demand,From,To,Mbps\n1.0,A,B,6\n2.0,B,A,2",
          "Demand,From,To,Volume\n1,A,B,6\n5,B,A,2",
          "From,To,Demand,Peak Mbps\nA,B,1,6\nB,A,2,2",

          "source,target,demand,times,dates,days\nA,B,6,1,2,3\nB,A,2,4,5,6",
          "From,To,Traffic,Size\nA,B,voice,6\nB,A,video,2",
          "From,To,Load %,Rate\nA,B,75,6\nB,A,25,2",
          "From,To,Flows,Mbps\nA,B,17,6\nB,A,4,2",
          "From,To,Load,Mbps\nA,B,6,\nB,A,2,",
          "Demand,From,To\n2,A,B\n6,B,A",
          "From,To,Load,Unit,Date\nA,B,6,Sales,\nB,A,2,Ops,",
          "No,From,To,Load\n1,A,B,6\n,A Total,,6\n2,B,A,2\nGrand Total,,,8"})
    {
        EXPECT_EQ(FromText("A,B,1", text).GetTotalDemand(), 8) << text;
    }
    EXPECT_EQ(FromText("A,B,1", "source,target,demand,load\nA,B,1,70\nB,A,2,90").GetTotalDemand(),
              3);
    for (const char* const text :
         {"From,To,Bandwidth per direction,Metric\nA,B,5,7",
          "From,To,Speed,Bandwidth,IGP,Metric\nA,B,auto,5,ospf,7",
          "From,To,Used Capacity,Leased Capacity,TE Metric,Link Metric\nA,B,1,5,9,7",
          "From,To,Peer,Capacity,Unit,Metric,reverse_cost\nA,B,yes,5,0,7,-1"})
    {
        const Network network = FromText(text);
        EXPECT_EQ(network.GetName(1), "B") << text;
        EXPECT_EQ(network.GetArc(1).capacity, 5) << text;
        EXPECT_EQ(network.GetArc(1).weight, 7) << text;
    }
}

TEST(Lists, WhatCannotBeToldIsRefusedByName)
{
    const std::map<std::string, std::string> causes{
        {"From,To,In (Mbps),Out (Mbps)\nA,B,1,5", "could be the column"},
        {"From,To,Load,Unit\nA,B,1,GB", "the unit must be"},
        {"From,To,Load (%)\nA,B,1", "no column of numbers"},
        {"From,To,Load\nA,B,1\n,,1", "a row of totals"}};
    for (const auto& entry : causes)
    {
        EXPECT_TRUE(Refuses([&] { FromText("A,B,1", entry.first); }, entry.second));
    }
}

TEST(Lists, ASeriesOfWholeMatricesMayHaveATitle)
{
    const TrafficSeries series =
        ReadSeries({"d", "Traffic (Gbps)\n0 1 2 0\n0 3 0 0"}, FromText("1,2,9"));
    ASSERT_EQ(series.size(), 2U);
    EXPECT_EQ(series[1].GetDemands().at(0).volume, 3000);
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

TEST(Lists, WeightsAndPathsThatCountRowsFindTheirArcs)
{
    // The first and third row are a bundle, which is arcs 0 and 1.
    const Network mixed =
        FromText("source,target,capacity,interface\nA,B,1,ae0\nA,B,1,x\nA,B,1,ae0");
    EXPECT_EQ(ReadWeights({"w", "A,B,5\nB,A,6\nA,B,1\nB,A,2\nA,B,4\nB,A,7"}, mixed),
              (Weights{4, 6, 1, 2}));
    EXPECT_EQ(ReadPaths({"p", "A B[2]\nA B[3]"}, mixed), (std::vector<Path>{{2}, {0}}));
    EXPECT_TRUE(Refuses([&] { ReadPaths({"p", "A B[4]"}, mixed); }, "number 4"));

    const Network bundleFirst =
        FromText("source,target,capacity,interface\nA,B,1,ae0\nA,B,1,ae0\nA,B,1,x");
    EXPECT_EQ(ReadPaths({"p", "A B[2]"}, bundleFirst), (std::vector<Path>{{2}}));
    EXPECT_EQ(ReadPaths({"p", "A B[2]\nA B[3]"}, bundleFirst), (std::vector<Path>{{0}, {2}}));

    // Two parallel links, each with a row for each direction.
    const Network bothWays = FromText("A,B,1\nA,B,9\nB,A,9\nB,A,1");
    EXPECT_EQ(
        ReadWeights({"w", "A,B,8\nB,A,8\nA,B,2\nB,A,3\nB,A,8\nA,B,8\nB,A,4\nA,B,5"}, bothWays),
        (Weights{5, 2, 3, 4}));
}

TEST(Lists, AColumnThatEarlierReleasesIgnoredNeverStopsAFile)
{
    const auto read = [](const std::string& heading, const std::string& last) {
        return FromText("source,target,capacity," + heading + "\nA,B,9,2\nB,C,9,2\nC,A,9" + last);
    };
    EXPECT_EQ(read("Metrics", ",1.5").GetArc(4).weight, 3);
    EXPECT_EQ(read("Metrics", ",0").GetArc(0).weight, std::nullopt);
    EXPECT_NE(read("Metrics", ",0").GetWeightFault(), "");
    EXPECT_TRUE(read("Metrics", ",high").GetInterfaceFacts(4).isWeightAssumed);
    EXPECT_TRUE(read("Metrics", "").GetInterfaceFacts(4).isWeightAssumed);
    EXPECT_TRUE(Refuses([&] { read("metric", ",1.5"); }, "whole number"));
    EXPECT_TRUE(Refuses([&] { read("metric", ""); }, "ends before"));
    EXPECT_EQ(FromText("source,target,units\nA,B,3").GetArcCount(), 2U);
    EXPECT_EQ(read("Costs", ",1.2.3").GetArc(4).cost, 1);
    EXPECT_TRUE(Refuses([&] { read("cost", ",1.2.3"); }, "cost must be"));
    const auto readGml = [](const std::string& key) {
        return FromText("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 " + key +
                        " 7 ] edge [ source 0 target 1 " + key + " 0 ] ]");
    };
    EXPECT_EQ(readGml("speed").GetArc(2).capacity, 7);
    EXPECT_TRUE(Refuses([&] { readGml("capacity"); }, "above 0"));
}

TEST(Lists, AHeadingThatIsOnlyAUnitYieldsToTheVolumesOwnName)
{
    EXPECT_EQ(FromText("A,B,1\nB,C,1", "source,target,demand,Mbps\nA,B,300,1\nB,C,100,2")
                  .GetTotalDemand(),
              400);
}

TEST(Lists, ATitleMayLookLikeAnotherFormat)
{
    for (const std::string title : {"router\n", "Links:\n  source: survey\n"})
    {
        EXPECT_EQ(FromText(title + "source,target,capacity\nA,B,1\n").GetArcCount(), 2U) << title;
    }
}

TEST(Lists, AShortRowIsNoTotalForTheNameOfItsNode)
{
    EXPECT_TRUE(
        Refuses([] { FromText("source,target,capacity\nA,B,1\nTotalNet,A"); }, "ends before"));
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
