// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CAPTURE_BUILDER_H
#define OSPF_TE_CAPTURE_BUILDER_H

#include "ospf-te-capture.h"

namespace ns3::ospfte
{

/// \return a word without the marks that routers put around it.
std::string_view BareWord(std::string_view word);

Prefix RequirePrefix(std::string_view word);
uint32_t RequireAddress(std::string_view word);

/// Reads "255.255.255.0", "/24" or "24".
ShortAddress RequireMask(std::string_view word);

uint32_t ParseHex(std::string_view word);
uint32_t ParseMetric(std::string_view word);
RouterLink::Type ParseLinkType(std::string_view text);

/// \param section the heading above it, which tells apart the types that some routers call alike
CapturedLsa::Type ToLsaType(std::string_view name, std::string_view section = {});

/// Collects what the readers of the routers' dialects find.
class CaptureBuilder
{
  public:
    /// A link whose metric, the last that routers print of it, has yet to come.
    struct OpenLink
    {
        RouterLink::Type type;
        size_t offset;
        std::optional<Prefix> id{};
        /// A stub's mask, or the router's address. BIRD prints none.
        std::optional<uint32_t> data{};
    };

    explicit CaptureBuilder(Input& input)
        : m_input(input)
    {
    }

    /// Later LSAs belong to this process.
    void EnterProcess(std::string_view printer, std::string_view id, std::string_view vrf);

    void EnterArea(uint32_t area);

    uint32_t GetArea() const
    {
        return m_area;
    }

    /// Adds an LSA that is whole on one line, and goes on with the one that is being read.
    CapturedLsa& AddLsa(CapturedLsa::Type type);

    CapturedLsa& StartLsa(CapturedLsa::Type type);

    /// \return the LSA that is being read; one of no type if there is none.
    CapturedLsa& GetLsa()
    {
        return m_current ? capture.lsas[*m_current] : m_none;
    }

    /// \param age in seconds, as printed
    void SetAge(std::string_view age);

    /// A.4.2
    void SetFlags(uint32_t flags);

    OpenLink& StartLink(RouterLink::Type type);
    void EndLink(std::string_view cost);

    /// Names an address, unless the interface is a virtual link, which borrows another's.
    void NameInterface(ShortAddress address, const std::string& name);

    Capture capture;
    std::optional<OpenLink> link;

  private:
    Input& m_input;
    size_t m_process{0};
    uint32_t m_area{0};
    std::optional<size_t> m_current;
    CapturedLsa m_none{0, 0, 0};
    uint64_t m_links{0};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_CAPTURE_BUILDER_H
