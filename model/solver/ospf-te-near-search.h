// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NEAR_SEARCH_H
#define OSPF_TE_NEAR_SEARCH_H

#include "../network/ospf-te-shortest-paths.h"

namespace ns3::ospfte
{

/// What a search has learnt of one demand, under lengths that later ones are not below.
struct Survey
{
    Path path;                     ///< The last shortest path found; empty if there is none.
    double least{0};               ///< The length of the first.
    std::vector<NodeId> nodes;     ///< Those nearest to the source.
    std::vector<double> distances; ///< Theirs, rising. No other node is nearer than the last.
};

/// Shortest paths of one demand at a time. It touches only the nodes that it needs.
class NearSearch
{
  public:
    explicit NearSearch(const Network& network);

    /// Dijkstra's algorithm, which stops at the target.
    Survey Explore(const Demand& demand, const std::vector<double>& lengths);

    /// Makes the survey's path a shortest one under these lengths. \return its length
    double Update(const Demand& demand, const std::vector<double>& lengths, Survey& survey);

    /// \return how many arcs all searches so far have looked at.
    uint64_t GetWork() const
    {
        return m_work;
    }

  private:
    static constexpr double FAR = std::numeric_limits<double>::infinity();

    struct Label
    {
        double distance{FAR};
        ArcLists::Step parent{};
    };

    template <typename Estimate, typename Settle>
    Path Run(const ArcLists& lists,
             std::pair<NodeId, NodeId> ends,
             const std::vector<double>& lengths,
             double limit,
             Estimate estimate,
             Settle settle);

    ArcLists m_leaving;
    ArcLists m_entering;
    size_t m_mostKept; ///< Nodes of a survey.
    std::vector<Label> m_labels;
    std::vector<double> m_surveyed;
    std::vector<NodeId> m_touched;
    uint64_t m_work{0};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_NEAR_SEARCH_H
