// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RANDOM_H
#define OSPF_TE_RANDOM_H

#include <cstdint>
#include <random>
#include <vector>

namespace ns3::ospfte
{

/// Seeded numbers that are the same with every standard library, as its distributions are not.
class Random
{
  public:
    explicit Random(uint64_t seed)
        : m_engine(seed)
    {
    }

    /// \return one of 0..count-1.
    uint32_t Below(size_t count)
    {
        return static_cast<uint32_t>(m_engine() % count);
    }

    /// \return a number from 0 up to, but not including, 1.
    double Uniform()
    {
        return static_cast<double>(m_engine() >> 11U) * 0x1p-53;
    }

    bool Chance(double probability)
    {
        return Uniform() < probability;
    }

    template <typename Item>
    const Item& Pick(const std::vector<Item>& items)
    {
        return items[Below(items.size())];
    }

  private:
    std::mt19937_64 m_engine;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_RANDOM_H
