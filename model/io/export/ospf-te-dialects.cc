// SPDX-License-Identifier: GPL-2.0-or-later

#include "../text/ospf-te-addresses.h"
#include "../text/ospf-te-text.h"
#include "ospf-te-writers.h"

namespace ns3::ospfte
{

namespace
{

std::string
NameLikeLinux(size_t position)
{
    return "eth" + std::to_string(position);
}

std::string
SayNothing(const CostSetting& /*first*/)
{
    return "";
}

std::string
SetLikeIos(const CostSetting& setting)
{
    return "! " + setting.remark + "\ninterface " + setting.interface +
           (setting.cost ? "\n ip ospf cost " + std::to_string(*setting.cost)
                         : "\n no ip ospf cost") +
           (setting.address.empty() ? "" : ' ' + setting.address) + "\nexit\n";
}

/// FRR allows as many next hops as it was built for, which is 16 unless its packager chose more.
constexpr Dialect FRR{
    "!",
    16,
    NameLikeLinux,
    [](uint32_t count) { return "router ospf\n maximum-paths " + std::to_string(count); },
    SayNothing,
    SetLikeIos};

constexpr Dialect CISCO{
    "!",
    4,
    [](size_t position) { return "GigabitEthernet0/" + std::to_string(position); },
    [](uint32_t count) { return "router ospf PROCESS\n maximum-paths " + std::to_string(count); },
    SayNothing,
    SetLikeIos};

/// A second block would replace the user's own, with its timers and keys. So we only define costs.
constexpr Dialect BIRD{
    "#",
    16,
    NameLikeLinux,
    [](uint32_t count) { return "ecmp yes limit " + std::to_string(count) + ";"; },
    [](const CostSetting& first) {
        return "Include this file above your own OSPF block, and give each interface its cost by "
               "name:\n"
               "  interface \"...\" { cost " +
               first.constant + "; ... };";
    },
    [](const CostSetting& setting) {
        constexpr Weight USUAL_COST = 10;
        return "define " + setting.constant + " = " +
               std::to_string(setting.cost.value_or(USUAL_COST)) + "; # " + setting.remark + '\n';
    }};

constexpr Dialect JUNOS{
    "#",
    1,
    [](size_t position) { return "ge-0/0/" + std::to_string(position) + ".0"; },
    [](uint32_t count) {
        return "set policy-options policy-statement ecmp then load-balance per-packet\nset "
               "routing-options forwarding-table export ecmp" +
               std::string(count > 16 ? "\nset chassis maximum-ecmp 64" : "");
    },
    [](const CostSetting& /*first*/) {
        return std::string("Naming an interface turns OSPF on there, in that area. Before you "
                           "commit, check with\n\"show | compare\" that only metrics change.");
    },
    [](const CostSetting& setting) {
        const std::string statement = " protocols ospf area " + FormatAddress(setting.area) +
                                      " interface " + setting.interface + " metric";
        return "# " + setting.remark + '\n' +
               (setting.cost ? "set" + statement + ' ' + std::to_string(*setting.cost)
                             : "delete" + statement) +
               '\n';
    }};

} // namespace

const Dialect&
GetDialect(ExportFormat format)
{
    switch (format)
    {
    case ExportFormat::Frr:
        return FRR;
    case ExportFormat::Bird:
        return BIRD;
    case ExportFormat::Cisco:
        return CISCO;
    case ExportFormat::Junos:
        return JUNOS;
    case ExportFormat::Repetita:
        break;
    }
    throw InputError("REPETITA's format is a whole network, and cannot hold changes");
}

std::string
WriteConfiguration(const Dialect& dialect, const RouterSettings& router)
{
    std::string text;
    const auto remark = [&](const std::string& lines, std::string_view indent) {
        for (const std::string_view line : SplitWords(lines, "\n"))
        {
            text.append(dialect.comment).append(indent).append(line) += '\n';
        }
    };
    remark("router " + router.name, " ");
    if (router.nextHops > dialect.usualNextHops)
    {
        remark("These costs need " + std::to_string(router.nextHops) +
                   " next hops to one target, and the default is " +
                   std::to_string(dialect.usualNextHops) + ". Unless it is set, add:",
               " ");
        remark(dialect.allowNextHops(router.nextHops), "   ");
    }
    remark(router.costs.empty() ? "no cost changes" : dialect.introduce(router.costs.front()), " ");
    for (const CostSetting& setting : router.costs)
    {
        text += dialect.setCost(setting);
    }
    return text;
}

} // namespace ns3::ospfte
