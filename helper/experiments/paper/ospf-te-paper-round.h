// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PAPER_ROUND_H
#define OSPF_TE_PAPER_ROUND_H

#include "ns3/ospf-te-paper.h"

namespace ns3::ospfte
{

/// Of the saved files. Rounds of format 1 lack even-split and optimal-split.
constexpr int PAPER_FORMAT = 2;

/// \return a PaperMeasurement::madeBy.
std::string NameBuild(const std::string& release, const std::string& simplex);

inline std::string
NameThisBuild()
{
    return NameBuild(VERSION, SimplexSolverName());
}

/// \return who made the rounds, with a warning if they are of several makes.
std::string DescribeMakers(const PaperPoint& point);

/// \return a round with the rows that a saved run of this format has.
PaperRound RunPaperRound(const PaperOptions& options, uint32_t round, int format);

/// Writes the figures, the CSV files and the report of a finished run.
void SavePaper(const PaperOptions& options,
               const std::vector<PaperRound>& rounds,
               const Output& output);

} // namespace ns3::ospfte

#endif // OSPF_TE_PAPER_ROUND_H
