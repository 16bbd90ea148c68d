// SPDX-License-Identifier: GPL-2.0-or-later
// LinearProgram on GLPK.

#include "ospf-te-linear-program.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <csetjmp>
#include <cstring>
#include <glpk.h>
#include <stdexcept>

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

/// At a fault GLPK prints to stdout and aborts, unless its hook jumps out. All its problems in
/// the thread are lost then.
struct Trap
{
    std::jmp_buf landing;
    std::array<char, 200> message;
    uint64_t faults;
};

thread_local Trap g_trap;

/// \param call must own nothing that needs destroying, since the jump skips that
template <typename Call>
void
Guard(Call call)
{
    if (glp_init_env() > 1)
    {
        throw std::bad_alloc();
    }
    g_trap.message.front() = '\0';
    glp_term_hook(
        [](void* /*info*/, const char* text) {
            std::strncat(g_trap.message.data(),
                         text,
                         g_trap.message.size() - 1 - std::strlen(g_trap.message.data()));
            return 1;
        },
        nullptr);
    glp_error_hook([](void* /*info*/) { std::longjmp(g_trap.landing, 1); }, nullptr);
    if (setjmp(g_trap.landing) == 0)
    {
        call();
        glp_error_hook(nullptr, nullptr);
        glp_term_hook(nullptr, nullptr);
        return;
    }
    glp_free_env();
    ++g_trap.faults;
    const std::string message = g_trap.message.data();
    if (message.find("memory") != std::string::npos)
    {
        throw std::bad_alloc();
    }
    throw std::runtime_error("GLPK failed: " + message.substr(0, message.find('\n')));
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
    Guard(
        [&] { set(problem, line, static_cast<int>(terms.size()), indices.data(), values.data()); });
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

class LinearProgram::Problem
{
  public:
    Problem()
    {
        Guard([this] { m_glpk = glp_create_prob(); });
    }

    ~Problem()
    {
        if (m_faults == g_trap.faults)
        {
            glp_delete_prob(m_glpk);
        }
    }

    Problem(const Problem&) = delete;
    Problem& operator=(const Problem&) = delete;

    glp_prob* Get() const
    {
        if (m_faults != g_trap.faults)
        {
            throw std::runtime_error("this linear program was lost when GLPK failed");
        }
        return m_glpk;
    }

  private:
    glp_prob* m_glpk{nullptr};
    uint64_t m_faults{g_trap.faults};
};

LinearProgram::LinearProgram()
    : m_problem(std::make_unique<Problem>())
{
}

LinearProgram::~LinearProgram() = default;

LinearProgram::Row
LinearProgram::AddRow(Range range, const Terms<Column>& terms)
{
    int row = 0;
    Guard([&row, problem = m_problem->Get()] { row = glp_add_rows(problem, 1); });
    SetRange(Row{row}, range);
    SetTerms(m_problem->Get(), row, terms, glp_set_mat_row);
    return Row{row};
}

LinearProgram::Column
LinearProgram::AddColumn(double cost, Range range, const Terms<Row>& terms)
{
    int column = 0;
    Guard([&column, problem = m_problem->Get()] { column = glp_add_cols(problem, 1); });
    SetCost(Column{column}, cost);
    SetRange(Column{column}, range);
    SetTerms(m_problem->Get(), column, terms, glp_set_mat_col);
    return Column{column};
}

void
LinearProgram::SetCost(Column column, double cost)
{
    glp_set_obj_coef(m_problem->Get(), static_cast<int>(column), cost);
}

void
LinearProgram::SetRange(Column column, Range range)
{
    glp_set_col_bnds(m_problem->Get(),
                     static_cast<int>(column),
                     RangeType(range),
                     range.lower,
                     range.upper);
}

void
LinearProgram::SetRange(Row row, Range range)
{
    glp_set_row_bnds(m_problem->Get(),
                     static_cast<int>(row),
                     RangeType(range),
                     range.lower,
                     range.upper);
}

LinearProgram::Outcome
LinearProgram::Solve(Algorithm algorithm, Limits limits)
{
    glp_prob* const problem = m_problem->Get();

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
            Guard([&] { error = glp_simplex(problem, &settings); });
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
        glp_set_col_kind(m_problem->Get(), static_cast<int>(column), GLP_IV);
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
    int error = 0;
    Guard([&, problem = m_problem->Get()] { error = glp_intopt(problem, &settings); });
    if (error != 0)
    {
        return error == GLP_ESTOP ? Outcome::PivotLimit : Outcome::Failed;
    }
    return ToOutcome(glp_mip_status(m_problem->Get()));
}

std::optional<int64_t>
LinearProgram::GetInteger(Column column) const
{
    const int status = glp_mip_status(m_problem->Get());
    if (status != GLP_OPT && status != GLP_FEAS)
    {
        return std::nullopt;
    }
    return std::llround(glp_mip_col_val(m_problem->Get(), static_cast<int>(column)));
}

double
LinearProgram::GetValue(Column column) const
{
    return glp_get_col_prim(m_problem->Get(), static_cast<int>(column));
}

double
LinearProgram::GetDual(Row row) const
{
    return glp_get_row_dual(m_problem->Get(), static_cast<int>(row));
}

std::string
LinearProgram::GetSolverName()
{
    return std::string("GLPK ") + glp_version();
}

uint64_t
LinearProgram::GetPivots() const
{
    return static_cast<uint64_t>(glp_get_it_cnt(m_problem->Get()));
}

} // namespace ns3::ospfte
