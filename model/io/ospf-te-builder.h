// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_BUILDER_H
#define OSPF_TE_BUILDER_H

#include "ospf-te-input.h"

namespace ns3::ospfte
{

/// A link as a file gives it.
struct Link
{
    NodeId source{0};
    NodeId target{0};
    std::optional<Rate> capacity{};
    double cost{1};
    std::optional<double> weight{}; ///< May be a fraction; all are scaled alike to whole numbers.
    double delay{0};
    bool oneWay{false};
    std::string sourceInterface{};
    std::string targetInterface{};
    std::vector<std::string> riskGroups{};
};

/// Collects what a reader finds, then applies the defaults that all formats share.
class NetworkBuilder
{
  public:
    explicit NetworkBuilder(Input& input)
        : m_input(input)
    {
    }

    /// \param id what links call the node \param label what people call it, if the format has that
    NodeId AddNode(std::string_view id,
                   std::optional<std::string_view> label = {},
                   std::optional<Position> position = {});

    NodeId FindOrAddNode(std::string_view id);
    NodeId RequireNode(std::string_view id) const;
    void AddLink(Link link);

    /// \param bareUnit the bit/s of a capacity with no unit, unless others in the file have one
    Network Build(double bareUnit);

  private:
    struct Node
    {
        std::string id;
        std::optional<std::string> label;
        std::optional<Position> position;
        size_t offset;
    };

    void NameNodes(Network& network);
    double ChooseUnit(double bareUnit);
    double ChooseCapacity(double unit);
    std::optional<double> ChooseWeightFactor() const;

    Input& m_input;
    std::vector<Node> m_nodes;
    std::unordered_map<std::string, NodeId> m_nodeById;
    std::vector<std::pair<Link, size_t>> m_links; ///< Each with its offset in the file.
    uint64_t m_arcCount{0};
    Tally m_selfLoops;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_BUILDER_H
