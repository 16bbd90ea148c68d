// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte::test
{
namespace
{

std::string
Sizes(const Network& network)
{
    return std::to_string(network.GetNodeCount()) + ' ' + std::to_string(network.GetArcCount()) +
           ' ' + std::to_string(network.GetDemandCount());
}

TEST(Formats, EachSampleIsToldByContent)
{
    const std::map<std::string, std::pair<std::string, double>> expected{
        {"repetita.graph", {"3 4 0", 600}},
        {"mcf", {"3 3 2", 60}},
        {"sndlib.txt", {"3 6 2", 600}},
        {"sndlib.xml", {"3 6 2", 600}},
        {"zoo.gml", {"4 8 0", 4.4e10}},
        {"zoo.graphml", {"4 8 0", 4.4e10}},
        {"node-link.json", {"3 4 1", 60}},
        {"rocketfuel.weights", {"3 4 0", 4e9}},
        {"rocketfuel.cch", {"4 4 0", 4e9}},
        {"adjacency.csv", {"3 4 0", 60}},
        {"annotated.txt", {"3 4 0", 6e7}},
        {"brite", {"3 4 0", 60}},
        {"graph.dot", {"3 4 0", 60}},
        {"pyntm.csv", {"3 4 1", 40}},
        {"inet", {"3 4 0", 4e9}},
        {"orbis", {"3 4 0", 4e9}}};
    for (const auto& [name, values] : expected)
    {
        const Network network = ReadNetwork(Sample(name));
        EXPECT_EQ(Sizes(network), values.first) << name;
        EXPECT_EQ(network.GetTotalCapacity(), values.second) << name;
    }
}

TEST(Formats, TwinsGiveTheSameNetwork)
{
    const Network zoo = ReadNetwork(Sample("zoo.gml"));
    EXPECT_EQ(FormatLinks(zoo), FormatLinks(ReadNetwork(Sample("zoo.graphml"))));
    EXPECT_EQ(zoo.GetName(0) + zoo.GetName(1) + zoo.GetName(2) + zoo.GetName(3),
              "R&D [#1]Hub_1Hub_23");
    const Network native = ReadNetwork(Sample("sndlib.txt"));
    const Network xml = ReadNetwork(Sample("sndlib.xml"));
    EXPECT_EQ(FormatLinks(native) + FormatDemands(native), FormatLinks(xml) + FormatDemands(xml));
}

TEST(Formats, TrafficMayComeInAFileOfItsOwn)
{
    Network network = ReadNetwork(Sample("sndlib.txt"));
    const File matrix{
        "m",
        "<network><meta><unit>GBITPERSEC</unit></meta><demands><demand><source>Oslo</"
        "source><target>7</target><demandValue>0.5</demandValue></demand></demands></network>"};
    ReadDemands(matrix, network);
    EXPECT_EQ(network.GetTotalDemand(), 500);
    EXPECT_TRUE(Refuses([&] { ReadNetwork(matrix); }, "give it as --demands"));
    network = ReadNetwork(Sample("repetita.graph"));
    ReadDemands(Sample("repetita.demands"), network);
    EXPECT_EQ(network.GetTotalDemand(), 70);
}

TEST(Formats, NewerFormatsKeepWeightsDelaysAndPlaces)
{
    for (const char* const name : {"annotated.txt", "graph.dot", "brite"})
    {
        const Network network = ReadNetwork(Sample(name));
        const bool isBrite = name == std::string("brite");
        const Arc& arc = network.GetArc(isBrite ? 2 : ArcOf(network, "Riga", "Bern"));
        EXPECT_EQ(arc.weight.value_or(0), isBrite ? 0 : 3) << name;
        EXPECT_DOUBLE_EQ(arc.delay, 5e-4) << name;
        EXPECT_EQ(arc.capacity * network.GetRateUnit(), 2e7) << name;
        EXPECT_EQ(network.GetPosition(network.FindNode("Oslo").value_or(0)).value().y, 3) << name;
    }
    EXPECT_EQ(FromText("digraph { a -> b; b -> c [dir=both]; {rank=same; a b} c -> {a Köln} }")
                  .GetArcCount(),
              5U);
    EXPECT_EQ(FromText("graph { a -- b; b -- a; b -- c }").GetArcCount(), 6U);
    const Network model = ReadNetwork(Sample("pyntm.csv"));
    EXPECT_EQ(GivenWeights(model), (Weights{2, 3, 5, 4}));
    EXPECT_EQ(PairArcs(model)[0], 3U) << "by circuit";
    EXPECT_EQ(model.GetInterfaceName(2), "back2");
}

TEST(Formats, ABareWordOfDotStaysWhole)
{
    const Network network = FromText(
        "graph { 192.0.2.1--r-2 [capacity=10Gb/s delay=1e-1]/* 2 */ r-2 -- c [capacity=4x10G] }");
    EXPECT_EQ(network.GetName(0) + network.GetName(1) + network.GetName(2), "192.0.2.1cr-2");
    EXPECT_EQ(network.GetTotalCapacity(), 1e11);
    EXPECT_DOUBLE_EQ(network.GetArc(0).delay, 1e-4);
    for (const std::string value : {"10 G", "10,000"})
    {
        EXPECT_TRUE(Refuses([&] { FromText("graph { a -- b [capacity=" + value + "] }"); },
                            "needs quotes"));
    }
}

TEST(Formats, TotemMatricesCountInKilobitsUnlessTheySay)
{
    const std::string matrix = "<IntraTM ASID='1'><src id='1'><dst id='1'>9</dst><dst "
                               "id='2'>2.5E3</dst></src></IntraTM></TrafficMatrixFile>";
    EXPECT_EQ(FromText("1,2,9", "<TrafficMatrixFile>" + matrix).GetTotalDemand(), 2.5);
    EXPECT_EQ(FromText("1,2,9",
                       "<TrafficMatrixFile><info><units><unit type='delay' value='ms'/><unit "
                       "type='bandwidth' value='mbps'/></units></info>" +
                           matrix)
                  .GetTotalDemand(),
              2500);
    EXPECT_TRUE(Refuses([&] { FromText("<TrafficMatrixFile>" + matrix); }, "give it as --demands"));
}

TEST(Formats, AdjacencyMatricesOfEveryShape)
{
    for (const char* const text : {"0 1 0\n1 0 1\n0 1 0",
                                   "0,1,0\n0,0,1\n0,0,0",
                                   "0 1 0 \n1 0 1 \n0 1 0 ",
                                   "0,1,0,\n1,0,1,\n0,1,0,",
                                   "3\n0 1 0\n1 0 1\n0 1 0",
                                   "0 5 inf\n5 0 2\ninf 2 0",
                                   "a b c\na 0 1 0\nb 1 0 1\nc 0 1 0",
                                   "node;a;b;c\na;-;2,5;\nb;2,5;-;1\nc;;1;-"})
    {
        EXPECT_EQ(Sizes(FromText(text)), "3 4 0") << text;
    }
    EXPECT_EQ(FromText("0 1 0\n0 0 1\n1 0 0").GetArcCount(), 3U);
    ReadOptions options;
    options.columns = {"weight"};
    EXPECT_EQ(GivenWeights(ReadNetwork({"f", "0 5 0\n7 0 2\n0 2 0"}, options)),
              (Weights{5, 7, 2, 2}));
    // Square lists are no matrices.
    EXPECT_EQ(FromText("0,1,10\n1,2,10\n2,0,10").GetTotalCapacity(), 60);
    std::string seven = "source,target,capacity,cost,weight,delay,x\n";
    for (int row = 0; row < 7; ++row)
    {
        seven += "0,1,5,1,1,0,0\n";
    }
    EXPECT_EQ(FromText(seven).GetTotalCapacity(), 70);
    EXPECT_EQ(FromText("c,d,1\nd,e,1").GetTotalCapacity(), 4);
}

TEST(Formats, ANegativeCapacityInMcfIsNoLimit)
{
    const Network network = FromText("3 2 1\n1 2 1 -1\n2 3 1 5\n1 2 90000");
    EXPECT_GE(network.GetArc(0).capacity, network.GetTotalDemand());
}

TEST(Formats, RocketfuelMapsMayOpenWithAnExternalRouter)
{
    EXPECT_EQ(
        Sizes(FromText(
            "-4438 =a.example r1\n1 @X (1) -> <2> =b.example r0\n2 @Y (1) -> <1> =c.example r0")),
        "2 2 0");
}

TEST(Formats, SndlibMayListEachDirectionAndEmptyLists)
{
    EXPECT_EQ(Sizes(FromText("NODES (\na ( 13.4 52.5 ) () ()\nb\n)\nLINKS (\nL ( a b ) 5 0 0 0 ( "
                             ")\nM ( b a ) 5 0 0 0 ( )\n)")),
              "2 2 0");
}

TEST(Formats, RocketfuelKeepsItsWeights)
{
    EXPECT_EQ(GivenWeights(ReadNetwork(Sample("rocketfuel.weights"))), (Weights{5, 4, 2, 13}));
}

TEST(Formats, ACutOffFileIsRefused)
{
    for (const char* const name : {"repetita.graph",
                                   "mcf",
                                   "sndlib.txt",
                                   "sndlib.xml",
                                   "zoo.gml",
                                   "zoo.graphml",
                                   "node-link.json",
                                   "brite",
                                   "graph.dot",
                                   "adjacency.csv",
                                   "inet"})
    {
        File file = Sample(name);
        file.bytes.resize(file.bytes.rfind('\n', file.bytes.size() - 2));
        EXPECT_TRUE(Refuses([&] { ReadNetwork(file); }, name + std::string(":")));
    }
}

TEST(Formats, LiesAndExcessAreRefusedWithTheirLine)
{
    std::string deepXml = "<graphml>";
    std::string deepGml = "graph [";
    std::string crowd;
    for (int node = 0; node < 5000; ++node)
    {
        crowd += " n" + std::to_string(node);
    }
    for (int level = 0; level < 100'000; ++level)
    {
        deepXml += "<a>";
        deepGml += " a [";
    }
    for (int level = 0; level < 100'000; ++level)
    {
        deepXml += "</a>";
    }
    const std::map<std::string, std::string> causes{
        {"NODES 4000000000\nlabel x y", "1: 4000000000 nodes are above the limit"},
        {"NODES 2\nlabel x y\na 0 0\nEDGES 0",
         "4: expected \"label x y\" at node 2 of the 2 announced"},
        {"NODES 1\nlabel x y\na 0 0\nEDGES 1\nlabel\ne 0 1 1 1 1",
         "6: a node must be a number in 0..0"},
        {"2 1 0\n1 2 1 5\n2 1 1 5", "3: there are more numbers"},
        {"2\n99999999\n0", "2: 99999999 arcs are above the limit"},
        {"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]",
         "3: the network has no node \"2\""},
        {"{\"nodes\": [{\"id\": 1}],\n\"links\": [\n{\"source\": 1, \"target\": 1, \"capacity\": "
         "-1}]}",
         "3: capacity must be"},
        {"<graphml><graph>\n<node id='a'/>\n<node id='a'/></graph></graphml>",
         "3: a second node is called"},
        {"{\"a\":" + std::string(100'000, '['), "1: 65 levels of nesting"},
        {"{\"nodes\": [\n1 2]}", "2: broken JSON at"},
        {"{\"nodes\": [\n1, ", "2: the JSON is cut off"},
        {deepXml + "</graphml>", "1: 65 levels of nesting"},
        {deepGml, "1: 65 levels of nesting"},
        {"graph " + std::string(100'000, '{'), "1: 65 levels of nesting"},
        {"graph { {" + crowd + "} -- {" + crowd + "} }",
         "1: 25010001 possible links are above the limit"},
        {"Topology:\nNodes: ( 4000000000 )", "2: 4000000000 nodes are above the limit"},
        {"4 3\n0 1 5 1\n1 2 5 1", "1: the counts in the first line do not fit"},
        {"name: lab\ntopology:\n  nodes:\n    a: {}", "1: this is a YAML file"},
        {"0 1 {'weight': 4, 'capacity': 9}", "1: this is NetworkX's edge list"},
        {"<NUMBER OF ZONES> 24\n<END OF METADATA>", "1: this is a TNTP file"},
        {"c a remark\np min 2 1\na 1 2 0 5 1", "1: this is a DIMACS file"},
        {"PK\x03\x04 sheet", "1: this is a workbook"}};
    for (const auto& entry : causes)
    {
        EXPECT_TRUE(Refuses([&] { ReadNetwork({"f", entry.first}); }, "f:" + entry.second));
    }
}

TEST(Formats, AFormatCanBeForced)
{
    ReadOptions options;
    options.format = InputFormat::Rocketfuel;
    EXPECT_EQ(GivenWeights(ReadNetwork({"f", "a b 3"}, options)), Weights{3});
}

TEST_F(PublicData, EveryNetworkHasItsPublishedSize)
{
    const std::map<std::string, std::string> zoo{{"Abilene", "11 28 0"},
                                                 {"Arpanet19728", "29 64 0"},
                                                 {"DialtelecomCz", "193 302 0"},
                                                 {"Geant2009", "34 104 0"},
                                                 {"Geant2012", "40 122 0"},
                                                 {"Interoute", "110 316 0"},
                                                 {"Kdl", "754 1798 0"},
                                                 {"Ntt", "47 432 0"},
                                                 {"Pern", "127 258 0"},
                                                 {"Psnc", "36 82 0"}};
    for (const auto& [name, sizes] : zoo)
    {
        const Network gml = Read("zoo/" + name + ".gml");
        const Network graphml = Read("zoo/" + name + ".graphml");
        EXPECT_EQ(Sizes(gml) + Sizes(graphml), sizes + sizes) << name;
        EXPECT_EQ(gml.GetTotalCapacity(), graphml.GetTotalCapacity()) << name;
        for (NodeId node = 0; node < gml.GetNodeCount(); ++node)
        {
            EXPECT_EQ(gml.GetName(node), graphml.GetName(node));
        }
    }
    const std::map<std::string, std::string> others{
        {"made/four.txt", "4 10 3"},
        {"made/four.xml", "4 10 3"},
        {"topohub/backbone-europe.json", "852 2574 0"},
        {"topohub/gabriel-25-0.json", "25 80 0"},
        {"topohub/topozoo-Geant2012.json", "37 116 0"},
        {"series/Abilene", "12 30 0"},
        {"lsdb/Cisco_ospf.txt", "2 2 0"},
        {"lsdb/Juniper_ospf.txt", "4 6 0"},
        {"ns3/Inet_small_toposample.txt", "10 18 0"},
        {"ns3/Inet_toposample.txt", "3037 9576 0"},
        {"ns3/Orbis_toposample.txt", "1423 5538 0"},
        {"ns3/RocketFuel_toposample_1239_weights.txt", "315 1944 0"},
        {"ns3/RocketFuel_sample_4755.r0.cch_maps.txt", "12 24 0"}};
    for (const auto& [name, sizes] : others)
    {
        EXPECT_EQ(Sizes(Read(name)), sizes) << name;
    }
    EXPECT_EQ(GivenWeights(Read("series/Abilene")).at(2), 1176);
    EXPECT_EQ(Read("zoo/Abilene.gml").GetArc(0).capacity, 9953.28e6);
    EXPECT_EQ(CountComponents(Read("zoo/DialtelecomCz.gml")), 56U);
    EXPECT_EQ(Read("made/four.xml").GetTotalCapacity(), 1020);
    EXPECT_EQ(Read("made/four.txt").GetTotalDemand(), 95);
}

} // namespace

} // namespace ns3::ospfte::test
