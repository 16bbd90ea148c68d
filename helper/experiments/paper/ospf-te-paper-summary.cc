// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/support/ospf-te-checks.h"
#include "ospf-te-paper-round.h"

#include <cmath>
#include <limits>

namespace ns3::ospfte
{

namespace
{

double
PairedInterval(const std::vector<double>& differences)
{
    const auto count = static_cast<double>(differences.size());
    const auto mean =
        Sum<double>(differences, [&](double difference) { return difference / count; });
    const auto squares = Sum<double>(differences, [&](double difference) {
        return (difference - mean) * (difference - mean);
    });
    return count > 1 ? StudentFactor(differences.size()) * std::sqrt(squares / (count - 1) / count)
                     : std::numeric_limits<double>::quiet_NaN();
}

template <typename Format>
std::string
Tabulate(const std::string& title, const std::vector<PaperPoint>& points, Format format)
{
    std::vector<std::vector<std::string>> rows{{title}};
    for (const PaperPoint& point : points)
    {
        if (rows.back().front() != point.method)
        {
            rows.push_back({point.method});
        }
        rows.back().push_back(format(point));
        if (point.iterations > 0 && rows.back().size() > rows.front().size())
        {
            rows.front().push_back(std::to_string(point.iterations));
        }
    }
    // Methods that take no count of iterations have a column of their own.
    const size_t width = rows.front().size();
    for (std::vector<std::string>& row : rows)
    {
        if (row.size() == 2)
        {
            row.insert(row.begin() + 1, width - 1, "");
        }
    }
    rows.front().emplace_back("to the end");
    return FormatTextTable(rows);
}

} // namespace

std::vector<PaperPoint>
SummarizePaper(const std::vector<PaperRound>& rounds)
{
    const auto isAlike = [&](const PaperRound& round) {
        return !round.empty() && round.size() == rounds.front().size();
    };
    if (rounds.empty() || !all_of(rounds, isAlike))
    {
        throw InputError("a summary needs at least one round, and the same methods in each");
    }
    const auto count = static_cast<double>(rounds.size());
    std::vector<PaperPoint> points;
    for (size_t index = 0; index < rounds.front().size(); ++index)
    {
        PaperPoint point{rounds.front()[index].method, rounds.front()[index].iterations};
        std::vector<double> differences;
        for (const PaperRound& round : rounds)
        {
            point.seconds += round[index].seconds / count;
            point.bound += round[index].bound / count;
            point.pivots += static_cast<double>(round[index].pivots) / count;
            point.blocking += round[index].blocking / count;
            ++point.madeBy[round[index].madeBy];
            differences.push_back(round[index].blocking -
                                  round.front().blocking); // Simplex is first.
        }
        point.pairedCi95 = PairedInterval(differences);
        points.push_back(point);
    }
    return points;
}

std::string
DescribeMakers(const PaperPoint& point)
{
    std::string makers;
    for (const auto& [maker, rounds] : point.madeBy)
    {
        if (!maker.empty())
        {
            makers +=
                (makers.empty() ? "" : "; ") + Count(rounds, "round") + " by " + Printable(maker);
        }
    }
    return point.madeBy.size() > 1 ? "the means mix rounds whose methods may differ: " + makers +
                                         ". Another --output gets rounds of one make"
                                   : makers;
}

std::string
FormatPaperTables(const std::vector<PaperPoint>& points)
{
    const bool hasShares =
        any_of(points, [](const PaperPoint& point) { return point.method == "optimal-split"; });
    const std::string makers = points.empty() ? "" : DescribeMakers(points.front());
    return Tabulate("blocking, by iterations",
                    points,
                    [](const PaperPoint& point) { return FormatFixed(point.blocking, 3); }) +
           "\ntuned knows the load, the call size and the admission rule, and may use every "
           "arc.\nThe solvers know none of the three, and use only the arcs of the path "
           "graph.\n" +
           (hasShares ? "even-split and optimal-split may use every arc. optimal-split knows what "
                        "tuned knows, and\nneeds routers that split unevenly, which ordinary OSPF "
                        "cannot do.\n\n"
                      : "\n") +
           Tabulate("milliseconds, by iterations",
                    points,
                    [](const PaperPoint& point) { return FormatFixed(1000 * point.seconds, 2); }) +
           (makers.empty() ? "" : "\nNote: " + makers + ".\n");
}

} // namespace ns3::ospfte
