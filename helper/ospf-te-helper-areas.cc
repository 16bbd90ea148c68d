// SPDX-License-Identifier: GPL-2.0-or-later

// The parts of OspfTeHelper for areas and externals.

#include "../model/io/text/ospf-te-addresses.h"
#include "../model/routing/ip/ospf-te-families.h"
#include "../model/routing/ospf-te-setup.h"
#include "../model/support/ospf-te-checks.h"
#include "simulation/ospf-te-deployment.h"

#include "ns3/ospf-te-helper.h"

namespace ns3
{

using namespace ospfte;

namespace
{

uint32_t
RequireOuterMetric(uint32_t metric)
{
    if (metric >= LS_INFINITY)
    {
        throw InputError("the metric of a summary or an external must be below 16777215, not " +
                         std::to_string(metric));
    }
    return metric;
}

AreaType
RequireAreaType(uint32_t area, AreaType type)
{
    if (area == BACKBONE && type != AreaType::Normal)
    {
        throw InputError("the backbone cannot be a stub area or an NSSA");
    }
    return type;
}

void
SetExternal(const Ptr<Node>& node,
            Family family,
            const Prefix& prefix,
            uint32_t metric,
            ExternalType type)
{
    const OwnExternal external{RequirePrefix(prefix),
                               RequireOuterMetric(metric),
                               type == ExternalType::Type1 ? PathType::Type1External
                                                           : PathType::Type2External};
    std::vector<OwnExternal>& externals = NodeSetup::Edit(node, family).config.externals;
    boost::remove_erase_if(externals, [&](const OwnExternal& known) {
        return known.prefix == external.prefix;
    });
    externals.push_back(external);
}

void
RemoveExternal(const Ptr<Node>& node, Family family, const Prefix& given)
{
    const Prefix prefix = RequirePrefix(given);
    std::vector<OwnExternal>& externals = NodeSetup::Edit(node, family).config.externals;
    const size_t before = externals.size();
    if (boost::remove_erase_if(externals, [&](const OwnExternal& known) {
            return known.prefix == prefix;
        }).size() == before)
    {
        throw InputError("node " + Quote(NameOfNode(node)) + " has no external for " +
                         FormatCidr(prefix));
    }
}

IpAddress
ChooseAddress(const Inventory& inventory, NodeId target)
{
    if (target >= inventory.GetNetwork().GetTargetCount())
    {
        throw InputError("the network has no node or destination number " + std::to_string(target));
    }
    const TableTarget known = inventory.GetTableTarget(target);
    const Prefix* const prefix = std::get_if<Prefix>(&known);
    if (prefix == nullptr)
    {
        return ChooseOwnAddress(*inventory.GetWiring().stacks[std::get<NodeId>(known)]);
    }
    // The last before the broadcast address. The end of ::/0 is multicast, so 3fff::/20 of RFC 9637
    // serves there.
    const bool isIpv6Default = inventory.GetWiring().family == Family::Ipv6 && prefix->mask == 0;
    return isIpv6Default ? IpAddress{0x3FFFU} << 112U | 1U
                         : prefix->address | (~prefix->mask & ~IpAddress{1});
}

} // namespace

void
OspfTeHelper::AddDemand(const Ptr<Node>& source,
                        Ipv4Address network,
                        Ipv4Mask mask,
                        const DataRate& rate)
{
    RequireFamily(Family::Ipv4, "AddDemand() with a prefix");
    AddPrefixDemand(source, ToPrefix(network, mask), rate);
}

void
OspfTeHelper::AddDemand6(const Ptr<Node>& source,
                         const Ipv6Address& network,
                         const Ipv6Prefix& mask,
                         const DataRate& rate)
{
    RequireFamily(Family::Ipv6, "AddDemand6()");
    AddPrefixDemand(source, ToPrefix(network, mask), rate);
}

void
OspfTeHelper::AddPrefixDemand(const Ptr<Node>& source, const Prefix& prefix, const DataRate& rate)
{
    m_newDemands.push_back({source,
                            nullptr,
                            static_cast<double>(rate.GetBitRate()),
                            std::make_shared<const Prefix>(RequirePrefix(prefix))});
}

void
OspfTeHelper::SetArea(const Ptr<NetDevice>& device, uint32_t area)
{
    if (!device)
    {
        throw InputError("a device is a null pointer");
    }
    for (NodeSetup* const setup : NodeSetup::EditBoth(device->GetNode()))
    {
        setup->deviceAreas[device->GetIfIndex()] = area;
    }
}

void
OspfTeHelper::SetArea(const Ptr<Node>& node, uint32_t area)
{
    for (NodeSetup* const setup : NodeSetup::EditBoth(node))
    {
        setup->homeArea = area;
    }
}

void
OspfTeHelper::SetAreaType(uint32_t area, AreaType type)
{
    RequireAreaType(area, type);
    EditAreas().types[area] = type;
    // Routers that Build() made have types of their own.
    for (const StackPtr& stack : ListStacks())
    {
        NodeSetup& setup = NodeSetup::Edit(stack->GetNode(), m_family);
        setup.areaTypes.erase(area);
        if (setup.defaultCosts.count(area) > 0 && !setup.defaultCosts.at(area))
        {
            setup.defaultCosts.erase(area);
        }
    }
}

void
OspfTeHelper::SetAreaType(const Ptr<Node>& node, uint32_t area, AreaType type)
{
    for (NodeSetup* const setup : NodeSetup::EditBoth(node))
    {
        setup->areaTypes[area] = RequireAreaType(area, type);
    }
}

void
OspfTeHelper::SetDefaultCost(const Ptr<Node>& border, uint32_t area, uint32_t cost)
{
    for (NodeSetup* const setup : NodeSetup::EditBoth(border))
    {
        setup->defaultCosts[area] = RequireOuterMetric(cost);
    }
}

void
OspfTeHelper::AddRange(uint32_t area,
                       Ipv4Address network,
                       Ipv4Mask mask,
                       std::optional<uint32_t> cost)
{
    RequireFamily(Family::Ipv4, "AddRange()");
    AddPrefixRange(area, ToPrefix(network, mask), cost);
}

void
OspfTeHelper::AddRange6(uint32_t area,
                        const Ipv6Address& network,
                        const Ipv6Prefix& mask,
                        std::optional<uint32_t> cost)
{
    RequireFamily(Family::Ipv6, "AddRange6()");
    AddPrefixRange(area, ToPrefix(network, mask), cost);
}

void
OspfTeHelper::AddPrefixRange(uint32_t area, const Prefix& prefix, std::optional<uint32_t> cost)
{
    const AreaRange range{area,
                          RequirePrefix(prefix),
                          cost ? SummaryRule::Kind::Fixed : SummaryRule::Kind::Highest,
                          RequireOuterMetric(cost.value_or(0))};
    std::vector<AreaRange>& ranges = EditAreas().ranges;
    boost::remove_erase_if(ranges,
                           [&](const AreaRange& known) { return known.prefix == range.prefix; });
    ranges.push_back(range);
}

void
OspfTeHelper::AddVirtualLink(const Ptr<Node>& one, const Ptr<Node>& other, uint32_t area)
{
    if (!one || !other || one == other || area == BACKBONE)
    {
        throw InputError("a virtual link joins two different nodes, through an area other than 0");
    }
    for (const Family family : {Family::Ipv4, Family::Ipv6})
    {
        NodeSetup::Edit(one, family).virtualLinks.emplace(other->GetId(), area);
        NodeSetup::Edit(other, family).virtualLinks.emplace(one->GetId(), area);
    }
}

void
OspfTeHelper::AddExternal(const Ptr<Node>& node,
                          Ipv4Address network,
                          Ipv4Mask mask,
                          uint32_t metric,
                          ExternalType type)
{
    SetExternal(node, Family::Ipv4, ToPrefix(network, mask), metric, type);
}

void
OspfTeHelper::AddExternal6(const Ptr<Node>& node,
                           const Ipv6Address& network,
                           const Ipv6Prefix& mask,
                           uint32_t metric,
                           ExternalType type)
{
    SetExternal(node, Family::Ipv6, ToPrefix(network, mask), metric, type);
}

void
OspfTeHelper::WithdrawExternal(const Ptr<Node>& node, Ipv4Address network, Ipv4Mask mask)
{
    RemoveExternal(node, Family::Ipv4, ToPrefix(network, mask));
}

void
OspfTeHelper::WithdrawExternal6(const Ptr<Node>& node,
                                const Ipv6Address& network,
                                const Ipv6Prefix& mask)
{
    RemoveExternal(node, Family::Ipv6, ToPrefix(network, mask));
}

void
OspfTeHelper::SetRfc1583Compatibility(bool isOn)
{
    EditAreas().isRfc1583Compatible = isOn;
}

void
OspfTeHelper::SetMaintenance(const Ptr<Node>& node, bool isOn)
{
    for (NodeSetup* const setup : NodeSetup::EditBoth(node))
    {
        setup->config.isInMaintenance = isOn;
    }
}

Ipv4Address
OspfTeHelper::GetAddress(NodeId target) const
{
    RequireFamily(Family::Ipv4, "GetAddress()");
    return Side<Ipv4Types>::ToAddress(ChooseAddress(GetDeployment().GetInventory(), target));
}

Ipv6Address
OspfTeHelper::GetAddress6(NodeId target) const
{
    RequireFamily(Family::Ipv6, "GetAddress6()");
    return Side<Ipv6Types>::ToAddress(ChooseAddress(GetDeployment().GetInventory(), target));
}

AreaSetup&
OspfTeHelper::EditAreas()
{
    if (!m_areas)
    {
        m_areas = std::make_shared<AreaSetup>();
    }
    for (const StackPtr& stack : ListStacks())
    {
        NodeSetup::Edit(stack->GetNode(), m_family).common = m_areas;
    }
    return *m_areas;
}

void
OspfTeHelper::ShareAreaSetup(const NodeContainer& nodes) const
{
    for (auto node = nodes.Begin(); node != nodes.End() && m_areas; ++node)
    {
        if (const StackPtr stack = *node ? IpStack::Of(*node, m_family) : nullptr;
            stack && NodeSetup::Of(*stack).common != m_areas)
        {
            NodeSetup::Edit(*node, m_family).common = m_areas;
        }
    }
}

} // namespace ns3
