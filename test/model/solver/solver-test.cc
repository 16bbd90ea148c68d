// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-trace.h"
#include "ns3/ospf-te-weights.h"

#include <glpk.h>
#include <numeric>
#include <unistd.h>

namespace ns3::ospfte::test
{
namespace
{

SolverOptions
With(SolverMethod method, std::optional<uint64_t> iterations = {})
{
    return {method, 0, iterations};
}

/// Cycles through loose, exactly tight and infeasible capacities, and path graphs.
Network
Instance(Random& random, int number)
{
    const Network network = Tangle(random);
    const Congestion congestion = LeastCongestion(network);
    if (number % 4 == 3)
    {
        return MakePathGraph(
                   network,
                   PathsOf(MaximumCostFlow(Scaled(network, congestion.utilization * 1.01, 1))))
            .network;
    }
    const double room = std::array{1 + random.Uniform(), 1.0, 0.999 - random.Uniform() / 2}.at(
        static_cast<size_t>(number % 4));
    return Scaled(network, congestion.utilization * room, 1);
}

void
ExpectOptimal(const Network& network, const Solution& solution, double optimum, double gap)
{
    const double slack = gap * optimum + 1e-9;
    ASSERT_EQ(solution.status, Status::Optimal);
    CheckFlow(network, solution.flow);
    const std::vector<double> loads = ArcLoads(network, solution.flow);
    EXPECT_LE(MaxUtilization(network, loads), 1 + 1e-6);
    EXPECT_NEAR(FlowCost(network, loads), solution.objective, slack);
    EXPECT_NEAR(solution.objective, optimum, slack);
    EXPECT_NEAR(LagrangianBound(network, solution.multipliers), optimum, slack);
}

TEST(Solvers, AgreeOnRandomInstances)
{
    Random random(3);
    int infeasible = 0;
    for (int number = 0; number < 800; ++number)
    {
        SCOPED_TRACE(number);
        const Network network = Instance(random, number);
        const Solution simplex = Solve(network, With(SolverMethod::Simplex));
        const Solution augmented = Solve(network, With(SolverMethod::Augmented));
        const Solution subgradient = Solve(network, With(SolverMethod::Subgradient, 40));
        if (simplex.status == Status::Infeasible)
        {
            ++infeasible;
            EXPECT_EQ(augmented.status, Status::Infeasible);
            EXPECT_EQ(subgradient.status, Status::Infeasible);
            EXPECT_FALSE(augmented.bottlenecks.empty());
            continue;
        }
        ExpectOptimal(network, simplex, simplex.objective, 1e-7);
        ExpectOptimal(network, augmented, simplex.objective, 1e-7);
        EXPECT_LE(subgradient.lowerBound, simplex.objective * (1 + 1e-8) + 1e-9);
        EXPECT_GE(subgradient.objective, simplex.objective * (1 - 1e-8) - 1e-9);
    }
    EXPECT_EQ(infeasible, 200);
}

TEST(Solvers, AgreeOnSharedMedia)
{
    Random random(21);
    for (int number = 0; number < 300; ++number)
    {
        SCOPED_TRACE(number);
        const Network tangle = TangleWithLans(random);
        const double least = LeastCongestion(tangle).utilization;
        ASSERT_EQ(Solve(Scaled(tangle, least * 0.999, 1), With(SolverMethod::Simplex)).status,
                  Status::Infeasible);
        const Network network =
            Scaled(tangle, least * (number % 2 == 0 ? 1 : 1 + random.Uniform()), 1);
        const Solution simplex = Solve(network, With(SolverMethod::Simplex));
        ExpectOptimal(network, simplex, simplex.objective, 1e-7);
        ExpectOptimal(network,
                      Solve(network, With(SolverMethod::Augmented)),
                      simplex.objective,
                      1e-7);
        const Solution relaxed = Solve(network, With(SolverMethod::Subgradient, 30));
        EXPECT_NEAR(LagrangianBound(network, relaxed.multipliers), relaxed.lowerBound, 1e-7);
        EXPECT_LE(relaxed.lowerBound, simplex.objective + 1e-7);
    }
}

TEST(Solvers, ShareABusAmongAllItsArcs)
{
    // A bus of 10 takes 10 of the 14 in one hop. The rest goes round, in two.
    Network network = FromText("A,X,9\nX,B,9\nC,X,9", "A,B,8\nB,C,6");
    const MediumId bus = network.AddLan({0, 2, 3}, 10);
    for (const SolverMethod method :
         {SolverMethod::Augmented, SolverMethod::Simplex, SolverMethod::Subgradient})
    {
        const Solution solution = Solve(network, {method});
        EXPECT_NEAR(solution.lowerBound, 10 + 2 * 4, 0.01);
        EXPECT_NEAR(solution.multipliers.at(bus), 1, 0.01);
    }
    EXPECT_NE(FormatLp(network).find(" medium_6:\n  + x_0_6\n  + x_1_6\n  + x_0_7\n"),
              std::string::npos);
}

TEST(Subgradient, BothSubproblemSolversGiveTheLagrangianBound)
{
    Random random(4);
    for (int number = 0; number < 700; ++number)
    {
        const Network network = Instance(random, number);
        for (const Subproblem subproblem : {Subproblem::Cycle, Subproblem::Dijkstra})
        {
            SolverOptions options = With(SolverMethod::Subgradient, 6);
            options.subproblem = subproblem;
            options.onIteration = [&](const Iteration& iteration) {
                EXPECT_NEAR(iteration.bound, LagrangianBound(network, iteration.multipliers), 1e-8)
                    << number;
            };
            Solve(network, options);
        }
    }
}

/// Solves (5)-(8) as written, with GLPK. \return the optimum, and the duals of (7).
std::pair<double, std::vector<double>>
SolveImprovementProblem(const Network& network, const Flow& y)
{
    const auto arcs = static_cast<int>(network.GetArcCount());
    glp_prob* const lp = glp_create_prob();
    glp_add_rows(lp, arcs);
    const std::vector<double> loads = ArcLoads(network, y);
    for (const std::vector<PathFlow>& paths : y)
    {
        const std::vector<double> own = ArcLoads(network, {paths});
        const int firstNode = glp_add_rows(lp, static_cast<int>(network.GetNodeCount()));
        for (int row = firstNode; row <= glp_get_num_rows(lp); ++row)
        {
            glp_set_row_bnds(lp, row, GLP_FX, 0, 0);
        }
        for (ArcId id = 0; id < own.size(); ++id)
        {
            const Arc& arc = network.GetArc(id);
            const int column = glp_add_cols(lp, 1);
            const std::array rows{0,
                                  static_cast<int>(id) + 1,
                                  firstNode + static_cast<int>(arc.source),
                                  firstNode + static_cast<int>(arc.target)};
            glp_set_mat_col(lp,
                            column,
                            arc.source == arc.target ? 1 : 3,
                            rows.data(),
                            std::array{0.0, 1.0, -1.0, 1.0}.data());
            glp_set_obj_coef(lp, column, arc.cost);
            glp_set_col_bnds(lp, column, GLP_LO, -own[id], 0);
            glp_set_row_bnds(lp, rows[1], GLP_UP, 0, arc.capacity - loads[id]);
        }
    }
    glp_term_out(GLP_OFF);
    glp_simplex(lp, nullptr);
    std::pair<double, std::vector<double>> result{glp_get_obj_val(lp), {}};
    for (int row = 1; row <= arcs; ++row)
    {
        result.second.push_back(std::max(0.0, -glp_get_row_dual(lp, row)));
    }
    glp_delete_prob(lp);
    return result;
}

TEST(Paper, TheoremsOneAndTwoHold)
{
    Random random(5);
    for (int number = 0; number < 100; ++number)
    {
        const Network network = Instance(random, 0);
        const Flow y = MaximumCostFlow(network);
        const auto [saving, multipliers] = SolveImprovementProblem(network, y);
        SolverOptions options = With(SolverMethod::Augmented);
        options.start = y;
        const double optimum = Solve(network, options).objective;
        EXPECT_NEAR(FlowCost(network, ArcLoads(network, y)) + saving, optimum, 1e-6) << "Theorem 1";
        EXPECT_NEAR(LagrangianBound(network, multipliers), optimum, 1e-6) << "Theorem 2";
    }
}

TEST(Subgradient, FollowsTheStepsWorkedByHand)
{
    const Network kite = FromText("A,B,1\nB,C,1\nA,C,1\nC,D,1");
    const Trace trace = TraceMethod(kite, ReadPaths({"paths", "A B C\nA C D"}, kite));
    ASSERT_EQ(trace.steps.size(), 2U);
    ASSERT_EQ(trace.steps[0].cycles.size(), 1U);
    EXPECT_DOUBLE_EQ(trace.steps[0].cycles[0].meanCost, -1.0 / 3);
    EXPECT_EQ(trace.steps[0].bound, 3);
    EXPECT_EQ(trace.steps[1].multipliers, (std::vector<double>{0, 0, 1, 0}));
    EXPECT_EQ(trace.steps[1].bound, 4);
    EXPECT_EQ(trace.solution.status, Status::Optimal);
}

TEST(Subgradient, RaisesTheBoundOverHalfWayToTheOptimum)
{
    int binding = 0;
    for (uint64_t seed = 1; seed <= 10; ++seed)
    {
        const Network pairs = RandomNetwork({12, 36, 20}, seed);
        const Network network = Scaled(pairs, LeastCongestion(pairs).utilization * 1.02, 1);
        const double optimum = Solve(network, With(SolverMethod::Simplex)).objective;
        const double unmoved = LagrangianBound(network, std::vector<double>(36));
        const double bound = Solve(network, With(SolverMethod::Subgradient)).lowerBound;
        binding += optimum > unmoved + 0.01 ? 1 : 0;
        EXPECT_GE(bound, (unmoved + optimum) / 2 - 1e-9) << seed;
    }
    EXPECT_GE(binding, 5);
}

TEST(Subgradient, MovesTheFlowOffABadStartWhereShortestPathsFit)
{
    const Network network = Scaled(Fish(), 2, 1);
    SolverOptions options = With(SolverMethod::Subgradient);
    const Path tail{ArcOf(network, "C", "E"), ArcOf(network, "E", "F"), ArcOf(network, "F", "G")};
    options.start.emplace();
    for (const char* const source : {"A", "B"})
    {
        options.start->push_back({{{ArcOf(network, source, "C"), tail[0], tail[1], tail[2]}, 60}});
    }
    EXPECT_EQ(Solve(network, options).objective, 3 * 120) << "the start costs 4 * 120";
}

TEST(Subgradient, RestartsFromABetterFeasibleFlow)
{
    // The first demand gains at once. The second, if it moved too, would overload X -> Y.
    const Network network =
        FromText("A,B,1,1\nB,C,1,1\nA,C,1,1\nX,Y,1,1\nX,Y,9,1.4", "A,C,1\nX,Y,2", true);
    for (const bool restart : {true, false})
    {
        SolverOptions options = With(SolverMethod::Subgradient, 3);
        options.start = Flow{{{{0, 1}, 1}}, {{{4}, 2}}};
        options.restart = restart;
        const Trace trace = TraceMethod(network, options);
        ASSERT_TRUE(trace.steps.at(1).improves);
        const std::vector<CancelledCycle>& cycles = trace.steps.at(2).cycles;
        EXPECT_EQ(!cycles.empty() && cycles.front().demand == 0, !restart);
    }
}

TEST(Solvers, StopAtLimitsWithWhatTheyHave)
{
    const std::atomic<bool> interrupt{true};
    for (const SolverMethod method :
         {SolverMethod::Augmented, SolverMethod::Subgradient, SolverMethod::Simplex})
    {
        const Solution solution = Solve(Fish(), With(method, 1));
        EXPECT_EQ(solution.status, Status::IterationLimit);
        EXPECT_LE(solution.lowerBound, 380);
    }
    SolverOptions options;
    options.interrupt = &interrupt;
    EXPECT_EQ(Solve(Fish(), options).status, Status::Interrupted);
    options = {};
    options.seconds = 0;
    EXPECT_EQ(Solve(Fish(), options).status, Status::TimeLimit);
}

TEST(Solvers, NameBottlenecksAndUnreachableDemands)
{
    const Network line = FromText("A,B,10\nB,C,5\nX,Y,1", "A,C,7");
    EXPECT_EQ(Solve(line).bottlenecks, std::vector{ArcOf(line, "B", "C")});
    EXPECT_EQ(Solve(FromText("A,B,10\nX,Y,1", "A,B,1\nA,Y,1")).unreachable,
              std::vector<DemandId>{1});
}

TEST(Augmented, DoesNotDependOnTheThreadCount)
{
    // Capacities that just fit an unrelated routing make many arcs bind.
    Random random(19);
    const Network loose = RandomNetwork({120, 600, 1500}, 1);
    const std::vector<double> loads = EcmpLoads(loose, RandomWeights(random, loose, 9));
    std::vector<Arc> arcs = loose.GetArcs();
    for (ArcId arc = 0; arc < arcs.size(); ++arc)
    {
        arcs[arc].capacity = loads[arc] + 1;
    }
    const Network network = WithArcs(loose, arcs);
    SolverOptions options;
    options.threads = 1;
    const Solution alone = Solve(network, options);
    options.threads = 3;
    EXPECT_EQ(Solve(network, options).multipliers, alone.multipliers);
    EXPECT_GT(alone.iterations, 3U);
}

TEST(LeastCongestion, IsTheFactorAtWhichSimplexTurnsInfeasible)
{
    Random random(6);
    for (int number = 0; number < 150; ++number)
    {
        const Network network = Tangle(random);
        const Congestion congestion = LeastCongestion(network);
        EXPECT_NEAR(congestion.lowerBound / congestion.utilization, 1, 1e-8);
        EXPECT_EQ(
            Solve(Scaled(network, congestion.utilization * 1.00001, 1), With(SolverMethod::Simplex))
                .status,
            Status::Optimal);
        EXPECT_EQ(
            Solve(Scaled(network, congestion.utilization * 0.99999, 1), With(SolverMethod::Simplex))
                .status,
            Status::Infeasible);
    }
}

TEST(FormatLp, GlpkReadsItAndFindsTheOptimum)
{
    const std::string path = testing::TempDir() + "ospf-te-" + std::to_string(getpid()) + ".lp";
    SaveFile(path, FormatLp(Fish()));
    glp_prob* const lp = glp_create_prob();
    ASSERT_EQ(glp_read_lp(lp, nullptr, path.c_str()), 0);
    glp_simplex(lp, nullptr);
    EXPECT_DOUBLE_EQ(glp_get_obj_val(lp), 100 * 3 + 20 * 4);
    glp_delete_prob(lp);
    std::filesystem::remove(path);
}

TEST(Simplex, RefusesAModelTooLargeToBuild)
{
    EXPECT_TRUE(Refuses(
        [] {
            Solve(RandomNetwork({3000, 12000, 3000}, 1), With(SolverMethod::Simplex));
        },
        "above the limit"));
}

TEST_F(PublicData, AugmentedMeetsPublishedOptima)
{
    const std::map<std::string, double> optima{{"grid1", 827319},
                                               {"grid3", 1524642},
                                               {"grid5", 5049688.5},
                                               {"grid7", 25864036.571},
                                               {"grid8", 41711150.624},
                                               {"grid10", 164110897.177},
                                               {"planar30", 44350624},
                                               {"planar100", 231339581.854},
                                               {"planar150", 548087088.987},
                                               {"planar300", 689979137.991}};
    for (const auto& [name, optimum] : optima)
    {
        SCOPED_TRACE(name);
        const Network network = Read("mcf/" + name);
        ExpectOptimal(network, Solve(network), optimum, 1e-6);
    }
}

} // namespace

} // namespace ns3::ospfte::test
