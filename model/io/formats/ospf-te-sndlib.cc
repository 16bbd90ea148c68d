// SPDX-License-Identifier: GPL-2.0-or-later

// SNDlib spells one model in two ways: in its native format, and in XML.

#include "../ospf-te-builder.h"
#include "../ospf-te-demand-collector.h"
#include "../ospf-te-node-finder.h"
#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"
#include "ospf-te-formats.h"
#include "ospf-te-xml.h"

namespace ns3::ospfte
{

namespace
{

/// What SNDlib's two formats share. Each reader fills one in.
class SndlibContent
{
  public:
    explicit SndlibContent(Input& input)
        : m_input(input),
          m_builder(input)
    {
    }

    void SetUnit(std::string_view name)
    {
        m_unit = ToRateUnit(name);
        if (!m_unit && !name.empty())
        {
            m_input.ApplyDefault("the unit " + Quote(name) + " is not a bit rate",
                                 "the numbers are taken as they are");
        }
    }

    /// \param x empty, like y, if the file has none
    void AddNode(std::string_view id, std::string_view x, std::string_view y)
    {
        m_builder.PlaceNode(m_builder.AddNode(id), x, y);
    }

    /// \param installed the pre-installed capacity, or 0 \param modules the capacities on offer
    void AddLink(std::string_view source,
                 std::string_view target,
                 double installed,
                 const std::vector<double>& modules)
    {
        RequireNonNegative(installed, "capacity");
        double largest = 0;
        for (const double capacity : modules)
        {
            RequireNonNegative(capacity, "a module's capacity");
            largest = std::max(largest, capacity);
        }
        Link link{m_builder.RequireNode(source), m_builder.RequireNode(target)};
        if (installed > 0)
        {
            link.figures.capacity = Rate{installed};
        }
        else if (largest > 0)
        {
            link.figures.capacity = Rate{largest};
            m_modules.Add();
        }
        m_builder.AddLink(link);
        m_hasLinks = true;
    }

    /// \param count how many routing units of this size
    void AddDemand(std::string_view source,
                   std::string_view target,
                   double routingUnit,
                   double count,
                   bool hasHopLimit)
    {
        RequireNonNegative(routingUnit, "the routing unit");
        m_hasRoutingUnits = m_hasRoutingUnits || routingUnit != 1;
        RequireAtMost(m_demands.size() + 1, MOST_DEMANDS, "demands");
        m_demands.push_back(
            {std::string(source), std::string(target), routingUnit * count, m_input.GetOffset()});
        if (hasHopLimit)
        {
            m_hopLimits.Add();
        }
    }

    Network BuildNetwork()
    {
        if (!m_hasLinks)
        {
            throw InputError(
                "the file has no links; if it is a traffic matrix, give it as --demands");
        }
        m_modules.Report("link", "with no pre-installed capacity", "each gets its largest module");
        m_builder.DeclareUnit(m_unit.value_or(1e6));
        Network network = m_builder.Build();
        Traffic traffic = BuildTraffic(network);
        return {std::move(network), std::move(traffic)};
    }

    Traffic BuildTraffic(const Network& network)
    {
        if (m_hasRoutingUnits)
        {
            m_input.Note("each demand is its value times its routing unit");
        }
        NodeFinder nodes(network, &m_input);
        DemandCollector demands(m_input, network.GetRateUnit());
        for (const NamedDemand& demand : m_demands)
        {
            m_input.MarkOffset(demand.offset);
            const NodeId source = nodes.Require(demand.source);
            demands.Add(source, nodes.Require(demand.target), {demand.volume, m_unit});
        }
        m_hopLimits.Report("demand", "with a hop limit", "OSPF knows none, so they are ignored");
        return demands.Finish();
    }

  private:
    struct NamedDemand
    {
        std::string source;
        std::string target;
        double volume;
        size_t offset;
    };

    Input& m_input;
    NetworkBuilder m_builder;
    std::optional<double> m_unit;
    std::vector<NamedDemand> m_demands;
    bool m_hasLinks{false};
    bool m_hasRoutingUnits{false};
    Tally m_modules{m_input};
    Tally m_hopLimits{m_input};
};

class SndlibParser
{
  public:
    SndlibParser(Input& input, SndlibContent& content)
        : m_input(input),
          m_content(content),
          m_rest(input.GetText())
    {
        if (StartsWith(Trim(m_rest), "?"))
        {
            TakeLine(m_rest);
        }
    }

    /// \return whether the file has a DEMANDS section.
    bool Parse()
    {
        bool hasDemands = false;
        while (!Peek().empty())
        {
            const std::string_view section = Take();
            Expect("(");
            hasDemands = hasDemands || section == "DEMANDS";
            while (!Accept(")"))
            {
                ParseEntry(section);
            }
        }
        return hasDemands;
    }

  private:
    void ParseEntry(std::string_view section)
    {
        const std::string_view id = Take();
        if (section == "NODES")
        {
            ParseNode(id);
        }
        else if (section == "LINKS")
        {
            ParseLink();
        }
        else if (section == "DEMANDS")
        {
            ParseDemand();
        }
        else if (section == "META" && id == "unit" && Accept("="))
        {
            const std::string_view line = m_rest.substr(0, m_rest.find_first_of("\n)#"));
            m_content.SetUnit(Trim(line));
            m_rest.remove_prefix(line.size());
        }
        else if (id == "(")
        {
            SkipList();
        }
    }

    /// id [( x y )] {( ... )}
    void ParseNode(std::string_view id)
    {
        std::pair<std::string_view, std::string_view> place;
        if (Accept("(") && !Accept(")"))
        {
            place = {Take(), Take()};
            Expect(")");
        }
        while (Accept("("))
        {
            SkipList();
        }
        m_input.Mark(id);
        m_content.AddNode(id, place.first, place.second);
    }

    /// ( source target ) capacity its-cost routing-cost setup-cost ( {capacity cost} )
    void ParseLink()
    {
        const auto [source, target] = TakeEnds();
        const double installed = TakeNumber("capacity");
        for (int cost = 0; cost < 3; ++cost)
        {
            TakeNumber("a cost");
        }
        Expect("(");
        std::vector<double> modules;
        while (!Accept(")"))
        {
            modules.push_back(TakeNumber("a module's capacity"));
            TakeNumber("a module's cost");
        }
        m_input.Mark(source);
        m_content.AddLink(source, target, installed, modules);
    }

    /// ( source target ) routing-unit volume hop-limit
    void ParseDemand()
    {
        const auto [source, target] = TakeEnds();
        const double routingUnit = TakeNumber("the routing unit");
        const double volume = TakeNumber("demand");
        const bool hasHopLimit = !Accept("UNLIMITED");
        if (hasHopLimit)
        {
            TakeNumber("the hop limit");
        }
        m_input.Mark(source);
        m_content.AddDemand(source, target, routingUnit, volume, hasHopLimit);
    }

    void SkipList()
    {
        for (uint64_t depth = 1; depth > 0;)
        {
            const std::string_view token = Take();
            depth = depth + (token == "(" ? 1 : 0) - (token == ")" ? 1 : 0);
            RequireAtMost(depth, MOST_NESTING, "levels of nesting");
        }
    }

    std::pair<std::string_view, std::string_view> TakeEnds()
    {
        Expect("(");
        const std::pair<std::string_view, std::string_view> ends{Take(), Take()};
        Expect(")");
        return ends;
    }

    double TakeNumber(std::string_view what)
    {
        return ParseNumber(Take(), what);
    }

    void Expect(std::string_view wanted)
    {
        if (const std::string_view token = Take(); token != wanted)
        {
            throw InputError("expected " + Quote(wanted) + ", not " + Quote(token));
        }
    }

    bool Accept(std::string_view wanted)
    {
        return Peek() == wanted && !Take().empty();
    }

    std::string_view Take()
    {
        const std::string_view token = m_input.Mark(Peek());
        if (token.empty())
        {
            throw InputError("the file ends inside a section");
        }
        m_rest.remove_prefix(token.size());
        return token;
    }

    std::string_view Peek()
    {
        for (m_rest = Trim(m_rest); StartsWith(m_rest, "#"); m_rest = Trim(m_rest))
        {
            TakeLine(m_rest);
        }
        return m_rest.substr(0, std::max<size_t>(1, m_rest.find_first_of(" \t\n()=")));
    }

    Input& m_input;
    SndlibContent& m_content;
    std::string_view m_rest;
};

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
ReadXmlLink(pugi::xml_node link, SndlibContent& content)
{
    const pugi::xml_node installed = link.child("preInstalledModule");
    const std::vector<double> modules =
        Collect<double>(link.child("additionalModules").children("addModule"),
                        [&](pugi::xml_node offer) { return NumberOf(offer, "capacity"); });
    content.AddLink(TextOf(link, "source"),
                    TextOf(link, "target"),
                    installed.empty() ? 0 : NumberOf(installed, "capacity"),
                    modules);
}

SndlibContent
ReadXmlContent(Input& input)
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
        ReadXmlLink(xml.Mark(link), content);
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
ReadSndlib(Input& input)
{
    SndlibContent content(input);
    SndlibParser(input, content).Parse();
    return content.BuildNetwork();
}

Traffic
ReadSndlibDemands(Input& input, const Network& network)
{
    SndlibContent content(input);
    if (!SndlibParser(input, content).Parse())
    {
        throw InputError("the file has no DEMANDS section");
    }
    return content.BuildTraffic(network);
}

Network
ReadSndlibXml(Input& input)
{
    return ReadXmlContent(input).BuildNetwork();
}

Traffic
ReadSndlibXmlDemands(Input& input, const Network& network)
{
    return ReadXmlContent(input).BuildTraffic(network);
}

} // namespace ns3::ospfte
