// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-compare.h"

#include "../../model/support/ospf-te-checks.h"
#include "../../model/weights/ospf-te-plan-log.h"
#include "ospf-te-simulation-cache.h"

#include <boost/algorithm/string/join.hpp>
#include <cmath>
#include <set>

namespace ns3::ospfte
{

namespace
{

std::vector<WeightMethod>
ChooseMethods(const WeightPlanner& planner, const CompareOptions& options)
{
    if (!options.methods.empty())
    {
        return options.methods;
    }
    std::vector<WeightMethod> methods;
    for (const WeightMethod method : {WeightMethod::Hop,
                                      WeightMethod::InverseCapacity,
                                      WeightMethod::Given,
                                      WeightMethod::Simplex,
                                      WeightMethod::Subgradient,
                                      WeightMethod::Augmented,
                                      WeightMethod::EvenSplit,
                                      WeightMethod::OptimalSplit,
                                      WeightMethod::Tuned})
    {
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

bool
KnowsTheCalls(WeightMethod method, const CompareOptions& options)
{
    return options.tuning.goal == TuneGoal::Blocking &&
           (method == WeightMethod::Tuned || method == WeightMethod::OptimalSplit);
}

std::string
StateCaveat(const std::vector<WeightMethod>& methods, const CompareOptions& options)
{
    std::vector<std::string> knowing;
    for (const WeightMethod method : methods)
    {
        if (KnowsTheCalls(method, options))
        {
            knowing.push_back(ToString(method));
        }
    }
    std::vector<std::string> lines;
    if (!knowing.empty() && knowing.size() < methods.size())
    {
        lines.push_back("Only " + knowing.front() +
                        (knowing.size() > 1 ? " and " + knowing.back() + " know" : " knows") +
                        " the load, the call size and the admission rule.");
    }
    if (boost::count(methods, WeightMethod::OptimalSplit) > 0)
    {
        lines.emplace_back(
            "optimal-split needs routers that split unevenly, which ordinary OSPF cannot do.");
    }
    if (boost::count(methods, WeightMethod::Simplex) > 0)
    {
        lines.push_back("simplex is " + SimplexSolverName() + '.');
    }
    return boost::join(lines, "\n");
}

/// \return the plan's notes, with the method's name before those that concern it alone.
std::vector<std::string>
ListNotes(const Network& network, WeightMethod method, const WeightPlan& plan)
{
    const std::string prefix = ToString(method) + ": ";
    const std::vector<std::string> common = DescribeDrainedArcs(network, plan);
    std::vector<std::string> notes;
    if (!plan.tiesKept)
    {
        notes.push_back(
            prefix +
            "no weights up to 65535 were found that keep the ties; these are plainly rounded");
    }
    for (const std::string& note : plan.notes)
    {
        const bool isCommon = boost::find(common, note) != common.end();
        notes.push_back(isCommon ? note : prefix + note);
    }
    return notes;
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
    auto tellOnce = [&options, told = std::set<std::string>()](const std::string& note) mutable {
        if (told.insert(note).second)
        {
            Tell(options.onNote, note);
        }
    };
    std::vector<Comparison> comparisons;
    for (const double load : loads)
    {
        SimulationOptions settings = options.simulation;
        settings.model.load = load;
        Comparison& comparison =
            comparisons.emplace_back(Comparison{load, {}, StateCaveat(methods, options)});
        SimulationCache cache(simulation, settings);
        for (const WeightMethod method : methods)
        {
            if (plans.count(method) == 0 || KnowsTheCalls(method, options))
            {
                PlanOptions wish{method, {}, options.tuning};
                wish.tuning.calls = settings.model;
                plans[method] = planner.Plan(wish);
                for (const std::string& note : ListNotes(network, method, plans[method]))
                {
                    tellOnce(note);
                }
            }
            const WeightPlan& plan = plans[method];
            comparison.methods.push_back(
                {method, AtLoad(plan, load), cache.Run(plan.weights, plan.shares)});
            if (const std::string& shortfall = comparison.methods.back().simulation.shortfall;
                !shortfall.empty())
            {
                Tell(options.onNote,
                     ToString(method) + " at load " + FormatNumber(load) + ": " + shortfall);
            }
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
        if (std::abs(comparison.load - 1) < std::abs(nearest->load - 1))
        {
            nearest = &comparison;
        }
    }
    return *nearest;
}

} // namespace ns3::ospfte
