// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SCRIPT_H
#define OSPF_TE_SCRIPT_H

#include "simulated.h"

#include "ns3/bridge-helper.h"
#include "ns3/csma-helper.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/ospf-te-routing.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/uinteger.h"

namespace ns3::ospfte::test
{

/// Builds networks as users' scripts do, with nodes that are made as they are named.
class Workshop
{
  public:
    Workshop()
    {
        TakeHelper({});
    }

    void TakeHelper(const OspfTeHelper& helper)
    {
        te = helper;
        te.SetNoteSink([this](const std::string& warning) { warnings += warning + '\n'; });
    }

    bool HasWarned(const std::string& text) const
    {
        return warnings.find(text) != std::string::npos;
    }

    Ptr<Node> operator[](const std::string& name)
    {
        if (m_nodes.count(name) == 0)
        {
            m_nodes[name] = CreateObject<Node>();
            Names::Add(name, m_nodes[name]);
            stack.Install(m_nodes[name]);
        }
        return m_nodes[name];
    }

    /// \param names one letter each
    NodeContainer Nodes(const std::string& names)
    {
        NodeContainer nodes;
        for (const char name : names)
        {
            nodes.Add((*this)[std::string(1, name)]);
        }
        return nodes;
    }

    /// Gives the devices the next subnet: 10.0.0.0/24, 10.0.1.0/24 and so on.
    NetDeviceContainer Address(const NetDeviceContainer& devices)
    {
        addresses.Assign(devices);
        addresses.NewNetwork();
        if (isDualStack)
        {
            m_addresses6.Assign(devices);
            m_addresses6.NewNetwork();
        }
        return devices;
    }

    NetDeviceContainer Link(const std::string& names, const DataRate& rate = {"10Mbps"})
    {
        PointToPointHelper links;
        links.SetDeviceAttribute("DataRate", DataRateValue(rate));
        return Address(links.Install(Nodes(names)));
    }

    /// \param links such as "AB BC"
    void Links(const std::string& links)
    {
        for (size_t at = 0; at < links.size(); at += 3)
        {
            Link(links.substr(at, 2));
        }
    }

    static NetDeviceContainer Bus(const NodeContainer& nodes, const DataRate& rate)
    {
        CsmaHelper csma;
        csma.SetChannelAttribute("DataRate", DataRateValue(rate));
        return csma.Install(nodes);
    }

    NetDeviceContainer Lan(const std::string& names, const DataRate& rate = {"10Mbps"})
    {
        return Address(Bus(Nodes(names), rate));
    }

    /// A chain of switches without IP, each with some nodes on it. \return the nodes' devices.
    NetDeviceContainer Switches(
        const std::vector<std::string>& groups,
        const std::function<DataRate()>& rate = [] { return DataRate("10Mbps"); })
    {
        NodeContainer switches;
        switches.Create(static_cast<uint32_t>(groups.size()));
        std::vector<NetDeviceContainer> ports(groups.size());
        NetDeviceContainer devices;
        for (uint32_t at = 0; at < groups.size(); ++at)
        {
            for (const char name : groups[at])
            {
                const NetDeviceContainer cable =
                    Bus({Nodes({name}), NodeContainer(switches.Get(at))}, rate());
                devices.Add(cable.Get(0));
                ports[at].Add(cable.Get(1));
            }
            if (at + 1 < groups.size())
            {
                const NetDeviceContainer trunk =
                    Bus({NodeContainer(switches.Get(at)), NodeContainer(switches.Get(at + 1))},
                        rate());
                ports[at].Add(trunk.Get(0));
                ports[at + 1].Add(trunk.Get(1));
            }
            BridgeHelper().Install(switches.Get(at), ports[at]);
        }
        return Address(devices);
    }

    Ptr<Ipv4> Ip(const std::string& name)
    {
        return (*this)[name]->GetObject<Ipv4>();
    }

    Ptr<OspfTeRouting> Routing(const std::string& name)
    {
        return (*this)[name]->GetObject<OspfTeRouting>();
    }

    Ptr<Ipv4StaticRouting> Static(const std::string& name)
    {
        return Ipv4StaticRoutingHelper().GetStaticRouting(Ip(name));
    }

    Ipv4Address AddressOf(const std::string& name, uint32_t interface = 1)
    {
        return Ip(name)->GetAddress(interface, 0).GetLocal();
    }

    Ipv6Address AddressOf6(const std::string& name, uint32_t interface = 1)
    {
        return (*this)[name]->GetObject<Ipv6>()->GetAddress(interface, 1).GetAddress();
    }

    /// \return the interfaces of a router's next hops.
    std::vector<uint32_t> Exits(const std::string& name, Ipv4Address destination)
    {
        std::vector<uint32_t> interfaces;
        for (const OspfTeRouting::NextHop& hop : Routing(name)->Lookup(destination))
        {
            interfaces.push_back(hop.interface);
        }
        return interfaces;
    }

    OspfTeResult Install()
    {
        return te.Install(NodeContainer::GetGlobal());
    }

    static void RunFor(const Time& time)
    {
        Simulator::Stop(time);
        Simulator::Run();
    }

    static constexpr uint32_t PAYLOAD = 300;

    /// Sends one UDP packet in each of so many flows. \return those that reach the target node.
    std::vector<Ptr<Packet>> Deliver(
        const std::string& source,
        const std::string& target,
        Ipv4Address address,
        uint32_t flows = 1,
        const std::function<void(Socket& sender, Socket& sink)>& prepare = {})
    {
        const uint16_t port = m_nextPort++;
        const Ptr<Socket> sink =
            Socket::CreateSocket((*this)[target], UdpSocketFactory::GetTypeId());
        sink->SetAttribute("RcvBufSize", UintegerValue(uint64_t{PAYLOAD} * flows));
        sink->Bind(InetSocketAddress(Ipv4Address::GetAny(), port));
        RunFor(MilliSeconds(1));
        for (uint32_t flow = 0; flow < flows; ++flow)
        {
            const Ptr<Socket> sender =
                Socket::CreateSocket((*this)[source], UdpSocketFactory::GetTypeId());
            if (prepare)
            {
                prepare(*sender, *sink);
            }
            sender->SendTo(Create<Packet>(PAYLOAD), 0, InetSocketAddress(address, port));
            RunFor(MilliSeconds(100)); // ARP holds back only a few packets.
        }
        std::vector<Ptr<Packet>> received;
        while (const Ptr<Packet> packet = sink->Recv())
        {
            received.push_back(packet);
        }
        return received;
    }

    bool Reaches(const std::string& source, const std::string& target, uint32_t interface = 1)
    {
        return Deliver(source, target, AddressOf(target, interface)).size() == 1;
    }

    InternetStackHelper stack;
    Ipv4AddressHelper addresses{"10.0.0.0", "255.255.255.0"};
    OspfTeHelper te;
    std::string warnings;
    bool isDualStack{false}; ///< New links then get a /64 of fd00::/16 too.

  private:
    std::map<std::string, Ptr<Node>> m_nodes;
    Ipv6AddressHelper m_addresses6{Ipv6Address("fd00::"), Ipv6Prefix(64)};
    uint16_t m_nextPort{1000};
};

class Scripted : public Simulated
{
  protected:
    Workshop net;
};

/// Counts how often a trace source fires.
template <typename... Arguments>
void
CountCalls(uint32_t* count, Arguments... /*arguments*/)
{
    ++*count;
}

using Interfaces = std::vector<uint32_t>;

} // namespace ns3::ospfte::test

#endif // OSPF_TE_SCRIPT_H
