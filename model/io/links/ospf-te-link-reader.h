// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LINK_READER_H
#define OSPF_TE_LINK_READER_H

#include "../ospf-te-builder.h"
#include "../table/ospf-te-record.h"

#include <set>

namespace ns3::ospfte
{

/// Makes links of records under LinkColumns(), whatever format they came in.
class LinkReader
{
  public:
    /// What the numbers of a format may be.
    enum class Numbers
    {
        Strict,  ///< People type them, so an infinite capacity or a weight of 1.5 is a slip.
        Lenient, ///< Programs write them, and mean them.
    };

    LinkReader(Input& input, NetworkBuilder& builder, Numbers numbers = Numbers::Strict)
        : m_input(input),
          m_builder(builder),
          m_numbers(numbers)
    {
    }

    /// \return the link of a record whose nodes are known.
    Link Read(const Record& record, NodeId source, NodeId target, Way way);

    /// Adds the link between the nodes that the record names, which may be new.
    void Add(const Record& record, Way way = Way::Unstated);

    /// Applies the defaults that the records need. Call it before NetworkBuilder::Build().
    void Finish();

  private:
    Figures ReadFigures(const Record& record, size_t first);
    bool IsGiven(const Record& record, size_t column);
    double ReadDelay(const Record& record);
    static std::optional<uint32_t> ToArea(const std::string& cell);
    std::optional<Labels> ReadLabels(const Record& record);

    Input& m_input;
    NetworkBuilder& m_builder;
    Numbers m_numbers;
    bool m_costsMayBeWeights{true};

    Tally m_badDelays{m_input};
    Tally m_badFigures{m_input};
    Tally m_blankCosts{m_input};
    Tally m_notInService{m_input};
    std::set<std::string> m_oddStatuses;
    std::set<std::string> m_oddAreas;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_LINK_READER_H
