// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WRITERS_H
#define OSPF_TE_WRITERS_H

#include "ns3/ospf-te-io.h"

namespace ns3::ospfte
{

/// One interface's cost. All its text is safe to put in a configuration.
struct CostSetting
{
    std::string interface;
    std::string constant; ///< What BIRD's file calls the cost.
    std::string remark;   ///< Whom it faces, and whether the name is made up.
    uint32_t area;
    std::optional<Weight> cost; ///< Unset: the router's own choice.
    std::string address{};      ///< Set if the interface has several, each with a cost.
};

struct RouterSettings
{
    std::string name;
    std::vector<CostSetting> costs{};
    uint32_t nextHops{0}; ///< The most that it has to one target.
};

/// How a platform spells its configuration.
struct Dialect
{
    std::string_view comment;
    uint32_t usualNextHops;
    std::string (*nameInterface)(size_t position);
    std::string (*allowNextHops)(uint32_t count);       ///< \return the setting, as lines.
    std::string (*introduce)(const CostSetting& first); ///< \return remarks, as lines.
    std::string (*setCost)(const CostSetting& setting);
};

const Dialect& GetDialect(ExportFormat format);

std::string WriteConfiguration(const Dialect& dialect, const RouterSettings& router);

std::vector<File> ToRepetita(const Network& network, const Weights& weights);

} // namespace ns3::ospfte

#endif // OSPF_TE_WRITERS_H
