// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-announcements.h"

#include <boost/range/algorithm_ext/push_back.hpp>

namespace ns3::ospfte
{
namespace
{

class Announcer
{
  public:
    explicit Announcer(const RoutingTable& table)
        : m_table(table),
          m_config(table.GetConfig()),
          m_self(table.GetTrees().front().GetGraph().ids[table.GetTrees().front().GetRoot()])
    {
    }

    Announcements Announce()
    {
        Announcements all;
        if (m_config.isBorder)
        {
            SummarizeNetworks();
            SummarizeAsbrs(all);
        }
        for (const auto& [key, metric] : m_summaries)
        {
            if (metric && *metric < LS_INFINITY)
            {
                all[key.first].summaries.push_back(
                    {m_self, key.second, static_cast<uint32_t>(*metric)});
            }
        }
        const std::map<Prefix, ExternalLsa> ofType5 = ListType5();
        for (const auto& [area, type] : m_config.areas)
        {
            for (const auto& [prefix, external] : IsNssa(type) ? ListType7(area) : ofType5)
            {
                if (m_config.IsAsbr(type))
                {
                    all[area].externals.push_back(external);
                }
            }
        }
        return all;
    }

  private:
    /// 12.4.3. A route goes into no area that it comes from or leads into, and only the backbone's
    /// summaries are passed on.
    bool MayAnnounce(const Route& route, AreaId into) const
    {
        return (route.type == PathType::IntraArea || route.tree->area == BACKBONE) &&
               route.tree->area != into && none_of(route.nextHops, [&](const NextHop& hop) {
                   return m_config.GetArea(hop.interface) == into;
               });
    }

    /// The backbone's ranges do not count in a transit area.
    static bool Applies(const AreaRange& range, const AreaTree& into)
    {
        return range.area != into.area && !(range.area == BACKBONE && into.GetGraph().isTransit);
    }

    void SummarizeNetworks()
    {
        const auto open = Select(irange(m_table.GetTrees().size()), [&](size_t at) {
            return TakesSummaries(m_table.GetTrees()[at].areaType);
        });
        for (const Prefix& prefix : m_table.ListPrefixes())
        {
            const std::optional<TableEntry> route = m_table.FindInternal(prefix);
            for (const size_t at : open)
            {
                const AreaTree& into = m_table.GetTrees()[at];
                const auto hides = [&](const AreaRange& range) {
                    return range.hidesItsPrefixes && route->type == PathType::IntraArea &&
                           range.area == route->tree->area && range.prefix.Holds(prefix) &&
                           Applies(range, into);
                };
                if (route && MayAnnounce(*route, into.area) && none_of(m_config.ranges, hides))
                {
                    m_summaries[{into.area, prefix}] = route->cost;
                }
            }
        }
        for (size_t index = 0; index < m_config.ranges.size(); ++index)
        {
            const AreaRange& range = m_config.ranges[index];
            for (const size_t at : open)
            {
                if (const AreaTree& into = m_table.GetTrees()[at];
                    m_table.GetRangeCost(index) && Applies(range, into))
                {
                    m_summaries[{into.area, range.prefix}] = m_table.GetRangeCost(index);
                }
            }
        }
        for (const auto& [key, metric] : m_config.setSummaries)
        {
            m_summaries[key] = metric;
        }
    }

    void SummarizeAsbrs(Announcements& all) const
    {
        std::set<RouterId> asbrs;
        for (const AreaTree& tree : m_table.GetTrees())
        {
            for (const auto& [asbr, owners] : tree.GetGraph().asbrs)
            {
                asbrs.insert(asbr);
            }
        }
        asbrs.erase(m_self);
        for (const RouterId asbr : asbrs)
        {
            const std::optional<Route> route = m_table.FindAsbr(asbr);
            for (const auto& [area, type] : m_config.areas)
            {
                if (route && route->cost < LS_INFINITY && type == AreaType::Normal &&
                    MayAnnounce(*route, area))
                {
                    all[area].summaries.push_back(
                        {m_self, {asbr}, static_cast<uint32_t>(route->cost), true});
                }
            }
        }
    }

    std::map<Prefix, ExternalLsa> ListType5() const
    {
        std::map<Prefix, ExternalLsa> externals;
        for (const auto& [prefix, metric, type, forwarding, defaultFor] : m_config.externals)
        {
            if (!defaultFor)
            {
                externals.emplace(prefix, ExternalLsa{m_self, prefix, metric, type, forwarding});
            }
        }
        for (const AreaTree& tree : m_table.GetTrees())
        {
            if (IsTranslator(tree))
            {
                Translate(tree, externals);
            }
        }
        return externals;
    }

    /// RFC 3101, 2.3 and 2.4: an ASBR that can send type 5 itself asks for no translation.
    std::map<Prefix, ExternalLsa> ListType7(AreaId nssa) const
    {
        const bool isToTranslate = !m_config.SendsType5();
        std::map<Prefix, ExternalLsa> externals;
        for (const auto& [prefix, metric, type, forwarding, defaultFor] : m_config.externals)
        {
            if (defaultFor.value_or(nssa) == nssa)
            {
                const IpAddress address =
                    forwarding == 0 && isToTranslate ? m_config.address : forwarding;
                externals.emplace(
                    prefix,
                    ExternalLsa{m_self, prefix, metric, type, address, isToTranslate});
            }
        }
        return externals;
    }

    /// RFC 3101, 3.1: of an NSSA's borders that can reach each other, the one with the highest ID.
    bool IsTranslator(const AreaTree& tree) const
    {
        const AreaGraph& graph = tree.GetGraph();
        return m_config.isBorder && IsNssa(tree.areaType) &&
               none_of(irange<NodeId>(0, static_cast<NodeId>(graph.ids.size())), [&](NodeId other) {
                   return graph.isBorder[other] && graph.ids[other] > m_self &&
                          tree.FindRoute(Destination::OfRouter(other));
               });
    }

    /// RFC 3101, 3.2
    void Translate(const AreaTree& tree, std::map<Prefix, ExternalLsa>& externals) const
    {
        for (const AdvertisedPrefix& known : tree.GetGraph().prefixes.List())
        {
            std::vector<RoutingTable::Candidate> candidates;
            for (const ExternalLsa& lsa : known.externals)
            {
                if (lsa.isToTranslate && lsa.forwarding != 0)
                {
                    candidates.emplace_back(&tree, &lsa);
                }
            }
            // (2): of equally good ones, that with the highest forwarding address.
            boost::sort(candidates, [](const auto& one, const auto& other) {
                return one.second->forwarding > other.second->forwarding;
            });
            if (const std::optional<TableEntry> best = m_table.FindExternal(candidates))
            {
                const ExternalLsa& lsa = *best->external;
                externals.emplace(
                    known.prefix,
                    ExternalLsa{m_self, known.prefix, lsa.metric, lsa.type, lsa.forwarding});
            }
        }
    }

    const RoutingTable& m_table;
    const RouterConfig& m_config;
    RouterId m_self;
    std::map<std::pair<AreaId, Prefix>, std::optional<uint64_t>> m_summaries;
};

using Databases = std::map<AreaId, LinkStateDatabase>;

std::vector<RouterView>
ListViews(const Databases& databases, const RouterConfigs& configs)
{
    std::map<AreaId, std::shared_ptr<const AreaGraph>> graphs;
    for (const auto& [area, database] : databases)
    {
        graphs[area] = std::make_shared<const AreaGraph>(database);
    }
    std::vector<RouterView> views;
    for (NodeId router = 0; router < configs.size(); ++router)
    {
        views.push_back({router, configs[router]});
        for (const auto& [area, type] : configs[router]->areas)
        {
            views.back().graphs.push_back(graphs.at(area));
        }
    }
    return views;
}

/// \return whether there are any.
bool
AddVirtualLinks(const RoutingTables& tables, Databases& databases)
{
    bool hasAny = false;
    for (const std::shared_ptr<const RoutingTable>& table : tables)
    {
        for (const VirtualNeighbor& neighbor : table->GetConfig().virtualNeighbors)
        {
            if (const std::optional<Route> way = FindVirtualLink(*table, neighbor))
            {
                const NodeId self = way->tree->GetRoot();
                databases[neighbor.transitArea].EditRouter(self).endsVirtualLink = hasAny = true;
                databases[BACKBONE].EditRouter(self).links.push_back(
                    {RouterLink::Type::Virtual,
                     way->tree->GetGraph().ids[neighbor.router],
                     0,
                     static_cast<Weight>(way->cost)});
            }
        }
    }
    return hasAny;
}

/// \return whether that is news to any area.
bool
Spread(const RoutingTables& tables, const std::set<AreaId>& normalAreas, Databases& databases)
{
    Announcements all;
    std::vector<ExternalLsa> ofType5;
    for (const std::shared_ptr<const RoutingTable>& table : tables)
    {
        bool hasType5 = false;
        for (const auto& [area, own] : Announce(*table))
        {
            const bool isNormal = table->GetConfig().areas.at(area) == AreaType::Normal;
            boost::push_back(all[area].summaries, own.summaries);
            if (!isNormal || !std::exchange(hasType5, true))
            {
                boost::push_back(isNormal ? ofType5 : all[area].externals, own.externals);
            }
        }
    }
    bool isNews = false;
    for (auto& [area, database] : databases)
    {
        if (normalAreas.count(area) > 0)
        {
            all[area].externals = ofType5;
        }
        isNews = !(std::exchange(database.outer, all[area]) == all[area]) || isNews;
    }
    return isNews;
}

} // namespace

Announcements
Announce(const RoutingTable& table)
{
    return table.GetConfig().AnnouncesRoutes() ? Announcer(table).Announce() : Announcements();
}

std::optional<Route>
FindVirtualLink(const RoutingTable& table, const VirtualNeighbor& neighbor)
{
    const AreaTree& tree = table.GetTree(neighbor.transitArea);
    const std::optional<Route> way = tree.FindRoute(Destination::OfRouter(neighbor.router));
    return way && way->cost <= MAX_WEIGHT && tree.areaType == AreaType::Normal ? way : std::nullopt;
}

std::vector<RouterView>
Converge(Databases databases, const RouterConfigs& configs)
{
    std::vector<RouterView> views = ListViews(databases, configs);
    const auto computeAnnouncers = [&] {
        return ComputeTables(
            Select(views, [](const RouterView& view) { return view.config->AnnouncesRoutes(); }));
    };
    std::set<AreaId> normalAreas;
    for (const std::shared_ptr<const RouterConfig>& config : configs)
    {
        for (const auto& [area, type] : config->areas)
        {
            if (type == AreaType::Normal)
            {
                normalAreas.insert(area);
            }
        }
    }
    RoutingTables tables = computeAnnouncers();
    bool isNews = AddVirtualLinks(tables, databases);
    // A summary passes each border at most once on its way.
    for (size_t rounds = tables.size() + 3;
         rounds > 0 && (Spread(tables, normalAreas, databases) || isNews);
         --rounds)
    {
        isNews = false;
        views = ListViews(databases, configs);
        tables = computeAnnouncers();
    }
    return views;
}

} // namespace ns3::ospfte
