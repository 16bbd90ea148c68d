// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-protocol-domain.h"

#include "../io/text/ospf-te-addresses.h"
#include "../support/ospf-te-checks.h"

#include "ns3/channel.h"
#include "ns3/node.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

namespace ns3::ospfte::ospf
{

namespace
{

constexpr uint32_t FIRST_INTERFACE = 1; // After the loopback.

/// \return whether a real machine may be behind this node.
bool
LeadsOutside(const Ptr<Node>& node)
{
    for (uint32_t index = 0; index < node->GetNDevices(); ++index)
    {
        const std::string type = node->GetDevice(index)->GetInstanceTypeId().GetName();
        if (type == "ns3::TapBridge" || type == "ns3::FdNetDevice")
        {
            return true;
        }
    }
    return false;
}

bool
HasNewId(const Speaker& speaker)
{
    const Ipv4Address id = speaker.GetParts().configuredId;
    return !id.IsAny() && id.Get() != speaker.GetId();
}

} // namespace

bool
IsRouter(const Ptr<Ipv4>& stack)
{
    for (uint32_t interface = FIRST_INTERFACE; interface < stack->GetNInterfaces(); ++interface)
    {
        if (stack->IsForwarding(interface) && stack->GetNAddresses(interface) > 0)
        {
            return true;
        }
    }
    return false;
}

void
ProtocolDomain::ActAtOnce()
{
    const bool isFirst = m_protocols.empty();
    const bool hasGrown = m_protocols.size() < GetWiring().stacks.size();
    EnrolRouters();
    FollowChange();
    for (const Wire& wire : GetWiring().wires)
    {
        WarnOfDisagreement(wire);
    }
    if (isFirst && m_start == ProtocolStart::Converged)
    {
        AssumeConverged();
    }
    // Every node needs a table with room for every other, however little it knows.
    if (hasGrown)
    {
        ComputeTables(ListRouters(), When::Now);
    }
}

void
ProtocolDomain::EnrolRouters()
{
    const Wiring& wiring = GetWiring();
    const std::weak_ptr<ProtocolDomain> self =
        std::static_pointer_cast<ProtocolDomain>(shared_from_this());
    m_protocols.resize(wiring.stacks.size());
    m_directory.names = wiring.names;
    m_databases.clear();
    for (NodeId router = 0; router < m_protocols.size(); ++router)
    {
        const bool isRouter = IsRouter(wiring.stacks[router]);
        // A router that has become a host, or has been given another ID, ends as if switched off.
        if (const Speaker* const old = FindSpeaker(router);
            old != nullptr && (!isRouter || HasNewId(*old)))
        {
            m_directory.routerById.erase(old->GetId());
            std::exchange(m_protocols[router], nullptr)->Stop();
        }
        if (m_protocols[router] || !isRouter)
        {
            continue;
        }
        const Ptr<OspfTeProtocol> protocol = wiring.stacks[router]->GetObject<OspfTeProtocol>();
        Speaker& speaker = protocol->Start();
        if (const auto [entry, isNew] = m_directory.routerById.emplace(speaker.GetId(), router);
            !isNew)
        {
            const std::string id = FormatAddress(speaker.GetId());
            protocol->Stop();
            throw InputError(
                "nodes " + Quote(wiring.names[entry->second]) + " and " +
                Quote(wiring.names[router]) + " both have the router ID " + id +
                "; give them different addresses, or values of OspfTeProtocol::RouterId");
        }
        m_protocols[router] = protocol;
        speaker.SetSurroundings({m_pool,
                                 [self] {
                                     if (const auto domain = self.lock())
                                     {
                                         domain->Disturb();
                                     }
                                 },
                                 [self, router] {
                                     if (const auto domain = self.lock())
                                     {
                                         std::vector<NodeId> nodes(
                                             domain->m_acrossHostWires[router].begin(),
                                             domain->m_acrossHostWires[router].end());
                                         nodes.push_back(router);
                                         domain->ComputeTables(nodes, When::AfterDelay);
                                     }
                                 }});
    }
}

void
ProtocolDomain::FollowChange()
{
    const Wiring& wiring = GetWiring();
    std::map<Endpoint, const Wire*> wires;
    for (const Wire& wire : wiring.wires)
    {
        for (const Endpoint& endpoint : wire.endpoints)
        {
            wires[endpoint] = &wire;
        }
    }
    const std::vector<std::vector<Offer>> offers = ReadOffers(wiring);
    const bool isFirst = m_acrossHostWires.empty();
    const bool hasShares = !m_directory.shares.empty() || !wiring.shares.empty();
    m_directory.shares = wiring.shares;
    const bool hasNews = (ReadHosts(offers) || hasShares) && !isFirst;
    m_databases.clear();
    for (NodeId node = 0; node < m_protocols.size(); ++node)
    {
        Speaker* const speaker = FindSpeaker(node);
        if (speaker != nullptr)
        {
            speaker->Configure(ReadInterfaces(node, wires), ToStubs(node, offers[node]));
        }
        // No LSA tells of hosts and shares.
        if (hasNews)
        {
            speaker != nullptr ? speaker->ScheduleSpf() : ComputeTables({node}, When::AfterDelay);
        }
    }
}

Interface*
ProtocolDomain::FindInterface(Endpoint endpoint) const
{
    Speaker* const speaker = FindSpeaker(endpoint.router);
    return speaker != nullptr && speaker->GetInterfaces().count(endpoint.interface) > 0
               ? &speaker->GetInterfaces().at(endpoint.interface)
               : nullptr;
}

/// Real routers fail in these ways too, but a script's author should not have to guess why.
void
ProtocolDomain::WarnOfDisagreement(const Wire& wire)
{
    std::vector<std::string> names;
    std::set<std::tuple<Time, Time, uint16_t, bool>> settings;
    for (const Endpoint& endpoint : wire.endpoints)
    {
        if (const Interface* const interface = FindInterface(endpoint))
        {
            const ProtocolParts& parts = FindSpeaker(endpoint.router)->GetParts();
            names.push_back(Quote(GetWiring().names[endpoint.router]));
            settings.emplace(parts.helloInterval,
                             parts.deadInterval,
                             interface->GetConfig().mtu,
                             interface->GetConfig().isBroadcast);
        }
    }
    if (settings.empty())
    {
        return;
    }
    const std::string routers = "the routers " + ListSome(names, 6);
    const auto& [hello, dead, mtu, isBroadcast] = *settings.begin();
    std::string warning;
    if (hello >= dead)
    {
        warning = "RouterDeadInterval is not above HelloInterval, so neighbours will come and go";
    }
    else if (settings.size() > 1)
    {
        warning = routers + " share a link, but differ in HelloInterval, RouterDeadInterval, MTU "
                            "or pointToPoint; OSPF will not work on it";
    }
    else if (!isBroadcast && names.size() > 2)
    {
        warning =
            routers + " share a link that is set to be point-to-point; OSPF will not work on it";
    }
    if (!warning.empty() && m_warnings.insert(warning).second)
    {
        Tell(GetNoteSink(), warning);
    }
}

bool
ProtocolDomain::FacesRouters(Endpoint endpoint, const Wire* wire) const
{
    const Wiring& wiring = GetWiring();
    const auto speaks = [&](const Endpoint& other) {
        return other.router != endpoint.router && m_protocols[other.router] &&
               wiring.stacks[other.router]->IsForwarding(other.interface);
    };
    if (wire != nullptr && std::any_of(wire->endpoints.begin(), wire->endpoints.end(), speaks))
    {
        return !wire->onlySender;
    }
    const Ptr<NetDevice> device = wiring.stacks[endpoint.router]->GetNetDevice(endpoint.interface);
    const Ptr<Channel> channel = device->GetChannel();
    bool facesOutside = !channel && LeadsOutside(device->GetNode());
    for (size_t index = 0; channel && index < channel->GetNDevices(); ++index)
    {
        const Ptr<Node> node = channel->GetDevice(index)->GetNode();
        facesOutside = facesOutside || (node != device->GetNode() && LeadsOutside(node));
    }
    return facesOutside;
}

std::vector<InterfaceConfig>
ProtocolDomain::ReadInterfaces(NodeId router, const std::map<Endpoint, const Wire*>& wires)
{
    const Ptr<Ipv4>& stack = GetWiring().stacks[router];
    std::vector<InterfaceConfig> configs;
    for (uint32_t index = FIRST_INTERFACE; index < stack->GetNInterfaces(); ++index)
    {
        if (!GetWiring().IsUp({router, index}))
        {
            continue;
        }
        const Ipv4InterfaceAddress own = stack->GetAddress(index, 0);
        m_directory.interfaceByAddress[{router, own.GetLocal().Get()}] = index;
        const Ptr<NetDevice> device = stack->GetNetDevice(index);
        const Wire* const wire =
            wires.count({router, index}) > 0 ? wires.at({router, index}) : nullptr;
        static const InterfaceOptions unset;
        const InterfaceOptions& options =
            m_options.count(device) > 0 ? m_options.at(device) : unset;
        if (!options.passive.value_or(!stack->IsForwarding(index) ||
                                      !FacesRouters({router, index}, wire)))
        {
            configs.push_back({index,
                               own.GetLocal().Get(),
                               own.GetMask().Get(),
                               std::max<uint16_t>(stack->GetMetric(index), 1),
                               stack->GetMtu(index),
                               !options.pointToPoint.value_or(
                                   wire != nullptr ? !wire->isLan : device->IsPointToPoint()),
                               options.priority});
        }
    }
    return configs;
}

std::vector<StubNetwork>
ProtocolDomain::ToStubs(NodeId router, const std::vector<Offer>& offers) const
{
    std::vector<StubNetwork> stubs;
    for (const Offer& offer : offers)
    {
        if (offer.metric > MAX_WEIGHT)
        {
            Tell(GetNoteSink(),
                 "node " + Quote(GetWiring().names[router]) + " advertises a prefix at " +
                     std::to_string(offer.metric) +
                     ", and an LSA holds at most 65535; it counts as that");
        }
        stubs.push_back({offer.address.Get(),
                         offer.mask.Get(),
                         static_cast<uint16_t>(std::min<uint32_t>(offer.metric, MAX_WEIGHT)),
                         offer.interface});
    }
    return stubs;
}

/// \return whether anything about them has changed.
bool
ProtocolDomain::ReadHosts(const std::vector<std::vector<Offer>>& offers)
{
    const Wiring& wiring = GetWiring();
    std::vector<uint32_t> state;
    m_directory.hostWires.clear();
    m_directory.hostOffers.clear();
    m_acrossHostWires.assign(m_protocols.size(), {});
    for (const Wire& wire : wiring.wires)
    {
        Directory::HostWire found{{{}, wire.isLan}, {}};
        for (const Attachment& end : ReadLink(wiring, wire, GetNoteSink()).attachments)
        {
            m_protocols[end.router]
                ? found.gateways.push_back(
                      {end.router,
                       end.address.Get(),
                       wiring.stacks[end.router]->GetAddress(end.interface, 0).GetMask().Get()})
                : found.hosts.attachments.push_back(end);
        }
        for (const Attachment& host : found.hosts.attachments)
        {
            state.insert(state.end(),
                         {host.router,
                          host.interface,
                          host.address.Get(),
                          host.metric,
                          static_cast<uint32_t>(found.gateways.size())});
            for (const Directory::Gateway& gateway : found.gateways)
            {
                m_acrossHostWires[host.router].insert(gateway.router);
                m_acrossHostWires[gateway.router].insert(host.router);
            }
        }
        if (!found.hosts.attachments.empty())
        {
            m_directory.hostWires.push_back(std::move(found));
        }
    }
    for (NodeId host = 0; host < offers.size(); ++host)
    {
        for (auto offer = offers[host].begin(); offer != offers[host].end() && !m_protocols[host];
             ++offer)
        {
            m_directory.hostOffers[host].push_back(*offer);
            state.insert(state.end(),
                         {host, offer->address.Get(), offer->mask.Get(), offer->metric});
        }
    }
    return std::exchange(m_hostState, state) != state;
}

void
ProtocolDomain::AssumeConverged()
{
    boost::disjoint_sets_with_storage<> parts(m_protocols.size());
    for (const Wire& wire : GetWiring().wires)
    {
        std::vector<std::pair<NodeId, Interface*>> members;
        std::vector<Candidate> candidates;
        for (const Endpoint& endpoint : wire.endpoints)
        {
            if (Interface* const interface = FindInterface(endpoint))
            {
                members.emplace_back(endpoint.router, interface);
                candidates.push_back(interface->GetCandidate());
            }
        }
        for (const auto& [router, interface] : members)
        {
            interface->AssumeConverged(candidates);
            if (!interface->GetConfig().isBroadcast ||
                interface->GetDesignatedRouters().designated != 0)
            {
                parts.union_set(router, members.front().first);
            }
        }
    }
    std::map<size_t, std::vector<LsaPtr>> lsasByPart;
    for (NodeId router = 0; router < m_protocols.size(); ++router)
    {
        const std::vector<LsaPtr> own =
            m_protocols[router] ? FindSpeaker(router)->AssumeOwnLsas() : std::vector<LsaPtr>();
        std::vector<LsaPtr>& all = lsasByPart[parts.find_set(router)];
        all.insert(all.end(), own.begin(), own.end());
    }
    for (NodeId router = 0; router < m_protocols.size(); ++router)
    {
        if (Speaker* const speaker = FindSpeaker(router))
        {
            speaker->AssumeLsas(lsasByPart[parts.find_set(router)]);
        }
    }
}

/// A host goes by the newest LSAs of the routers beside it.
std::vector<LsaPtr>
ProtocolDomain::ListLsas(NodeId node) const
{
    LsaStore merged;
    const Speaker* const own = FindSpeaker(node);
    for (const NodeId router : own != nullptr ? std::set<NodeId>() : m_acrossHostWires[node])
    {
        for (const auto& [key, held] :
             FindSpeaker(router) != nullptr ? FindSpeaker(router)->GetStore() : LsaStore())
        {
            HeldLsa& known = merged.try_emplace(key, held).first->second;
            known = Compare(held.GetHeader(), known.GetHeader()) == Recency::Newer ? held : known;
        }
    }
    std::vector<LsaPtr> lsas;
    for (const auto& [key, held] : own != nullptr ? own->GetStore() : merged)
    {
        if (key.type <= LsaType::Network && !held.IsFlushed())
        {
            lsas.push_back(held.lsa);
        }
    }
    return lsas;
}

void
ProtocolDomain::ComputeTables(const std::vector<NodeId>& nodes, When when)
{
    for (auto entry = m_databases.begin(); entry != m_databases.end();)
    {
        entry = entry->second.expired() ? m_databases.erase(entry) : std::next(entry);
    }
    std::vector<std::pair<std::shared_ptr<const LinkStateDatabase>, std::vector<NodeId>>> groups;
    for (const NodeId node : nodes)
    {
        const std::vector<LsaPtr> lsas = ListLsas(node);
        std::weak_ptr<const LinkStateDatabase>& shared = m_databases[lsas];
        std::shared_ptr<const LinkStateDatabase> database = shared.lock();
        if (!database)
        {
            shared = database =
                std::make_shared<const LinkStateDatabase>(Translate(lsas, m_directory));
        }
        if (groups.empty() || groups.back().first != database)
        {
            groups.push_back({database, {}});
        }
        groups.back().second.push_back(node);
    }
    for (const auto& [database, members] : groups)
    {
        Distribute(database, members, when);
    }
}

/// Routers cannot know of a neighbour whose hellos have yet to come, or have only just ceased.
bool
ProtocolDomain::IsWireQuiet(const Wire& wire) const
{
    for (const Endpoint& near : wire.endpoints)
    {
        Interface* const interface = FindInterface(near);
        for (auto far = wire.endpoints.begin(); interface != nullptr && far != wire.endpoints.end();
             ++far)
        {
            const Speaker* const other =
                far->router == near.router ? nullptr : FindSpeaker(far->router);
            const Interface* const opposite = other != nullptr ? FindInterface(*far) : nullptr;
            const Interface::Neighbors& neighbors = interface->GetNeighbors();
            const bool isHeard =
                other != nullptr &&
                std::any_of(neighbors.begin(), neighbors.end(), [&](const auto& entry) {
                    return entry.second.GetId() == other->GetId() &&
                           entry.second.GetState() != NeighborState::Down;
                });
            const bool isNew =
                opposite != nullptr &&
                Simulator::Now() - std::max(interface->GetUpSince(), opposite->GetUpSince()) <
                    other->GetParts().deadInterval;
            if (isHeard ? opposite == nullptr : isNew)
            {
                return false;
            }
        }
    }
    return true;
}

bool
ProtocolDomain::IsQuiet() const
{
    const std::vector<Wire>& wires = GetWiring().wires;
    return std::all_of(m_protocols.begin(),
                       m_protocols.end(),
                       [](const Ptr<OspfTeProtocol>& protocol) {
                           return !protocol || protocol->GetSpeaker() == nullptr ||
                                  protocol->GetSpeaker()->IsQuiet();
                       }) &&
           std::all_of(wires.begin(), wires.end(), [this](const Wire& wire) {
               return IsWireQuiet(wire);
           });
}

void
ProtocolDomain::Disturb()
{
    if (NoteDisturbance())
    {
        m_pollAlarm.RingWithin(Time());
    }
}

void
ProtocolDomain::Poll()
{
    if (!CheckConvergence())
    {
        m_pollAlarm.RingWithin(MilliSeconds(100));
    }
}

} // namespace ns3::ospfte::ospf
