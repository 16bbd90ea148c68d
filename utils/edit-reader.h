// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_EDIT_READER_H
#define OSPF_TE_EDIT_READER_H

#include "../model/io/ospf-te-target-finder.h"
#include "../model/questions/ospf-te-situation.h"

namespace ns3::ospfte::cli
{

/// The options that edit a network, as they were typed.
struct EditOptions
{
    std::vector<std::string> down;
    std::vector<std::string> riskGroups;
    std::vector<std::string> costs;
    std::vector<std::string> drains;
    std::vector<std::string> capacities;
    std::vector<std::string> growth;

    bool SetsWeights() const
    {
        return !costs.empty() || !drains.empty();
    }

    bool IsEmpty() const
    {
        return !SetsWeights() && down.empty() && riskGroups.empty() && capacities.empty() &&
               growth.empty();
    }
};

/// Finds what such options name. A link is "A,B", and one of parallel links "A,B@eth1" or "A,B@2".
/// Names may hold commas themselves.
class EditReader
{
  public:
    EditReader(const Network& network, NoteSink onNote)
        : m_network(network),
          m_nodes(network),
          m_onNote(std::move(onNote))
    {
    }

    /// \throws InputError naming the option that is at fault.
    Edits Read(const EditOptions& options, Weights weights);

    /// \return the arcs of one direction.
    std::vector<ArcId> RequireArcs(std::string_view text);

  private:
    void Fail(std::string_view text, Edits& edits);
    void FailRiskGroup(std::string_view text, Edits& edits);
    void SetCost(std::string_view text, Edits& edits);
    void Drain(std::string_view text, Edits& edits);
    void SetCapacity(std::string_view text, Edits& edits);
    void Grow(std::string_view text, Edits& edits);

    std::vector<ArcId> ChooseArcs(NodeId source, NodeId target, std::string_view which) const;
    void NoteLan(ArcId arc, const std::string& caveat = "") const;

    const Network& m_network;
    NodeFinder m_nodes;
    NoteSink m_onNote;
    std::vector<ArcId> m_costed; ///< The arcs that --cost has named.
};

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_EDIT_READER_H
