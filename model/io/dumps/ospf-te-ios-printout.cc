// SPDX-License-Identifier: GPL-2.0-or-later

#include "../text/ospf-te-numbers.h"
#include "ospf-te-printouts.h"

namespace ns3::ospfte
{
namespace
{

/// Nearly all of its lines are "key: value".
class IosPrintout : public Printout
{
  public:
    using Printout::Printout;

    bool Opens(std::string_view line, const Words& words) override
    {
        ReadProcess(line, words);
        const size_t at = line.find("Link States");
        const std::string_view area = at == std::string_view::npos ? "" : line.substr(at + 11);
        const bool isExternal =
            at != std::string_view::npos && area.empty() && Contains(line, "External");
        if (!isExternal && !StartsWith(area, " (Area "))
        {
            return false;
        }
        m_section = line.substr(0, at);
        m_isBegun = false;
        m_builder.EnterArea(isExternal ? 0 : ParseArea(BareWord(area.substr(7))));
        m_listedExternals = m_builder.capture.listsExternals;
        m_builder.capture.listsExternals = m_listedExternals || isExternal;
        return true;
    }

    void Read(std::string_view line, const Words& words) override
    {
        const size_t colon = std::min(line.find(':'), line.size());
        const std::string key = Simplify(line.substr(0, colon));
        const std::string_view value = Trim(line.substr(std::min(colon + 1, line.size())));
        CapturedLsa& lsa = m_builder.GetLsa();
        if (key == "lsage")
        {
            m_builder.StartLsa(CapturedLsa::Type::Other);
            m_builder.SetAge(value);
            m_isBegun = true;
        }
        else if (words.size() > 2 && words[0] == "Link" &&
                 words[1] == "ID") // The brief form gives no metrics.
        {
            m_builder.capture.listsExternals = m_listedExternals;
        }
        else if (key == "lstype" && std::exchange(m_isBegun, false))
        {
            lsa.type = ToLsaType(value, m_section);
            m_builder.capture.isRfc1583Vendor =
                m_builder.capture.isRfc1583Vendor || (value == "Router Links" && !m_isNexus);
        }
        else if (m_isBegun && key == "options" && StartsWith(value, "0x"))
        {
            lsa.options = ParseHex(value);
        }
        else if (key == "lsflags")
        {
            m_builder.capture.isFrr = true;
        }
        else if (m_isBegun && key == "flags")
        {
            m_builder.SetFlags(ParseHex(value));
        }
        else if (lsa.type != CapturedLsa::Type::Other)
        {
            lsa.isBorder = lsa.isBorder || key == "areaborderrouter";
            lsa.isAsbr = lsa.isAsbr || key == "asboundaryrouter";
            if (!value.empty())
            {
                ReadField(key, value, lsa);
            }
        }
    }

  private:
    /// As in "OSPF Router with ID (192.0.2.1) (Process ID 1, VRF red)". FRR has lines of its own
    /// above that.
    void ReadProcess(std::string_view line, const Words& words)
    {
        if (words.size() == 3 && words[0] == "VRF" && words[1] == "Name:")
        {
            m_vrf = words[2];
        }
        else if (words.size() == 3 && words[0] == "OSPF" && words[1] == "Instance:")
        {
            m_instance = words[2];
        }
        else if (StartsWith(line, "OSPF Router with ID") && words.size() > 4)
        {
            const bool hasId = words.size() > 7 && words[5] == "(Process";
            const bool hasVrf = hasId && words.size() > 9 && words[8] == "VRF";
            m_isNexus = hasVrf && !EndsWith(words[7], ",");
            m_builder.EnterProcess(words[4],
                                   hasId ? BareWord(words[7]) : m_instance,
                                   hasVrf ? BareWord(words[9]) : m_vrf);
            m_vrf.clear();
            m_instance.clear();
            m_isBegun = false;
        }
        else if (words.size() > 2 &&
                 words[1] == "is") // The names above were those of a list of interfaces.
        {
            m_vrf.clear();
            m_instance.clear();
        }
    }

    void ReadField(const std::string& key, std::string_view value, CapturedLsa& lsa)
    {
        if (key == "linkstateid")
        {
            lsa.id = RequireAddress(value);
        }
        else if (key == "advertisingrouter")
        {
            lsa.advertiser = ToAddress(BareWord(value));
        }
        else if (key == "lsseqnumber")
        {
            lsa.sequence = static_cast<int32_t>(ParseHex(value));
        }
        else if (key == "attachedrouter")
        {
            lsa.network.attached.push_back(RequireAddress(value));
        }
        else if (lsa.type == CapturedLsa::Type::Router)
        {
            ReadLinkField(key, value);
        }
        else
        {
            ReadRouteField(key, value);
        }
    }

    void ReadLinkField(const std::string& key, std::string_view value)
    {
        std::optional<CaptureBuilder::OpenLink>& link = m_builder.link;
        if (key == "numberoflinks")
        {
            m_builder.GetLsa().announcedLinks = ParseCount(BareWord(value), MOST_ARCS, "links");
        }
        else if (key == "linkconnectedto")
        {
            m_builder.StartLink(ParseLinkType(value));
        }
        else if (link && StartsWith(key, "linkid"))
        {
            link->id = RequirePrefix(value);
        }
        else if (link && StartsWith(key, "linkdata"))
        {
            link->data = RequireAddress(value);
        }
        else if (link && HasWord("tos0metric tos0metrics", key))
        {
            m_builder.EndLink(BareWord(value));
        }
    }

    void ReadRouteField(const std::string& key, std::string_view value)
    {
        CapturedLsa& lsa = m_builder.GetLsa();
        const std::string_view last = Trim(value.substr(value.rfind(':') + 1));
        if (key == "networkmask")
        {
            lsa.mask = RequireMask(value);
        }
        else if (key == "metrictype")
        {
            lsa.isType2 = StartsWith(value, "2");
        }
        // A summary has "TOS: 0 Metric: 10". Only the first topology counts.
        else if (!lsa.metric &&
                 (key == "metric" || (HasWord("tos mtid", key) && Contains(value, "Metric:"))))
        {
            lsa.metric = ParseMetric(last);
        }
        else if (key == "forwardaddress" || (key == "nssa" && StartsWith(value, "Forward")))
        {
            lsa.forwardingAddress = RequireAddress(last);
        }
    }

    std::string m_section;
    std::string m_vrf;
    std::string m_instance;
    bool m_isNexus{false};         ///< NX-OS, unlike IOS, keeps to RFC 2328.
    bool m_isBegun{false};         ///< An LSA's age has been read, and its type has not.
    bool m_listedExternals{false}; ///< Before this section.
};

} // namespace

std::unique_ptr<Printout>
MakeIosPrintout(CaptureBuilder& builder)
{
    return std::make_unique<IosPrintout>(builder);
}

} // namespace ns3::ospfte
