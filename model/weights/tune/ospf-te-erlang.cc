// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-erlang.h"

#include "../../support/ospf-te-checks.h"

#include "ns3/ospf-te-tuning.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

constexpr double POINTS_PER_ROOT = 100;

/// So far below the square root of the circuits, blocking is under 1e-12.
constexpr double ROOTS_BELOW = 4;
constexpr size_t POINTS = 1200;

/// Beyond so many circuits the sum is slow, and chance matters little.
constexpr uint64_t FLUID = 10'000'000'000;

} // namespace

double
ErlangB(double erlangs, uint64_t circuits)
{
    if (!std::isfinite(erlangs) || erlangs < 0)
    {
        throw InputError("traffic must be a finite number of Erlangs, 0 or more, not " +
                         FormatNumber(erlangs));
    }
    if (circuits > FLUID)
    {
        return std::max(0.0, 1 - static_cast<double>(circuits) / erlangs);
    }
    // 1/B = 1 + C/a + C(C-1)/a^2 + ...
    double sum = 1;
    double term = 1;
    for (uint64_t left = circuits; left > 0 && term > 1e-17 * sum && std::isfinite(sum); --left)
    {
        term *= static_cast<double>(left) / erlangs;
        sum += term;
    }
    return 1 / sum;
}

ErlangTable::ErlangTable(const std::vector<double>& capacities, double callSize)
{
    std::map<uint64_t, size_t> known;
    for (const double capacity : capacities)
    {
        const uint64_t count = CountCircuits(capacity, callSize);
        const auto [entry, isNew] = known.emplace(count, m_curves.size());
        if (isNew)
        {
            m_curves.push_back({count,
                                std::max(0.0, std::sqrt(static_cast<double>(count)) - ROOTS_BELOW),
                                std::vector<double>(POINTS, -1)});
        }
        m_curveOfMedium.push_back(entry->second);
    }
}

double
ErlangTable::GetBlocking(uint32_t medium, double erlangs)
{
    Curve& curve = m_curves[m_curveOfMedium[medium]];
    if (erlangs <= curve.firstRoot * curve.firstRoot)
    {
        return curve.circuits == 0 ? 1 : 0;
    }
    const double position = (std::sqrt(erlangs) - curve.firstRoot) * POINTS_PER_ROOT;
    if (position >= POINTS - 1)
    {
        // Deep in overload an arc has C / (a - C) circuits free on average, to first order.
        const auto circuits = static_cast<double>(curve.circuits);
        return 1 - (circuits - circuits / (erlangs - circuits + 2)) / erlangs;
    }
    const auto below = static_cast<size_t>(position);
    for (const size_t point : {below, below + 1})
    {
        if (curve.values[point] < 0)
        {
            curve.values[point] =
                ErlangB(std::pow(curve.firstRoot + static_cast<double>(point) / POINTS_PER_ROOT, 2),
                        curve.circuits);
        }
    }
    return curve.values[below] + (position - static_cast<double>(below)) *
                                     (curve.values[below + 1] - curve.values[below]);
}

} // namespace ns3::ospfte
