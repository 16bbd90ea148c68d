// SPDX-License-Identifier: GPL-2.0-or-later
// LinearProgram on lp_solve. Many changes to a solved model make lp_solve forget its basis, so the
// program and the basis are kept here, and handed over anew for each solution.

#include "ospf-te-linear-program.h"

#include <array>
#include <boost/algorithm/string/join.hpp>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <mutex>

// Last, since it defines macros such as EQ and REAL.
#include "../support/ospf-te-ranges.h"

#include <lpsolve/lp_lib.h>

namespace ns3::ospfte
{
namespace
{

using Lp = LinearProgram;

/// Where a variable, or the slack of a row, stands in the basis.
enum class Place
{
    Basic,
    Lower,
    Upper
};

struct Line
{
    Lp::Range range;
    Place place;
    double cost{0};
    Lp::Terms<Lp::Row> terms{}; ///< Of a column.
    double result{0};           ///< A column's value, or a row's dual.
};

/// lp_solve has static variables, and breaks ties by rand(), which it seeds from the clock. While
/// this lives, one thread has it alone, with fixed random numbers that are not the program's.
class Turn
{
  public:
    explicit Turn(lprec* model)
        : m_lock(m_mutex),
          m_theirs(initstate(1, m_ours.data(), m_ours.size()))
    {
        rand_uniform(model, 1); // Its first call does the seeding.
        std::srand(1);
    }

    ~Turn()
    {
        setstate(m_theirs);
    }

    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;

  private:
    static inline std::mutex m_mutex;
    std::lock_guard<std::mutex> m_lock;
    alignas(int32_t) std::array<char, 128> m_ours{};
    char* m_theirs;
};

void
RequireMemory(bool succeeded)
{
    if (!succeeded)
    {
        throw std::bad_alloc();
    }
}

/// lp_solve crashes where it gets no memory, so this asks first for a little more than it takes.
void
RequireRoomFor(const std::vector<Line>& rows, const std::vector<Line>& columns)
{
    size_t bytes = 100'000 + 400 * (rows.size() + columns.size());
    for (const Line& column : columns)
    {
        bytes += 50 * column.terms.size();
    }
    void* volatile room = std::malloc(bytes);
    RequireMemory(room != nullptr);
    std::free(room);
}

/// One solution's copy of the program.
class Model
{
  public:
    Model(const std::vector<Line>& rows, const std::vector<Line>& columns)
    {
        RequireRoomFor(rows, columns);
        m_model.reset(make_lp(static_cast<int>(rows.size()), 0));
        RequireMemory(m_model != nullptr);
        set_verbose(Get(), NEUTRAL);
        RequireMemory(
            resize_lp(Get(), static_cast<int>(rows.size()), static_cast<int>(columns.size())) != 0);
        for (size_t row = 0; row < rows.size(); ++row)
        {
            SetRow(static_cast<int>(row) + 1, rows[row].range);
        }
        for (const Line& column : columns)
        {
            AddColumn(column);
        }
    }

    lprec* Get() const
    {
        return m_model.get();
    }

    void StartFrom(const std::vector<Line>& rows, const std::vector<Line>& columns) const
    {
        // The basic variables come first. A negative number stands at its lower bound.
        std::vector<int> basis{0};
        std::vector<int> others;
        int number = 0;
        for (const std::vector<Line>* lines : {&rows, &columns})
        {
            for (const Line& line : *lines)
            {
                ++number;
                const bool isUp = line.place == Place::Upper &&
                                  std::isfinite(line.range.upper - line.range.lower);
                std::vector<int>& list = line.place == Place::Basic ? basis : others;
                list.push_back(isUp ? number : -number);
            }
        }
        const bool isWhole = basis.size() == rows.size() + 1;
        basis.insert(basis.end(), others.begin(), others.end());
        if (!isWhole || set_basis(Get(), basis.data(), TRUE) == 0)
        {
            default_basis(Get());
        }
    }

    /// \return lp_solve's status; USERABORT if it was told to stop.
    int Solve(std::function<bool()> mustStop) const
    {
        put_abortfunc(
            Get(),
            [](lprec* /*model*/, void* test) {
                return (*static_cast<std::function<bool()>*>(test))() ? TRUE : FALSE;
            },
            &mustStop);
        const Turn turn(Get());
        const int status = solve(Get());
        RequireMemory(status != NOMEMORY);
        return status;
    }

    void Read(std::vector<Line>& rows, std::vector<Line>& columns) const
    {
        double* values = nullptr;
        double* duals = nullptr;
        std::vector<int> basis(1 + rows.size() + columns.size());
        RequireMemory(
            get_ptr_variables(Get(), &values) != 0 &&
            (rows.empty() || get_ptr_sensitivity_rhs(Get(), &duals, nullptr, nullptr) != 0));
        const bool hasBasis = get_basis(Get(), basis.data(), TRUE) != 0;
        for (size_t index = 0; index + 1 < basis.size(); ++index)
        {
            const size_t number =
                hasBasis ? static_cast<size_t>(std::abs(basis[index + 1]) - 1) : index;
            const bool isRow = number < rows.size();
            Line& line = isRow ? rows[number] : columns[number - rows.size()];
            line.result = isRow ? duals[number] : values[number - rows.size()];
            const Place bound = basis[index + 1] > 0 ? Place::Upper : Place::Lower;
            line.place = index < rows.size() ? Place::Basic : bound;
        }
    }

  private:
    double Clamp(double bound) const
    {
        return std::clamp(bound, -get_infinite(Get()), get_infinite(Get()));
    }

    void SetRow(int row, Lp::Range range) const
    {
        const bool isFloor = std::isinf(range.upper) && std::isfinite(range.lower);
        set_constr_type(Get(), row, isFloor ? GE : LE);
        set_rh(Get(), row, Clamp(isFloor ? range.lower : range.upper));
        if (std::isfinite(range.upper - range.lower))
        {
            set_rh_range(Get(), row, range.upper - range.lower);
        }
    }

    void AddColumn(const Line& column) const
    {
        std::vector<int> rows{0};
        std::vector<double> values{column.cost};
        for (const auto& [row, value] : column.terms)
        {
            rows.push_back(static_cast<int>(row) + 1);
            values.push_back(value);
        }
        RequireMemory(
            add_columnex(Get(), static_cast<int>(rows.size()), values.data(), rows.data()) != 0);
        set_bounds(Get(),
                   get_Ncolumns(Get()),
                   Clamp(column.range.lower),
                   Clamp(column.range.upper));
    }

    std::unique_ptr<lprec, void (*)(lprec*)> m_model{nullptr, delete_lp};
};

Lp::Outcome
ToOutcome(int status)
{
    switch (status)
    {
    case OPTIMAL:
        return Lp::Outcome::Optimal;
    case INFEASIBLE:
        return Lp::Outcome::Infeasible;
    case UNBOUNDED:
        return Lp::Outcome::Unbounded;
    default:
        return Lp::Outcome::Failed;
    }
}

} // namespace

class LinearProgram::Problem
{
  public:
    std::vector<Line> rows;
    std::vector<Line> columns;
    std::vector<double> integers; ///< By column; empty if no whole solution was found.
    uint64_t pivots{0};
};

LinearProgram::LinearProgram()
    : m_problem(std::make_unique<Problem>())
{
}

LinearProgram::~LinearProgram() = default;

LinearProgram::Row
LinearProgram::AddRow(Range range, const Terms<Column>& terms)
{
    const Row row{static_cast<int>(m_problem->rows.size())};
    m_problem->rows.push_back({range, Place::Basic});
    for (const auto& [column, value] : terms)
    {
        m_problem->columns[static_cast<size_t>(column)].terms.emplace_back(row, value);
    }
    return row;
}

LinearProgram::Column
LinearProgram::AddColumn(double cost, Range range, const Terms<Row>& terms)
{
    m_problem->columns.push_back({range, Place::Lower, cost, terms});
    boost::sort(m_problem->columns.back().terms);
    return Column{static_cast<int>(m_problem->columns.size()) - 1};
}

void
LinearProgram::SetCost(Column column, double cost)
{
    m_problem->columns[static_cast<size_t>(column)].cost = cost;
}

void
LinearProgram::SetRange(Column column, Range range)
{
    m_problem->columns[static_cast<size_t>(column)].range = range;
}

void
LinearProgram::SetRange(Row row, Range range)
{
    m_problem->rows[static_cast<size_t>(row)].range = range;
}

LinearProgram::Outcome
LinearProgram::Solve(Algorithm /*algorithm*/, Limits limits)
{
    std::vector<Line>& rows = m_problem->rows;
    std::vector<Line>& columns = m_problem->columns;
    if (columns.empty())
    {
        const auto holds = [](const Line& row) {
            return row.range.lower <= 0 && row.range.upper >= 0;
        };
        return all_of(rows, holds) ? Outcome::Optimal : Outcome::Infeasible;
    }
    // So many pivots mean that the method is cycling.
    const uint64_t cycling = 10'000 + 50 * (rows.size() + columns.size());
    uint64_t left = limits.pivots;
    Outcome outcome = Outcome::Failed;
    // Only an optimum is believed at once. Else it starts afresh, with scaling.
    for (const bool isFirst : {true, false})
    {
        const Model model(rows, columns);
        // It goes by the basis: primal if that is feasible. Its primal phase 1 can crash.
        set_simplextype(model.Get(), isFirst ? SIMPLEX_DUAL_PRIMAL : SIMPLEX_DUAL_DUAL);
        set_scaling(model.Get(), isFirst ? SCALE_NONE : SCALE_GEOMETRIC + SCALE_POWER2);
        if (isFirst)
        {
            model.StartFrom(rows, columns);
        }
        const auto spent = [&] { return static_cast<uint64_t>(get_total_iter(model.Get())); };
        const Outcome found = ToOutcome(model.Solve(
            [&] { return spent() >= std::min(left, cycling) || limits.deadline.IsOver(); }));
        m_problem->pivots += std::min(spent(), left);
        left -= std::min(spent(), left);
        if (found == Outcome::Optimal)
        {
            model.Read(rows, columns);
            return found;
        }
        if (left == 0 || limits.deadline.IsOver())
        {
            return left == 0 ? Outcome::PivotLimit : Outcome::TimeLimit;
        }
        outcome = found == Outcome::Failed ? outcome : found;
    }
    return outcome;
}

LinearProgram::Outcome
LinearProgram::SolveInIntegers(const std::vector<Column>& columns, int mostBranches)
{
    const Model model(m_problem->rows, m_problem->columns);
    for (const Column column : columns)
    {
        set_int(model.Get(), static_cast<int>(column) + 1, TRUE);
    }
    set_scaling(model.Get(), SCALE_NONE);
    set_bb_depthlimit(model.Get(), 0); // A search that is cut short proves nothing.
    model.StartFrom(m_problem->rows, m_problem->columns);
    const int64_t cycling = 1000 * static_cast<int64_t>(mostBranches) + 10'000;
    bool wasStopped = false;
    const int status = model.Solve([&] {
        wasStopped = get_total_nodes(model.Get()) > 2 * int64_t{mostBranches} ||
                     get_total_iter(model.Get()) > cycling;
        return wasStopped;
    });
    m_problem->integers.clear();
    if (double* values = nullptr;
        (status == OPTIMAL || status == SUBOPTIMAL) && get_ptr_variables(model.Get(), &values) != 0)
    {
        m_problem->integers.assign(values, values + m_problem->columns.size());
    }
    return wasStopped ? Outcome::PivotLimit : ToOutcome(status);
}

std::optional<int64_t>
LinearProgram::GetInteger(Column column) const
{
    if (m_problem->integers.empty())
    {
        return std::nullopt;
    }
    return std::llround(m_problem->integers.at(static_cast<size_t>(column)));
}

double
LinearProgram::GetValue(Column column) const
{
    return m_problem->columns[static_cast<size_t>(column)].result;
}

double
LinearProgram::GetDual(Row row) const
{
    return m_problem->rows[static_cast<size_t>(row)].result;
}

std::string
LinearProgram::GetSolverName()
{
    std::array<int, 4> parts{};
    lp_solve_version(parts.data(), &parts[1], &parts[2], &parts[3]);
    const auto format = [](int part) { return std::to_string(part); };
    return "lp_solve " + boost::join(Collect<std::string>(parts, format), ".");
}

uint64_t
LinearProgram::GetPivots() const
{
    return m_problem->pivots;
}

} // namespace ns3::ospfte
