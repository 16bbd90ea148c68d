// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_AREA_H
#define OSPF_TE_AREA_H

#include "ns3/ipv4.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/ospf-te-network.h"

#include <memory>

namespace ns3::ospfte
{

/// Where an arc is in the simulation.
struct Port
{
    Ptr<NetDevice> device; ///< That it leaves by. A self-loop has none.
    Ptr<NetDevice> peer;   ///< That it arrives at.
};

/// The routers of one OSPF area with their tables: what flooding and SPF would converge to.
class Area : public std::enable_shared_from_this<Area>
{
  public:
    struct Prefix
    {
        Ipv4Address address;
        Ipv4Mask mask;
        NodeId owner;
    };

    /// An arc as IP sees it.
    struct Link
    {
        NodeId source;
        NodeId target;
        uint32_t interface {
            0
        };
        uint32_t peerInterface{0};
        Ipv4Address gateway{};
        bool exists{false};
        bool isUp{false};
    };

    struct NextHops
    {
        const ArcId* arcs;
        uint32_t count;
    };

    /// Each router has an entry for every other, so memory grows with the square of this.
    static constexpr uint32_t MOST_ROUTERS = 10'000;

    Area(const Network& network, const NodeContainer& routers, const std::vector<Port>& ports);

    void SetConvergenceDelay(const Time& delay)
    {
        m_delay = delay;
    }

    void SetMetrics(const Weights& weights);
    Weights GetMetrics() const;

    /// Reads metrics, addresses and the state of links from the routers, and fills all tables.
    void Recompute();

    /// Links change state at once, and the tables follow after the convergence delay.
    void NoteChange();

    /// The listener is called after any link has gone down or come up.
    void Watch(std::function<void()> listener)
    {
        m_listeners.push_back(std::move(listener));
    }

    void Advertise(const Prefix& prefix);

    /// \return the router that owns the longest prefix of the address.
    std::optional<NodeId> FindOwner(Ipv4Address address) const;

    /// \return a router's table entry for another: all arcs on shortest paths.
    NextHops GetNextHops(NodeId router, NodeId destination) const
    {
        const Entries& entries = m_entries[destination];
        return {entries.arcs.data() + entries.first[router],
                entries.first[router + 1] - entries.first[router]};
    }

    /// \return the cost that the tables were computed with.
    uint64_t GetCost(NodeId router, NodeId destination) const;

    const std::vector<Link>& GetLinks() const
    {
        return m_links;
    }

    /// \return all prefixes, longest first.
    const std::vector<Prefix>& GetPrefixes() const
    {
        return m_prefixes;
    }

    const Network& GetNetwork() const
    {
        return m_network;
    }

  private:
    /// What all routers hold for one destination, kept together because a call reads them in turn.
    struct Entries
    {
        std::vector<uint32_t> first;
        std::vector<ArcId> arcs;
    };

    static void Converge(std::shared_ptr<Area> area);
    void ReadLinks();
    void ReadPrefixes();
    void FillTables();

    Network m_network;
    std::vector<Ptr<Ipv4>> m_stacks;
    std::vector<Link> m_links;
    Time m_delay;
    bool m_isConverging{false};
    std::vector<std::function<void()>> m_listeners;
    std::vector<Prefix> m_advertised;
    std::vector<Prefix> m_prefixes;
    std::vector<std::pair<uint32_t, std::unordered_map<uint32_t, NodeId>>> m_ownersByMask;
    std::vector<int64_t> m_lengths;
    std::vector<Entries> m_entries;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_AREA_H
