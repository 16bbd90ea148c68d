// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/questions/ospf-te-upgrades.h"
#include "answers.h"

namespace ns3::ospfte::cli
{

namespace
{

class Upgrades : public Command
{
  public:
    Upgrades()
    {
        name = "upgrades";
        summary = "Find the links on which more capacity helps most";
        example = "examples/data/abilene.csv --demands=examples/data/abilene-demands.csv";
        DeclareNetwork();
        DeclareWeights(m_weights);
        TuneOptions& tuning = m_options.planning.tuning;
        Add("--factor F", "An upgrade multiplies a link's capacity by this (2)")
            .Sets(m_options.factor, AsPositive);
        Add("--candidates N", "How many upgrades to confirm by planning anew (8)")
            .Sets(m_options.candidates, AsSmallCount);
        Add("--seconds S", "The time for each plan").Sets(tuning.seconds, AsNonNegative);
        Add("--moves N", "The moves to try for each plan").Sets(tuning.moves, AsCount);
        Add("--seed N", "The search's seed (1)").Sets(tuning.seed, AsCount);
        DeclareAllEdits();
    }

    Exit Run() override
    {
        Network whole = ReadFiles();
        EnsureDemands(whole);
        const Weights weights = ChooseWeights(whole, m_weights);
        const Situation situation(whole, ReadEdits(whole, weights));
        const Remainder up = situation.Apply();
        const Outcome today = situation.Assess();
        if (today.lost > 0)
        {
            Note(FormatLoad(today.lost) +
                 " of the traffic has no path, which no upgrade can help; it is left out");
        }
        m_options.planning.tuning.interrupt = CatchInterrupt();
        const auto [plan, upgrades] = InStages([&](const NoteSink& onStage) {
            m_options.planning.onStage = onStage;
            return AdviseUpgrades(up.network, m_options);
        });
        std::for_each(plan.notes.begin(), plan.notes.end(), Note);

        Json list = Json::array();
        Summary::Table rows{{"link", "price", "today's weights", "tuned", "bound", "gain"},
                            {"(no upgrade)",
                             "",
                             FormatFixed(today.maxUtilization, 3),
                             FormatFixed(plan.maxUtilization, 3),
                             FormatFixed(plan.utilizationBound, 3),
                             ""}};
        for (const Upgrade& upgrade : upgrades)
        {
            const ArcId arc = up.originalArcs[upgrade.arc];
            const double gain = 1 - upgrade.tuned / plan.maxUtilization;
            list.push_back({{"arc", arc},
                            {"source", whole.GetName(whole.GetArc(arc).source)},
                            {"target", whole.GetName(whole.GetArc(arc).target)},
                            {"price", upgrade.price},
                            {"untuned", upgrade.untuned},
                            {"max_utilization", upgrade.tuned},
                            {"utilization_bound", upgrade.bound},
                            {"gain", gain},
                            {"weights", situation.Widen(upgrade.weights)}});
            rows.push_back({NameWholeLink(whole, arc),
                            FormatFixed(upgrade.price, 3),
                            FormatFixed(upgrade.untuned, 3),
                            FormatFixed(upgrade.tuned, 3),
                            FormatFixed(upgrade.bound, 3),
                            FormatFixed(100 * gain, 1) + '%'});
        }
        Summary text;
        text.Say("The maximum utilisation, if one link gets " + FormatNumber(m_options.factor) +
                 " times its capacity:\n");
        text.Tabulate(rows);
        if (upgrades.empty() || upgrades.front().tuned > 0.99 * plan.maxUtilization)
        {
            text.Say("None of these gains 1% over tuning alone, since other links fill as well. To "
                     "try two upgrades together, give one to --link-capacity.\n");
        }
        Print({{"untuned", today.maxUtilization},
               {"max_utilization", plan.maxUtilization},
               {"utilization_bound", plan.utilizationBound},
               {"upgrades", list}},
              text.Format());
        return Exit::Done;
    }

  private:
    std::string m_weights;
    UpgradeOptions m_options;
};

} // namespace

std::unique_ptr<Command>
MakeUpgrades()
{
    return std::make_unique<Upgrades>();
}

} // namespace ns3::ospfte::cli
