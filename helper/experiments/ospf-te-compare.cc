// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-compare.h"

#include "../../model/support/ospf-te-checks.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

std::vector<WeightMethod>
ChooseMethods(const WeightPlanner& planner, const CompareOptions& options)
{
    std::vector<WeightMethod> methods = options.methods;
    for (int index = 0; options.methods.empty() && index <= static_cast<int>(WeightMethod::Tuned);
         ++index)
    {
        const auto method = static_cast<WeightMethod>(index);
        if (const std::optional<std::string> obstacle = planner.FindObstacle(method); !obstacle)
        {
            methods.push_back(method);
        }
        else if (method != WeightMethod::Given)
        {
            Tell(options.onNote,
                 ToString(method) + " is left out: " + *obstacle + " (--methods forces it)");
        }
    }
    return methods;
}

} // namespace

std::vector<Comparison>
Compare(const Network& network, const CompareOptions& options)
{
    const std::vector<double> loads =
        options.loads.empty() ? std::vector{options.simulation.model.load} : options.loads;
    for (const double load : loads)
    {
        CallSize(network, {load, options.simulation.model.callSize});
    }
    CallSimulation simulation(network);
    const WeightPlanner planner(network, options.threads);
    const std::vector<WeightMethod> methods = ChooseMethods(planner, options);
    std::map<WeightMethod, WeightPlan> plans;
    std::vector<Comparison> comparisons;
    for (const double load : loads)
    {
        SimulationOptions settings = options.simulation;
        settings.model.load = load;
        Comparison& comparison = comparisons.emplace_back(Comparison{load, {}});
        std::map<Weights, SimulationResult> measured; // The same weights meet the same calls.
        for (const WeightMethod method : methods)
        {
            if (plans.count(method) == 0 ||
                (method == WeightMethod::Tuned && options.tuning.goal == TuneGoal::Blocking))
            {
                if (method == WeightMethod::Tuned && options.tuning.goal == TuneGoal::Blocking &&
                    methods.size() > 1)
                {
                    comparison.caveat =
                        "Only tuned knows the load, the call size and the admission rule.";
                }
                PlanOptions plan{method, {}, options.tuning};
                plan.tuning.calls = settings.model;
                plans[method] = planner.Plan(plan);
                if (!plans[method].tiesKept)
                {
                    Tell(options.onNote,
                         ToString(method) + ": no weights up to 65535 were found that keep the "
                                            "ties; these are plainly rounded");
                }
            }
            const Weights& weights = plans[method].weights;
            if (measured.count(weights) == 0)
            {
                measured[weights] = simulation.Run(weights, settings);
            }
            comparison.methods.push_back({method, AtLoad(plans[method], load), measured[weights]});
        }
    }
    return comparisons;
}

const Comparison&
NearestToFullLoad(const std::vector<Comparison>& comparisons)
{
    const Comparison* nearest = &comparisons.at(0);
    for (const Comparison& comparison : comparisons)
    {
        nearest =
            std::abs(comparison.load - 1) < std::abs(nearest->load - 1) ? &comparison : nearest;
    }
    return *nearest;
}

} // namespace ns3::ospfte
