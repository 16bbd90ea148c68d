// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-link-reader.h"

#include "../../support/ospf-te-names.h"
#include "../text/ospf-te-addresses.h"

#include <cmath>

namespace ns3::ospfte
{

using namespace link_column;

/// The statuses of a link that carries traffic.
constexpr std::string_view IN_SERVICE =
    "up upup active connected enabled live operational inservice production full ok yes y true 1";

Link
LinkReader::Read(const Record& record, NodeId source, NodeId target, Way way)
{
    const Header& header = record.header;
    if (const std::optional<double> unit = header.GetUnit(CAPACITY))
    {
        m_builder.DeclareUnit(*unit);
    }
    const bool isPlainCost =
        !header.Has(COST) || (!header.IsChosen(COST) && !header.matches[COST]->hasRemark);
    m_costsMayBeWeights = m_costsMayBeWeights && isPlainCost && !header.Has(WEIGHT);
    Link link{source, target, ReadFigures(record, CAPACITY), way};
    link.delay = ReadDelay(record);
    link.reverse = ReadFigures(record, REVERSE_CAPACITY);
    link.labels = ReadLabels(record);
    if (header.Has(COST) && !link.figures.cost)
    {
        m_blankCosts.Add();
    }
    if (const std::string_view status = record.GetText(STATUS);
        !status.empty() && !HasWord(IN_SERVICE, Simplify(status)))
    {
        m_notInService.Add();
        m_oddStatuses.emplace(status);
    }
    return link;
}

void
LinkReader::Add(const Record& record, Way way)
{
    const NodeId source = m_builder.FindOrAddNode(record.GetText(SOURCE));
    const NodeId target = m_builder.FindOrAddNode(record.GetText(TARGET));
    m_builder.AddLink(Read(record, source, target, way));
}

/// \param first the column of the capacity; those of the cost and the weight follow it
Figures
LinkReader::ReadFigures(const Record& record, size_t first)
{
    Figures figures;
    const bool isLenient = m_numbers == Numbers::Lenient;
    if (const std::string_view cell = record.GetCell(first);
        isLenient && ToNumber(cell) == HUGE_VAL)
    {
        figures.capacity = Rate{HUGE_VAL};
    }
    else if (isLenient ? IsGiven(record, first) : !cell.empty())
    {
        figures.capacity = WithUnit(record.GetRate(first, UNIT), record.header.GetUnit(CAPACITY));
    }
    if (IsGiven(record, first + 1))
    {
        figures.cost = ParseNumber(record.GetNumber(first + 1), "cost");
    }
    if (IsGiven(record, first + 2))
    {
        const std::string text = record.GetNumber(first + 2);
        // A wide metric of IS-IS is no slip either; SettleWeights() speaks of it.
        figures.weight = isLenient || !record.header.IsBeyondDoubt(first + 2) ||
                                 (IsDigits(text) && ToNumber(text) > MAX_WEIGHT)
                             ? ParseNumber(text, "weight")
                             : ParseWeight(text);
    }
    return figures;
}

/// Under a doubtful heading a bad cell counts as blank, as the column may be about something else.
bool
LinkReader::IsGiven(const Record& record, size_t column)
{
    if (IsBlank(record.GetCell(column)))
    {
        return false;
    }
    const std::string text = record.GetNumber(column);
    const double number = ToNumber(text).value_or(NAN);
    const bool isSound = LinkColumns()[column].quantity == Quantity::Rate
                             ? ToRate(text).value_or(Rate{}).value > 0
                             : number >= 0 && number < HUGE_VAL;
    if (!isSound && !record.header.IsBeyondDoubt(column))
    {
        m_badFigures.Add();
        return false;
    }
    return true;
}

double
LinkReader::ReadDelay(const Record& record)
{
    if (record.GetCell(DELAY).empty())
    {
        return 0;
    }
    try
    {
        const std::string text = record.GetNumber(DELAY);
        const auto [number, unitName] = SplitUnit(text);
        const std::optional<double> unit =
            unitName.empty() ? record.header.GetUnit(DELAY).value_or(1e-3) : ToTimeUnit(unitName);
        const double delay = ParseNumber(number, "delay") * unit.value_or(NAN);
        RequireNonNegative(delay, "delay");
        return delay;
    }
    catch (const InputError&)
    {
        m_badDelays.Add();
        return 0;
    }
}

/// As people and spreadsheets write one: "0.0.0.1", "1", "1.0", "Area 1" or "backbone".
std::optional<uint32_t>
LinkReader::ToArea(const std::string& cell)
{
    const std::string folded = FoldName(cell);
    std::string_view text = folded;
    if (text == "backbone")
    {
        return 0;
    }
    if (StartsWith(text, "area"))
    {
        text.remove_prefix(std::min(text.find_first_not_of(" _-", 4), text.size()));
    }
    if (const double number = ToNumber(text).value_or(-1);
        number >= 0 && number <= UINT32_MAX && number == std::floor(number))
    {
        return static_cast<uint32_t>(number);
    }
    return ToAddress(text);
}

std::optional<Labels>
LinkReader::ReadLabels(const Record& record)
{
    bool hasAny = false;
    const auto text = [&](size_t column) {
        const std::string_view cell = record.GetText(column);
        hasAny = hasAny || !IsBlank(cell);
        return IsBlank(cell) ? std::string() : std::string(cell);
    };
    const auto address = [&](size_t column) {
        return ToPrefix(record.GetText(column)) ? text(column) : std::string();
    };
    Labels labels{{text(SOURCE_INTERFACE), address(SOURCE_ADDRESS)},
                  {text(TARGET_INTERFACE), address(TARGET_ADDRESS)},
                  text(CIRCUIT)};
    // OSPF runs on the bundle, not on its members; the far end's may have another name.
    if (!(text(SOURCE_BUNDLE) + text(TARGET_BUNDLE)).empty())
    {
        labels.near.name = text(SOURCE_BUNDLE);
        labels.far.name = text(TARGET_BUNDLE);
    }
    // An area may also be a part of the country.
    const std::string area = text(AREA);
    labels.area = ToArea(area);
    if (!area.empty() && !labels.area)
    {
        m_oddAreas.insert(Quote(area));
    }
    const std::string groups = text(RISK_GROUPS);
    for (const std::string_view group : SplitWords(groups, ";,|"))
    {
        if (!Trim(group).empty())
        {
            labels.riskGroups.push_back(CleanName(group));
        }
    }
    return hasAny ? std::optional(std::move(labels)) : std::nullopt;
}

void
LinkReader::Finish()
{
    if (!m_oddAreas.empty())
    {
        m_input.Note("an OSPF area is a number or looks like 0.0.0.1, so links in " +
                     ListSome({m_oddAreas.begin(), m_oddAreas.end()}, 3) +
                     " are taken to have none");
    }
    m_badDelays.Report("link", "with a delay that is no time, such as 5 or 5ms", "it counts as 0");
    m_badFigures.Report("cell",
                        "that cannot be the capacity, cost or weight that its heading suggests",
                        "it counts as blank");
    m_blankCosts.Report("link", "with no cost", "the paper's c is 1 there");
    m_notInService.Report("link",
                          "with the status " +
                              QuoteAll({m_oddStatuses.begin(), m_oddStatuses.end()}),
                          "each is read as a working link; delete it if it is none");

    m_builder.AllowCostsAsWeights(m_costsMayBeWeights);
}

} // namespace ns3::ospfte
