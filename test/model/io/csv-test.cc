// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte::test
{
namespace
{

using namespace std::string_literals;

std::string
Utf16(const std::string& latin1, bool littleEndian)
{
    std::string bytes = littleEndian ? "\xFF\xFE" : "\xFE\xFF";
    for (const char letter : latin1)
    {
        bytes += littleEndian ? std::string{letter, 0} : std::string{0, letter};
    }
    return bytes;
}

TEST(Csv, FilesAsPeopleSaveThemReadAlike)
{
    const std::string clean = "source,target,capacity\nKöln,New York,1200.5\nNew York,C,3\n";
    const std::string latin = "source,target,capacity\nK\xF6ln,New York,1200.5\nNew York,C,3\n";
    for (
        const std::string& text :
        {"\xEF\xBB\xBF" + clean,
         latin,
         Utf16(latin, true),
         Utf16(latin, false),
         Utf16(latin, true).substr(2),
         "source,target,capacity\r\nKöln,New York,1200.5\r\nNew York,C,3"s,
         "source,target,capacity\rKöln,New York,1200.5\rNew York,C,3\r"s,
         "SRC;Dst;BW\nKöln;New York;1200,5\nNew York;C;3"s,
         "sep=;\nfrom;to;bandwidth\nKöln;New York;1.200,5\nNew York;C;3"s,
         "capacity\tto\tfrom\n1 200,5\tNew York\tKöln\n3\tC\tNew York"s,
         "Our network, 2026,,\n\nSource , Target,Capacity (Mbps),,\n,,,\n\"Köln\", New York\xC2\xA0,\"1,200.5\",\n# a remark\nNew York,C,+3e0\n\n"s,
         "source target capacity\nKöln  \"New York\" 1200.5\n\"New York\" C 3"s,
         "id,source,target,notes,capacity\n1,Köln,New York,\"two\nlines\",1200.5\n2,New York,C,,3"s,
         "Köln,New\u00A0York,1200.5\nNew York,C,3"s})
    {
        EXPECT_EQ(FormatLinks(FromText(text)), FormatLinks(FromText(clean))) << text;
    }
}

TEST(Csv, RatesMayCarryUnits)
{
    const Network network =
        FromText("source,target,capacity,delay\nA,B,10Gbps,2\nB,C,100 Mbit/s,30us\nC,D,1MB/s,",
                 "A,B,2.5G");
    EXPECT_EQ(network.GetArc(0).capacity * network.GetRateUnit(), 1e10);
    EXPECT_EQ(network.GetArc(2).capacity * network.GetRateUnit(), 1e8);
    EXPECT_EQ(network.GetArc(4).capacity * network.GetRateUnit(), 8e6);
    EXPECT_EQ(network.GetTotalDemand() / network.GetArc(0).capacity, 0.25);
    EXPECT_DOUBLE_EQ(network.GetArc(0).delay, 2e-3);
    EXPECT_DOUBLE_EQ(network.GetArc(2).delay, 3e-5);
    EXPECT_EQ(
        FromText("source,target,capacity (Gbps)\nA,B,10", "source,target,demand_mbps\nA,B,500")
            .GetTotalDemand(),
        0.5);
}

TEST(Csv, DemandsComeAsAListOrAMatrix)
{
    const std::string links = "A,B,9\nB,C,9";
    for (const char* const text : {",A,B,C\nA,0,1.5,2\nB,,-,0\nC,3,0,0",
                                   "from/to;A;B;C\nA;;1,5;2\nB;;;\nC;3;;",
                                   "Traffic\nA B C\nA 0 1.5 2\nB 0 0 0\nC 3 0 0",
                                   "to,from,volume\nB,A,1\nC,A,2\nA,C,3\nB,A,0.5\nB,B,7\nC,B,0"})
    {
        EXPECT_EQ(FormatDemands(FromText(links, text)),
                  FormatDemands(FromText(links, "A,B,1.5\nA,C,2\nC,A,3")))
            << text;
    }
    EXPECT_EQ(FromText("1,2,9", ",1,2\n1,0,4\n2,5,0").GetTotalDemand(), 9);
}

TEST(Csv, BadLinksNameTheirLineAndCause)
{
    const std::map<std::string, std::string> causes{
        {"A,C,nan,1", "capacity must be a finite"},
        {"A,C,inf,1", "capacity must be a finite"},
        {"A,C,-5,1", "capacity must be a finite number above 0"},
        {"A,C,0,1", "capacity must be a finite number above 0"},
        {"A,C,10 apples,1", "capacity must be"},
        {"A,C,5,0", "weight must be a whole number in 1..65535"},

        {"A,C,5,1.5", "weight must"},
        {"A,C", "the row ends before"},
        {"A,C,5", "the row ends before"},
        {",C,5,1", "a node's name is missing"},
        {"A,C,1,5,1", "this row has 5 cells"},
        {"A,\"C,5,1", "a quote is opened"},
        {"A,C,\"1,500\",1", "\"1,500\" is ambiguous"},
        {"A,C\0,5,1"s, "this is not text"}};
    for (const auto& entry : causes)
    {
        EXPECT_TRUE(
            Refuses([&] { FromText("source,target,capacity,weight\nA,B,5,1\n" + entry.first); },
                    "links.csv:3: " + entry.second));
    }
    EXPECT_TRUE(
        Refuses([] { FromText("Köln,B,1\nB,K\xF6ln,1"); }, "links.csv:2: this is not text"));
    EXPECT_TRUE(Refuses([] { FromText(" \n"); }, "links.csv:1: the file is empty"));
    EXPECT_TRUE(Refuses([] { FromText("hello\nworld"); }, "links.csv:1: expected a header"));
    EXPECT_TRUE(
        Refuses([] { FromText("source,target,capacty\nA,B,1"); }, "\"capacty\" is not known"));
    EXPECT_TRUE(
        Refuses([] { FromText("source,target,bw,speed\nA,B,1,2"); }, "could be the column"));
}

TEST(Csv, BadDemandsLeaveTheNetworkAsItWas)
{
    Network network = FromText("Denver,Houston,9", "Denver,Houston,1");
    const std::map<std::string, std::string> causes{
        {"Houston,Denver,2\nDenvr,Houston,1",
         R"(2: the network has no node "Denvr"; did you mean "Denver"?)"},
        {"Houston,Denver,-1", "1: demand must be"},
        {",Denver,Houston\nDenver,0,1\nHouston,1", "3: this row has 1 number for 2 targets"},
        {",Denver,Houston\nDenver,0,1", "2: the matrix has 1 row"}};
    for (const auto& entry : causes)
    {
        EXPECT_TRUE(Refuses(
            [&] {
                ReadDemands({"d", entry.first}, network);
            },
            "d:" + entry.second));
    }
    EXPECT_EQ(network.GetTotalDemand(), 1);
}

TEST(Csv, DefaultsAreSaidOnceAndOpenToOptions)
{
    std::vector<std::string> notes;
    ReadOptions options;
    options.onNote = [&](const std::string& note) { notes.push_back(note); };
    const File links{"l", "source,target,capacity\nA,B,4\nB,C,\nC,A,\nA,A,4"};
    const File demands{"d", "A,B,1\nA,B,3\nA,B,2\nB,B,1\nB,C,0"};
    Network network = ReadNetwork(links, options);
    ReadDemands(demands, network, options);
    EXPECT_EQ(notes.size(), 5U);
    EXPECT_EQ(network.GetTotalCapacity(), 32);
    EXPECT_EQ(network.GetTotalDemand(), 6);
    options.capacity = Rate{1, 1e9};
    options.dropSelfLoops = true;
    options.repeats = Repeats::Max;
    network = ReadNetwork(links, options);
    ReadDemands(demands, network, options);
    EXPECT_EQ(network.GetTotalCapacity(), 4008);
    EXPECT_EQ(network.GetTotalDemand(), 3);
    options.strict = true;
    EXPECT_TRUE(Refuses([&] { ReadDemands(demands, network, options); },
                        "d:4: 1 demand from a node to itself"));
}

TEST(Csv, WeightsGoToParallelArcsInOrder)
{
    const Network network = FromText("A,B,1\nA,B,1");
    EXPECT_EQ(ReadWeights({"w", "A,B,1\nA,B,2\nB,A,3\nB,A,4"}, network), (Weights{1, 3, 2, 4}));
    EXPECT_EQ(ReadWeights({"w", "from,to,cost\nA,B,1\nA,B,2"}, network), (Weights{1, 1, 2, 2}));
    EXPECT_TRUE(Refuses([&] { ReadWeights({"w", "A,B,1"}, network); }, "no weight for A -> B"));
    EXPECT_TRUE(Refuses(
        [&] {
            ReadWeights({"w", "A,B,1\nA,B,1\nA,B,1"}, network);
        },
        "w:3: A -> B has more weights"));
}

TEST(PathsFile, TakesAnySeparatorAndRefusesWhatIsNoPath)
{
    const Network network = FromText("New York,B,1\nB,C,1\nB,C,1");
    EXPECT_EQ(ReadPaths({"p", "New York -> B -> C\nNew York,B\n# remark\nB C[2]\n\"New York\" B"},
                        network),
              (std::vector<Path>{{0, 2}, {0}, {4}, {0}}));
    const std::map<std::string, std::string> causes{
        {"New York,C", "the network has no link New York -> C"},
        {"B C B", "the path visits \"B\" twice"},
        {"B", "a path needs at least two"},
        {"B C[3]", "the network has no link B -> C number 3"},
        {"New Yrok,B", "the network has no node \"New Yrok\"; did you mean"}};
    for (const auto& entry : causes)
    {
        EXPECT_TRUE(Refuses(
            [&] {
                ReadPaths({"p", "B C\n" + entry.first}, network);
            },
            "p:2: " + entry.second));
    }
}

Network
WithOddNames(Random& random, const Network& plain)
{
    const std::vector<std::string> parts{"=",
                                         "+",
                                         "-",
                                         "@",
                                         "'",
                                         "\"",
                                         ",",
                                         ";",
                                         " ",
                                         "#",
                                         "->",
                                         "1",
                                         "é",
                                         "<b>",
                                         "source",
                                         "|",
                                         "{",
                                         "[2]"};
    Network odd;
    while (odd.GetNodeCount() < plain.GetNodeCount())
    {
        std::string name = random.Pick(parts);
        name += random.Pick(parts);
        name += random.Pick(parts);
        if (name.front() != ' ' && name.back() != ' ' && !odd.FindNode(name))
        {
            odd.AddNode(name);
        }
    }
    for (const Arc& arc : plain.GetArcs())
    {
        odd.AddArc(arc);
    }
    for (const Demand& demand : plain.GetDemands())
    {
        odd.AddDemand(demand);
    }
    return odd;
}

TEST(Csv, WhatWeWriteReadsBackWhateverTheNames)
{
    Random random(16);
    for (int number = 0; number < 400; ++number)
    {
        const Network network = WithOddNames(random, Tangle(random));
        const Weights weights = RandomWeights(random, network, 65535);
        const Network read = FromText(FormatLinks(network), FormatDemands(network), true);
        ASSERT_EQ(FormatLinks(read), FormatLinks(network));
        ASSERT_EQ(FormatDemands(read), FormatDemands(network));
        ASSERT_EQ(read.GetName(0), network.GetName(0));
        ASSERT_EQ(ReadWeights({"w", FormatWeights(network, weights)}, read), weights);
        const std::vector<Path> paths{{0},
                                      {ArcOf(network, network.GetName(1), network.GetName(2))}};
        ASSERT_EQ(ReadPaths({"p", FormatPaths(network, paths)}, read), paths)
            << FormatPaths(network, paths);
    }
}

TEST(Csv, ANameCannotPassForAnotherFormatOrAHeader)
{
    EXPECT_EQ(FromText("source,target,capacity\nx;from;to;y,B,1").GetName(0), "x;from;to;y");
    for (const std::string name : {"graph[", "NODES 3", "<graphml", "{"})
    {
        EXPECT_EQ(FromText("source,target,capacity\n" + name + ",B,1").GetName(0), name);
    }
}

TEST(Csv, NoNameBecomesAFormula)
{
    const Network network = FromText("source,target,capacity\n=1+1,@cmd,1", "", true);
    EXPECT_EQ(FormatWeights(network, {1}), "source,target,weight\n'=1+1,'@cmd,1\n");
}

} // namespace

} // namespace ns3::ospfte::test
