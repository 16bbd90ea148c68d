// SPDX-License-Identifier: GPL-2.0-or-later

// The parts of OspfTeHelper for areas and externals.

#include "../model/io/text/ospf-te-addresses.h"
#include "../model/routing/ospf-te-setup.h"
#include "../model/support/ospf-te-checks.h"
#include "simulation/ospf-te-deployment.h"

#include "ns3/ospf-te-helper.h"

namespace ns3
{

using namespace ospfte;

namespace
{

Prefix
RequirePrefix(Ipv4Address network, Ipv4Mask mask)
{
    if ((~mask.Get() & (~mask.Get() + 1)) != 0)
    {
        throw InputError("the mask " + FormatAddress(mask.Get()) +
                         " is no prefix: its ones must come first");
    }
    return Prefix::Around(network.Get(), mask.Get());
}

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

} // namespace

void
OspfTeHelper::AddDemand(const Ptr<Node>& source,
                        Ipv4Address network,
                        Ipv4Mask mask,
                        const DataRate& rate)
{
    m_newDemands.push_back({source,
                            nullptr,
                            static_cast<double>(rate.GetBitRate()),
                            RequirePrefix(network, mask).address,
                            mask.Get()});
}

void
OspfTeHelper::SetArea(const Ptr<NetDevice>& device, uint32_t area)
{
    if (!device)
    {
        throw InputError("a device is a null pointer");
    }
    NodeSetup::Edit(device->GetNode()).deviceAreas[device->GetIfIndex()] = area;
}

void
OspfTeHelper::SetArea(const Ptr<Node>& node, uint32_t area)
{
    NodeSetup::Edit(node).homeArea = area;
}

void
OspfTeHelper::SetAreaType(uint32_t area, AreaType type)
{
    RequireAreaType(area, type);
    EditAreas().types[area] = type;
    // Routers that Build() made have types of their own.
    for (const Ptr<Ipv4>& stack :
         IsDeployed() ? m_deployment->GetInventory().GetWiring().stacks : std::vector<Ptr<Ipv4>>())
    {
        NodeSetup& setup = NodeSetup::Edit(stack->GetObject<Node>());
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
    NodeSetup::Edit(node).areaTypes[area] = RequireAreaType(area, type);
}

void
OspfTeHelper::SetDefaultCost(const Ptr<Node>& border, uint32_t area, uint32_t cost)
{
    NodeSetup::Edit(border).defaultCosts[area] = RequireOuterMetric(cost);
}

void
OspfTeHelper::AddRange(uint32_t area,
                       Ipv4Address network,
                       Ipv4Mask mask,
                       std::optional<uint32_t> cost)
{
    const AreaRange range{area,
                          RequirePrefix(network, mask),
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
    NodeSetup::Edit(one).virtualLinks.emplace(other->GetId(), area);
    NodeSetup::Edit(other).virtualLinks.emplace(one->GetId(), area);
}

void
OspfTeHelper::AddExternal(const Ptr<Node>& node,
                          Ipv4Address network,
                          Ipv4Mask mask,
                          uint32_t metric,
                          ExternalType type)
{
    const OwnExternal external{RequirePrefix(network, mask),
                               RequireOuterMetric(metric),
                               type == ExternalType::Type1 ? PathType::Type1External
                                                           : PathType::Type2External};
    std::vector<OwnExternal>& externals = NodeSetup::Edit(node).config.externals;
    boost::remove_erase_if(externals, [&](const OwnExternal& known) {
        return known.prefix == external.prefix;
    });
    externals.push_back(external);
}

void
OspfTeHelper::WithdrawExternal(const Ptr<Node>& node, Ipv4Address network, Ipv4Mask mask)
{
    const Prefix prefix = RequirePrefix(network, mask);
    std::vector<OwnExternal>& externals = NodeSetup::Edit(node).config.externals;
    const size_t before = externals.size();
    if (boost::remove_erase_if(externals, [&](const OwnExternal& known) {
            return known.prefix == prefix;
        }).size() == before)
    {
        throw InputError("node " + Quote(NameOfNode(node)) + " has no external for " +
                         FormatCidr(prefix));
    }
}

void
OspfTeHelper::SetRfc1583Compatibility(bool isOn)
{
    EditAreas().isRfc1583Compatible = isOn;
}

void
OspfTeHelper::SetMaintenance(const Ptr<Node>& node, bool isOn)
{
    NodeSetup::Edit(node).config.isInMaintenance = isOn;
}

Ipv4Address
OspfTeHelper::GetAddress(NodeId target) const
{
    const Inventory& inventory = GetDeployment().GetInventory();
    if (target >= inventory.GetNetwork().GetTargetCount())
    {
        throw InputError("the network has no node or destination number " + std::to_string(target));
    }
    const TableTarget known = inventory.GetTableTarget(target);
    if (const Prefix* const prefix = std::get_if<Prefix>(&known))
    {
        return Ipv4Address(prefix->address |
                           (~prefix->mask & ~1U)); // The last before the broadcast address.
    }
    return Ipv4Address(ChooseOwnAddress(inventory.GetWiring().stacks[std::get<NodeId>(known)]));
}

AreaSetup&
OspfTeHelper::EditAreas()
{
    if (!m_areas)
    {
        m_areas = std::make_shared<AreaSetup>();
    }
    for (const Ptr<Ipv4>& stack :
         IsDeployed() ? m_deployment->GetInventory().GetWiring().stacks : std::vector<Ptr<Ipv4>>())
    {
        NodeSetup::Edit(stack->GetObject<Node>()).common = m_areas;
    }
    return *m_areas;
}

void
OspfTeHelper::ShareAreaSetup(const NodeContainer& nodes) const
{
    for (auto node = nodes.Begin(); node != nodes.End() && m_areas; ++node)
    {
        if (*node && NodeSetup::Of(*node).common != m_areas)
        {
            NodeSetup::Edit(*node).common = m_areas;
        }
    }
}

} // namespace ns3
