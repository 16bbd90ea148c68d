// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/areas/ospf-te-route-calculation.h"
#include "../../network/ospf-te-forwarder.h"
#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-prefixes.h"
#include "ospf-te-dump.h"

#include <boost/range/adaptor/map.hpp>

namespace ns3::ospfte
{
namespace
{

/// The backbone's summaries come first, and then those of transit areas, since those of the other
/// areas follow from them.
class SummaryReader
{
  public:
    using Type = CapturedLsa::Type;

    SummaryReader(const Dump& dump, Network& network)
        : m_dump(dump),
          m_network(network)
    {
    }

    void Read()
    {
        ListSummaries();
        for (const int turn : {0, 1, 2})
        {
            const auto isDue = [&](AreaId area) {
                const bool isTransit =
                    any_of(m_network.GetSystem().virtualLinks,
                           [&](const VirtualLink& link) { return link.transitArea == area; });
                return turn == (area == BACKBONE ? 0 : 2 - static_cast<int>(isTransit));
            };
            if (any_of(m_shownTypes | boost::adaptors::map_keys, isDue))
            {
                Explain(isDue);
                Compare(isDue);
            }
        }
        if (m_filtered > 0)
        {
            m_dump.input.Note("the dump lacks " + Count(m_filtered, "summary LSA") +
                              " that its borders could make; they are taken to be filtered");
        }
        m_unequal.Report("summary LSA",
                         "with another metric than we compute",
                         "each keeps its metric under any plan; its border may have a shorter way "
                         "through an area that the dump lacks, or the network was changing");
        ReportLostAsbrs();
        CopyLoopbacks();
    }

  private:
    using AreaTest = std::function<bool(AreaId)>;

    /// The target, the border and the area.
    using Key = std::tuple<NodeId, NodeId, AreaId>;

    Target& GetTarget(NodeId target)
    {
        return m_network.EditSystem().targets[target - m_network.GetNodeCount()];
    }

    /// A router stands for itself as an ASBR.
    std::vector<SummaryRule>& GetRules(NodeId target)
    {
        return target < m_network.GetNodeCount() ? m_network.EditSystem().asbrRules[target]
                                                 : GetTarget(target).rules;
    }

    void ListSummaries()
    {

        for (const CapturedLsa* const lsa : m_dump.lsas.Of(Type::Router))
        {
            m_members.emplace(lsa->area, *lsa->id);
        }
        for (const Type type : {Type::Summary, Type::AsbrSummary})
        {
            for (const CapturedLsa* const lsa : m_dump.lsas.Of(type))
            {
                // 16.2 (4) and (6): no router uses the others.
                if (m_members.count({lsa->area, *lsa->advertiser}) > 0 &&
                    (type == Type::Summary || m_members.count({lsa->area, *lsa->id}) == 0))
                {
                    const NodeId border = m_dump.FindNode(*lsa->advertiser).value();
                    const NodeId target = type == Type::Summary
                                              ? FindOrAddPrefix(m_network, {*lsa->id, *lsa->mask})
                                              : FindOrAddAsbr(m_dump, *lsa->id, m_network);
                    m_summaries[{target, border, lsa->area}] = lsa;
                    m_network.EditSystem().borders.insert(border);

                    m_shownTypes.emplace(lsa->area, type);
                }
            }
        }
    }

    static std::optional<int64_t> FindOurs(InternalRoutes& routes, const Key& key, bool isAsbr)
    {
        const auto [target, border, area] = key;
        InternalRoutes::Entry& entry = isAsbr ? routes.GetAsbr(target) : routes.GetNetwork(target);
        routes.Announce(entry);
        for (const std::vector<InternalRoutes::Summary>& summaries : entry.summaries)
        {
            for (const auto& [tree, metric] : summaries)
            {
                if (tree->root == border && tree->area->id == area)
                {
                    return metric;
                }
            }
        }
        return std::nullopt;
    }

    /// Finds a cause for each summary that we would not make.
    void Explain(const AreaTest& isDue)
    {
        const Topology before = m_network;
        RouteCalculation calculation(before, OwnWeightsOrOnes(before));
        InternalRoutes& routes = calculation.GetInternalRoutes();
        for (const auto& [key, lsa] : m_summaries)
        {
            const auto [target, border, area] = key;
            if (!isDue(area) || target < m_network.GetNodeCount() ||
                FindOurs(routes, key, false) == lsa->metric)
            {
                continue;
            }
            Target& own = GetTarget(target);
            const PathChoice route = routes.Find(border, routes.GetNetwork(target));
            if (lsa->type == Type::Summary && lsa->mask == 0U && area != BACKBONE &&
                calculation.GetDistances().IsOnBackbone(border))
            {
                own.rules.push_back({border, area, SummaryRule::Kind::Fixed, *lsa->metric});
                m_given.insert(key);
            }
            else if (const std::optional<SummaryRule> range = FindRange(calculation, key, *lsa))
            {
                own.rules.push_back(*range);
            }
            else if (!route.Exists() || (route.type == PathType::InterArea &&
                                         (area == BACKBONE || route.area->id != BACKBONE)))
            {
                AddRouteBeyond(key, *lsa->metric);
            }
        }
    }

    /// The border has the route in an area that the dump lacks.
    void AddRouteBeyond(const Key& key, uint32_t metric)
    {
        const auto [target, border, area] = key;
        Target& own = GetTarget(target);
        own.rules.push_back({border, area, SummaryRule::Kind::Fixed, metric});
        m_given.insert(key);
        if (any_of(own.advertisements, [by = border](const Advertisement& known) {
                return known.router == by && known.type == PathType::InterArea;
            }))
        {
            return;
        }
        own.advertisements.push_back({{border, metric, PathType::InterArea}});
        // A transit area gets the prefixes of a range, and the backbone does not (12.4.3).
        if (area != BACKBONE)
        {
            own.rules.push_back({border, BACKBONE, SummaryRule::Kind::Withheld});
        }
    }

    /// A range holds prefixes of another of the border's areas, and stands in for some of them.
    std::optional<SummaryRule> FindRange(RouteCalculation& calculation,
                                         const Key& key,
                                         const CapturedLsa& lsa)
    {
        const auto [target, border, area] = key;
        InternalRoutes& routes = calculation.GetInternalRoutes();
        InternalRoutes::Entry range{};
        if (lsa.type == Type::Summary && lsa.mask != 0U &&
            calculation.GetDistances().GetAreas(border).size() > 1)
        {
            routes.AddComponents(target, range);
            routes.AnnounceComponents(range);
        }
        for (const AreaDistances::Area* const inner : calculation.GetDistances().GetAreas(border))
        {
            SummaryRule rule{border, area, SummaryRule::Kind::Fixed, *lsa.metric, inner->id};
            if (inner->id == area || routes.MeasureRange(rule, range) == AreaDistances::ABSENT)
            {
                continue;
            }
            constexpr auto HIGHEST = SummaryRule::Kind::Highest;
            constexpr auto LOWEST = SummaryRule::Kind::Lowest;
            for (const SummaryRule::Kind kind : m_network.GetSystem().isRfc1583Compatible
                                                    ? std::array{LOWEST, HIGHEST}
                                                    : std::array{HIGHEST, LOWEST})
            {
                if (SummaryRule computed{border, area, kind, 0, inner->id};
                    routes.MeasureRange(computed, range) == lsa.metric)
                {
                    return computed;
                }
            }
            const auto isHidden = [&, by = border, into = area](
                                      const InternalRoutes::Entry* component) {
                return routes.FindWithin(*inner, by, *component).Exists() &&
                       m_summaries.count(
                           {m_network.FindTarget(component->target.name).value(), by, into}) == 0;
            };
            if (any_of(range.components, isHidden) ||
                any_of(calculation.GetDistances().GetAreas(border),
                       [into = area](const AreaDistances::Area* own) {
                           return own->id == into && own->isTransit;
                       }))
            {
                m_given.insert(key);
                return rule;
            }
        }
        return std::nullopt;
    }

    /// Counts the summaries that equal ours. Where they do not, the dump is right.
    void Compare(const AreaTest& isDue)
    {
        const Topology before = m_network;
        RouteCalculation calculation(before, OwnWeightsOrOnes(before));
        InternalRoutes& routes = calculation.GetInternalRoutes();
        for (const auto& [key, lsa] : m_summaries)
        {
            const auto [target, border, area] = key;
            if (!isDue(area) || m_given.count(key) > 0)
            {
                continue;
            }
            ++m_network.EditSystem().agreement.total;
            if (FindOurs(routes, key, lsa->type == Type::AsbrSummary) == lsa->metric)
            {
                ++m_network.EditSystem().agreement.equal;
                continue;
            }
            m_unequal.Add(lsa->offset);
            GetRules(target).push_back({border, area, SummaryRule::Kind::Fixed, *lsa->metric});
        }
        for (NodeId target = m_network.GetNodeCount(); target < m_network.GetTargetCount();
             ++target)
        {
            if (GetTarget(target).kind == Target::Kind::Prefix)
            {
                WithholdAbsent(routes, target, isDue);
            }
        }
        for (const CapturedLsa* const lsa : m_dump.lsas.Of(Type::External))
        {
            if (const std::optional<NodeId> asbr = m_dump.FindNode(*lsa->advertiser))
            {
                WithholdAbsent(routes, *asbr, [&](AreaId area) {
                    return isDue(area) && m_members.count({area, *lsa->advertiser}) == 0;
                });
            }
        }
    }

    void WithholdAbsent(InternalRoutes& routes, NodeId target, const AreaTest& isDue)
    {
        const bool isAsbr = target < m_network.GetNodeCount();
        InternalRoutes::Entry& entry = isAsbr ? routes.GetAsbr(target) : routes.GetNetwork(target);
        routes.Announce(entry);
        for (const std::vector<InternalRoutes::Summary>& summaries : entry.summaries)
        {
            for (const auto& [tree, metric] : summaries)
            {
                const AreaId area = tree->area->id;
                const Key key{target, tree->root, area};
                if (isDue(area) &&
                    m_shownTypes.count({area, isAsbr ? Type::AsbrSummary : Type::Summary}) > 0 &&
                    m_summaries.count(key) == 0 && m_given.insert(key).second)
                {
                    GetRules(target).push_back({tree->root, area, SummaryRule::Kind::Withheld});
                    m_filtered += !isAsbr && IsInRange(target, tree->root) ? 0 : 1;
                }
            }
        }
    }

    bool IsInRange(NodeId target, NodeId border)
    {
        const std::optional<NodeId> outer = GetTarget(target).within;
        return outer && (any_of(GetTarget(*outer).rules,
                                [&](const SummaryRule& rule) {
                                    return rule.border == border && rule.rangeOf;
                                }) ||
                         IsInRange(*outer, border));
    }

    void ReportLostAsbrs()
    {
        const auto isLost = [](const Target& target) {
            return target.kind == Target::Kind::Asbr && target.advertisements.empty();
        };
        if (const auto lost = boost::count_if(m_network.EditSystem().targets, isLost);
            lost > 0 && !m_network.EditSystem().borders.empty() &&
            m_dump.lsas.Of(Type::AsbrSummary).empty())
        {
            m_dump.input.ApplyDefault(
                "the dump has no way to " + Count(static_cast<uint64_t>(lost), "router") +
                    " with externals",
                "those are left out; add \"show ip ospf database asbr-summary\"");
        }
    }

    /// Traffic to a router goes to its ID, if it announces that and no other router does.
    void CopyLoopbacks()
    {
        for (NodeId router = 0; router < m_network.EditSystem().addresses.size(); ++router)
        {
            const std::optional<NodeId> loopback =
                m_network.FindTarget(m_network.GetName(router) + "/32");
            const auto isOwn = [&](const Advertisement& owner) {
                return owner.router == router && owner.type == PathType::IntraArea;
            };
            if (loopback && !GetTarget(*loopback).advertisements.empty() &&
                all_of(GetTarget(*loopback).advertisements, isOwn))
            {
                m_network.EditSystem().addresses[router] = GetTarget(*loopback);
            }
        }
    }

    const Dump& m_dump;
    Network& m_network;
    std::map<Key, const CapturedLsa*> m_summaries;
    std::set<Key> m_given; ///< Those whose metric we cannot compute.
    std::set<std::pair<AreaId, RouterId>> m_members;

    std::set<std::pair<AreaId, Type>> m_shownTypes;
    uint64_t m_filtered{0};
    Tally m_unequal{m_dump.input};
};

} // namespace

void
ReadSummaries(const Dump& dump, Network& network)
{
    SummaryReader(dump, network).Read();
}

void
CheckDistances(const Dump& dump, Network& network)
{
    Agreement& agreement = network.EditSystem().agreement;
    const Agreement ofSummaries = agreement;
    std::optional<AreaDistances> ours;
    for (const auto& [area, theirs] : dump.capture.distances)
    {
        const auto printer =
            boost::find_if(theirs, [](const auto& entry) { return entry.second == 0U; });
        if (printer == theirs.end() || dump.lsas.areas.count(area) == 0 ||
            !dump.FindNode(printer->first))
        {
            continue;
        }
        if (!ours)
        {
            ours.emplace(network, OwnWeightsOrOnes(network));
        }
        const std::vector<int64_t> distances =
            ours->MeasureFrom(area, *dump.FindNode(printer->first));
        for (const auto& [router, distance] : theirs)
        {
            const std::optional<NodeId> node = dump.FindNode(router);
            ++agreement.total;
            agreement.equal +=
                node && distances[*node] ==
                            static_cast<int64_t>(distance.value_or(AreaDistances::ABSENT))
                    ? 1
                    : 0;
        }
    }
    const auto hasRivals = [](const Target& target) {
        return boost::count_if(target.advertisements, [](const Advertisement& owner) {
                   return owner.type >= PathType::Type1External;
               }) > 1;
    };
    if (ours && any_of(network.GetSystem().targets, hasRivals))
    {
        dump.input.Note("routers are taken to split traffic among equally good exits; BIRD does so "
                        "only with \"merge external yes\"");
    }
    if (agreement.total == 0)
    {
        return;
    }
    const std::string finding = "our calculation agrees with " + std::to_string(agreement.equal) +
                                " of the " + std::to_string(agreement.total) +
                                " summaries and distances that the routers have computed";
    if (agreement.total - agreement.equal > ofSummaries.total - ofSummaries.equal)
    {
        dump.input.ApplyDefault(
            finding,
            "ours are used; the network may have been changing, or the dump cut off");
    }
    else
    {
        dump.input.Note(finding);
    }
}

} // namespace ns3::ospfte
