// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-current-lsas.h"

#include "../../network/areas/ospf-te-autonomous-system.h"
#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{
namespace
{

using LsaType = CapturedLsa::Type;

std::string
NameProcess(const CapturedProcess& process)
{
    const std::string vrf = "VRF " + (process.vrf.empty() ? "default" : process.vrf);
    return process.id.empty() ? vrf
                              : "process " + process.id + (process.vrf.empty() ? "" : " of " + vrf);
}

template <typename Item>
bool
Overlap(const std::set<Item>& some, const std::set<Item>& others)
{
    return any_of(some, [&](const Item& item) { return others.count(item) > 0; });
}

/// Each router numbers its processes as it likes. Two are one network if they list a router in
/// common, unless one router printed both. \return for each process, whether it is read.
std::vector<bool>
ChooseProcesses(Input& input, const Capture& capture)
{
    const std::vector<CapturedProcess>& all = capture.processes;
    std::vector<std::set<RouterId>> routers(all.size());
    std::vector<size_t> printed;
    for (const CapturedLsa& lsa : capture.lsas)
    {
        if (lsa.type == LsaType::Router && lsa.id && routers[lsa.process].insert(*lsa.id).second &&
            routers[lsa.process].size() == 1)
        {
            printed.push_back(lsa.process);
        }
    }
    const std::optional<std::string>& wanted = input.GetOptions().process;
    const auto first = boost::find_if(printed, [&](size_t at) {
        return !wanted || all[at].id == wanted ||
               (all[at].vrf.empty() ? "default" : all[at].vrf) == wanted;
    });
    if (first == printed.end() && !printed.empty())
    {
        throw InputError(
            "--process: the database has no " + Quote(*wanted) + ", but only " +
            ListSome(Collect<std::string>(printed, [&](size_t at) { return NameProcess(all[at]); }),
                     20));
    }
    std::vector<bool> isRead(all.size(), printed.empty());
    std::vector<size_t> chosen(first, first == printed.end() ? first : first + 1);
    for (size_t next = 0; next < chosen.size(); ++next)
    {
        isRead[chosen[next]] = true;
        for (const size_t other : printed)
        {
            const auto excludes = [&](size_t at) {
                return at == other || Overlap(all[at].printers, all[other].printers);
            };
            if (all[other].vrf == all[*first].vrf && none_of(chosen, excludes) &&
                Overlap(routers[chosen[next]], routers[other]))
            {
                chosen.push_back(other);
            }
        }
    }
    const std::vector<size_t> others = Select(printed, [&](size_t at) { return !isRead[at]; });
    if (!others.empty() && !wanted)
    {
        input.ApplyDefault(
            "the database has several OSPF processes",
            "reading " + Printable(NameProcess(all[*first])) + ", and leaving out " +
                ListSome(
                    Collect<std::string>(others, [&](size_t at) { return NameProcess(all[at]); }),
                    20) +
                " (--process)");
    }
    return isRead;
}

std::set<AreaId>
ChooseAreas(Input& input, const CurrentLsas::List& lsas)
{
    std::set<AreaId> areas;
    for (const CapturedLsa* const lsa : lsas)
    {
        if (lsa->type == LsaType::Router && lsa->id && lsa->CountLinks() > 0)
        {
            areas.insert(lsa->area);
        }
    }
    if (areas.empty())
    {
        throw InputError(
            "no router LSA here lists its links; capture \"show ip ospf database router\" and "
            "likewise network, summary, asbr-summary, external and nssa-external; Junos's \"show "
            "ospf database detail\"; or BIRD's \"show ospf state all\"");
    }
    const ReadOptions& options = input.GetOptions();
    const AreaId area = options.area.value_or(areas.size() == 1 ? *areas.begin() : BACKBONE);
    if ((options.area || options.oneArea) && areas.count(area) == 0)
    {
        throw InputError("the database has no area " + FormatAddress(area) +
                         "; give --area, from " +
                         ListSome(Collect<std::string>(areas, FormatAddress), 20));
    }
    if (areas.size() > 1 && areas.count(BACKBONE) == 0 && !options.oneArea)
    {
        input.ApplyDefault("the database has " + Count(areas.size(), "area") +
                               " but not the backbone",
                           "traffic between them is followed only to the first border; add the "
                           "dump of a router in area 0");
    }
    return options.oneArea ? std::set{area} : areas;
}

/// RFC 2328, 13.1. Of two copies that are equally new, the more complete one counts.
CurrentLsas::List
TakeNewest(const CurrentLsas::List& lsas)
{
    const auto rank = [](const CapturedLsa* lsa) {
        return std::tuple(lsa->sequence,
                          lsa->isFlushed,
                          lsa->announcedLinks <= lsa->CountLinks(),
                          lsa->metric.has_value());
    };
    std::map<
        std::tuple<AreaId, LsaType, uint32_t, std::optional<RouterId>, std::optional<ShortAddress>>,
        const CapturedLsa*>
        newest;
    for (const CapturedLsa* const lsa : lsas)
    {
        // BIRD prints no link-state IDs, so its prefixes differ by their masks alone.
        const bool isRoute = lsa->type > LsaType::Network;
        const CapturedLsa*& held =
            newest[{lsa->type == LsaType::External ? BACKBONE : lsa->area,
                    lsa->type,
                    lsa->id.value(),
                    isRoute ? lsa->advertiser : std::nullopt,
                    isRoute && lsa->sequence == 0 ? lsa->mask : std::nullopt}];
        held = held == nullptr || rank(lsa) >= rank(held) ? lsa : held;
    }
    return Collect<const CapturedLsa*>(newest, [](const auto& entry) { return entry.second; });
}

bool
IsCutOff(const CapturedLsa& lsa)
{
    return lsa.type > LsaType::Network &&
           (!lsa.metric || !lsa.advertiser || (!lsa.mask && lsa.type != LsaType::AsbrSummary));
}

} // namespace

CurrentLsas
SelectCurrentLsas(Input& input, const Capture& capture)
{
    input.MarkOffset(0);
    const std::vector<bool> isRead = ChooseProcesses(input, capture);
    CurrentLsas::List lsas;
    for (const CapturedLsa& lsa : capture.lsas)
    {
        if (isRead[lsa.process] && lsa.type != LsaType::Other && lsa.id)
        {
            lsas.push_back(&lsa);
        }
    }
    CurrentLsas current{ChooseAreas(input, lsas), {}};
    Tally flushed(input);
    Tally fewLinks(input);
    Tally cutOff(input);
    Tally strays(input);
    for (const CapturedLsa* const lsa : TakeNewest(lsas))
    {
        const bool isElsewhere =
            lsa->type != LsaType::External && current.areas.count(lsa->area) == 0;
        // Routers flush other LSAs than their own all the time.
        if ((isElsewhere && input.GetOptions().oneArea) ||
            (lsa->isFlushed && lsa->type != LsaType::Router))
        {
            continue;
        }
        if (lsa->isFlushed)
        {
            flushed.Add(lsa->offset);
        }
        else if (isElsewhere)
        {
            strays.Add(lsa->offset);
        }
        else if (IsCutOff(*lsa))
        {
            cutOff.Add(lsa->offset);
        }
        else if (lsa->metric != LS_INFINITY)
        {
            current.byType[static_cast<size_t>(lsa->type)].push_back(lsa);
            if (lsa->CountLinks() < lsa->announcedLinks)
            {
                fewLinks.Add(lsa->offset);
            }
        }
    }
    flushed.Report("router LSA", "at MaxAge", "left out, as routers leave them");
    fewLinks.Report("router LSA",
                    "with fewer links than announced",
                    "the capture seems cut off, and only the links in it are read");
    cutOff.Report("LSA",
                  "with no mask, metric or advertising router",
                  "left out; the capture seems cut off");
    strays.Report("LSA", "of an area whose routers list no links here", "left out");
    return current;
}

} // namespace ns3::ospfte
