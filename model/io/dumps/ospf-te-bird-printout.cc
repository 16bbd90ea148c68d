// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-printouts.h"

namespace ns3::ospfte
{
namespace
{

/// BIRD lists under each router what it announces.
class BirdPrintout : public Printout
{
  public:
    using Printout::Printout;

    bool Opens(std::string_view /*line*/, const Words& words) override
    {
        if (words.size() != 2 || words[0] != "area" || !ToAddress(words[1]))
        {
            return false;
        }
        m_builder.EnterArea(ParseArea(words[1]));
        m_builder.capture.distances.push_back({m_builder.GetArea()});
        m_builder.capture.listsExternals = true;
        m_isAmongOthers = false;
        m_owner.reset();
        return true;
    }

    /// "router A" opens a block or lists a member. Pasting may lose the indentation that tells
    /// which, but only an opening is followed by its distance.
    void Read(std::string_view /*line*/, const Words& words) override
    {
        const std::optional<RouterId> named = std::exchange(m_named, std::nullopt);
        CapturedLsa& lsa = m_builder.GetLsa();
        if (named && (words[0] == "distance" || words[0] == "unreachable"))
        {
            StartRouter(*named, words);
        }
        else if (words.size() == 2 && words[0] == "router" && ToAddress(words[1]))
        {
            m_named = ToAddress(words[1]);
            m_owner = m_isAmongOthers ? m_named : std::nullopt;
            if (lsa.type == CapturedLsa::Type::Network)
            {
                lsa.network.attached.push_back(*m_named);
            }
        }
        else if (words.size() == 2 && words[0] == "network")
        {
            const Prefix subnet = RequirePrefix(words[1]);
            m_builder.StartLsa(CapturedLsa::Type::Network).id = subnet.address;
            m_builder.GetLsa().mask = subnet.mask;
            m_owner.reset();
        }
        else if (words[0] == "other") // "other ASBRs"
        {
            m_builder.EnterArea(m_builder.GetArea());
            m_isAmongOthers = true;
        }
        else if (m_owner && words.size() >= 4 && StartsWith(words[2], "metric"))
        {
            ReadLink(words);
            ReadRoute(words);
        }
    }

  private:
    void StartRouter(RouterId router, const Words& words)
    {
        if (m_builder.GetLsa().type == CapturedLsa::Type::Network)
        {
            m_builder.GetLsa().network.attached.pop_back();
        }
        m_builder.StartLsa(CapturedLsa::Type::Router).id = router;
        m_owner = router;
        m_builder.capture.distances.back().byRouter[router] =
            words.size() > 1 && words[0] == "distance"
                ? std::optional<uint64_t>(ParseCount(words[1], UINT32_MAX, "units of cost"))
                : std::nullopt;
    }

    void ReadLink(const Words& words)
    {
        using Type = RouterLink::Type;
        for (const auto& [word, type] : {std::pair("router", Type::PointToPoint),
                                         {"network", Type::Transit},
                                         {"stubnet", Type::Stub},
                                         {"vlink", Type::Virtual}})
        {
            if (words[0] == word && m_builder.GetLsa().type == CapturedLsa::Type::Router)
            {
                m_builder.StartLink(type).id = RequirePrefix(words[1]);
                m_builder.EndLink(words[3]);
            }
        }
    }

    /// As in "external 0.0.0.0/0 metric2 10000 via 10.0.0.1".
    void ReadRoute(const Words& words)
    {
        using Type = CapturedLsa::Type;
        for (const auto& [word, type] : {std::pair("xnetwork", Type::Summary),
                                         {"xrouter", Type::AsbrSummary},
                                         {"external", Type::External},
                                         {"nssa-ext", Type::Nssa}})
        {
            if (words[0] == word)
            {
                const Prefix prefix = RequirePrefix(words[1]);
                CapturedLsa& lsa = m_builder.AddLsa(type);
                lsa.id = prefix.address;
                lsa.mask = prefix.mask;
                lsa.advertiser = m_owner;
                lsa.metric = ParseMetric(words[3]);
                lsa.isType2 = words[2] == "metric2";
                lsa.forwardingAddress =
                    words.size() > 5 && words[4] == "via" ? RequireAddress(words[5]) : 0;
            }
        }
    }

    std::optional<RouterId> m_named; ///< By the line above.
    std::optional<RouterId> m_owner; ///< Whose block this is.
    bool m_isAmongOthers{false};
};

} // namespace

std::unique_ptr<Printout>
MakeBirdPrintout(CaptureBuilder& builder)
{
    return std::make_unique<BirdPrintout>(builder);
}

} // namespace ns3::ospfte
