// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PAPER_FIGURES_H
#define OSPF_TE_PAPER_FIGURES_H

#include "ns3/ospf-te-paper.h"

namespace ns3::ospfte
{

/// Writes the figures, the CSV files and the report of a finished run.
void SavePaper(const PaperOptions& options,
               const std::vector<PaperRound>& rounds,
               const Output& output);

} // namespace ns3::ospfte

#endif // OSPF_TE_PAPER_FIGURES_H
