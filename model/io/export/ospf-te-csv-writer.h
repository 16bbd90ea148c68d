// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CSV_WRITER_H
#define OSPF_TE_CSV_WRITER_H

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte
{

/// One column of a CSV file with a row for each arc or demand. Its cells are ready to write.
struct CsvColumn
{
    std::string header;
    std::function<std::string(uint32_t row)> cell;
};

/// \return the number with ten digits; an empty cell for NaN, which means "not known".
std::string NumberCell(double value);

/// \return a column of numbers that read back exactly, with empty cells for NaN.
CsvColumn NumberColumn(const std::string& header, const std::vector<double>& values);

/// \return rows of "source,target,..." for the arcs.
std::string FormatArcRows(const Network& network, const std::vector<CsvColumn>& columns);

/// \return rows of "source,target,..." for the demands.
std::string FormatDemandRows(const Network& network, const std::vector<CsvColumn>& columns);

} // namespace ns3::ospfte

#endif // OSPF_TE_CSV_WRITER_H
