// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-capture.h"

#include "../../support/ospf-te-ranges.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-printouts.h"

#include <array>

namespace ns3::ospfte
{
namespace
{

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
        else if (StartsWith(line.substr(at),
                            "\xC2\xA0")) // Web pages and mail leave no-break spaces.
        {
            clean += ' ';
            ++at;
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

/// "show ip ospf interface", also brief, and Junos's "show ospf interface detail".
class InterfaceListReader
{
  public:
    explicit InterfaceListReader(CaptureBuilder& builder)
        : m_builder(builder)
    {
    }

    void Read(const Words& words)
    {
        const auto isAddress = [&](size_t at) {
            return at < words.size() && ToPrefix(BareWord(words[at]));
        };
        const auto label = boost::find_if(words, [](std::string_view word) {
            return word == "Address" || word == "Address:";
        });
        const auto afterLabel = static_cast<size_t>(label - words.begin()) + 1;
        if (words.size() > 2 && words[1] == "is" &&
            MatchesAny(words[2], "up down administratively", StartsWith))
        {
            Start(StartsWith(words[2], "up") ? words[0] : "");
        }
        else if (words.size() == 6 && isAddress(2) && isAddress(3) && isAddress(4))
        {
            Start(words[0]);
        }
        else if (words[0] == "ifindex" && words.size() > 1)
        {
            m_ifindex = ParseCount(BareWord(words[1]), UINT32_MAX, "interfaces");
        }
        else if (!m_name.empty() && !m_address && m_ifindex > 0 && words[0] == "Router" &&
                 isAddress(2))
        {
            m_builder.capture.unnumberedNames[{RequireAddress(words[2]), m_ifindex}] =
                std::exchange(m_name, "");
        }
        else if (!m_name.empty() && (words[0] == "Internet" || words[0] == "Type:") &&
                 isAddress(afterLabel))
        {
            Name(RequireAddress(words[afterLabel]));
        }
        else if (words.size() == 7 && IsDigits(words[1]) && isAddress(3) &&
                 Contains(words[3], "/") && IsDigits(words[4]))
        {
            Start(words[0]);
            Name(RequireAddress(words[3]));
        }
    }

  private:
    void Start(std::string_view name)
    {
        m_name = name;
        m_ifindex = 0;
        m_address.reset();
    }

    void Name(ShortAddress address)
    {
        // Only FRR, which prints an ifindex, runs OSPF on several addresses of one interface.
        if (m_address && m_ifindex == 0)
        {
            return;
        }
        m_builder.NameInterface(address, m_name);
        if (m_address)
        {
            m_builder.capture.sharingAddresses.insert({*m_address, address});
        }
        m_address = address;
    }

    CaptureBuilder& m_builder;
    std::string m_name; ///< Of the interface that is being listed.
    uint32_t m_ifindex{0};
    std::optional<ShortAddress> m_address; ///< Its last.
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

bool
IsFrrJson(std::string_view text)
{
    return Contains(text, "\"routerId\"") &&
           (Contains(text, "LinkStates\"") || Contains(text, "Link States\"") ||
            Contains(text, "\"lsaType\""));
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
           HasLine(text, "area ", startsRouter) || IsFrrJson(text);
}

Capture
ReadCapture(Input& input)
{
    CaptureBuilder builder(input);
    InterfaceListReader interfaces(builder);
    const std::array printouts{MakeIosPrintout(builder),
                               MakeJunosPrintout(builder),
                               MakeBirdPrintout(builder)};
    Printout* current = nullptr;
    const bool hasJson = Contains(input.GetText(), "\"routerId\"");
    std::string_view rest = input.GetText();
    for (std::string_view raw; !(raw = input.Mark(TakeLine(rest))).empty();)
    {
        if (hasJson && raw.front() == '{')
        {
            rest = ReadFrrJson(input, input.GetText().substr(input.GetOffset()), builder);
            current = nullptr;
            continue;
        }
        const std::string line = Clean(raw);
        const Words words = SplitWords(line);
        if (words.empty())
        {
            continue;
        }
        const auto* const opened =
            std::find_if(printouts.begin(), printouts.end(), [&](const auto& printout) {
                return printout->Opens(line, words);
            });
        if (opened != printouts.end())
        {
            current = opened->get();
            continue;
        }
        interfaces.Read(words);
        if (current != nullptr)
        {
            current->Read(line, words);
        }
    }
    return std::move(builder.capture);
}

} // namespace ns3::ospfte
