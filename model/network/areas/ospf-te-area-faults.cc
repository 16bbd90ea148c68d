// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-area-faults.h"

#include "../../support/ospf-te-checks.h"
#include "../../support/ospf-te-ranges.h"

#include <boost/pending/disjoint_sets.hpp>

namespace ns3::ospfte
{
namespace
{

/// The connected pieces of each area.
class AreaPieces
{
  public:
    explicit AreaPieces(const Topology& topology)
        : m_nodeCount(topology.GetNodeCount())
    {
        for (ArcId arc = 0; arc < topology.GetArcCount(); ++arc)
        {
            Join(GetArea(topology, arc), topology.GetArc(arc).source, topology.GetArc(arc).target);
        }
        for (const NodeId border : topology.GetSystem().borders)
        {
            Join(BACKBONE, border, border);
        }
    }

    void Join(AreaId area, NodeId one, NodeId other)
    {
        m_sets.try_emplace(area, m_nodeCount).first->second.union_set(one, other);
        m_members[area].insert({one, other});
    }

    bool AreJoined(AreaId area, NodeId one, NodeId other)
    {
        return m_sets.count(area) > 0 &&
               m_sets.at(area).find_set(one) == m_sets.at(area).find_set(other);
    }

    /// \return the routers of each piece, by its area and its number.
    std::map<std::pair<AreaId, size_t>, std::vector<NodeId>> List()
    {
        std::map<std::pair<AreaId, size_t>, std::vector<NodeId>> pieces;
        for (const auto& [area, routers] : m_members)
        {
            for (const NodeId router : routers)
            {
                pieces[{area, m_sets.at(area).find_set(router)}].push_back(router);
            }
        }
        return pieces;
    }

  private:
    uint32_t m_nodeCount;
    std::map<AreaId, boost::disjoint_sets_with_storage<>> m_sets;
    std::map<AreaId, std::set<NodeId>> m_members;
};

} // namespace

std::vector<std::string>
FindAreaFaults(const Topology& topology)
{
    if (!topology.HasAreas())
    {
        return {};
    }
    const AutonomousSystem& system = topology.GetSystem();
    const auto name = [&](NodeId router) { return Quote(topology.GetName(router)); };
    std::vector<std::string> faults;
    AreaPieces pieces(topology);
    for (const auto& [from, to, area] : system.virtualLinks)
    {
        const bool isNormal = system.GetAreaType(area) == AreaType::Normal;
        if (isNormal && pieces.AreJoined(area, from, to))
        {
            pieces.Join(BACKBONE, from, to);
        }
        else if (from < to)
        {
            faults.push_back("the virtual link between " + name(from) + " and " + name(to) +
                             " cannot come up, since area " + std::to_string(area) +
                             (isNormal ? " does not join them" : " is a stub area or an NSSA"));
        }
    }
    std::vector<std::string> ofBackbone;
    for (const auto& [piece, routers] : pieces.List())
    {
        if (piece.first == BACKBONE)
        {
            ofBackbone.push_back(name(routers.front()));
        }
        else if (none_of(routers, [&](NodeId router) { return system.borders.count(router) > 0; }))
        {
            faults.push_back("area " + std::to_string(piece.first) +
                             " has no way to the backbone from " +
                             ListSome(Collect<std::string>(routers, name), 3) +
                             "; one of its routers needs a link in area 0, or a virtual link");
        }
    }
    if (ofBackbone.size() > 1)
    {
        faults.push_back("the backbone is split into " + std::to_string(ofBackbone.size()) +
                         " pieces, which hold " + ListSome(ofBackbone, 5) +
                         "; join them by links in area 0, or by virtual links");
    }
    return faults;
}

} // namespace ns3::ospfte
