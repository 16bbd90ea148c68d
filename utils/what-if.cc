// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/io/export/ospf-te-csv-writer.h"
#include "../model/questions/ospf-te-single-failures.h"
#include "answers.h"

#include <cmath>

namespace ns3::ospfte::cli
{

namespace
{

void
TabulateChangedLinks(Summary& summary,
                     const Situation& edited,
                     const Outcome& before,
                     const Outcome& after,
                     size_t most)
{
    const Network& network = edited.GetNetwork();
    const auto getChange = [&](ArcId arc) {
        return std::abs(after.utilizations[arc] - before.utilizations[arc]);
    };
    const std::vector<ArcId> changed =
        Select(OrderBy(network.GetArcCount(), [&](ArcId arc) { return -getChange(arc); }),
               [&](ArcId arc) { return getChange(arc) > 1e-9; });
    Summary::Table rows{
        {"links that change most", "load before", "after", "utilisation before", "after"}};
    for (size_t rank = 0; rank < std::min(changed.size(), most); ++rank)
    {
        const ArcId arc = changed[rank];
        rows.push_back({NameLink(network, arc),
                        FormatLoad(before.arcLoads[arc]),
                        FormatLoad(after.arcLoads[arc]),
                        FormatFixed(before.utilizations[arc], 3),
                        edited.GetEdits().down.count(arc) > 0
                            ? "down"
                            : FormatFixed(after.utilizations[arc], 3)});
    }
    if (changed.size() > most)
    {
        rows.push_back(
            {"and " + std::to_string(changed.size() - most) + " more (--most)", "", "", "", ""});
    }
    summary.Tabulate(rows);
    if (changed.empty())
    {
        summary.Say("No link's utilisation changes.\n");
    }
}

/// Traffic stays on a drained link if it has no other way.
void
NameLoadedDrains(Summary& summary, const Situation& edited, const Outcome& after)
{
    const Network& network = edited.GetNetwork();
    const Weights& weights = edited.GetEdits().weights;
    const std::vector<std::optional<ArcId>> reverse = PairArcs(network);
    const std::vector<ArcId> loaded = Select(irange(network.GetArcCount()), [&](ArcId arc) {
        const bool entersDrainedPort = reverse[arc] && weights[*reverse[arc]] == MAX_WEIGHT &&
                                       ListInterfaceArcs(network, *reverse[arc]).size() > 1;
        return (weights[arc] == MAX_WEIGHT || entersDrainedPort) && after.arcLoads[arc] > 0;
    });
    if (!loaded.empty())
    {
        summary.Say(
            "These links are drained, and still carry traffic that has no cheaper way: " +
            ListSome(
                Collect<std::string>(loaded, [&](ArcId arc) { return NameLink(network, arc); }),
                6) +
            ".\n");
    }
}

class WhatIf : public Command
{
  public:
    WhatIf()
    {
        name = "what-if";
        summary = "Show where the traffic goes after failures, new costs or growth";
        example = "examples/data/abilene.csv --demands=examples/data/abilene-demands.csv "
                  "--down=Denver,Sunnyvale";
        DeclareNetwork();
        DeclareWeights(m_weights);
        Add("--failures", "List every single failure, on top of the edits").Sets(m_listsFailures);
        Add("--fail LIST", "The same for some kinds only, of links,nodes,srlgs")
            .Sets(m_kinds, AsListOf(ParseFailureKind));
        Add("--seconds S", "The time for that list; the worst failures get their bounds first")
            .Sets(m_seconds, AsNonNegative);
        Add("--most N", "How many changed links and lost demands to print (10)")
            .Sets(m_most, AsSmallCount);
        DeclareOutput();
        DeclareAllEdits();
    }

    Exit Run() override
    {
        const bool listsFailures = m_listsFailures || m_kinds;
        // With nothing else to try, the weights are what is tried.
        const bool triesWeights = m_edits.IsEmpty() && !listsFailures;
        if (triesWeights && m_weights.empty())
        {
            Note("nothing is edited; try --down=A,B or --cost=A,B,100, or list all single failures "
                 "by --failures");
        }
        Network network = ReadFiles();
        EnsureDemands(network);
        const Weights chosen = ChooseWeights(network, m_weights);
        const Weights weights = triesWeights ? TodaysWeights(network) : chosen;
        const Situation edited(network, ReadEdits(network, chosen));
        const std::optional<Output> output = OpenOutput();
        if (const std::optional<std::string> caveat = FindExitCaveat(network))
        {
            Note(*caveat);
        }
        const Outcome before = Situation(network, {network, weights}).Assess();
        const Outcome after = edited.Assess();
        m_answer = {{"before", DescribeOutcome(before)},
                    {"after", DescribeOutcome(after)},
                    {"weights", edited.GetEdits().weights},
                    {"down", edited.GetEdits().down},
                    {"cut_off", ListDemands(network, after.cutOff)}};
        Summarize(edited, before, after, triesWeights || !m_edits.IsEmpty());
        if (listsFailures)
        {
            AddFailures(edited);
        }
        Print(m_answer, m_summary.Format());
        if (output)
        {
            Page page("What if", *output);
            page.SaveBeside("weights.csv", FormatWeights(network, edited.GetEdits().weights));
            page.SaveBeside("arcs.csv",
                            FormatArcRows(network,
                                          {NumberColumn("load_before", before.arcLoads),
                                           NumberColumn("load_after", after.arcLoads),
                                           NumberColumn("utilization_before", before.utilizations),
                                           NumberColumn("utilization_after", after.utilizations),
                                           {"down", [&](ArcId arc) {
                                                return std::to_string(
                                                    edited.GetEdits().down.count(arc));
                                            }}}));
            page.AddPicture(
                network,
                {{"before", weights, before.arcLoads},
                 {"after", edited.GetEdits().weights, after.arcLoads, {}, edited.GetEdits()}},
                {});
            page.AddHeading("The figures");
            m_summary.AddTo(page);
            page.Save();
        }
        return Exit::Done;
    }

  private:
    void Summarize(const Situation& edited,
                   const Outcome& before,
                   const Outcome& after,
                   bool compares)
    {
        Summary::Table rows{{"", "before", "after"},
                            {"maximum utilisation",
                             FormatFixed(before.maxUtilization, 3),
                             FormatFixed(after.maxUtilization, 3)},
                            {"fullest link", before.fullest, after.fullest},
                            {"traffic lost", FormatLoad(before.lost), FormatLoad(after.lost)}};
        if (!compares)
        {
            for (Page::Row& row : rows)
            {
                row.pop_back();
            }
            rows.front().back() = "with no failure";
        }
        m_summary.Tabulate(rows);
        if (compares)
        {
            TabulateChangedLinks(m_summary, edited, before, after, m_most);
            NameLoadedDrains(m_summary, edited, after);
        }
        TabulateDemands(m_summary,
                        edited.GetNetwork(),
                        {"demands that lose traffic", "lost"},
                        after.cutOff,
                        m_most);
    }

    void AddFailures(const Situation& edited)
    {
        const auto [failures, untried] = InView("failures", [&] {
            return ListSingleFailures(
                edited,
                m_kinds.value_or(
                    std::vector{FailureKind::Link, FailureKind::Node, FailureKind::RiskGroup}),
                {m_seconds, CatchInterrupt()});
        });
        Json& list = m_answer["failures"] = Json::array();
        Summary::Table rows{
            {"kind", "failure", "fullest link", "utilisation", "bound", "traffic lost"}};
        for (const auto& [failure, fullest, bound] : failures)
        {
            list.push_back({{"kind", ToString(failure.kind)},
                            {"name", failure.name},
                            {"arc", failure.arc},
                            {"fullest", fullest},
                            {"max_utilization", failure.maxUtilization},
                            {"utilization_bound", bound ? Json(*bound) : Json()},
                            {"lost", failure.lostVolume}});
            rows.push_back({ToString(failure.kind),
                            failure.name,
                            fullest,
                            FormatFixed(failure.maxUtilization, 3),
                            bound ? FormatFixed(*bound, 3) : "?",
                            FormatLoad(failure.lostVolume)});
        }
        m_summary.Tabulate(rows, 3);
        if (failures.empty() && untried == 0)
        {
            m_summary.Say("The network has nothing of those kinds that could fail.\n");
        }
        if (!failures.empty())
        {
            m_summary.Say(
                "While a failure lasts, no weights can bring the utilisation below its bound.\n");
            const Failure& widest =
                boost::max_element(failures,
                                   [](const SingleFailure& one, const SingleFailure& other) {
                                       return one.failure.lostVolume < other.failure.lostVolume;
                                   })
                    ->failure;
            m_summary.Say(widest.lostVolume > 0 ? "The failure of " + Printable(widest.name) +
                                                      " loses the most traffic.\n"
                                                : "");
        }
        m_answer["untried_failures"] = untried;
        if (const auto open = static_cast<uint64_t>(
                boost::count_if(failures, [](const SingleFailure& one) { return !one.bound; }));
            open + untried > 0)
        {
            m_summary.Say(
                "This list is cut short by the time limit or the interrupt: it leaves out " +
                Count(untried, "failure") + ", and lacks " + Count(open, "bound") + ".\n");
        }
    }

    std::string m_weights;
    bool m_listsFailures{false};
    std::optional<std::vector<FailureKind>> m_kinds;
    std::optional<double> m_seconds;
    uint32_t m_most{10};
    Summary m_summary;
    Json m_answer;
};

} // namespace

std::unique_ptr<Command>
MakeWhatIf()
{
    return std::make_unique<WhatIf>();
}

} // namespace ns3::ospfte::cli
