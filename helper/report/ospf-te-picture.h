// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PICTURE_H
#define OSPF_TE_PICTURE_H

#include "../../model/questions/ospf-te-situation.h"

#include "ns3/ospf-te-blocking.h"
#include "ns3/ospf-te-trace.h"

namespace ns3::ospfte
{

/// One set of weights or loads in the picture.
struct View
{
    std::string name;
    Weights weights;                  ///< May be empty.
    std::vector<double> loads;        ///< May be empty.
    std::vector<Blocking> blocking{}; ///< By arc; may be empty.
    std::optional<Edits> edits{};     ///< If more than the weights differs from the network.
};

/// Beyond this many nodes or arcs a browser crawls, and the picture would show nothing.
constexpr uint32_t MOST_DRAWN = 20'000;

/// \return the JSON that the scripts of assets/ draw from.
std::string FormatPictureData(const Network& network,
                              const std::vector<View>& views,
                              const std::optional<Trace>& trace,
                              const NoteSink& onNote);

} // namespace ns3::ospfte

#endif // OSPF_TE_PICTURE_H
