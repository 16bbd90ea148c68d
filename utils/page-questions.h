// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PAGE_QUESTIONS_H
#define OSPF_TE_PAGE_QUESTIONS_H

#include "../model/support/ospf-te-deadline.h"
#include "answers.h"

#include <future>

namespace ns3::ospfte::cli
{

/// Answers what the page of `serve` asks. Each question carries all the page's edits, so two pages
/// do not disturb each other.
class PageQuestions
{
  public:
    /// The network must outlive it.
    /// \param notes on the input, for the page to show
    /// \param exporting all but the format
    PageQuestions(const Network& network,
                  Weights today,
                  std::vector<std::string> notes,
                  ExportOptions exporting)
        : m_network(network),
          m_today(std::move(today)),
          m_notes(std::move(notes)),
          m_exporting(std::move(exporting))
    {
    }

    /// \throws InputError if the question or its details make no sense.
    std::string Answer(const std::string& question, const std::string& body);

  private:
    Json Dispatch(const std::string& question, const Json& details);
    Edits ReadEdits(const Json& details) const;
    Json DescribeToday() const;
    Json Assess(const Json& details) const;
    Json FindPaths(const Situation& situation,
                   const std::string& from,
                   const std::string& to) const;
    Json Export(const Json& details) const;

    // Long work runs in a thread of its own, one job at a time.
    Json Tune(const Edits& edits, std::optional<uint32_t> maxChanges);
    Json MeasureBlocking(const Edits& edits);
    Json StartJob(std::function<Json()> work);
    Json LookAtJob(uint64_t job);
    void SetStage(const std::string& stage);

    const Network& m_network;
    Weights m_today;
    std::vector<std::string> m_notes;
    ExportOptions m_exporting;

    std::mutex m_stageMutex;
    std::string m_stage;
    Stopwatch m_stopwatch;
    uint64_t m_jobCount{0};
    std::atomic<bool> m_mustStop{false};
    std::future<Json> m_job; ///< Last, so that it ends before what it uses.
};

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_PAGE_QUESTIONS_H
