// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-lattice.h"

#include "../../support/ospf-te-ranges.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

/// Beyond this no point of the lattice fits in a weight, and products might overflow.
constexpr int64_t LARGEST_COEFFICIENT = 1'000'000;

/// \return the entry's new value.
int64_t
AddTo(std::map<uint32_t, int64_t>& sum, uint32_t key, int64_t amount)
{
    const int64_t value = sum[key] += amount;
    if (value == 0)
    {
        sum.erase(key);
    }
    return value;
}

} // namespace

Lattice::Lattice(uint32_t arcCount)
{
    for (ArcId arc = 0; arc < arcCount; ++arc)
    {
        m_weights.push_back({{arc, 1}});
        m_users.push_back({arc});
    }
}

Lattice::Sum
Lattice::Express(const TieCycle& cycle) const
{
    Sum sum;
    for (const auto& [arc, sign] : cycle)
    {
        for (const auto& [t, coefficient] : m_weights[arc])
        {
            AddTo(sum, t, sign * coefficient);
        }
    }
    return sum;
}

bool
Lattice::Impose(const TieCycle& cycle)
{
    Sum equation = Express(cycle);
    if (equation.empty())
    {
        return false;
    }
    while (equation.size() > 1 && !m_overgrown)
    {
        // The smallest coefficient makes progress; the t with the fewest users keeps B sparse.
        const auto [pivot, divisor] =
            *boost::min_element(equation, [this](const auto& left, const auto& right) {
                return std::pair(std::abs(left.second), m_users[left.first].size()) <
                       std::pair(std::abs(right.second), m_users[right.first].size());
            });
        Sum quotients;
        for (const auto& [t, coefficient] : equation)
        {
            if (t != pivot)
            {
                quotients[t] = coefficient / divisor;
            }
        }
        for (const auto& [t, quotient] : quotients)
        {
            AddTo(equation, t, -quotient * divisor);
        }
        Substitute(pivot, quotients);
    }
    if (!m_overgrown)
    {
        // The equation now says that one t is 0.
        for (const ArcId arc : std::exchange(m_users[equation.begin()->first], {}))
        {
            m_weights[arc].erase(equation.begin()->first);
        }
    }
    return true;
}

void
Lattice::Substitute(uint32_t changed, const Sum& others)
{
    for (const ArcId arc : m_users[changed])
    {
        const int64_t factor = m_weights[arc].at(changed);
        for (const auto& [t, coefficient] : others)
        {
            const int64_t value = AddTo(m_weights[arc], t, -factor * coefficient);
            if (value == 0)
            {
                m_users[t].erase(arc);
            }
            else
            {
                m_users[t].insert(arc);
            }
            m_overgrown = m_overgrown || std::abs(value) > LARGEST_COEFFICIENT;
        }
    }
    m_history.push_back({changed, others});
}

std::optional<std::vector<int64_t>>
Lattice::Round(const std::vector<double>& lengths) const
{
    if (m_overgrown)
    {
        return std::nullopt;
    }
    std::vector<double> real = lengths;
    for (const auto& [changed, others] : m_history)
    {
        for (const auto& [t, coefficient] : others)
        {
            real[changed] += static_cast<double>(coefficient) * real[t];
        }
    }
    std::vector<int64_t> rounded;
    for (const Sum& sum : m_weights)
    {
        double weight = 0;
        for (const auto& [t, coefficient] : sum)
        {
            weight += static_cast<double>(coefficient) * std::round(real[t]);
        }
        rounded.push_back(std::llround(std::clamp(weight, -1e15, 1e15)));
    }
    return rounded;
}

std::optional<Weights>
RoundToWeights(const Network& network,
               const std::vector<double>& lengths,
               const Lattice& lattice,
               const DestinationGraphs& graphs)
{
    const double most = MAX_WEIGHT / *boost::max_element(lengths);
    for (double next = 1;; next = std::ceil(next * 1.08))
    {
        const double scale = std::min(next, most);
        std::vector<double> scaled = lengths;
        for (double& length : scaled)
        {
            length *= scale;
        }
        const std::optional<std::vector<int64_t>> rounded = lattice.Round(scaled);
        if (rounded &&
            all_of(*rounded, [](int64_t weight) { return weight >= 1 && weight <= MAX_WEIGHT; }))
        {
            if (Weights weights(rounded->begin(), rounded->end());
                Realizes(network, weights, graphs))
            {
                return weights;
            }
        }
        if (scale == most)
        {
            return std::nullopt;
        }
    }
}

} // namespace ns3::ospfte
