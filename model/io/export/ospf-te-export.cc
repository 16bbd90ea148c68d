// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/areas/ospf-te-autonomous-system.h"
#include "../../network/ospf-te-forwarder.h"
#include "../../network/ospf-te-network-checks.h"
#include "../../network/ospf-te-weight-groups.h"
#include "../../support/ospf-te-names.h"
#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-input.h"
#include "ospf-te-writers.h"

#include "ns3/ospf-te-weights.h"

#include <algorithm>
#include <set>

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<ExportFormat, 5> EXPORT_FORMATS{{
    {ExportFormat::Frr, "frr"},
    {ExportFormat::Bird, "bird"},
    {ExportFormat::Cisco, "cisco"},
    {ExportFormat::Junos, "junos"},
    {ExportFormat::Repetita, "repetita"},
}};

bool
IsPlain(char letter, std::string_view marks)
{
    return !Simplify({&letter, 1}).empty() || marks.find(letter) != std::string_view::npos;
}

/// \return a name that means nothing to a shell, a router or a file system.
std::string
Harmless(std::string name, std::string_view marks)
{
    std::replace_if(
        name.begin(),
        name.end(),
        [marks](char letter) { return !IsPlain(letter, marks); },
        '_');
    return name.substr(0, 60);
}

std::string
RequireSafeName(std::string name, const std::string& what)
{
    // IOS prints "Port-channel 12", and takes it without the space too.
    if (const size_t space = name.find(' '); space != std::string::npos &&
                                             name.find_first_of("0123456789") == space + 1 &&
                                             name.find(' ', space + 1) == std::string::npos)
    {
        name.erase(space, 1);
    }
    if (!IsPlain(name.front(), "") ||
        !all_of(name, [](char letter) { return IsPlain(letter, "-_./:"); }))
    {
        throw InputError(what +
                         " must start with a letter or digit, and hold only those and - _ . / :");
    }
    return name;
}

/// \return for each router, the most next hops that it has to one target; 0 if few enough anyway.
std::vector<uint32_t>
CountNextHops(const Network& network, const Weights& weights, uint32_t usual)
{
    const std::vector<NodeId> wide = Select(irange(network.GetNodeCount()), [&](NodeId router) {
        return network.GetOutArcs(router).size() > usual;
    });
    std::vector<uint32_t> most(network.GetNodeCount());
    if (wide.empty())
    {
        return most;
    }
    Forwarder forwarder(network, weights);
    for (NodeId target = 0; target < network.GetTargetCount(); ++target)
    {
        const ForwardingGraph graph = forwarder.GetForwarding(target);
        for (const NodeId router : wide)
        {
            most[router] = std::max(most[router], graph.GetNextHops(router).size());
        }
    }
    return most;
}

/// \return the routers that reach one of their own LANs by a detour too, at the same cost.
std::vector<std::string>
FindTiesToLans(const Network& network, const Weights& weights)
{
    const std::vector<std::optional<ArcId>> reverse = PairArcs(network);
    ShortestPathTree<int64_t> tree(network, Direction::FromRoot);
    std::vector<std::string> routers;
    for (const ArcId interface : ListInterfaces(network))
    {
        const NodeId router = network.GetArc(interface).source;
        const std::vector<ArcId> arcs = ListInterfaceArcs(network, interface);
        if (arcs.size() < 2)
        {
            continue;
        }
        tree.Grow(router, Collect<int64_t>(irange(network.GetArcCount()), [&](ArcId arc) {
                      return GetArea(network, arc) == GetArea(network, interface)
                                 ? weights[arc]
                                 : ShortestPathTree<int64_t>::UNREACHED;
                  }));
        if (any_of(arcs, [&](ArcId arc) {
                return reverse[arc] &&
                       tree.GetDistance(network.GetArc(arc).target) + weights[*reverse[arc]] ==
                           weights[arc];
            }))
        {
            routers.push_back(network.GetName(router));
        }
    }
    return routers;
}

class Exporter
{
  public:
    Exporter(const Network& network, const Weights& weights, const ExportOptions& options)
        : m_network(network),
          m_weights(weights),
          m_options(options),
          m_dialect(GetDialect(options.format)),
          m_knowsToday(HasGivenWeights(network))
    {
    }

    RouterFiles Export()
    {
        const std::vector<uint32_t> nextHops =
            CountNextHops(m_network, m_weights, m_dialect.usualNextHops);
        RouterFiles files;
        std::set<std::string> taken;
        for (NodeId router = 0; router < m_network.GetNodeCount(); ++router)
        {
            std::string name = Harmless(m_network.GetName(router), "-");
            // Some file systems ignore case.
            while (!taken.insert(FoldName(name)).second)
            {
                name += '_' + std::to_string(router);
            }
            RouterSettings apply{Harmless(m_network.GetName(router), "-."), {}, nextHops[router]};
            RouterSettings undo{apply.name};
            for (auto [arc, setting] : ListCosts(router))
            {
                const bool isAssumed = m_network.GetInterfaceFacts(arc).isWeightAssumed;
                undo.costs.push_back(setting);
                undo.costs.back().cost =
                    isAssumed ? std::nullopt : ToConfigured(arc, m_network.GetArc(arc).weight);
                if (m_knowsToday)
                {
                    setting.remark += DescribeChange(arc, isAssumed);
                }
                apply.costs.push_back(setting);
            }
            files.apply.push_back({name + ".conf", WriteConfiguration(m_dialect, apply)});
            if (m_knowsToday)
            {
                files.undo.push_back({name + ".conf", WriteConfiguration(m_dialect, undo)});
            }
        }
        Report(nextHops);
        return files;
    }

  private:
    std::string DescribeChange(ArcId arc, bool isAssumed) const
    {
        const std::optional<Weight> today = ToConfigured(arc, m_network.GetArc(arc).weight);
        if (isAssumed || !today)
        {
            return "; today's cost is not known";
        }
        return today == ToConfigured(arc, m_weights[arc]) ? "" : "; was " + std::to_string(*today);
    }

    /// A router in maintenance announces 65535, but that is not the cost to give it.
    std::optional<Weight> ToConfigured(ArcId arc, std::optional<Weight> weight) const
    {
        const std::optional<Weight> configured = m_network.GetInterfaceFacts(arc).configuredCost;
        if (weight != MAX_WEIGHT || !configured)
        {
            return weight;
        }
        return configured == 0 ? std::nullopt : configured;
    }

    /// \return whether the export leaves an interface alone. \throws InputError if its weight is
    /// meant to change.
    bool IsOffLimits(ArcId arc) const
    {
        const InterfaceFacts facts = m_network.GetInterfaceFacts(arc);
        const std::optional<AreaId>& tuned = m_network.GetSystem().tunedArea;
        const bool isFixed = facts.isVirtual || (tuned && facts.area != tuned);
        if (isFixed && m_network.GetArc(arc).weight != m_weights[arc])
        {
            throw InputError(
                "these weights change the cost of " + m_network.DescribeArc(arc) +
                (facts.isVirtual ? ", which is a virtual link" : ", which lies outside --area"));
        }
        return facts.isVirtual || (m_options.format != ExportFormat::Bird &&
                                   (isFixed || !ToConfigured(arc, m_weights[arc])));
    }

    bool IsToBeWritten(ArcId arc) const
    {
        // BIRD's file replaces the one before it, so it must define every cost.
        return m_options.all || m_options.format == ExportFormat::Bird || !m_knowsToday ||
               m_network.GetInterfaceFacts(arc).isWeightAssumed ||
               m_network.GetArc(arc).weight != m_weights[arc];
    }

    /// \return the new costs that are to be written, by interface.
    std::map<ArcId, CostSetting> ListCosts(NodeId router)
    {
        std::map<ArcId, std::vector<std::string>> neighbors;
        for (const ArcId arc : m_network.GetOutArcs(router))
        {
            if (const NodeId target = m_network.GetArc(arc).target;
                target != router && !IsOffLimits(arc))
            {
                neighbors[m_network.GetInterface(arc)].push_back(
                    Harmless(m_network.GetName(target), "-."));
            }
        }
        std::map<ArcId, CostSetting> costs;
        std::map<std::string, ArcId> byName;
        std::set<std::string> constants;
        for (const auto& [arc, names] : neighbors)
        {
            CostSetting setting = Describe(arc, names, constants.size());
            if (const auto [entry, isNew] =
                    byName.emplace(setting.interface + ' ' + setting.address, arc);
                !isNew && (m_weights[entry->second] != m_weights[arc] ||
                           m_network.GetInterfaceName(arc).empty() !=
                               m_network.GetInterfaceName(entry->second).empty()))
            {
                throw InputError("the interface " + Quote(setting.interface) + " of " +
                                 Quote(m_network.GetName(router)) +
                                 " is named for two links, which get different costs");
            }
            const std::string stem = setting.constant;
            for (int copy = 2; !constants.insert(setting.constant).second; ++copy)
            {
                setting.constant = stem + '_' + std::to_string(copy);
            }
            if (IsToBeWritten(arc))
            {
                costs.emplace(arc, std::move(setting));
            }
        }
        return costs;
    }

    CostSetting Describe(ArcId arc, const std::vector<std::string>& neighbors, size_t position)
    {
        const InterfaceFacts facts = m_network.GetInterfaceFacts(arc);
        const std::string name = m_network.GetInterfaceName(arc);
        const std::string address = Harmless(facts.address, "./");
        CostSetting setting{
            "",
            "",
            "to " + ListSome(neighbors, 8) + (address.empty() ? "" : " by " + address),
            facts.area.value_or(m_options.area.value_or(0)),
            ToConfigured(arc, m_weights[arc]),
            facts.sharesName && m_options.format == ExportFormat::Frr ? address : ""};
        if (facts.configuredCost)
        {
            setting.remark += facts.configuredCost == 0
                                  ? "; the router is in maintenance, and its own cost is not known"
                                  : "; the router is in maintenance, and announces 65535";
        }
        if (!name.empty())
        {
            setting.interface =
                RequireSafeName(name,
                                "the interface " + Quote(name) + " of " +
                                    Quote(m_network.GetName(m_network.GetArc(arc).source)));
            setting.constant = setting.interface;
        }
        else
        {
            // On a live router, a likely name could be that of another link.
            setting.interface = facts.area || !address.empty()
                                    ? "UNNAMED-" + std::to_string(position)
                                    : m_dialect.nameInterface(position);
            setting.constant = address.empty() ? "to_" + neighbors.front() : address;
            setting.remark += m_options.format == ExportFormat::Bird
                                  ? "; the interface's name is not known, so this one is made up"
                                  : "; the name " + setting.interface + " is made up";
            m_unnamed += IsToBeWritten(arc) ? 1 : 0;
        }
        setting.constant = "cost_" + Harmless(setting.constant, "").substr(0, 50);
        m_assumesArea = m_assumesArea || (!facts.area && !m_options.area);
        return setting;
    }

    void Report(const std::vector<uint32_t>& nextHops) const
    {
        if (m_unnamed > 0 && m_options.format != ExportFormat::Bird)
        {
            Tell(m_options.onNote,
                 WordDefault(
                     m_options.strict,
                     Count(m_unnamed, "interface") + " with no name",
                     "their names are made up and marked so; give the real ones in the columns "
                     "source_interface and target_interface, or add \"show ip ospf interface\" "
                     "to a database"));
        }
        if (m_assumesArea && m_options.format == ExportFormat::Junos)
        {
            Tell(m_options.onNote,
                 WordDefault(m_options.strict,
                             "Junos needs each interface's area",
                             "it is taken to be 0 (--area)"));
        }
        const bool missesTies =
            m_options.format == ExportFormat::Frr || m_options.format == ExportFormat::Bird;
        if (const auto tied = missesTies && m_options.onNote ? FindTiesToLans(m_network, m_weights)
                                                             : std::vector<std::string>();
            !tied.empty())
        {
            Tell(
                m_options.onNote,
                "under these costs a detour to one of their own LANs ties with the direct way at " +
                    ListSome(tied, 5) +
                    "; FRR and BIRD leave such a detour out, so their loads may differ from ours");
        }
        std::vector<std::string> wide;
        for (NodeId router = 0; router < nextHops.size(); ++router)
        {
            if (nextHops[router] > m_dialect.usualNextHops)
            {
                wide.push_back(m_network.GetName(router));
            }
        }
        if (!wide.empty())
        {
            const uint32_t most = *boost::max_element(nextHops);
            std::string setting;
            const std::string lines = m_dialect.allowNextHops(most);
            for (const std::string_view line : Split(lines, "\n"))
            {
                setting.append(setting.empty() ? "\"" : ", \"").append(Trim(line)) += '"';
            }
            Tell(m_options.onNote,
                 "these weights need up to " + std::to_string(most) + " next hops at " +
                     ListSome(wide, 5) + ", and the platform's default is " +
                     std::to_string(m_dialect.usualNextHops) + "; add " + setting +
                     ", or tune with --max-paths");
        }
    }

    const Network& m_network;
    const Weights& m_weights;
    const ExportOptions& m_options;
    const Dialect& m_dialect;
    bool m_knowsToday;
    uint64_t m_unnamed{0};
    bool m_assumesArea{false};
};

} // namespace

RouterFiles
ExportChanges(const Network& network, const Weights& weights, const ExportOptions& options)
{
    RequireWeights(network, weights);
    return Exporter(network, weights, options).Export();
}

std::vector<File>
ExportWeights(const Network& network,
              const Weights& weights,
              ExportFormat format,
              const NoteSink& onNote)
{
    RequireWeights(network, weights);
    return format == ExportFormat::Repetita
               ? ToRepetita(network, weights)
               : ExportChanges(network, weights, {format, true, {}, false, onNote}).apply;
}

ExportFormat
ParseExportFormat(const std::string& name)
{
    return ValueOf(EXPORT_FORMATS, name, "export format");
}

} // namespace ns3::ospfte
