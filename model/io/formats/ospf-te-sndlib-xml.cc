// SPDX-License-Identifier: GPL-2.0-or-later

#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"
#include "ospf-te-sndlib.h"
#include "ospf-te-xml.h"

namespace ns3::ospfte
{

namespace
{

std::string_view
TextOf(pugi::xml_node parent, const char* name)
{
    return Trim(parent.child_value(name));
}

double
NumberOf(pugi::xml_node parent, const char* name)
{
    return ParseNumber(TextOf(parent, name), name);
}

void
ReadLink(pugi::xml_node link, SndlibContent& content)
{
    const pugi::xml_node installed = link.child("preInstalledModule");
    std::vector<double> modules;
    for (const pugi::xml_node offer : link.child("additionalModules").children("addModule"))
    {
        modules.push_back(NumberOf(offer, "capacity"));
    }
    content.AddLink(TextOf(link, "source"),
                    TextOf(link, "target"),
                    installed.empty() ? 0 : NumberOf(installed, "capacity"),
                    modules);
}

SndlibContent
ReadContent(Input& input)
{
    XmlFile xml(input, "network");
    SndlibContent content(input);
    content.SetUnit(TextOf(xml.GetRoot().child("meta"), "unit"));
    const pugi::xml_node structure = xml.GetRoot().child("networkStructure");
    for (const pugi::xml_node node : structure.child("nodes").children("node"))
    {
        const pugi::xml_node place = xml.Mark(node).child("coordinates");
        content.AddNode(node.attribute("id").value(), TextOf(place, "x"), TextOf(place, "y"));
    }
    for (const pugi::xml_node link : structure.child("links").children("link"))
    {
        ReadLink(xml.Mark(link), content);
    }
    for (const pugi::xml_node demand : xml.GetRoot().child("demands").children("demand"))
    {
        xml.Mark(demand);
        content.AddDemand(TextOf(demand, "source"),
                          TextOf(demand, "target"),
                          demand.child("routingUnit").empty() ? 1 : NumberOf(demand, "routingUnit"),
                          NumberOf(demand, "demandValue"),
                          ToNumber(TextOf(demand, "maxPathLength")).has_value());
    }
    return content;
}

} // namespace

Network
ReadSndlibXml(Input& input)
{
    return ReadContent(input).BuildNetwork();
}

Traffic
ReadSndlibXmlDemands(Input& input, const Network& network)
{
    return ReadContent(input).BuildTraffic(network);
}

} // namespace ns3::ospfte
