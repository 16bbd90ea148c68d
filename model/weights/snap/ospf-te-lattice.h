// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LATTICE_H
#define OSPF_TE_LATTICE_H

#include "ospf-te-ties.h"

#include <set>

namespace ns3::ospfte
{

/**
 * All integer weights under which some cycles tie, as w = B t for any integers t.
 *
 * Rounding w would break the ties; rounding t cannot. Each tie removes one of the t, by the
 * steps of Euclid's algorithm, so B stays integer and no solution is lost.
 */
class Lattice
{
  public:
    explicit Lattice(uint32_t arcCount);

    /// \return whether the ties so far make this cycle tie too.
    bool Implies(const TieCycle& cycle) const
    {
        return Express(cycle).empty();
    }

    /// Adds a tie. \return false if it was implied.
    bool Impose(const TieCycle& cycle);

    /// \param lengths real numbers that keep the ties \return integers near them that do too;
    /// nothing if B has outgrown its integers.
    std::optional<std::vector<int64_t>> Round(const std::vector<double>& lengths) const;

  private:
    using Sum = std::map<uint32_t, int64_t>; ///< Coefficients of the t.

    /// The new t[changed] is the old one plus this sum of others.
    struct Substitution
    {
        uint32_t changed;
        Sum others;
    };

    Sum Express(const TieCycle& cycle) const;
    void Substitute(uint32_t changed, const Sum& others);

    std::vector<Sum> m_weights;           ///< The rows of B.
    std::vector<std::set<ArcId>> m_users; ///< The rows that hold each t.
    std::vector<Substitution> m_history;
    bool m_overgrown{false};
};

/// \return the smallest multiple of the lengths, rounded on the lattice, that realises the routing.
std::optional<Weights> RoundToWeights(const Network& network,
                                      const std::vector<double>& lengths,
                                      const Lattice& lattice,
                                      const DestinationGraphs& graphs);

} // namespace ns3::ospfte

#endif // OSPF_TE_LATTICE_H
