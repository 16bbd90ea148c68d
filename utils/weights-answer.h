// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WEIGHTS_ANSWER_H
#define OSPF_TE_WEIGHTS_ANSWER_H

#include "../model/questions/ospf-te-frontier.h"
#include "answers.h"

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
    void AddFrontier(const std::vector<FrontierPoint>& frontier);

    /// On a terminal the summary leads, and long tables are cut, so that it stays in sight.
    std::string GetText(bool isTerminal) const;

    /// Adds the summary and the frontier to a report, and the worst failure to its picture.
    void AddTo(Page& page, std::vector<View>& views) const;

    const Json& GetJson() const
    {
        return m_json;
    }

  private:
    void AddShares(const Shares& shares);
    void AddBottlenecks(const WeightPlan& plan);
    void AddToday(const WeightPlan& plan, Over over);
    void AddCuts(const std::vector<Failure>& failures);
    void SaveFrontier(Page& page) const;
    Json ToNames(const Path& path) const;
    Json ToJson(const std::vector<CountedPath>& paths) const;

    const Network& m_network;
    uint32_t m_threads;
    Summary m_summary;
    Summary::Table m_links;
    std::vector<double> m_fullness; ///< By arc; empty if there are no demands.
    Summary::Table m_shares;
    std::vector<FrontierPoint> m_frontier;
    std::optional<Edits> m_worstFailure;
    Json m_json = Json::object();
};

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_WEIGHTS_ANSWER_H
