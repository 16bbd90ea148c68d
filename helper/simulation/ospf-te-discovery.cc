// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-discovery.h"

#include "../../model/support/ospf-te-checks.h"
#include "../../model/support/ospf-te-ranges.h"
#include "ospf-te-segments.h"

#include "ns3/channel.h"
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
    MediumFinder(const GivenFacts& given, std::vector<FoundMedium>& media)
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
    const IpStack* stack;
};

/// Routers are neighbours if they are the ends of a link, or share a segment and a subnet.
/// Addresses of /32 have no subnet, and count as one.
std::vector<Member>
ListMembers(const std::vector<StackPtr>& stacks, const Segments& segments, std::vector<Wire>& wires)
{
    std::vector<Member> members;
    std::map<std::pair<size_t, Prefix>, size_t> wireByKey;
    for (NodeId router = 0; router < stacks.size(); ++router)
    {
        const IpStack& stack = *stacks[router];
        const Ptr<Node> node = stack.GetNode();
        for (uint32_t index = 0; index < node->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> device = node->GetDevice(index);
            const int32_t found = stack.GetInterfaceForDevice(device);
            const auto interface = static_cast<uint32_t>(found);
            const std::optional<size_t> segment = found < 0 ? std::nullopt : segments.Find(device);
            const bool isLan =
                segment && !(device->IsPointToPoint() && device->GetChannel()->GetNDevices() == 2);
            const std::optional<Prefix> own = isLan ? stack.FindLinkAddress(interface) : Prefix{};
            if (!segment || !own)
            {
                continue;
            }
            const Prefix subnet =
                own->IsOneAddress() ? Prefix{} : Prefix::Around(own->address, own->mask);
            const size_t wire =
                wireByKey.try_emplace({*segment, subnet}, wires.size()).first->second;
            wires.resize(wireByKey.size(), {{}, isLan});
            wires[wire].endpoints.push_back({router, interface});
            members.push_back({{router, interface}, device, wire, &stack});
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
    const std::optional<Prefix> theirs = other.stack->FindLinkAddress(other.endpoint.interface);
    return theirs && any_of(member.stack->ListAddresses(member.endpoint.interface),
                            [&](const Prefix& own) { return theirs->Holds(own.address); });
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
HasRouteOfItsOwn(const IpStack& stack)
{
    return stack.HasStaticGateway() ||
           (stack.FindRouter() != nullptr && stack.FindRouter()->GetDomain());
}

/// \return the other nodes of the family that are cabled to the routers, however far off, and have
/// no route.
std::vector<std::string>
ListLeftOut(const Wiring& wiring, const Segments& segments)
{
    boost::disjoint_sets_with_storage<> cabled(NodeList::GetNNodes());
    std::map<size_t, uint32_t> nodeBySegment;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const StackPtr stack = IpStack::Of(*node, wiring.family);
        for (uint32_t interface = 0; stack && interface < stack->GetNInterfaces(); ++interface)
        {
            if (const std::optional<size_t> segment = segments.Find(stack->GetNetDevice(interface)))
            {
                cabled.union_set((*node)->GetId(),
                                 nodeBySegment.emplace(*segment, (*node)->GetId()).first->second);
            }
        }
    }
    std::set<uint32_t> ids;
    std::set<size_t> groups;
    for (const StackPtr& stack : wiring.stacks)
    {
        ids.insert(stack->GetNode()->GetId());
        groups.insert(cabled.find_set(stack->GetNode()->GetId()));
    }
    std::vector<std::string> names;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        if (const uint32_t id = (*node)->GetId();
            ids.count(id) == 0 && groups.count(cabled.find_set(id)) > 0 &&
            !HasRouteOfItsOwn(*IpStack::Of(*node, wiring.family)))
        {
            names.push_back(NameOfNode(*node));
        }
    }
    return names;
}

} // namespace

Discovery
Discover(const Wiring& wiring, const GivenFacts& given)
{
    Discovery found;
    Segments segments;
    const std::vector<Member> members = ListMembers(wiring.stacks, segments, found.wires);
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
    if (found.arcs.empty() && wiring.stacks.size() > 1)
    {
        found.warnings.emplace_back("no two of these nodes are linked by " +
                                    ToString(wiring.family) +
                                    "; assign addresses before Install()");
    }
    boost::remove_erase_if(found.wires, [](const Wire& wire) {
        return wire.endpoints.front().router == wire.endpoints.back().router;
    });

    if (const std::vector<std::string> names = ListLeftOut(wiring, segments); !names.empty())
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
