// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/io/text/ospf-te-numbers.h"
#include "../model/network/ospf-te-forwarder.h"
#include "../model/weights/ospf-te-policy.h"
#include "weights-answer.h"

#include "ns3/ospf-te-weights.h"

#include <unistd.h>

namespace ns3::ospfte::cli
{
namespace
{

/// Paths are made shortest in the whole graph, which is not enough between areas.
void
RequireFollowed(const Network& network, const Weights& weights, const std::vector<Path>& paths)
{
    if (!network.HasAreas() || weights.empty())
    {
        return;
    }
    Forwarder forwarder(network, weights);
    for (size_t index = 0; index < paths.size(); ++index)
    {
        const ForwardingGraph graph =
            forwarder.GetForwarding(network.GetArc(paths[index].back()).target);
        for (const ArcId arc : paths[index])
        {
            if (none_of(graph.GetNextHops(network.GetArc(arc).source),
                        [&](const ForwardingGraph::Hop& hop) { return hop.arc == arc; }))
            {
                throw InputError("routers would not take " + network.DescribeArc(arc) +
                                 " of path " + std::to_string(index + 1) +
                                 ", since OSPF's areas rule it out (--one-area)");
            }
        }
    }
}

class WeightsCommand : public Command
{
  public:
    WeightsCommand()
    {
        name = "weights";
        summary = "Compute link weights for demands, or for chosen paths";
        example =
            "examples/data/abilene.csv --demands=examples/data/abilene-demands.csv --symmetric";
        DeclareNetwork();
        Add("--method NAME",
            "tuned (default), even-split, optimal-split, augmented, subgradient, simplex, "
            "hop, inverse-capacity or given; with --paths, a solver")
            .Sets(m_method, AsText);
        Add("--iterations N", "The solver's limit (subgradient: 100, or 1000 with --paths)")
            .Sets(m_iterations, AsCount);
        Add("--seconds S", "The time for all stages together; with --paths, for the solver")
            .Sets(m_tuning.seconds, AsNonNegative);
        Add("--max-weight W", "The largest weight allowed (65534; 65535 means drained)")
            .Sets(m_tuning.maxWeight, ParseWeight);
        Add("--threads N", "Default: one a core").Sets(m_tuning.threads, AsSmallCount);
        Add("--weights FILE", "Today's weights, in place of the network's own")
            .Sets(m_today, AsText);
        Add("--over WHAT", "For a series: lower its peak (default) or its mean utilisation")
            .Sets(m_tuning.over, ParseOver);
        Add("--failures", "Report the worst failure of a link, a node and a shared-risk group")
            .Sets(m_failures);
        Add("--frontier", "Also find the best weights within 1, 2, 3, 5, 10 and more changes")
            .Sets(m_frontier);
        DeclareDrains();
        Add("--trace", "Walk through the paper's method, cycle by cycle").Sets(m_trace);
        DeclareOutput();
        m_group = "Paths";
        Add("--paths FILE", "Make these the shortest paths: one a line, as node names")
            .Sets(m_pathsFile, AsText);
        Add("--improve", "If they cannot be, go on with the improved set").Sets(m_improve);
        m_group = "Tuning";
        Add("--tune GOAL", "utilization (default), blocking or none; starts from --method")
            .Sets(m_goal, ParseTuneGoal);
        Add("--moves N", "The moves to try; unlike --seconds, this is reproducible")
            .Sets(m_tuning.moves, AsCount);
        Add("--seed N", "The search's seed (1)").Sets(m_tuning.seed, AsCount);
        Add("--max-changes K", "Alter at most K of the network's own weights")
            .Sets(m_tuning.maxChanges, AsSmallCount);
        Add("--target U", "Reach this utilisation with as few changes as can be found")
            .Sets(m_tuning.target, AsPositive);
        Add("--max-stretch F", "No demand's slowest path grows beyond F times today's")
            .Sets(m_tuning.maxStretch, AsPositive);
        Add("--max-paths N", "No router needs more than N next hops to one target")
            .Sets(m_tuning.maxPaths, AsSmallCount);
        Add("--symmetric", "Keep both directions of a link equal").Sets(m_tuning.symmetric);
        Add("--tune-failures", "Tune against the worst single failure")
            .Sets(m_tuning.againstFailures);
        Add("--fail LIST", "The same for these kinds, of links,nodes,srlgs (links,srlgs)")
            .Sets(m_kinds, AsListOf(ParseFailureKind));
        Add("--load FACTOR", "For --tune=blocking: the factor on all demands (1)")
            .Sets(m_tuning.calls.load, AsPositive);
        DeclareCallModel(m_tuning.calls);
    }

    Exit Run() override
    {
        Inputs inputs = m_pathsFile ? Inputs{ReadFiles(), {}} : ReadInputs();
        Network& network = inputs.network;
        m_tuning.series = std::move(inputs.series);
        if (m_today)
        {
            network = WithWeights(network, ChooseWeights(network, *m_today));
        }
        if (m_edits.SetsWeights())
        {
            network = WithWeights(network, ReadEdits(network, TodaysWeights(network)).weights);
            Note("today's figures are with the drain in place; the saved weights hold it, so "
                 "export writes it and its undo");
        }
        if (m_kinds)
        {
            // Whoever asks for a report on a named method wants that method's weights.
            const bool onlyReports =
                m_failures && m_method && *m_method != ToString(WeightMethod::Tuned);
            m_tuning.failures = *m_kinds;
            m_tuning.againstFailures = m_tuning.againstFailures || !onlyReports;
        }
        const std::optional<Output> output = OpenOutput();
        return m_pathsFile ? RunForPaths(network, *m_pathsFile, output)
                           : RunForDemands(network, output);
    }

  private:
    Exit RunForDemands(Network& network, const std::optional<Output>& output)
    {
        if (m_improve)
        {
            throw InputError("--improve needs --paths");
        }
        PlanOptions options =
            ChoosePlan(m_method ? ParseWeightMethod(*m_method) : WeightMethod::Tuned,
                       m_goal,
                       m_tuning);
        options.iterations = m_iterations;
        if (m_failures && options.method == WeightMethod::OptimalSplit)
        {
            throw InputError(
                "--failures is for routers that split evenly, and does not go with optimal-split");
        }
        if (m_frontier)
        {
            RequireFrontierOptions(options);
        }
        EnsureDemands(network);

        SolverOptions traced;
        traced.iterations = m_iterations;
        const std::optional<Trace> trace =
            m_trace ? std::optional(TraceMethod(WeightPlanner(network).GetProblem(), traced))
                    : std::nullopt;
        options.tuning.interrupt = CatchInterrupt();
        const WeightPlan plan = PlanInView(network, options);
        const std::string method = ToString(plan.fallback.value_or(options.method));
        WeightsAnswer answer(network, m_tuning.threads);
        std::for_each(plan.notes.begin(), plan.notes.end(), Note);
        answer.AddPlan(method, plan, m_tuning.over);
        if (options.tuning.goal == TuneGoal::Blocking)
        {
            answer.AddEstimate(
                EstimateBlocking(network, plan.weights, plan.shares, m_tuning.calls));
        }
        if (m_failures || m_tuning.againstFailures)
        {
            const Ticker ticker("failures");
            answer.AddFailures(plan.weights, m_tuning.series);
        }
        if (m_frontier)
        {
            answer.AddFrontier(InStages([&](const NoteSink& onStage) {
                options.onStage = onStage;
                return FindFrontier(network, options, plan, Note);
            }));
        }
        Print(answer.GetJson(), answer.GetText(isatty(STDOUT_FILENO) == 1), trace);
        if (output)
        {
            SavePlan(network,
                     method,
                     plan,
                     trace,
                     *output,
                     [&](Page& page, std::vector<View>& views) { answer.AddTo(page, views); });
        }
        return MissesTarget(plan, m_tuning) ? Exit::No : Exit::Done;
    }

    Exit RunForPaths(const Network& network,
                     const std::string& file,
                     const std::optional<Output>& output) const
    {
        if (HasRules(m_tuning) || m_tuning.moves || m_frontier || m_edits.SetsWeights() ||
            m_goal.value_or(TuneGoal::None) != TuneGoal::None)
        {
            throw InputError(
                "the paths decide the weights, so --paths does not go with the options of tuning");
        }
        const std::vector<Path> paths = ReadPaths(LoadFile(file), network, m_read);
        RepresentOptions options{{}, m_improve, std::min(m_tuning.maxWeight, MAX_LIVE_WEIGHT)};
        options.solver.method = m_method ? ParseSolverMethod(*m_method) : SolverMethod::Augmented;
        options.solver.iterations = m_iterations;
        options.solver.seconds = m_tuning.seconds.value_or(options.solver.seconds);
        options.solver.threads = m_tuning.threads;
        const std::optional<Trace> trace =
            m_trace ? std::optional(TraceMethod(network, paths, options.solver)) : std::nullopt;
        const Representation representation = InView("representing the paths", [&] {
            return RepresentPaths(network, paths, options);
        });
        const Weights& weights = representation.weights;
        RequireFollowed(network,
                        weights,
                        representation.improved.empty() ? paths : PathsOf(representation.improved));
        WeightsAnswer answer(network, m_tuning.threads);
        answer.AddRepresentation(representation);
        if (!weights.empty() && network.GetDemandCount() > 0)
        {
            answer.AddPlan("paths", AssessWeights(network, weights), Over::Peak);
        }
        else if (!weights.empty())
        {
            answer.AddWeights(weights, {});
        }
        if (!weights.empty() && m_failures)
        {
            answer.AddFailures(weights, {});
        }
        Print(answer.GetJson(), answer.GetText(isatty(STDOUT_FILENO) == 1), trace);
        if (output)
        {
            SaveRepresentation(network, paths, representation, trace, *output);
        }
        if (representation.verdict == Verdict::Undecided)
        {
            return Exit::Undecided;
        }
        return weights.empty() ? Exit::No : Exit::Done;
    }

    std::optional<std::string> m_method;
    std::optional<std::string> m_pathsFile;
    std::optional<std::string> m_today;
    std::optional<std::vector<FailureKind>> m_kinds;
    std::optional<uint64_t> m_iterations;
    std::optional<TuneGoal> m_goal;
    TuneOptions m_tuning;
    bool m_improve{false};
    bool m_failures{false};
    bool m_frontier{false};
    bool m_trace{false};
};

} // namespace

std::unique_ptr<Command>
MakeWeights()
{
    return std::make_unique<WeightsCommand>();
}

} // namespace ns3::ospfte::cli
