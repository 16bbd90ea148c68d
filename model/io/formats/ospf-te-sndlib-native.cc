// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-limits.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"
#include "ospf-te-sndlib.h"

namespace ns3::ospfte
{

namespace
{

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

} // namespace ns3::ospfte
