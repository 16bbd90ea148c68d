// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-linear-program.h"

#include <algorithm>
#include <cmath>
#include <glpk.h>

namespace ns3::ospfte
{
namespace
{

int
RangeType(LinearProgram::Range range)
{
    if (std::isinf(range.lower))
    {
        return std::isinf(range.upper) ? GLP_FR : GLP_UP;
    }
    if (std::isinf(range.upper))
    {
        return GLP_LO;
    }
    return range.lower == range.upper ? GLP_FX : GLP_DB;
}

/// Hands terms to GLPK, whose arrays count from 1.
template <typename Index, typename Setter>
void
SetTerms(glp_prob* problem, int line, const LinearProgram::Terms<Index>& terms, Setter set)
{
    std::vector<int> indices{0};
    std::vector<double> values{0};
    for (const auto& [index, value] : terms)
    {
        indices.push_back(static_cast<int>(index));
        values.push_back(value);
    }
    set(problem, line, static_cast<int>(terms.size()), indices.data(), values.data());
}

int
ToLimit(double value)
{
    return static_cast<int>(std::clamp<double>(value, 0, std::numeric_limits<int>::max()));
}

LinearProgram::Outcome
ToOutcome(int status)
{
    switch (status)
    {
    case GLP_OPT:
        return LinearProgram::Outcome::Optimal;
    case GLP_NOFEAS:
        return LinearProgram::Outcome::Infeasible;
    case GLP_UNBND:
        return LinearProgram::Outcome::Unbounded;
    default:
        return LinearProgram::Outcome::Failed;
    }
}

} // namespace

struct LinearProgram::Problem
{
    glp_prob* glpk{glp_create_prob()};
};

LinearProgram::LinearProgram()
    : m_problem(std::make_unique<Problem>())
{
}

LinearProgram::~LinearProgram()
{
    glp_delete_prob(m_problem->glpk);
}

LinearProgram::Row
LinearProgram::AddRow(Range range, const Terms<Column>& terms)
{
    const int row = glp_add_rows(m_problem->glpk, 1);
    SetRange(Row{row}, range);
    SetTerms(m_problem->glpk, row, terms, glp_set_mat_row);
    return Row{row};
}

LinearProgram::Column
LinearProgram::AddColumn(double cost, Range range, const Terms<Row>& terms)
{
    const int column = glp_add_cols(m_problem->glpk, 1);
    SetCost(Column{column}, cost);
    SetRange(Column{column}, range);
    SetTerms(m_problem->glpk, column, terms, glp_set_mat_col);
    return Column{column};
}

void
LinearProgram::SetCost(Column column, double cost)
{
    glp_set_obj_coef(m_problem->glpk, static_cast<int>(column), cost);
}

void
LinearProgram::SetRange(Column column, Range range)
{
    glp_set_col_bnds(m_problem->glpk,
                     static_cast<int>(column),
                     RangeType(range),
                     range.lower,
                     range.upper);
}

void
LinearProgram::SetRange(Row row, Range range)
{
    glp_set_row_bnds(m_problem->glpk,
                     static_cast<int>(row),
                     RangeType(range),
                     range.lower,
                     range.upper);
}

LinearProgram::Outcome
LinearProgram::Solve(Algorithm algorithm, Limits limits)
{
    glp_prob* const problem = m_problem->glpk;

    const uint64_t pivotsBefore = GetPivots();
    // So many pivots mean that the method is cycling.
    const double cycling = 1e4 + 50.0 * (glp_get_num_rows(problem) + glp_get_num_cols(problem));

    // GLPK cannot be interrupted, so it then runs in slices of some tenths of a second. They are
    // counted in pivots, so that the result does not depend on the clock.
    const double slice = limits.deadline.GetInterrupt() == nullptr
                             ? cycling
                             : 200 + 5e7 / (glp_get_num_nz(problem) + 1);

    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = algorithm == Algorithm::Dual ? GLP_DUALP : GLP_PRIMAL;
    // After numerical trouble, start afresh at GLPK's own, looser tolerance.
    for (const double tolerance : {1e-9, 1e-7})
    {
        settings.tol_bnd = tolerance;
        settings.tol_dj = tolerance;
        const double most = std::min(cycling + static_cast<double>(GetPivots() - pivotsBefore),
                                     static_cast<double>(limits.pivots));
        const auto left = [&] { return most - static_cast<double>(GetPivots() - pivotsBefore); };
        int error = 0;
        do
        {
            settings.tm_lim = ToLimit(1000 * limits.deadline.GetSecondsLeft());
            settings.it_lim = ToLimit(std::min(left(), slice));
            error = glp_simplex(problem, &settings);
        } while (error == GLP_EITLIM && left() > 0);
        if (error == GLP_ETMLIM)
        {
            return Outcome::TimeLimit;
        }
        if (error == GLP_EITLIM && GetPivots() - pivotsBefore >= limits.pivots)
        {
            return Outcome::PivotLimit;
        }
        const Outcome outcome = error == 0 ? ToOutcome(glp_get_status(problem)) : Outcome::Failed;
        if (outcome != Outcome::Failed)
        {
            return outcome;
        }
        glp_std_basis(problem);
        settings.meth = GLP_PRIMAL;
    }
    return Outcome::Failed;
}

LinearProgram::Outcome
LinearProgram::SolveInIntegers(const std::vector<Column>& columns, int mostBranches)
{
    for (const Column column : columns)
    {
        glp_set_col_kind(m_problem->glpk, static_cast<int>(column), GLP_IV);
    }
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.br_tech = GLP_BR_MFV;
    settings.cb_info = &mostBranches;
    settings.cb_func = [](glp_tree* tree, void* branchesLeft) {
        if (glp_ios_reason(tree) == GLP_IBRANCH && --*static_cast<int*>(branchesLeft) < 0)
        {
            glp_ios_terminate(tree);
        }
    };
    const int error = glp_intopt(m_problem->glpk, &settings);
    if (error != 0)
    {
        return error == GLP_ESTOP ? Outcome::PivotLimit : Outcome::Failed;
    }
    return ToOutcome(glp_mip_status(m_problem->glpk));
}

std::optional<int64_t>
LinearProgram::GetInteger(Column column) const
{
    const int status = glp_mip_status(m_problem->glpk);
    if (status != GLP_OPT && status != GLP_FEAS)
    {
        return std::nullopt;
    }
    return std::llround(glp_mip_col_val(m_problem->glpk, static_cast<int>(column)));
}

double
LinearProgram::GetValue(Column column) const
{
    return glp_get_col_prim(m_problem->glpk, static_cast<int>(column));
}

double
LinearProgram::GetDual(Row row) const
{
    return glp_get_row_dual(m_problem->glpk, static_cast<int>(row));
}

std::string
LinearProgram::GetSolverName()
{
    return std::string("GLPK ") + glp_version();
}

uint64_t
LinearProgram::GetPivots() const
{
    return static_cast<uint64_t>(glp_get_it_cnt(m_problem->glpk));
}

} // namespace ns3::ospfte
