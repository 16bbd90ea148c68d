// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CAPTURED_LINKS_H
#define OSPF_TE_CAPTURED_LINKS_H

#include "../../network/areas/ospf-te-autonomous-system.h"
#include "ospf-te-current-lsas.h"

namespace ns3::ospfte
{

/// A router's interface to one or more neighbours that pass OSPF's two-way check.
struct AreaInterface
{
    RouterId router;
    AreaId area;
    RouterLink::Type type;
    double metric;
    size_t offset;
    std::vector<RouterId> neighbors{};
    std::optional<Prefix> address{}; ///< Its own, or else the link's subnet.
    /// The prefix that the router announces at this interface's cost.
    std::optional<Prefix> subnet{};
    std::optional<Weight> configuredCost{}; ///< See InterfaceFacts.
    std::string circuit{}; ///< The same at every end of the link; empty if that cannot be told.
    std::string name{};
    bool sharesName{false};
    std::optional<Rate> capacity{};
    double delay{0};
    std::vector<std::string> riskGroups{};

    bool IsLan() const
    {
        return type == RouterLink::Type::Transit;
    }
};

/// The links of a capture's areas.
struct CapturedLinks
{
    std::vector<RouterId> routers; ///< By rising ID.
    /// By router, then by area, and then as its LSA lists them. A virtual link is among them if its
    /// transit area is unknown.
    std::vector<AreaInterface> interfaces;
    std::vector<VirtualLink> virtualLinks; ///< The others, between router IDs.
    std::optional<double> unit{};          ///< Of the capacities, if their list names one.

    /// \return the interface of a neighbour that faces this one; null if there is none.
    AreaInterface* FindOpposite(const AreaInterface& interface, RouterId neighbor);

    /// \return the interfaces of a router.
    std::pair<AreaInterface*, AreaInterface*> Of(RouterId router);
};

/// \return whether an interface's name is the other, or as "Gi0/1" is to "GigabitEthernet0/1".
bool IsShortFor(std::string_view name, std::string_view full);

/// Says what is left out.
CapturedLinks ExtractLinks(Input& input, const Capture& capture, const CurrentLsas& lsas);

/// Gives the interfaces what a list of links says about them.
void ApplyCapacities(Input& list, CapturedLinks& links);

} // namespace ns3::ospfte

#endif // OSPF_TE_CAPTURED_LINKS_H
