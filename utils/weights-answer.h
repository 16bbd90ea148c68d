// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WEIGHTS_ANSWER_H
#define OSPF_TE_WEIGHTS_ANSWER_H

#include "command.h"

#include <nlohmann/json.hpp>

namespace ns3::ospfte::cli
{

Json ListShares(const Shares& shares);

/// What `weights` prints, gathered in both of its forms.
class WeightsAnswer
{
  public:
    WeightsAnswer(const Network& network, uint32_t threads)
        : m_network(network),
          m_threads(threads)
    {
    }

    void AddRepresentation(const Representation& representation);

    /// \param loads empty if there are no demands
    void AddWeights(const Weights& weights, const std::vector<double>& loads);

    void AddPlan(const std::string& method, const WeightPlan& plan, Over over);
    void AddEstimate(double blocking);
    void AddFailures(const Weights& weights, const TrafficSeries& series);

    std::string GetText() const
    {
        return m_table + (m_table.empty() ? "" : "\n") + m_text;
    }

    const Json& GetJson() const
    {
        return m_json;
    }

  private:
    void AddShares(const Shares& shares);
    void AddBottlenecks(const WeightPlan& plan);
    void AddToday(const WeightPlan& plan, Over over);
    void AddLinkFailures(const std::vector<Failure>& failures);
    Json ToNames(const Path& path) const;
    Json ToJson(const std::vector<CountedPath>& paths) const;

    const Network& m_network;
    uint32_t m_threads;
    std::string m_table;
    std::string m_text;
    Json m_json = Json::object();
};

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_WEIGHTS_ANSWER_H
