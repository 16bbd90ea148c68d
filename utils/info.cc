// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/io/ospf-te-prefixes.h"
#include "../model/io/text/ospf-te-units.h"
#include "../model/support/ospf-te-checks.h"
#include "../model/support/ospf-te-ranges.h"
#include "command.h"

#include "ns3/ospf-te-weights.h"

#include <nlohmann/json.hpp>

namespace ns3::ospfte::cli
{
namespace
{

std::string
DescribeUse(const ColumnUse& use)
{
    if (!use.unit)
    {
        return use.role.empty() ? "ignored" : use.role;
    }
    return use.role + ", in " +
           (use.role == "delay" ? FormatNumber(*use.unit * 1e3) + " ms"
                                : DescribeRateUnit(*use.unit));
}

class Info : public Command
{
  public:
    Info()
    {
        name = "info";
        summary = "Show what the files hold";
        example = "examples/data/abilene.csv --demands=examples/data/abilene-demands.csv";
        DeclareNetwork();
    }

    Exit Run() override
    {
        std::vector<ColumnUse> uses;
        m_read.onColumn = [&uses](const ColumnUse& use) { uses.push_back(use); };
        const auto [network, series] = ReadInputs(Use::Viewing);
        const size_t matrices =
            std::max<size_t>(series.size(), network.GetDemandCount() > 0 ? 1 : 0);
        const uint32_t components = CountComponents(network);
        Json unreachable = Json::array();
        std::vector<std::vector<std::string>> rows{
            {"nodes", std::to_string(network.GetNodeCount())},
            {"arcs", std::to_string(network.GetArcCount())},
            {"demands", std::to_string(network.GetDemandCount())},
            {"total demand", FormatNumber(network.GetTotalDemand())},
            {"total capacity", FormatNumber(network.GetTotalCapacity())},
            {"unit", FormatNumber(network.GetRateUnit()) + " bit/s"},
            {"own weights", HasGivenWeights(network) ? "yes" : "no"},
            {"connected", components == 1 ? "yes" : "no, " + Count(components, "strong component")},
        };
        std::set<AreaId> areas;
        for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
        {
            areas.insert(GetArea(network, arc));
        }
        const std::vector<std::string> areaNames = Collect<std::string>(areas, FormatAddress);
        const AutonomousSystem& system = network.GetSystem();
        const auto destinations = boost::count_if(system.targets, [](const Target& target) {
            return target.kind == Target::Kind::Prefix;
        });
        if (network.HasAreas())
        {
            rows.push_back({"areas", ListSome(areaNames, 8)});
        }
        if (destinations > 0)
        {
            rows.push_back({"prefixes and exits", std::to_string(destinations)});
        }
        if (matrices > 1)
        {
            rows.push_back(
                {"matrices", std::to_string(matrices) + "; the demands above are their mean"});
        }
        Json columns = Json::array();
        for (size_t index = 0; index < uses.size(); ++index)
        {
            const auto& [file, heading, role, unit] = uses[index];
            columns.push_back({{"file", file},
                               {"heading", heading},
                               {"role", role.empty() ? Json() : Json(role)},
                               {"unit", unit ? Json(*unit) : Json()}});
            if (index == 0 || uses[index - 1].file != file)
            {
                rows.push_back({"columns of", Printable(file)});
            }
            rows.push_back({"  " + Quote(heading), DescribeUse(uses[index])});
        }
        for (const DemandId id : FindUnreachableDemands(network))
        {
            const Demand& demand = network.GetDemands()[id];
            unreachable.push_back(
                Json::array({network.GetName(demand.source), network.GetName(demand.target)}));
            rows.push_back({"no path for", network.Describe(demand.source, demand.target)});
        }
        Print(
            {{"nodes", network.GetNodeCount()},
             {"arcs", network.GetArcCount()},
             {"demands", network.GetDemandCount()},
             {"total_demand", network.GetTotalDemand()},
             {"total_capacity", network.GetTotalCapacity()},
             {"rate_unit", network.GetRateUnit()},
             {"has_weights", HasGivenWeights(network)},
             {"components", components},
             {"matrices", matrices},
             {"areas", areaNames},
             {"destinations", destinations},
             {"agreement", {{"equal", system.agreement.equal}, {"total", system.agreement.total}}},
             {"unreachable", unreachable},
             {"columns", columns}},
            FormatTextTable(rows, 2));
        return Exit::Done;
    }
};

} // namespace

std::unique_ptr<Command>
MakeInfo()
{
    return std::make_unique<Info>();
}

} // namespace ns3::ospfte::cli
