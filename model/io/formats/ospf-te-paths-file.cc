// SPDX-License-Identifier: GPL-2.0-or-later

#include "../links/ospf-te-link.h"
#include "../ospf-te-node-finder.h"
#include "../table/ospf-te-cells.h"
#include "../text/ospf-te-numbers.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

/// Reads lines of node names. Between parallel links, "B[2]" takes the second link into B.
class PathReader
{
  public:
    PathReader(Input& input, const Network& network)
        : m_input(input),
          m_network(network),
          m_nodes(network, &input),
          m_lastSeen(network.GetNodeCount())
    {
    }

    std::vector<Path> Read()
    {
        std::vector<Path> paths = ReadLines();
        if (m_countsRows)
        {
            m_parallel = Tally(m_input);
            paths = ReadLines();
        }
        if (paths.empty())
        {
            throw InputError("the file has no paths");
        }
        m_parallel.Report("hop",
                          "between nodes with parallel links",
                          "the first link is meant; write NODE[2] to arrive by the second");
        return paths;
    }

  private:
    struct Stop
    {
        NodeId node;
        std::optional<size_t> link;
    };

    std::vector<Path> ReadLines()
    {
        std::vector<Path> paths;
        std::string_view rest = m_input.GetText();
        for (std::string_view line; !(line = m_input.Mark(TakeLine(rest))).empty();)
        {
            if (const Cells names = SplitNames(line); !names.empty())
            {
                paths.push_back(Follow(names));
            }
        }
        return paths;
    }

    /// Names may hold any separator, so take the one under which most cells are nodes.
    Cells SplitNames(std::string_view line)
    {
        if (StartsWith(line, "#"))
        {
            return {};
        }
        Cells best;
        size_t bestScore = 0;
        for (const std::string_view separator : {"->", "→", ",", ";", "\t", " "})
        {
            const std::optional<Cells> names = SplitBy(line, separator);
            if (!names)
            {
                continue;
            }
            const auto known =
                static_cast<size_t>(boost::count_if(*names, [this](const std::string& name) {
                    return FindStop(name).has_value();
                }));
            if (known == names->size() && known != 1)
            {
                return *names;
            }
            if (const size_t score = 2 * known + std::min<size_t>(names->size(), 2);
                score > bestScore)
            {
                bestScore = score;
                best = *names;
            }
        }
        if (best.empty())
        {
            throw InputError("the quotes in this line do not pair up");
        }
        return best;
    }

    std::optional<Cells> SplitBy(std::string_view line, std::string_view separator)
    {
        Cells names;
        if (separator.size() > 1)
        {
            for (std::string_view name : Split(line, separator))
            {
                name = Trim(name);
                const bool quoted = name.size() > 1 && name.front() == '"' && name.back() == '"';
                names.emplace_back(quoted ? name.substr(1, name.size() - 2) : name);
            }
            return names;
        }
        try
        {
            CellReader(m_input, line, separator.front()).Next(names);
        }
        catch (const InputError&)
        {
            return std::nullopt;
        }
        return names;
    }

    std::optional<Stop> FindStop(std::string_view name) const
    {
        name = UnguardedText(name);
        if (const std::optional<NodeId> node = m_nodes.Find(name))
        {
            return Stop{*node, {}};
        }
        const size_t open = name.rfind('[');
        if (open == std::string_view::npos || name.back() != ']')
        {
            return std::nullopt;
        }
        const std::string_view number = name.substr(open + 1, name.size() - open - 2);
        const std::optional<NodeId> node = m_nodes.Find(name.substr(0, open));
        if (!node || !IsDigits(number) || number.size() > 9)
        {
            return std::nullopt;
        }
        return Stop{*node, std::stoul(std::string(number))};
    }

    Path Follow(const Cells& names)
    {
        ++m_pathNumber;
        Path path;
        std::optional<NodeId> previous;
        for (const std::string& name : names)
        {
            const std::optional<Stop> found = FindStop(name);
            const Stop stop = found ? *found : Stop{m_nodes.Require(UnguardedText(name)), {}};
            if (std::exchange(m_lastSeen[stop.node], m_pathNumber) == m_pathNumber)
            {
                throw InputError("the path visits " + Quote(m_network.GetName(stop.node)) +
                                 " twice");
            }
            if (previous)
            {
                path.push_back(ChooseArc(*previous, stop));
            }
            previous = stop.node;
        }
        if (path.empty())
        {
            throw InputError("a path needs at least two nodes");
        }
        return path;
    }

    ArcId ChooseArc(NodeId from, const Stop& stop)
    {
        std::vector<ArcId> arcs = m_network.FindArcs(from, stop.node);
        const size_t link = stop.link.value_or(1);
        if (arcs.size() > 1 && !stop.link)
        {
            m_parallel.Add();
        }
        m_countsRows = m_countsRows || link > arcs.size();
        if (m_countsRows && link > 1 && !ListArcsByRow(m_network, from, stop.node).empty())
        {
            arcs = ListArcsByRow(m_network, from, stop.node);
        }
        if (link < 1 || link > arcs.size())
        {
            throw InputError("the network has no link " + m_network.Describe(from, stop.node) +
                             (stop.link ? " number " + std::to_string(link) : ""));
        }
        return arcs[link - 1];
    }

    Input& m_input;
    const Network& m_network;
    NodeFinder m_nodes;
    std::vector<size_t> m_lastSeen;
    size_t m_pathNumber{0};
    Tally m_parallel{m_input};
    bool m_countsRows{false}; ///< A number above that of the links has shown that rows are meant.
};

} // namespace

std::vector<Path>
ReadPaths(const File& file, const Network& network, const ReadOptions& options)
{
    return Input::Read(file, options, [&](Input& input) {
        return PathReader(input, network).Read();
    });
}

std::string
FormatPaths(const Network& network, const std::vector<Path>& paths)
{
    std::string text;
    for (const Path& path : paths)
    {
        text += TextCell(network.GetName(network.GetArc(path.at(0)).source));
        for (const ArcId id : path)
        {
            const Arc& arc = network.GetArc(id);
            const std::vector<ArcId> parallel = network.FindArcs(arc.source, arc.target);
            const auto number = boost::find(parallel, id) - parallel.begin() + 1;
            text += ',' + TextCell(network.GetName(arc.target) +
                                   (parallel.size() > 1 ? '[' + std::to_string(number) + ']' : ""));
        }
        text += '\n';
    }
    return text;
}

} // namespace ns3::ospfte
