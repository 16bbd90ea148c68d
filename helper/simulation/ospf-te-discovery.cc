// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-discovery.h"

#include "../../model/support/ospf-te-checks.h"
#include "../../model/support/ospf-te-ranges.h"
#include "ospf-te-segments.h"

#include "ns3/channel.h"
#include "ns3/ipv4-routing-helper.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ipv4-static-routing.h"
#include "ns3/log.h"
#include "ns3/names.h"
#include "ns3/node-list.h"
#include "ns3/ospf-te-routing.h"
#include "ns3/pointer.h"

#include <boost/pending/disjoint_sets.hpp>
#include <set>

namespace ns3::ospfte
{

NS_LOG_COMPONENT_DEFINE("OspfTeDiscovery");

namespace
{

/// \return the type of a Wi-Fi device's MAC; empty for other devices.
std::string
NameMac(const Ptr<NetDevice>& device)
{
    PointerValue mac;
    return device->GetAttributeFailSafe("Mac", mac) && mac.GetObject()
               ? mac.GetObject()->GetInstanceTypeId().GetName()
               : "";
}

/// What we need of a device, read by attribute so that any kind of device will do.
struct DeviceFacts
{
    MediumId medium;
    double delay;
    bool isStation; ///< Of a Wi-Fi cell with an access point.
};

/// Finds the medium that each device sends on.
class MediumFinder
{
  public:
    MediumFinder(const GivenMedia& given, std::vector<FoundMedium>& media)
        : m_usualRate(given.usualRate.GetBitRate()),
          m_media(media)
    {
        for (const auto& [device, rate] : given.rates)
        {
            m_givenRates[FindOwner(device).first] = rate.GetBitRate();
        }
    }

    const DeviceFacts& Describe(const Ptr<NetDevice>& device)
    {
        if (const auto known = m_devices.find(device); known != m_devices.end())
        {
            return known->second;
        }
        const auto [owner, fixedRate] = FindOwner(device);
        const auto [entry, isNew] = m_mediumByOwner.emplace(owner, m_media.size());
        if (isNew)
        {
            const auto given = m_givenRates.find(owner);
            const uint64_t rate = given != m_givenRates.end() ? given->second : fixedRate;
            m_media.push_back({rate > 0 ? rate : m_usualRate, device});
        }
        TimeValue delay;
        device->GetChannel()->GetAttributeFailSafe("Delay", delay);
        return m_devices[device] = {entry->second,
                                    delay.Get().GetSeconds(),
                                    NameMac(device) == "ns3::StaWifiMac"};
    }

  private:
    /// A device with a rate of its own has its direction to itself. Others share their channel.
    static std::pair<Ptr<Object>, uint64_t> FindOwner(const Ptr<NetDevice>& device)
    {
        DataRateValue rate(DataRate(0));
        const Ptr<Channel> channel = device->GetChannel();
        if (device->GetAttributeFailSafe("DataRate", rate) || !channel)
        {
            return {device, rate.Get().GetBitRate()};
        }
        channel->GetAttributeFailSafe("DataRate", rate);
        return {channel, rate.Get().GetBitRate()};
    }

    uint64_t m_usualRate;
    std::vector<FoundMedium>& m_media;
    std::map<Ptr<Object>, uint64_t> m_givenRates;
    std::map<Ptr<Object>, MediumId> m_mediumByOwner;
    std::map<Ptr<NetDevice>, DeviceFacts> m_devices;
};

struct Member
{
    Endpoint endpoint;
    Ptr<NetDevice> device;
    size_t wire;
};

/// Routers are neighbours if they are the ends of a link, or share a segment and a subnet.
/// Addresses of /32 have no subnet, and count as one.
std::vector<Member>
ListMembers(const NodeContainer& routers, const Segments& segments, std::vector<Wire>& wires)
{
    std::vector<Member> members;
    std::map<std::tuple<size_t, uint32_t, uint32_t>, size_t> wireByKey;
    for (NodeId router = 0; router < routers.GetN(); ++router)
    {
        const Ptr<Node> node = routers.Get(router);
        const Ptr<Ipv4> ipv4 = node->GetObject<Ipv4>();
        for (uint32_t index = 0; index < node->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> device = node->GetDevice(index);
            const int32_t found = ipv4->GetInterfaceForDevice(device);
            const auto interface = static_cast<uint32_t>(found);
            const std::optional<size_t> segment = found < 0 ? std::nullopt : segments.Find(device);
            const bool isLan =
                segment && !(device->IsPointToPoint() && device->GetChannel()->GetNDevices() == 2);
            if (!segment || (isLan && ipv4->GetNAddresses(interface) == 0))
            {
                continue;
            }
            const uint32_t mask = isLan ? ipv4->GetAddress(interface, 0).GetMask().Get() : 0;
            const uint32_t subnet = isLan && mask != UINT32_MAX
                                        ? ipv4->GetAddress(interface, 0).GetLocal().Get() & mask
                                        : 0;
            const size_t wire =
                wireByKey.try_emplace({*segment, subnet, mask}, wires.size()).first->second;
            wires.resize(wireByKey.size(), {{}, isLan});
            wires[wire].endpoints.push_back({router, interface});
            members.push_back({{router, interface}, device, wire});
        }
    }
    return members;
}

FoundArc
TraceArc(const Member& from, const Member& to, Segments& segments, MediumFinder& media)
{
    FoundArc arc{{from.endpoint, to.endpoint}, {}, 0};
    for (const Leg& leg : segments.Trace(from.device, to.device))
    {
        const DeviceFacts& sender = media.Describe(leg.sender);
        const uint32_t times = sender.isStation && media.Describe(leg.receiver).isStation ? 2 : 1;
        arc.crossings.push_back({sender.medium, times});
        arc.delay += sender.delay;
    }
    return arc;
}

/// \return whether one interface has an address in the subnet of the other's first.
bool
HasAddressBeside(const Member& member, const Member& other)
{
    const Ptr<Ipv4> own = member.device->GetNode()->GetObject<Ipv4>();
    const Ipv4InterfaceAddress theirs =
        other.device->GetNode()->GetObject<Ipv4>()->GetAddress(other.endpoint.interface, 0);
    return any_of(irange(own->GetNAddresses(member.endpoint.interface)), [&](uint32_t index) {
        const Ipv4Address address = own->GetAddress(member.endpoint.interface, index).GetLocal();
        return theirs.GetMask().IsMatch(theirs.GetLocal(), address);
    });
}

/// \return the nodes on a LAN that their first address parts from others that they seem meant to
/// join.
std::vector<std::string>
ListEstranged(const std::vector<Member>& members,
              const Segments& segments,
              const std::vector<Wire>& wires)
{
    std::map<std::optional<size_t>, std::map<size_t, const Member*>> subnetsBySegment;
    for (const Member& member : members)
    {
        subnetsBySegment[segments.Find(member.device)].emplace(member.wire, &member);
    }
    std::vector<std::string> names;
    for (const Member& member : members)
    {
        const bool isAlone = wires[member.wire].endpoints.size() == 1;
        for (const auto& [wire, other] : subnetsBySegment[segments.Find(member.device)])
        {
            if (wire != member.wire && (isAlone || HasAddressBeside(member, *other)))
            {
                names.push_back(NameOfNode(member.device->GetNode()));
                break;
            }
        }
    }
    return names;
}

bool
HasRouteOfItsOwn(const Ptr<Ipv4>& ipv4)
{
    const Ptr<OspfTeRouting> ours = ipv4->GetObject<OspfTeRouting>();
    const Ptr<Ipv4StaticRouting> routes =
        Ipv4RoutingHelper::GetRouting<Ipv4StaticRouting>(ipv4->GetRoutingProtocol());
    bool hasGateway = false;
    for (uint32_t index = 0; routes && !hasGateway && index < routes->GetNRoutes(); ++index)
    {
        hasGateway = routes->GetRoute(index).IsGateway() || routes->GetRoute(index).IsDefault();
    }
    return hasGateway || (ours && ours->GetDomain());
}

/// \return the other IPv4 nodes that are cabled to the routers, however far off, and have no route.
std::vector<std::string>
ListLeftOut(const NodeContainer& routers, const Segments& segments)
{
    boost::disjoint_sets_with_storage<> cabled(NodeList::GetNNodes());
    std::map<size_t, uint32_t> nodeBySegment;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const Ptr<Ipv4> ipv4 = (*node)->GetObject<Ipv4>();
        for (uint32_t interface = 0; ipv4 && interface < ipv4->GetNInterfaces(); ++interface)
        {
            if (const std::optional<size_t> segment = segments.Find(ipv4->GetNetDevice(interface)))
            {
                cabled.union_set((*node)->GetId(),
                                 nodeBySegment.emplace(*segment, (*node)->GetId()).first->second);
            }
        }
    }
    std::set<uint32_t> ids;
    std::set<size_t> groups;
    for (auto router = routers.Begin(); router != routers.End(); ++router)
    {
        ids.insert((*router)->GetId());
        groups.insert(cabled.find_set((*router)->GetId()));
    }
    std::vector<std::string> names;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        if (const uint32_t id = (*node)->GetId(); ids.count(id) == 0 &&
                                                  groups.count(cabled.find_set(id)) > 0 &&
                                                  !HasRouteOfItsOwn((*node)->GetObject<Ipv4>()))
        {
            names.push_back(NameOfNode(*node));
        }
    }
    return names;
}

} // namespace

Discovery
Discover(const NodeContainer& routers, const GivenMedia& given)
{
    Discovery found;
    Segments segments;
    const std::vector<Member> members = ListMembers(routers, segments, found.wires);
    std::vector<std::vector<const Member*>> byWire(found.wires.size());
    for (const Member& member : members)
    {
        byWire[member.wire].push_back(&member);
        Wire& wire = found.wires[member.wire];
        const std::string mac = wire.isLan ? NameMac(member.device) : "";
        wire.isMultipoint = wire.isMultipoint || mac == "ns3::AdhocWifiMac" ||
                            mac == "ns3::OcbWifiMac" ||
                            (wire.isLan && given.multipoint.count(member.device) > 0);
    }
    MediumFinder media(given, found.media);
    for (const Member& from : members)
    {
        NS_LOG_LOGIC("interface " << from.endpoint.interface << " of node "
                                  << NameOfNode(from.device->GetNode()) << " has "
                                  << byWire[from.wire].size() - 1 << " neighbours");
        for (const Member* const to : byWire[from.wire])
        {
            if (to->endpoint.router != from.endpoint.router)
            {
                found.arcs.push_back(TraceArc(from, *to, segments, media));
            }
        }
    }
    if (const std::vector<std::string> names = ListEstranged(members, segments, found.wires);
        !names.empty())
    {
        found.warnings.push_back(
            "some nodes share a wire but are not neighbours: " + ListSome(names, 20) +
            "; as in OSPF, their interfaces' first addresses need the same subnet and mask");
    }
    if (found.arcs.empty() && routers.GetN() > 1)
    {
        found.warnings.emplace_back(
            "no two of these nodes are linked by IPv4; assign addresses before Install()");
    }
    boost::remove_erase_if(found.wires, [](const Wire& wire) {
        return wire.endpoints.front().router == wire.endpoints.back().router;
    });

    if (const std::vector<std::string> names = ListLeftOut(routers, segments); !names.empty())
    {
        found.warnings.push_back("no routes are installed on " + Count(names.size(), "node") +
                                 " left out of Install(): " + ListSome(names, 20) +
                                 "; pass NodeContainer::GetGlobal(), or give them a default route");
    }
    if (const Ptr<Node> bridge = segments.FindLoop())
    {
        found.warnings.push_back(
            "the bridge of node " + Quote(NameOfNode(bridge)) +
            " closes a loop; loads are computed as if frames took the fewest bridges");
    }
    return found;
}

std::string
NameOfNode(const Ptr<Node>& node)
{
    const std::string name = Names::FindName(node);
    return name.empty() ? std::to_string(node->GetId()) : name;
}

} // namespace ns3::ospfte
