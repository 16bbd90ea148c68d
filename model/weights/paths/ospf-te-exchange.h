// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_EXCHANGE_H
#define OSPF_TE_EXCHANGE_H

#include "ns3/ospf-te-paths.h"

#include <set>

namespace ns3::ospfte
{

/// Turns a solver's approximate improvement of a path graph into an exact one, with small linear
/// programs over the paths that the solver met. All paths are in the path graph's arcs.
class PathExchange
{
  public:
    explicit PathExchange(const PathGraph& graph)
        : m_graph(graph)
    {
    }

    /// Lets the demand change its paths, and take this one.
    void AddCandidate(DemandId demand, const Path& path);

    /// Adds the paths of each demand that this flow routes otherwise than the given one does.
    void AddCandidates(const Flow& flow);

    /// \return a conflict among few paths, if the candidates hold one.
    std::optional<Conflict> FindConflict() const;

    /// \return the set of fewest hops: of whole paths if that beats the given set, else split.
    std::vector<PathFlow> FindImproved() const;

  private:
    const PathGraph& m_graph;
    std::map<DemandId, std::map<Path, int64_t>> m_choices; ///< With how often each is given.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_EXCHANGE_H
