// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SNDLIB_H
#define OSPF_TE_SNDLIB_H

#include "../ospf-te-builder.h"

namespace ns3::ospfte
{

/// What SNDlib's two formats share. Each reader fills one in.
class SndlibContent
{
  public:
    explicit SndlibContent(Input& input)
        : m_input(input),
          m_builder(input)
    {
    }

    void SetUnit(std::string_view name);
    /// \param x empty, like y, if the file has none
    void AddNode(std::string_view id, std::string_view x, std::string_view y);

    /// \param installed the pre-installed capacity, or 0 \param modules the capacities on offer
    void AddLink(std::string_view source,
                 std::string_view target,
                 double installed,
                 const std::vector<double>& modules);

    /// \param count how many routing units of this size
    void AddDemand(std::string_view source,
                   std::string_view target,
                   double routingUnit,
                   double count,
                   bool hasHopLimit);

    Network BuildNetwork();
    Traffic BuildTraffic(const Network& network);

  private:
    struct NamedDemand
    {
        std::string source;
        std::string target;
        double volume;
        size_t offset;
    };

    Input& m_input;
    NetworkBuilder m_builder;
    std::optional<double> m_unit;
    std::vector<NamedDemand> m_demands;
    bool m_hasLinks{false};
    bool m_hasRoutingUnits{false};
    Tally m_modules{m_input};
    Tally m_hopLimits{m_input};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SNDLIB_H
