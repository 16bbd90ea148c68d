// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WEIGHT_PROGRAM_H
#define OSPF_TE_WEIGHT_PROGRAM_H

#include "../../lp/ospf-te-linear-program.h"
#include "ospf-te-lattice.h"

namespace ns3::ospfte
{

/**
 * The dual (15)-(17) with the node potentials eliminated: one variable an arc, and one row for
 * each cycle that matters. Wanted paths tie; every other way is longer by at least 1, unless all
 * valid weights make it tie too. The largest weight is minimised, and then their sum.
 *
 * Rows are added only when the weights so far break them.
 */
class WeightProgram
{
  public:
    WeightProgram(const Network& network, DestinationGraphs graphs);

    /// Solves in real numbers. \return false if no weights make the wanted paths shortest.
    bool Solve();

    /// \return a number that the largest weight cannot be below.
    double GetLeastLargest() const
    {
        return m_leastLargest;
    }

    /// After Solve(): \return small integer weights for the routing, if any are found. The search
    /// tries harder while they are above the limit.
    std::optional<Weights> FindIntegers(Weight limit);

  private:
    using Lp = LinearProgram;

    struct Margin
    {
        TieCycle cycle;
        Lp::Row row;
        Lp::Column shortfall;
    };

    Lp::Terms<Lp::Column> ToTerms(const TieCycle& cycle) const;
    bool Reoptimize();
    bool FindForcedTies();
    void SetObjective(bool forShortfall);
    bool AddBrokenRows();
    bool Inspect(DestinationGraph& graph, std::vector<TieCycle>& broken);
    std::optional<Weights> Dive(double below);
    std::optional<Weights> Branch(double most, int branches);

    const Network& m_network;
    DestinationGraphs m_graphs;
    Lattice m_lattice;
    ReferenceTree m_reference;
    ShortestPathTree<double> m_tree;
    Lp m_lp;
    std::vector<Lp::Column> m_columns;
    Lp::Column m_largest;
    std::vector<Margin> m_margins;
    std::set<TieCycle> m_known;
    std::vector<double> m_weights;
    double m_leastLargest{1};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_WEIGHT_PROGRAM_H
