// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-weights.h"

#include <set>

namespace ns3::ospfte::test
{

namespace
{

/// \return each arc as "source>target:weight", by the last digits of the routers' IDs.
std::multiset<std::string>
ListArcs(const Network& network)
{
    std::multiset<std::string> arcs;
    for (const Arc& arc : network.GetArcs())
    {
        arcs.insert(network.GetName(arc.source).substr(8) + '>' +
                    network.GetName(arc.target).substr(8) + ':' +
                    std::to_string(arc.weight.value()));
    }
    return arcs;
}

File
Replaced(File file, const std::string& from, const std::string& to)
{
    file.bytes.replace(file.bytes.find(from), from.size(), to);
    return file;
}

TEST(Database, IosAndJunosGiveCostsLansAndNames)
{
    for (const auto& [name, interface] :
         {std::pair("lsdb-ios.txt", "Gi0/1"), {"lsdb-junos.txt", "ge-0/0/1.0"}})
    {
        const NotedOptions options;
        const Network network = ReadNetwork(Sample(name), options);
        EXPECT_EQ(network.GetNodeCount(), 4U);
        EXPECT_EQ(ListArcs(network),
                  (std::multiset<std::string>{"1>2:5",
                                              "2>1:6",
                                              "1>2:7",
                                              "1>3:7",
                                              "2>1:10",
                                              "2>3:10",
                                              "3>1:20",
                                              "3>2:20"}));
        EXPECT_TRUE(options.Said("1 link that the other end does not list"));
        EXPECT_EQ(network.GetInterfaceName(0), interface);
        EXPECT_EQ(network.GetInterfaceFacts(1).address, "10.0.0.1");
        EXPECT_EQ(network.GetInterface(2), 1U);
        EXPECT_EQ(network.GetArc(0).capacity, 100.0 / 5);
        EXPECT_EQ(network.GetArc(2).capacity, 100.0 / 20) << "the slower port";
    }
}

TEST(Database, RealFrrAndBirdRoutersPrintTheSameNetwork)
{
    const Network frr = ReadNetwork(Sample("lsdb-frr.txt"));
    File flat = Sample("lsdb-bird.txt");
    flat.bytes.erase(std::remove(flat.bytes.begin(), flat.bytes.end(), '\t'), flat.bytes.end());
    EXPECT_EQ(frr.GetArcCount(), 32U);
    for (const Network& network : {frr, ReadNetwork(Sample("lsdb-bird.txt")), ReadNetwork(flat)})
    {
        EXPECT_EQ(ListArcs(network), ListArcs(frr));
        for (const ArcId arc : network.FindArcs(0, 1))
        {
            EXPECT_EQ(network.GetArc(PairArcs(network)[arc].value()).weight,
                      network.GetArc(arc).weight == 10 ? 10 : 15);
        }
    }
}

TEST(Database, AllAreasAreReadUnlessOneIsAskedFor)
{
    File both = Sample("lsdb-ios.txt");
    both.bytes += Replaced(Replaced(Sample("lsdb-junos.txt"), "Area 0.0.0.0", "Area 0.0.0.7"),
                           "metric: 5",
                           "metric: 55")
                      .bytes;
    NotedOptions options;
    EXPECT_EQ(ReadNetwork(both, options).GetArcCount(), 16U);
    options.oneArea = true;
    EXPECT_EQ(ReadNetwork(both, options).GetArc(0).weight, 5);

    options.area = 7;
    EXPECT_EQ(ReadNetwork(both, options).GetArc(0).weight, 55);
    EXPECT_EQ(ReadNetwork(both, options).GetInterfaceFacts(0).area, 7U);
    options.area = 3;
    EXPECT_TRUE(Refuses([&] { ReadNetwork(both, options); }, "no area 0.0.0.3"));
}

TEST(Database, TheNewestLsaCountsAndFlushedOrCutOnesAreSaid)
{
    const File sample = Sample("lsdb-ios.txt");
    const File newer =
        Replaced(Replaced(sample, "80000004", "80000005"), "Metrics: 5", "Metrics: 8");
    EXPECT_EQ(ReadNetwork({"f", newer.bytes + sample.bytes}).GetArc(0).weight, 8);
    const NotedOptions options;
    EXPECT_EQ(
        ReadNetwork(Replaced(sample, "LS age: 12", "LS age: MAXAGE(3601)"), options).GetArcCount(),
        2U);
    EXPECT_TRUE(options.Said("at MaxAge"));
    EXPECT_EQ(ReadNetwork(
                  {"f", sample.bytes.substr(0, sample.bytes.find("R1#show ip ospf database net"))},
                  options)
                  .GetArcCount(),
              8U);
    EXPECT_TRUE(options.Said("no network LSAs"));
    ReadNetwork({"f", sample.bytes.substr(0, sample.bytes.find(" --More--"))}, options);
    EXPECT_TRUE(options.Said("fewer links than announced"));
    EXPECT_EQ(ReadNetwork(Replaced(sample, "\tAttached Router: 192.0.2.2\n", "")).GetArcCount(),
              4U);
    EXPECT_TRUE(Refuses(
        [] {
            FromText(
                "Router Link States (Area 0)\nLink ID  ADV Router  Age\n192.0.2.1 192.0.2.1 5");
        },
        "show ip ospf database router"));
}

TEST(Database, NoBreakSpacesCountAsSpaces)
{
    const File sample = Sample("lsdb-ios.txt");
    EXPECT_EQ(ListArcs(ReadNetwork(Replaced(sample, "Link States", "Link\xC2\xA0States"))),
              ListArcs(ReadNetwork(sample)));
}

TEST(Database, AnUnnumberedLinkIsNamedByItsIfindex)
{
    File file = Replaced(Sample("lsdb-ios.txt"), "address: 10.1.0.1", "address: 0.0.0.4");
    file.bytes += "un1 is up\n  ifindex 4, MTU 1500 bytes\n  This interface is UNNUMBERED, Area "
                  "0.0.0.0\n  Router ID 192.0.2.1, Network Type POINTOPOINT\n";
    EXPECT_EQ(ReadNetwork(file).GetInterfaceName(0), "un1");
}

TEST(Database, CapacitiesComeFromAListOrAReference)
{
    NotedOptions options;
    options.referenceBandwidth = Rate{10, 1e9};
    options.capacities = File{"list",
                              "router,address,interface,capacity,target_interface\n,10.1.0.1,,1G,"
                              "far\n192.0.2.3,10.0.0.0/24,lan,40,\n,10.7.7.7,,5,"};
    const Network network = ReadNetwork(Sample("lsdb-ios.txt"), options);
    EXPECT_EQ(network.GetArc(3).capacity, 1000);
    EXPECT_EQ(network.GetInterfaceName(3), "far");
    EXPECT_EQ(network.GetArc(2).capacity, 40);
    EXPECT_EQ(network.GetArc(1).capacity, 10000.0 / 10);
    EXPECT_TRUE(options.Said("list:4: 1 row for no link of the database"));
    options.capacities = File{"list", "address,interface\n10.1.0.1,Gi0/2"};
    EXPECT_TRUE(
        Refuses([&] { ReadNetwork(Sample("lsdb-ios.txt"), options); }, "is known as \"Gi0/1\""));
    options.capacities = File{"list", "source,target,capacity\nOslo,Bern,5"};
    EXPECT_TRUE(Refuses([&] { ReadNetwork(Sample("lsdb-ios.txt"), options); },
                        "list:2: a database knows routers by their IDs"));
}

} // namespace

} // namespace ns3::ospfte::test
