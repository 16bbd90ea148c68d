// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PAGE_H
#define OSPF_TE_PAGE_H

#include "ospf-te-chart.h"
#include "ospf-te-picture.h"

#include "ns3/ospf-te-report.h"

namespace ns3::ospfte
{

/// Builds report.html, section by section, and saves it with its charts. All texts are escaped.
class Page
{
  public:
    using Row = std::vector<std::string>;

    Page(std::string title, const Output& output)
        : m_title(std::move(title)),
          m_output(output)
    {
    }

    void AddHeading(const std::string& text);
    void AddParagraph(const std::string& text);
    void AddVerbatim(const std::string& text);

    /// The first row is the header, and the first column names the rows.
    void AddTable(const std::vector<Row>& rows);

    void AddChart(const Chart& chart);

    /// The network, with a switch between the views and the steps of a trace.
    void AddPicture(const Network& network,
                    const std::vector<View>& views,
                    const std::optional<Trace>& trace);

    /// The network with the controls of `serve`, which answers them.
    void AddLivePicture(const Network& network);

    std::string Format() const;
    void SaveBeside(const std::string& fileName, const std::string& content) const;
    void Save() const;

  private:
    std::string m_title;
    const Output& m_output;
    std::string m_body;
    bool m_lacksGnuplot{false};
};

/// SavePlan(), in which the caller writes the summary and may add views to the picture.
void SavePlan(const Network& network,
              const std::string& name,
              const WeightPlan& plan,
              const std::optional<Trace>& trace,
              const Output& output,
              const std::function<void(Page&, std::vector<View>&)>& addSummary);

/// \return "0.031 ± 0.002".
std::string FormatBlocking(const Blocking& blocking);

/// \return "1000 calls", or "1000 to 5000 calls" if the methods ran to a precision.
std::string CountCalls(const Comparison& comparison);

} // namespace ns3::ospfte

#endif // OSPF_TE_PAGE_H
