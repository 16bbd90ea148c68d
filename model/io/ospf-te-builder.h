// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_BUILDER_H
#define OSPF_TE_BUILDER_H

#include "links/ospf-te-link.h"

namespace ns3::ospfte
{

/// Collects what a reader finds, then applies the defaults that all formats share.
class NetworkBuilder
{
  public:
    /// \param unitWithoutCapacities what the network counts in if nothing else tells
    explicit NetworkBuilder(Input& input, double unitWithoutCapacities = 1)
        : m_input(input),
          m_unitWithoutCapacities(unitWithoutCapacities)
    {
    }

    /// \param id what links call the node \param label what people call it, if the format has that
    NodeId AddNode(std::string_view id, std::string_view label = {});

    /// A coordinate that is no number costs only the node's place in pictures.
    void PlaceNode(NodeId node, std::string_view x, std::string_view y);

    NodeId FindOrAddNode(std::string_view id);
    NodeId RequireNode(std::string_view id) const;

    size_t GetNodeCount() const
    {
        return m_nodes.size();
    }

    void AddLink(const Link& link);

    /// Makes room for so many arcs, as far as the text could hold them.
    void ExpectArcs(size_t count)
    {
        m_arcs.reserve(std::min(count, m_input.GetText().size() / 8));
    }

    /// Sets the bit/s that the network counts in. The first call decides.
    void DeclareUnit(double unit)
    {
        m_unit = m_unit.value_or(unit);
    }

    void AllowCostsAsWeights(bool isAllowed)
    {
        m_costsMayBeWeights = isAllowed;
    }

    /// For a reader that sets the areas up itself.
    void LeaveAreas()
    {
        m_settlesAreas = false;
    }

    /// \param leastForNoLimit what a link with no limit must be able to carry
    Network Build(double leastForNoLimit = 0);

  private:
    struct Node
    {
        std::string id;
        std::string label;
        std::optional<Position> position;
        size_t offset;
    };

    std::string KeyOf(std::string_view id) const;
    void NameNodes(Network& network);
    void ReportLookalikes();
    double ChooseUnit();

    Input& m_input;
    double m_unitWithoutCapacities;
    std::vector<Node> m_nodes;
    std::unordered_map<std::string, NodeId> m_nodeById;
    bool m_hasUndeclaredNodes{false};
    bool m_hasLabels{false};
    DraftArcs m_arcs;
    std::optional<double> m_unit;
    bool m_costsMayBeWeights{false};
    bool m_settlesAreas{true};
    Tally m_selfLoops{m_input};
    Tally m_oneWayWithReverse{m_input};
    uint64_t m_badPositions{0};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_BUILDER_H
