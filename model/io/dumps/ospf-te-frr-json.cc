// SPDX-License-Identifier: GPL-2.0-or-later

#include "../text/ospf-te-numbers.h"
#include "ospf-te-printouts.h"

#include <nlohmann/json.hpp>

namespace ns3::ospfte
{
namespace
{

/// Releases of FRR nest their LSAs differently, so this looks for them at any depth.
class FrrJsonReader
{
  public:
    using Value = nlohmann::ordered_json;

    explicit FrrJsonReader(CaptureBuilder& builder)
        : m_builder(builder)
    {
    }

    /// \param section the keys above the value
    void Walk(const Value& value, const std::string& key, const std::string& section)
    {
        if (value.contains("lsaType") && value.contains("linkStateId"))
        {
            return ReadLsa(value, section);
        }
        if (value.contains("ifUp") || value.contains("ipAddress"))
        {
            return ReadInterface(value, key);
        }
        if (value.contains("routerId"))
        {
            m_builder.EnterProcess('(' + Get(value, "routerId") + ')',
                                   Get(value, "ospfInstance"),
                                   Get(value, "vrfName"));
        }
        if (ToAddress(key))
        {
            m_builder.EnterArea(ParseArea(key));
        }
        const auto isWhole = [](const Value& lsa) { return lsa.contains("lsaType"); };
        if (Simplify(key) == "asexternallinkstates" && value.is_array() &&
            std::all_of(value.begin(), value.end(), isWhole))
        {
            m_builder.capture.listsExternals = true;
        }
        for (const auto& item : value.items())
        {
            if (item.value().is_structured())
            {
                Walk(item.value(),
                     item.key(),
                     EndsWith(Simplify(item.key()), "linkstates") ? item.key() : section);
            }
        }
    }

  private:
    /// \return the first of these members that the object has, as text; empty if it has none.
    static std::string Get(const Value& object, std::string_view keys)
    {
        for (const std::string_view key : SplitWords(keys))
        {
            if (const auto member = object.find(std::string(key)); member != object.end())
            {
                return member->is_string() ? member->get<std::string>() : member->dump();
            }
        }
        return "";
    }

    void ReadLsa(const Value& value, const std::string& section)
    {
        CapturedLsa& lsa = m_builder.StartLsa(ToLsaType(Get(value, "lsaType"), section));
        if (lsa.type == CapturedLsa::Type::Other)
        {
            return;
        }
        lsa.id = RequireAddress(Get(value, "linkStateId"));
        lsa.advertiser = ToAddress(Get(value, "advertisingRouter"));
        lsa.sequence = static_cast<int32_t>(ParseHex(Get(value, "lsaSeqNumber")));
        m_builder.SetAge(Get(value, "lsaAge"));
        if (value.contains("networkMask"))
        {
            lsa.mask = RequireMask(Get(value, "networkMask"));
        }
        if (const std::string metric = Get(value, "metric tos0Metric"); !metric.empty())
        {
            lsa.metric = ParseMetric(metric);
        }
        lsa.isType2 = StartsWith(Get(value, "metricType"), "E2");
        if (const std::string address = Get(value, "forwardAddress nssaForwardAddress");
            !address.empty())
        {
            lsa.forwardingAddress = RequireAddress(address);
        }
        // FRR 8 misspells it.
        for (const Value& member :
             value.value(value.contains("attchedRouters") ? "attchedRouters" : "attachedRouters",
                         Value::object()))
        {
            lsa.network.attached.push_back(RequireAddress(Get(member, "attachedRouterId")));
        }
        if (lsa.type == CapturedLsa::Type::Router)
        {
            ReadRouter(value, lsa);
        }
    }

    void ReadRouter(const Value& value, CapturedLsa& lsa)
    {
        if (const std::string options = Get(value, "options"); !options.empty())
        {
            lsa.options = (Contains(options, "|E|") ? EXTERNAL_OPTION : 0) |
                          (Contains(options, "N/P") ? NSSA_OPTION : 0);
        }
        lsa.isBorder = Get(value, "abr") == "true";
        lsa.isAsbr = Get(value, "asbr") == "true";
        if (value.contains("numOfLinks"))
        {
            lsa.announcedLinks = ParseCount(Get(value, "numOfLinks"), MOST_ARCS, "links");
        }
        for (const Value& entry : value.value("routerLinks", Value::object()))
        {
            CaptureBuilder::OpenLink& link =
                m_builder.StartLink(ParseLinkType(Get(entry, "linkType")));
            link.id = RequirePrefix(
                Get(entry, "neighborRouterId designatedRouterAddress networkAddress"));
            link.data = RequireAddress(Get(entry, "routerInterfaceAddress networkMask"));
            m_builder.EndLink(Get(entry, "tos0Metric"));
        }
    }

    void ReadInterface(const Value& value, const std::string& name)
    {
        if (const std::optional<ShortAddress> address = ToAddress(Get(value, "ipAddress")))
        {
            m_builder.NameInterface(*address, name);
        }
        else if (const std::optional<RouterId> router = ToAddress(Get(value, "routerId"));
                 router && value.contains("ifUnnumbered"))
        {
            m_builder.capture
                .unnumberedNames[{*router,
                                  ParseCount(Get(value, "ifIndex"), UINT32_MAX, "interfaces")}] =
                name;
        }
    }

    CaptureBuilder& m_builder;
};

/// \return the length of the object that the text starts with.
size_t
MeasureObject(std::string_view text)
{
    uint64_t depth = 0;
    bool isInString = false;
    for (size_t at = 0; at < text.size(); ++at)
    {
        isInString = isInString != (text[at] == '"');
        if (isInString)
        {
            at += text[at] == '\\' ? 1 : 0;
        }
        else if (text[at] == '{' || text[at] == '[')
        {
            RequireAtMost(++depth, MOST_NESTING, "levels of nesting");
        }
        else if ((text[at] == '}' || text[at] == ']') && --depth == 0)
        {
            return at + 1;
        }
    }
    throw InputError("the JSON that starts here is cut off");
}

} // namespace

std::string_view
ReadFrrJson(Input& input, std::string_view text, CaptureBuilder& builder)
{
    const std::string_view object = text.substr(0, MeasureObject(text));
    try
    {
        FrrJsonReader(builder).Walk(FrrJsonReader::Value::parse(object), "", "");
    }
    catch (const nlohmann::json::parse_error& error)
    {
        std::string_view rest =
            input.Mark(object.substr(std::clamp<size_t>(error.byte, 1, object.size()) - 1));
        throw InputError("broken JSON at " + Quote(TakeLine(rest)));
    }
    catch (const nlohmann::json::exception&)
    {
        throw InputError("a number in this JSON is out of range");
    }
    builder.EnterArea(0);
    builder.capture.isFrr = true;
    return text.substr(object.size());
}

} // namespace ns3::ospfte
