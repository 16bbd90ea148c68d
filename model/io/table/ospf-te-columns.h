// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_COLUMNS_H
#define OSPF_TE_COLUMNS_H

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::ospfte
{

enum class Quantity
{
    Node,
    Text,
    Unit,
    Number,
    Whole,
    Rate,
    Time
};

/// Which end of a link, or which direction, a column is about.
enum class End
{
    Neither,
    Near,
    Far
};

/// A column that a table may have. Its words are simplified, singular, and parted by spaces.
struct Column
{
    std::string_view name;
    Quantity quantity;
    std::string_view words;        ///< The best first. They go with words for an end: "local", "B".
    std::string_view looseWords{}; ///< Count only if nothing fits better.
    End end{End::Neither};
    std::string_view unlike{}; ///< Starts of words that are about something else.

    bool IsNumber() const
    {
        return quantity >= Quantity::Number;
    }
};

using Columns = std::vector<Column>;

/// Every list starts with these.
enum FirstColumn : size_t
{
    SOURCE,
    TARGET,
    MAIN_NUMBER
};

namespace link_column
{
enum : size_t
{
    CAPACITY = 2,
    COST,
    WEIGHT,
    DELAY,
    REVERSE_CAPACITY,
    REVERSE_COST,
    REVERSE_WEIGHT,
    UNIT,
    SOURCE_INTERFACE,
    TARGET_INTERFACE,
    SOURCE_ADDRESS,
    TARGET_ADDRESS,
    SOURCE_BUNDLE,
    TARGET_BUNDLE,
    CIRCUIT,
    AREA,
    RISK_GROUPS,
    STATUS
};
} // namespace link_column

namespace demand_column
{
enum : size_t
{
    VOLUME = 2,
    UNIT,
    DATE,
    TIME
};
} // namespace demand_column

namespace weight_column
{
enum : size_t
{
    WEIGHT = 2,
    COST,
    REVERSE_WEIGHT,
    SPLIT_WEIGHT,
    INTERFACE,
    ADDRESS
};
} // namespace weight_column

namespace exit_column
{
enum : size_t
{
    DESTINATION,
    ROUTER,
    METRIC,
    TYPE
};
} // namespace exit_column

const Columns& ExitColumns();
const Columns& LinkColumns();
const Columns& DemandColumns();
const Columns& WeightColumns();

/// How well a heading names a column; the best first.
enum class Fit
{
    Chosen,
    Exact,
    Word,
    Compound,
    Unit, ///< Only a unit, which in a list of demands can head nothing but the volumes.
    Loose,
    Guess ///< It has words that we do not know.
};

struct HeadingFit
{
    Fit fit;
    std::optional<double> unit{}; ///< In bit/s or seconds.
    bool hasRemark{false};        ///< Some of its words were passed over.
    size_t rank{0};               ///< Of its word among the column's.
};

/// Understands "Capacities", "Link Bandwidth (in Gbps)", "side_a_device" and "Metric (B->A)".
std::optional<HeadingFit> FitHeading(std::string_view heading, const Column& column);

/// \return whether a row or a column is headed as a sum of the others.
bool IsTotal(std::string_view name);

/// A heading, parted into its unit and the rest.
struct HeadingParts
{
    std::string name;
    std::optional<double> unit{};
    bool isUnitClear{false}; ///< It is longer than "m" or "Gb", which may mean other things.
};

/// Finds the unit wherever it stands, as in "delay_ms" or "Load (Gbit/s, peak)".
HeadingParts SplitHeading(std::string_view heading, Quantity quantity);

} // namespace ns3::ospfte

#endif // OSPF_TE_COLUMNS_H
