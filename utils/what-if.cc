// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/io/export/ospf-te-csv-writer.h"
#include "../model/questions/ospf-te-single-failures.h"
#include "answers.h"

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
                        FormatNumber(before.arcLoads[arc], 6),
                        FormatNumber(after.arcLoads[arc], 6),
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
    const std::vector<ArcId> loaded =
        Select(irange(edited.GetNetwork().GetArcCount()), [&](ArcId arc) {
            return edited.GetEdits().weights[arc] == MAX_WEIGHT && after.arcLoads[arc] > 0;
        });
    if (!loaded.empty())
    {
        summary.Say("These links are drained, and still carry traffic that has no cheaper way: " +
                    ListSome(Collect<std::string>(
                                 loaded,
                                 [&](ArcId arc) { return NameLink(edited.GetNetwork(), arc); }),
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
        Add("--seconds S",
            "The time for the bounds in that list; the worst failures get theirs first")
            .Sets(m_seconds, AsNonNegative);
        Add("--most N", "How many changed links and lost demands to print (10)")
            .Sets(m_most, AsSmallCount);
        DeclareOutput();
        DeclareAllEdits();
    }

    Exit Run() override
    {
        if (m_edits.IsEmpty() && !m_listsFailures && !m_kinds)
        {
            throw InputError("say what to try, as by --down=A,B or --cost=A,B,100, or list all "
                             "single failures by --failures");
        }
        Network network = ReadFiles();
        EnsureDemands(network);
        const Weights weights = ChooseWeights(network, m_weights);
        const Situation edited(network, ReadEdits(network, weights));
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
        Summarize(edited, before, after);
        if (m_listsFailures || m_kinds)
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
                                           NumberColumn("utilization_after", after.utilizations)}));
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
    void Summarize(const Situation& edited, const Outcome& before, const Outcome& after)
    {
        Summary::Table rows{
            {"", "before", "after"},
            {"maximum utilisation",
             FormatFixed(before.maxUtilization, 3),
             FormatFixed(after.maxUtilization, 3)},
            {"fullest link", before.fullest, after.fullest},
            {"traffic lost", FormatNumber(before.lost, 6), FormatNumber(after.lost, 6)}};
        if (m_edits.IsEmpty())
        {
            for (Page::Row& row : rows)
            {
                row.pop_back();
            }
            rows.front().back() = "with no failure";
        }
        m_summary.Tabulate(rows);
        if (!m_edits.IsEmpty())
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
        const std::vector<SingleFailure> failures = InView("failures", [&] {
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
                            FormatNumber(failure.lostVolume, 6)});
        }
        m_summary.Tabulate(rows, 3);
        m_summary.Say(
            failures.empty()
                ? "The network has nothing of those kinds that could fail.\n"
                : "While a failure lasts, no weights can bring the utilisation below its bound.\n");
        if (const auto open =
                boost::count_if(failures, [](const SingleFailure& one) { return !one.bound; });
            open > 0)
        {
            Note("the time limit or the interrupt left " +
                 Count(static_cast<uint64_t>(open), "failure") + " without a bound");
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
