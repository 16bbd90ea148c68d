// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-builder.h"
#include "../table/ospf-te-table.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

enum LinkColumn : size_t
{
    SOURCE,
    TARGET,
    CAPACITY,
    COST,
    WEIGHT,
    DELAY,
    SOURCE_INTERFACE,
    TARGET_INTERFACE,
    RISK_GROUPS
};

std::vector<Column>
LinkColumns()
{
    return {
        SOURCE_COLUMN,
        TARGET_COLUMN,
        {"capacity", "capacity cap bw bandwidth rate datarate speed linkspeed linkcapacity", true},
        {"cost", "cost unitcost", true},
        {"weight", "weight metric ospf ospfweight ospfcost ospfmetric igpweight igpmetric", true},
        {"delay", "delay latency", true},
        {"source_interface",
         "sourceinterface srcinterface sourceif srcif sourceiface frominterface interface iface"},
        {"target_interface",
         "targetinterface dstinterface destinterface targetif dstif targetiface tointerface"},
        {"srlg", "srlg srlgs riskgroup riskgroups sharedriskgroup"},
    };
}

double
ParseDelay(const std::string& text, const std::string& headerUnit)
{
    const auto [number, ownUnit] = SplitUnit(text);
    const std::string_view unitName = ownUnit.empty() ? headerUnit : ownUnit;
    const std::optional<double> unit = unitName.empty() ? 1e-3 : ToTimeUnit(unitName);
    if (!unit)
    {
        throw InputError("the unit of delay must be s, ms, us or ns, not " + Quote(unitName));
    }
    const double delay = ParseNumber(number, "delay");
    RequireNonNegative(delay, "delay");
    return delay * *unit;
}

Link
ReadLink(const Table& table, NetworkBuilder& builder)
{
    Link link{builder.FindOrAddNode(table.GetText(SOURCE)),
              builder.FindOrAddNode(table.GetText(TARGET))};
    if (const std::string capacity = table.GetNumber(CAPACITY); !capacity.empty())
    {
        link.capacity = ParseRate(capacity, "capacity");
    }
    if (table.Has(COST))
    {
        link.cost = ParseNumber(table.GetNumber(COST), "cost");
    }
    if (const std::string weight = table.GetNumber(WEIGHT); !weight.empty())
    {
        link.weight = ParseWeight(weight);
    }
    if (const std::string delay = table.GetNumber(DELAY); !delay.empty())
    {
        link.delay = ParseDelay(delay, table.GetUnit(DELAY));
    }
    link.sourceInterface = table.GetText(SOURCE_INTERFACE);
    link.targetInterface = table.GetText(TARGET_INTERFACE);
    std::string groups(table.GetText(RISK_GROUPS));
    std::replace_if(
        groups.begin(),
        groups.end(),
        [](char letter) { return letter == ',' || letter == '|'; },
        ';');
    for (const std::string_view group : Split(groups, ";"))
    {
        if (!Trim(group).empty())
        {
            link.riskGroups.push_back(CleanName(group));
        }
    }
    return link;
}

} // namespace

Network
ReadCsvLinks(Input& input)
{
    Table table = Table::Require(input, LinkColumns());
    if (!table.GetUnknownHeaders().empty())
    {
        if (!table.Has(CAPACITY) && !input.GetOptions().capacity)
        {
            throw InputError("no column is called \"capacity\", and " + table.GetUnknownHeaders() +
                             " is not known; rename it, or give --capacity");
        }
        input.Note("ignoring the columns " + table.GetUnknownHeaders());
    }
    const std::optional<double> headerUnit = ToRateUnit(table.GetUnit(CAPACITY));
    NetworkBuilder builder(input);
    while (table.Next())
    {
        for (const auto& [column, name] :
             {std::pair(CAPACITY, "capacity"), std::pair(WEIGHT, "weight")})
        {
            if (table.IsCutBefore(column))
            {
                throw InputError(std::string("the row ends before its ") + name);
            }
        }
        Link link = ReadLink(table, builder);
        if (headerUnit && link.capacity)
        {
            link.capacity = Rate{InUnit(*link.capacity, *headerUnit)};
        }
        builder.AddLink(std::move(link));
    }
    return builder.Build(headerUnit.value_or(1e6));
}

} // namespace ns3::ospfte
