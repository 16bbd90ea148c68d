// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-capture.h"

#include "../text/ospf-te-numbers.h"

#include <algorithm>
#include <charconv>

namespace ns3::ospfte
{

namespace
{

using LinkType = RouterLink::Type;

constexpr double MAX_AGE = 3600;

/// \return the line without a terminal's escape sequences and a pager's marks.
std::string
Clean(std::string_view line)
{
    std::string clean;
    for (size_t at = 0; at < line.size(); ++at)
    {
        if (StartsWith(line.substr(at), "\x1B["))
        {
            at = std::min(line.find_first_not_of("0123456789;?", at + 2), line.size());
        }
        else if (static_cast<unsigned char>(line[at]) >= ' ' || line[at] == '\t')
        {
            clean += line[at];
        }
    }
    for (const auto& [open, close] :
         {std::pair<std::string_view, std::string_view>("---(more", ")---"),
          {"<--- More", "--->"},
          {"--More", "--"},
          {"-- More", "--"}})
    {
        const size_t first = clean.find(open);
        const size_t last =
            first == std::string::npos ? first : clean.find(close, first + open.size());
        if (last != std::string::npos)
        {
            clean.erase(first, last + close.size() - first);
        }
    }
    return std::string(Trim(clean));
}

std::string_view
Bare(std::string_view word)
{
    word.remove_prefix(StartsWith(word, "*") || StartsWith(word, "[") ? 1 : 0);
    return word.substr(0, word.find_first_of(",)] "));
}

Prefix
RequirePrefix(std::string_view word)
{
    const std::optional<Prefix> subnet = ToPrefix(Bare(word));
    if (!subnet)
    {
        throw InputError("expected an IPv4 address, not " + Quote(word));
    }
    return *subnet;
}

uint32_t
RequireAddress(std::string_view word)
{
    return RequirePrefix(word).address;
}

int32_t
ParseSequence(std::string_view word)
{
    word.remove_prefix(StartsWith(word, "0x") ? 2 : 0);
    uint32_t sequence = 0;
    std::from_chars(word.data(), word.data() + word.size(), sequence, 16);
    return static_cast<int32_t>(sequence);
}

/// A link whose metric, the last that routers print of it, has yet to come.
struct OpenLink
{
    LinkType type;
    size_t offset;
    std::optional<Prefix> id{};
    std::optional<uint32_t> data{}; ///< A stub's mask, or the router's address. BIRD prints none.
};

/// Each dialect's lines are unlike the others', so one capture may mix them.
class CaptureReader
{
  public:
    explicit CaptureReader(Input& input)
        : m_input(input)
    {
    }

    Capture Read()
    {
        std::string_view rest = m_input.GetText();
        for (std::string_view raw; !(raw = m_input.Mark(TakeLine(rest))).empty();)
        {
            const std::string line = Clean(raw);
            const Words words = SplitWords(line);
            if (!words.empty() && !ReadArea(line, words))
            {
                ReadInterface(words);
                (this->*m_dialect)(line, words);
            }
        }
        return std::move(m_capture);
    }

  private:
    bool ReadArea(std::string_view line, const Words& words)
    {
        if (StartsWith(line, "OSPF Router with ID") && words.size() > 7 && words[5] == "(Process")
        {
            m_capture.processes[std::string(words[4])].emplace(Bare(words[7]));
        }
        if (const size_t at = line.find("Link States (Area "); at != std::string_view::npos)
        {
            return Enter(&CaptureReader::ReadIos, line.substr(line.find('(', at) + 6));
        }
        if (words[0] == "OSPF" && words.size() > 3 && words[words.size() - 3] == "database," &&
            Simplify(words[words.size() - 2]) == "area")
        {
            return Enter(&CaptureReader::ReadJunos, words.back());
        }
        return words.size() == 2 && words[0] == "area" && ToAddress(words[1]) &&
               Enter(&CaptureReader::ReadBird, words[1]);
    }

    using Dialect = void (CaptureReader::*)(std::string_view, const Words&);

    bool Enter(Dialect dialect, std::string_view area)
    {
        m_dialect = dialect;
        m_area = ParseArea(Bare(area));
        m_lsa = nullptr;
        return true;
    }

    CapturedLsa& StartLsa()
    {
        RequireAtMost(m_capture.lsas.size() + 1, MOST_NODES, "LSAs");
        m_lsa = &m_capture.lsas.emplace_back(CapturedLsa{m_area, m_input.GetOffset()});
        m_link.reset();
        return *m_lsa;
    }

    OpenLink& StartLink(LinkType type)
    {
        RequireAtMost(++m_links, MOST_ARCS, "links");
        m_lsa->announcedLinks = std::max(m_lsa->announcedLinks, m_lsa->CountLinks() + 1);
        return m_link.emplace(OpenLink{type, m_input.GetOffset()});
    }

    void EndLink(std::string_view cost)
    {
        const auto metric = static_cast<Weight>(ParseCount(cost, MAX_WEIGHT, "units of cost"));
        const auto [type, offset, id, data] = *std::exchange(m_link, std::nullopt);
        if (id && type == LinkType::Stub)
        {
            m_lsa->router.stubs.push_back({{id->address, data.value_or(id->mask)}, metric});
        }
        else if (id)
        {
            m_lsa->router.links.push_back({type, id->address, data.value_or(0), metric});
            m_lsa->origins.push_back({offset, *id});
        }
    }

    static CapturedLsa::Type ToLsaType(std::string_view text)
    {
        if (HasWord("router routerlinks routerlsa", Simplify(text)))
        {
            return CapturedLsa::Type::Router;
        }
        return HasWord("network networklinks networklsa", Simplify(text))
                   ? CapturedLsa::Type::Network
                   : CapturedLsa::Type::Other;
    }

    bool IsIn(CapturedLsa::Type type) const
    {
        return m_lsa != nullptr && m_lsa->type == type;
    }

    /// Cisco IOS and FRR: "key: value".
    void ReadIos(std::string_view line, const Words& /*words*/)
    {
        const size_t colon = std::min(line.find(':'), line.size());
        const std::string key = Simplify(line.substr(0, colon));
        const std::string_view value = Trim(line.substr(std::min(colon + 1, line.size())));
        if (key == "lsage")
        {
            StartLsa().isFlushed =
                StartsWith(value, "MAXAGE") || ToNumber(Split(value, "(").front()) == MAX_AGE;
        }
        else if (m_lsa != nullptr && key == "lstype")
        {
            m_lsa->type = ToLsaType(value);
        }
        else if (m_lsa != nullptr && !IsIn(CapturedLsa::Type::Other) && !value.empty())
        {
            ReadIosField(key, value);
        }
    }

    void ReadIosField(const std::string& key, std::string_view value)
    {
        if (key == "linkstateid")
        {
            m_lsa->id = RequireAddress(value);
        }
        else if (key == "lsseqnumber")
        {
            m_lsa->sequence = ParseSequence(value);
        }
        else if (key == "numberoflinks")
        {
            m_lsa->announcedLinks = ParseCount(Bare(value), MOST_ARCS, "links");
        }
        else if (key == "attachedrouter")
        {
            m_lsa->network.attached.push_back(RequireAddress(value));
        }
        else if (key == "linkconnectedto")
        {
            StartLink(ToLinkType(value));
        }
        else if (m_link && StartsWith(key, "linkid"))
        {
            m_link->id = RequirePrefix(value);
        }
        else if (m_link && StartsWith(key, "linkdata"))
        {
            m_link->data = RequireAddress(value);
        }
        else if (m_link && HasWord("tos0metric tos0metrics", key))
        {
            EndLink(Bare(value));
        }
    }

    static LinkType ToLinkType(std::string_view text)
    {
        for (const auto& [word, type] : {std::pair("point", LinkType::PointToPoint),
                                         {"transit", LinkType::Transit},
                                         {"stub", LinkType::Stub},
                                         {"virtual", LinkType::Virtual}})
        {
            if (Contains(Simplify(text), word))
            {
                return type;
            }
        }
        throw InputError("unknown type of link " + Quote(text));
    }

    void ReadJunos(std::string_view line, const Words& words)
    {
        // Type ID advertiser sequence age ...
        if (words.size() >= 5 && StartsWith(words[3], "0x") && ToAddress(words[2]))
        {
            CapturedLsa& lsa = StartLsa();
            lsa.type = ToLsaType(words[0]);
            lsa.id = RequireAddress(words[1]);
            lsa.sequence = ParseSequence(words[3]);
            lsa.isFlushed = ToNumber(words[4]) == MAX_AGE;
        }
        else if (IsIn(CapturedLsa::Type::Network) && words.size() == 3 && words[0] == "attached")
        {
            m_lsa->network.attached.push_back(RequireAddress(words[2]));
        }
        else if (!IsIn(CapturedLsa::Type::Router))
        {
            return;
        }
        else if (words[0] == "bits" && words.size() > 4)
        {
            m_lsa->announcedLinks = ParseCount(words[4], MOST_ARCS, "links");
        }
        else if (words[0] == "id" && words.size() > 5)
        {
            OpenLink& link = StartLink(ToLinkType(words[5]));
            link.id = RequirePrefix(words[1]);
            link.data = RequireAddress(words[3]);
        }
        else if (m_link && (Contains(line, "Default metric: ") || Contains(line, "TOS 0 metric ")))
        {
            EndLink(words.back());
        }
    }

    /// "router A" opens a block or lists a member. Pasting may lose the indentation that tells
    /// which, but only an opening is followed by its distance.
    void ReadBird(std::string_view /*line*/, const Words& words)
    {
        const std::optional<uint32_t> router = std::exchange(m_birdRouter, std::nullopt);
        if (router && (words[0] == "distance" || words[0] == "unreachable"))
        {
            if (IsIn(CapturedLsa::Type::Network))
            {
                m_lsa->network.attached.pop_back();
            }
            StartLsa().type = CapturedLsa::Type::Router;
            m_lsa->id = router;
        }
        else if (words.size() == 2 && words[0] == "router" && ToAddress(words[1]))
        {
            m_birdRouter = ToAddress(words[1]);
            if (IsIn(CapturedLsa::Type::Network))
            {
                m_lsa->network.attached.push_back(*m_birdRouter);
            }
        }
        else if (words.size() == 2 && words[0] == "network")
        {
            StartLsa().type = CapturedLsa::Type::Network;
            m_lsa->id = RequireAddress(words[1]);
        }
        else if (words[0] == "other") // "other ASBRs"
        {
            m_dialect = &CaptureReader::Skip;
        }
        else if (IsIn(CapturedLsa::Type::Router) && words.size() == 4 && words[2] == "metric")
        {
            for (const auto& [word, type] : {std::pair("router", LinkType::PointToPoint),
                                             {"network", LinkType::Transit},
                                             {"stubnet", LinkType::Stub},
                                             {"vlink", LinkType::Virtual}})
            {
                if (words[0] == word)
                {
                    StartLink(type).id = RequirePrefix(words[1]);
                    EndLink(words[3]);
                }
            }
        }
    }

    void Skip(std::string_view /*line*/, const Words& /*words*/)
    {
        m_lsa = nullptr;
    }

    /// "show ip ospf interface", also brief, and Junos's "show ospf interface detail".
    void ReadInterface(const Words& words)
    {
        const auto isAddress = [&](size_t at) {
            return at < words.size() && ToPrefix(Bare(words[at]));
        };
        const auto name = [&](size_t at) {
            m_capture.interfaceNames[RequireAddress(words[at])].insert(
                std::exchange(m_interface, ""));
        };
        const auto label = boost::find_if(words, [](std::string_view word) {
            return word == "Address" || word == "Address:";
        });
        const auto afterLabel = static_cast<size_t>(label - words.begin()) + 1;
        if ((words.size() > 2 && words[1] == "is" && StartsWith(words[2], "up")) ||
            (words.size() == 6 && isAddress(2) && isAddress(3) && isAddress(4)))
        {
            m_interface = words[0];
            m_ifindex = 0;
        }
        else if (words[0] == "ifindex" && words.size() > 1)
        {
            m_ifindex = ParseCount(Bare(words[1]), UINT32_MAX, "interfaces");
        }
        else if (!m_interface.empty() && m_ifindex > 0 && words[0] == "Router" && isAddress(2))
        {
            m_capture.unnumberedNames[{RequireAddress(words[2]), m_ifindex}] =
                std::exchange(m_interface, "");
        }
        else if (!m_interface.empty() && (words[0] == "Internet" || words[0] == "Type:") &&
                 isAddress(afterLabel))
        {
            name(afterLabel);
        }
        else if (words.size() == 7 && IsDigits(words[1]) && isAddress(3) &&
                 Contains(words[3], "/") && IsDigits(words[4]))
        {
            m_interface = words[0];
            name(3);
        }
    }

    Input& m_input;
    Capture m_capture;
    Dialect m_dialect{&CaptureReader::Skip};
    uint32_t m_area{0};
    CapturedLsa* m_lsa{nullptr};
    std::optional<OpenLink> m_link;
    uint64_t m_links{0};
    std::string m_interface; ///< Named, and waiting for its address.
    uint32_t m_ifindex{0};
    std::optional<uint32_t> m_birdRouter;
};

/// \return whether a line holds the sign, after no more than a pager's mark.
bool
HasLine(std::string_view text, std::string_view sign, bool (*test)(std::string_view rest) = nullptr)
{
    for (size_t at = 0; (at = text.find(sign, at)) != std::string_view::npos;
         at = text.find('\n', at))
    {
        std::string_view rest = text.substr(text.rfind('\n', at) + 1);
        if (StartsWith(Clean(TakeLine(rest)), sign) && (test == nullptr || test(rest)))
        {
            return true;
        }
    }
    return false;
}

} // namespace

bool
IsCapture(std::string_view text)
{
    const auto startsRouter = [](std::string_view rest) {
        return TakeWord(rest) == "router" && ToAddress(TakeWord(rest));
    };
    const bool isVersion3 = Contains(text, "OSPFv3 Router with ID");
    return (!isVersion3 && HasLine(text, "Router Link States (Area ")) ||
           (!isVersion3 && HasLine(text, "Net Link States (Area ")) ||
           HasLine(text, "OSPF database, Area ") || HasLine(text, "OSPF link state database, ") ||
           HasLine(text, "area ", startsRouter);
}

Capture
ReadCapture(Input& input)
{
    return CaptureReader(input).Read();
}

} // namespace ns3::ospfte
