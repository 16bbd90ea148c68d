// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LINEAR_PROGRAM_H
#define OSPF_TE_LINEAR_PROGRAM_H

#include "../support/ospf-te-deadline.h"

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::ospfte
{

/// A linear program to minimise, which keeps its basis from one solution to the next.
/// The build chooses its solver, GLPK or lp_solve. When memory runs out it throws std::bad_alloc.
class LinearProgram
{
  public:
    static constexpr double UNBOUNDED = std::numeric_limits<double>::infinity();

    enum class Row : int
    {
    };
    enum class Column : int
    {
    };

    template <typename Index>
    using Terms = std::vector<std::pair<Index, double>>;

    struct Range
    {
        double lower{0};
        double upper{UNBOUNDED};
    };

    /// Dual suits a program that has gained rows, Primal one that has gained columns.
    enum class Algorithm
    {
        Primal,
        Dual
    };

    enum class Outcome
    {
        Optimal,
        Infeasible,
        Unbounded,
        PivotLimit,
        TimeLimit,
        Failed
    };

    struct Limits
    {
        Deadline deadline{}; ///< Gives TimeLimit, also when it is interrupted.
        uint64_t pivots{std::numeric_limits<uint64_t>::max()};
    };

    LinearProgram();
    ~LinearProgram();
    LinearProgram(const LinearProgram&) = delete;
    LinearProgram& operator=(const LinearProgram&) = delete;

    /// No index may stand twice among the terms.
    Row AddRow(Range range, const Terms<Column>& terms = {});
    Column AddColumn(double cost, Range range, const Terms<Row>& terms = {});

    void SetCost(Column column, double cost);
    void SetRange(Column column, Range range);
    void SetRange(Row row, Range range);

    Outcome Solve(Algorithm algorithm, Limits limits);

    Outcome Solve(Algorithm algorithm)
    {
        return Solve(algorithm, Limits{});
    }

    /// Branch and bound with these columns whole, after Solve() has found the relaxation's optimum.
    /// \return Optimal, Infeasible, or PivotLimit if it ran out of branches to spend
    Outcome SolveInIntegers(const std::vector<Column>& columns, int mostBranches);

    /// \return the column's value in the best whole solution, if one was found.
    std::optional<int64_t> GetInteger(Column column) const;

    double GetValue(Column column) const;
    double GetDual(Row row) const;
    uint64_t GetPivots() const;

    static std::string GetSolverName();

  private:
    class Problem;
    std::unique_ptr<Problem> m_problem;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_LINEAR_PROGRAM_H
