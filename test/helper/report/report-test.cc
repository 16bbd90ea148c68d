// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-report.h"

namespace ns3::ospfte::test
{

namespace
{

TEST(Report, ShowsALanAsOneMedium)
{
    Network network = FromText("A,X,10\nX,B,10", "A,B,4\nB,A,3");
    network.AddLan({0, 2, network.AddNode("C")}, 10);
    const Output output{testing::TempDir() + "ospf-te-lan-report"};
    SavePlan(network,
             "hop",
             WeightPlanner(network).Plan({WeightMethod::Hop}),
             std::nullopt,
             output);
    EXPECT_NE(LoadFile(output.folder + "/arcs.csv").bytes.find("\nA,B,10,4,0.7\n"),
              std::string::npos);
    const std::string page = LoadFile(output.folder + "/report.html").bytes;
    EXPECT_NE(page.find("<th>the medium of A, B, C<td>10<td>0.700"), std::string::npos);
    EXPECT_NE(page.find(R"("interface":4,"lan":4)"), std::string::npos);
}

} // namespace

} // namespace ns3::ospfte::test
