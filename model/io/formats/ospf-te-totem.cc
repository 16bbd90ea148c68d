// SPDX-License-Identifier: GPL-2.0-or-later

// The traffic matrices of the TOTEM toolbox, in which those of GEANT are published.

#include "../ospf-te-demand-collector.h"
#include "../ospf-te-node-finder.h"
#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"
#include "ospf-te-formats.h"
#include "ospf-te-xml.h"

namespace ns3::ospfte
{

Traffic
ReadTotemDemands(Input& input, const Network& network)
{
    XmlFile xml(input, "TrafficMatrixFile");
    const pugi::xml_node matrix = xml.GetRoot().child("IntraTM");
    if (matrix.empty() || !matrix.next_sibling("IntraTM").empty())
    {
        throw InputError("expected one element \"IntraTM\", with the traffic between routers");
    }
    const pugi::xml_node stated =
        xml.GetRoot().child("info").child("units").find_child_by_attribute("type", "bandwidth");
    if (stated.empty())
    {
        input.ApplyDefault("the matrix names no unit",
                           "it counts in kbit/s, as GEANT's do (--scale)");
    }
    const char* const name = stated.attribute("value").as_string("kbps");
    const std::optional<double> unit = ToRateUnit(name);
    if (!unit)
    {
        throw InputError("the unit must be one such as kbps, not " + Quote(name));
    }
    NodeFinder nodes(network, &input);
    DemandCollector demands(input, network.GetRateUnit());
    for (const pugi::xml_node row : matrix.children("src"))
    {
        const NodeId source = nodes.Require(xml.Mark(row).attribute("id").value());
        for (const pugi::xml_node cell : row.children("dst"))
        {
            const NodeId target = nodes.Require(xml.Mark(cell).attribute("id").value());
            demands.Add(source, target, {ParseNumber(Trim(cell.child_value()), "demand"), unit});
        }
    }
    return demands.Finish();
}

} // namespace ns3::ospfte
