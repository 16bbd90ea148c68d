// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PRINTOUTS_H
#define OSPF_TE_PRINTOUTS_H

#include "ospf-te-capture-builder.h"

#include <memory>

namespace ns3::ospfte
{

/// Reads one kind of printout, line by line.
class Printout
{
  public:
    explicit Printout(CaptureBuilder& builder)
        : m_builder(builder)
    {
    }

    virtual ~Printout() = default;

    /// \return whether the line opens a section of this kind. Each kind's are unlike the others',
    /// so one capture may mix them.
    virtual bool Opens(std::string_view line, const Words& words) = 0;

    /// Reads a line within such a section.
    virtual void Read(std::string_view line, const Words& words) = 0;

  protected:
    CaptureBuilder& m_builder;
};

/// "show ip ospf database TYPE" of Cisco and FRR.
std::unique_ptr<Printout> MakeIosPrintout(CaptureBuilder& builder);

/// "show ospf database detail".
std::unique_ptr<Printout> MakeJunosPrintout(CaptureBuilder& builder);

/// "show ospf state all".
std::unique_ptr<Printout> MakeBirdPrintout(CaptureBuilder& builder);

/// Reads one answer of FRR's to "show ip ospf database TYPE json" or "show ip ospf interface json".
/// \return the text after it
std::string_view ReadFrrJson(Input& input, std::string_view text, CaptureBuilder& builder);

} // namespace ns3::ospfte

#endif // OSPF_TE_PRINTOUTS_H
