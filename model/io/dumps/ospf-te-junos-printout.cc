// SPDX-License-Identifier: GPL-2.0-or-later

#include "../text/ospf-te-numbers.h"
#include "ospf-te-printouts.h"

namespace ns3::ospfte
{
namespace
{

class JunosPrintout : public Printout
{
  public:
    using Printout::Printout;

    bool Opens(std::string_view line, const Words& words) override
    {
        const size_t count = words.size();
        const bool isArea = words[0] == "OSPF" && count > 3 && words[count - 3] == "database," &&
                            Simplify(words[count - 2]) == "area";
        if (!isArea && !StartsWith(line, "OSPF AS SCOPE"))
        {
            return false;
        }
        m_builder.EnterArea(isArea ? ParseArea(BareWord(words.back())) : 0);
        m_builder.capture.isRfc1583Vendor = true;
        return true;
    }

    void Read(std::string_view line, const Words& words) override
    {
        CapturedLsa& lsa = m_builder.GetLsa();
        // Type ID advertiser sequence age options ...
        if (words.size() >= 5 && StartsWith(words[3], "0x") && ToAddress(words[2]))
        {
            StartLsa(words);
        }
        else if (lsa.type == CapturedLsa::Type::Router)
        {
            ReadRouter(line, words);
        }
        else if (lsa.type != CapturedLsa::Type::Other)
        {
            ReadFields(line, lsa);
        }
    }

  private:
    void StartLsa(const Words& words)
    {
        CapturedLsa& lsa = m_builder.StartLsa(ToLsaType(words[0]));
        lsa.id = RequireAddress(words[1]);
        lsa.advertiser = RequireAddress(words[2]);
        lsa.sequence = static_cast<int32_t>(ParseHex(words[3]));
        m_builder.SetAge(words[4]);
        if (words.size() > 5)
        {
            lsa.options = ParseHex(words[5]);
        }
    }

    void ReadRouter(std::string_view line, const Words& words)
    {
        if (words[0] == "bits" && words.size() > 4)
        {
            m_builder.SetFlags(ParseHex(words[1]));
            m_builder.GetLsa().announcedLinks = ParseCount(words[4], MOST_ARCS, "links");
        }
        else if (words[0] == "id" && words.size() > 5)
        {
            CaptureBuilder::OpenLink& link = m_builder.StartLink(ParseLinkType(words[5]));
            link.id = RequirePrefix(words[1]);
            link.data = RequireAddress(words[3]);
        }
        else if (m_builder.link &&
                 (Contains(line, "Default metric: ") || Contains(line, "TOS 0 metric ")))
        {
            m_builder.EndLink(words.back());
        }
    }

    /// As in "Type: 2, Metric: 0, Fwd addr: 0.0.0.0". Older releases leave out the colons. Only the
    /// first topology counts.
    static void ReadFields(std::string_view line, CapturedLsa& lsa)
    {
        const Words words = SplitWords(line, " \t,:");
        const bool isFirst = !lsa.metric;
        for (size_t at = 0; at + 1 < words.size() && isFirst; ++at)
        {
            const std::string key = Simplify(words[at]);
            const std::string_view value = words[at + 1];
            if (at == 0 && key == "mask")
            {
                lsa.mask = RequireMask(value);
            }
            else if (at == 1 && key == "router" && words[0] == "attached")
            {
                lsa.network.attached.push_back(RequireAddress(value));
            }
            else if (at == 0 && key == "type")
            {
                lsa.isType2 = value == "2";
            }
            else if (key == "metric" && lsa.type != CapturedLsa::Type::Network)
            {
                lsa.metric = ParseMetric(value);
            }
            else if (key == "addr")
            {
                lsa.forwardingAddress = RequireAddress(value);
            }
        }
    }
};

} // namespace

std::unique_ptr<Printout>
MakeJunosPrintout(CaptureBuilder& builder)
{
    return std::make_unique<JunosPrintout>(builder);
}

} // namespace ns3::ospfte
