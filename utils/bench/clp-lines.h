// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CLP_LINES_H
#define OSPF_TE_CLP_LINES_H

#include <ClpSimplex.hpp>
#include <utility>
#include <vector>

namespace ns3::ospfte::bench
{

/// Rows or columns on their way into the model. CLP takes many at once much faster than one by one.
class Lines
{
  public:
    void Add(const std::vector<std::pair<int, double>>& terms, double upper, double cost = 0)
    {
        for (const auto& [index, value] : terms)
        {
            m_indices.push_back(index);
            m_values.push_back(value);
        }
        m_starts.push_back(static_cast<CoinBigIndex>(m_indices.size()));
        m_uppers.push_back(upper);
        m_costs.push_back(cost);
    }

    int GetCount() const
    {
        return static_cast<int>(m_costs.size());
    }

    void AddAsRows(ClpSimplex& model) const
    {
        model.addRows(GetCount(),
                      nullptr,
                      m_uppers.data(),
                      m_starts.data(),
                      m_indices.data(),
                      m_values.data());
    }

    void AddAsColumns(ClpSimplex& model) const
    {
        model.addColumns(GetCount(),
                         nullptr,
                         m_uppers.data(),
                         m_costs.data(),
                         m_starts.data(),
                         m_indices.data(),
                         m_values.data());
    }

  private:
    std::vector<CoinBigIndex> m_starts{0};
    std::vector<int> m_indices;
    std::vector<double> m_values;
    std::vector<double> m_uppers;
    std::vector<double> m_costs;
};

} // namespace ns3::ospfte::bench

#endif // OSPF_TE_CLP_LINES_H
