// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-prefixes.h"
#include "ospf-te-dump.h"

namespace ns3::ospfte
{
namespace
{

class PrefixReader
{
  public:
    using Type = CapturedLsa::Type;

    PrefixReader(const Dump& dump, Network& network)
        : m_dump(dump),
          m_network(network),
          m_system(network.EditSystem())
    {
    }

    void Read()
    {
        m_system.isRfc1583Compatible =
            m_dump.input.GetOptions().rfc1583.value_or(m_dump.capture.isRfc1583Vendor);
        m_system.isRfc3509 = m_dump.capture.distances.empty(); // BIRD keeps to RFC 2328.
        m_system.findsAsbrsInStubs = m_dump.capture.isFrr;
        AddAreas();
        AddTargets();
        AddSubnets();
        AddStubs();
        const PrefixIndex prefixes(m_network);
        for (const Type type : {Type::Nssa, Type::External})
        {
            for (const CapturedLsa* const lsa : m_dump.lsas.Of(type))
            {
                AddExternal(*lsa, prefixes);
            }
        }
        m_astray.Report("external",
                        "whose forwarding address lies in no prefix of the dump",
                        "left out, as routers leave them if the dump is whole");
        NestPrefixes(m_network);
    }

  private:
    NodeId RequireNode(RouterId router) const
    {
        return m_dump.FindNode(router).value();
    }

    Target& GetTarget(const Prefix& prefix)
    {
        return m_system.targets[FindOrAddPrefix(m_network, prefix) - m_network.GetNodeCount()];
    }

    void AddAreas()
    {
        m_system.flatArea = *m_dump.lsas.areas.begin();
        if (m_dump.lsas.areas.size() > 1)
        {
            m_network.UseAreas();
        }
        for (const auto& [from, to, transitArea] : m_dump.links.virtualLinks)
        {
            m_system.virtualLinks.push_back({RequireNode(from), RequireNode(to), transitArea});
            m_system.borders.insert(RequireNode(from));
        }
        for (const AreaInterface& interface : m_dump.links.interfaces)
        {
            if (interface.type == RouterLink::Type::Virtual)
            {
                m_system.borders.insert(RequireNode(interface.router));
            }
        }
        for (const CapturedLsa* const lsa : m_dump.lsas.Of(Type::Router))
        {
            m_members.emplace(lsa->area, RequireNode(*lsa->id));
            if (lsa->isBorder)
            {
                m_system.borders.insert(RequireNode(*lsa->id));
            }
        }
        for (const AreaId area : m_dump.lsas.areas)
        {
            m_system.areaTypes[area] = area == BACKBONE ? AreaType::Normal : FindAreaType(area);
        }
    }

    /// Not all routers print the options, so what the area's LSAs hold tells too.
    AreaType FindAreaType(AreaId area) const
    {
        const auto listOwn = [&](Type type) {
            return Select(m_dump.lsas.Of(type),
                          [&](const CapturedLsa* lsa) { return lsa->area == area; });
        };
        const auto isDefault = [](const CapturedLsa* lsa) { return lsa->mask == 0U; };
        const CurrentLsas::List summaries = listOwn(Type::Summary);
        const CurrentLsas::List routers = listOwn(Type::Router);
        const uint32_t likely = any_of(summaries, isDefault) ? 0 : EXTERNAL_OPTION;
        const uint32_t options =
            routers.empty() ? likely : routers.front()->options.value_or(likely);
        const bool hasOnlyDefault = !summaries.empty() && all_of(summaries, isDefault);
        if (!listOwn(Type::Nssa).empty() || (options & NSSA_OPTION) != 0)
        {
            return hasOnlyDefault ? AreaType::TotallyStubbyNssa : AreaType::Nssa;
        }
        if ((options & EXTERNAL_OPTION) == 0)
        {
            return hasOnlyDefault ? AreaType::TotallyStubby : AreaType::Stub;
        }
        return AreaType::Normal;
    }

    /// In the order of their addresses, as routers list them.
    void AddTargets()
    {
        std::map<std::pair<ShortAddress, ShortAddress>, size_t> offsets;
        const auto add = [&](const Prefix& prefix, size_t offset) {
            offsets.emplace(std::pair(prefix.address & prefix.mask, prefix.mask), offset);
        };
        for (const CurrentLsas::List& lsas : m_dump.lsas.byType)
        {
            for (const CapturedLsa* const lsa : lsas)
            {
                for (const StubLink& stub : lsa->router.stubs)
                {
                    add(stub.prefix, lsa->offset);
                }
                if (lsa->mask && lsa->type != Type::AsbrSummary)
                {
                    add({*lsa->id, *lsa->mask}, lsa->offset);
                }
            }
        }
        for (const auto& [prefix, offset] : offsets)
        {
            m_dump.input.MarkOffset(offset);
            FindOrAddPrefix(m_network, {prefix.first, prefix.second});
        }
    }

    /// The metric of a link's subnet follows the link's weight.
    void AddSubnets()
    {
        ArcId arc = 0;
        for (const AreaInterface& interface : m_dump.links.interfaces)
        {
            const NodeId router = RequireNode(interface.router);
            const auto arcs = irange<ArcId>(arc, arc + interface.neighbors.size());
            arc += static_cast<ArcId>(arcs.size());
            if (interface.address && interface.address->IsOneAddress())
            {
                m_routerByAddress.emplace(interface.address->address, router);
            }
            if (interface.subnet)
            {
                Target& target = GetTarget(*interface.subnet);
                target.advertisements.push_back({{router, static_cast<uint32_t>(interface.metric)},
                                                 interface.area,
                                                 {arcs.begin(), arcs.end()}});
            }
        }
    }

    void AddStubs()
    {
        for (const CapturedLsa* const lsa : m_dump.lsas.Of(Type::Router))
        {
            const NodeId router = RequireNode(*lsa->id);
            for (const StubLink& stub : lsa->router.stubs)
            {
                std::vector<Advertisement>& owners = GetTarget(stub.prefix).advertisements;
                if (none_of(owners, [&](const Advertisement& known) {
                        return known.router == router && known.area == lsa->area &&
                               known.metric == stub.metric;
                    }))
                {
                    owners.push_back({{router, stub.metric}, lsa->area});
                }
            }
        }
    }

    void AddExternal(const CapturedLsa& lsa, const PrefixIndex& prefixes)
    {
        const std::optional<NodeId> owner = m_dump.FindNode(*lsa.advertiser);
        Advertisement external{{FindOrAddAsbr(m_dump, *lsa.advertiser, m_network),
                                *lsa.metric,
                                lsa.isType2 ? PathType::Type2External : PathType::Type1External}};
        if (lsa.forwardingAddress != 0)
        {
            const std::optional<NodeId> prefix = prefixes.FindLongest({lsa.forwardingAddress});
            if (!prefix)
            {
                m_astray.Add(lsa.offset);
                return;
            }
            const auto holder = m_routerByAddress.find(lsa.forwardingAddress);
            external.forwarding = {
                *prefix,
                holder == m_routerByAddress.end() ? std::nullopt : std::optional(holder->second),
                lsa.forwardingAddress};
        }
        std::vector<Advertisement>& owners = GetTarget({*lsa.id, *lsa.mask}).advertisements;
        if (lsa.type == Type::External)
        {
            AddTranslators(external, owners);
        }
        else if (owner)
        {
            external.area = lsa.area;
            external.isRelay = lsa.mask == 0U && m_members.count({BACKBONE, *owner}) > 0;
        }
        else
        {
            return;
        }
        owners.push_back(external);
    }

    /// RFC 3101, 3.1 and 3.2: one border translates an NSSA's type 7 LSAs, and another takes over
    /// if it fails.
    void AddTranslators(Advertisement& external, std::vector<Advertisement>& owners) const
    {
        const auto isOriginal = [&](const Advertisement& other) {
            return other.type >= PathType::Type1External && other.area && !other.isRelay &&
                   m_members.count({*other.area, external.router}) > 0;
        };
        const std::vector<Advertisement> originals = Select(owners, isOriginal);
        if (originals.empty() || any_of(originals, [&](const Advertisement& other) {
                return other.router == external.router;
            }))
        {
            return;
        }
        external.isRelay = true;
        for (const NodeId border : m_system.borders)
        {
            if (border != external.router && m_members.count({*originals.front().area, border}) > 0)
            {
                Advertisement& standby = owners.emplace_back(external);
                standby.router = border;
                standby.translator = external.router;
            }
        }
    }

    const Dump& m_dump;
    Network& m_network;
    AutonomousSystem& m_system;
    std::set<std::pair<AreaId, NodeId>> m_members;
    std::map<ShortAddress, NodeId> m_routerByAddress;
    Tally m_astray{m_dump.input};
};

} // namespace

void
ReadPrefixes(const Dump& dump, Network& network)
{
    PrefixReader(dump, network).Read();
}

NodeId
FindOrAddAsbr(const Dump& dump, RouterId router, Network& network)
{
    const std::optional<NodeId> node = dump.FindNode(router);
    return node ? *node
                : network.EditSystem().FindOrAddTarget("ASBR " + FormatAddress(router),
                                                       network.GetNodeCount(),
                                                       Target::Kind::Asbr);
}

void
AddUnshownPrefixes(const Dump& dump, Network& network)
{
    using Type = CapturedLsa::Type;
    const CurrentLsas::List& routers = dump.lsas.Of(Type::Router);
    const auto add = [&](const std::string& name, const CurrentLsas::List& owners) {
        const NodeId number = network.EditSystem().FindOrAddTarget(name,
                                                                   network.GetNodeCount(),
                                                                   Target::Kind::Unshown);
        for (const CapturedLsa* const lsa : owners)
        {
            network.EditSystem().targets[number - network.GetNodeCount()].advertisements.push_back(
                {{dump.FindNode(*lsa->id).value()}, lsa->area});
        }
    };
    // With only one, there is no choice that costs could change.
    const auto tell = [&](size_t count, const std::string& finding, const std::string& remedy) {
        dump.input.Note(WordDefault(dump.input.GetOptions().strict && count > 1, finding, remedy));
    };
    for (const AreaId area : dump.lsas.areas)
    {
        const auto isHere = [&](const CapturedLsa* lsa) { return lsa->area == area; };
        const CurrentLsas::List borders = Select(routers, [&](const CapturedLsa* lsa) {
            return isHere(lsa) &&
                   network.GetSystem().borders.count(dump.FindNode(*lsa->id).value()) > 0;
        });
        if (borders.empty() || any_of(dump.lsas.Of(Type::Summary), isHere))
        {
            continue;
        }
        tell(borders.size(),
             "area " + FormatAddress(area) + " has " + Count(borders.size(), "border router") +
                 ", and the dump has none of its summaries",
             "borders are taken to announce all that they know; add \"show ip "
             "ospf database summary\" and \"... asbr-summary\"");
        const auto leadsBeyond = [&](const CapturedLsa* border) {
            return boost::count_if(routers, [&](const CapturedLsa* lsa) {
                       return lsa->id == border->id;
                   }) == 1;
        };
        if (any_of(borders, leadsBeyond))
        {
            add("the borders of area " + FormatAddress(area), borders);
        }
    }
    const CurrentLsas::List exits = Select(routers, [&](const CapturedLsa* lsa) {
        return lsa->isAsbr && network.GetSystem().GetAreaType(lsa->area) == AreaType::Normal;
    });
    if (!exits.empty() && !dump.capture.listsExternals && dump.lsas.Of(Type::External).empty() &&
        !dump.input.GetOptions().exits)
    {
        tell(exits.size(),
             "the flags show " + Count(exits.size(), "AS boundary router") +
                 ", and the dump has no externals",
             "their prefixes are not known; add \"show ip ospf database external\" (--exits)");
        add("the exits", exits);
    }
}

} // namespace ns3::ospfte
