// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CAPTURED_LINKS_H
#define OSPF_TE_CAPTURED_LINKS_H

#include "ospf-te-capture.h"

namespace ns3::ospfte
{

/// A router's interface to one or more neighbours that pass OSPF's two-way check.
struct AreaInterface
{
    uint32_t router;
    std::vector<uint32_t> neighbors;
    bool isLan;
    double metric;
    size_t offset;
    std::optional<Prefix> address{}; ///< Its own, or else the link's subnet.
    std::string circuit{}; ///< The same at every end of the link; empty if that cannot be told.
    std::string name{};
    std::optional<Rate> capacity{};
    double delay{0};
    std::vector<std::string> riskGroups{};
};

/// One area of a capture.
struct CapturedArea
{
    uint32_t area;
    std::vector<uint32_t> routers;         ///< By rising ID.
    std::vector<AreaInterface> interfaces; ///< By router, and then as its LSA lists them.
    std::optional<double> unit{};          ///< Of the capacities, if their list names one.

    /// \return the interface of a neighbour that faces this one; null if there is none.
    AreaInterface* FindOpposite(const AreaInterface& interface, uint32_t neighbor);

    /// \return the interfaces of a router.
    std::pair<AreaInterface*, AreaInterface*> Of(uint32_t router);
};

/// \return whether an interface's name is the other, or as "Gi0/1" is to "GigabitEthernet0/1".
bool IsShortFor(std::string_view name, std::string_view full);

/// Takes the newest LSAs of the chosen area, and says what is left out.
CapturedArea ExtractArea(Input& input, const Capture& capture);

/// Gives the interfaces what a list of links says about them.
void ApplyCapacities(Input& list, CapturedArea& graph);

} // namespace ns3::ospfte

#endif // OSPF_TE_CAPTURED_LINKS_H
