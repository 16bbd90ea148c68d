// SPDX-License-Identifier: GPL-2.0-or-later

#include "../links/ospf-te-link-reader.h"
#include "../table/ospf-te-table.h"
#include "ospf-te-captured-links.h"

namespace ns3::ospfte
{

namespace
{

using namespace link_column;

bool
NamesAnInterface(const Header& header)
{
    return header.Has(SOURCE_ADDRESS) ||
           (header.Has(SOURCE) && (header.Has(TARGET) || header.Has(SOURCE_INTERFACE)));
}

bool
IsSubnet(const Prefix& prefix)
{
    return !prefix.IsOneAddress() && (prefix.address & ~prefix.mask) == 0;
}

std::optional<uint32_t>
ReadRouter(const Record& row, size_t column)
{
    const std::string_view text = row.GetText(column);
    const std::optional<uint32_t> router = ToAddress(text);
    if (!router && !IsBlank(text))
    {
        throw InputError("a database knows routers by their IDs, such as 192.0.2.1, not as " +
                         Quote(text));
    }
    return router;
}

class CapacityList
{
  public:
    CapacityList(Input& input, CapturedLinks& links)
        : m_input(input),
          m_links(links)
    {
    }

    void Apply(const Record& row, const Link& link)
    {
        const Labels labels = link.labels.value_or(Labels{});
        const std::optional<uint32_t> neighbor = ReadRouter(row, TARGET);
        const std::vector<AreaInterface*> meant =
            Find(ReadRouter(row, SOURCE), neighbor, labels.near);
        if (meant.empty())
        {
            m_strangers.Add();
        }
        for (AreaInterface* const near : meant)
        {
            Apply(link, near, neighbor);
        }
    }

    void Finish() const
    {
        m_strangers.Report("row", "for no link of the database", "left out");
        m_guesses.Report(
            "row",
            "that could be any of several parallel links",
            "they are taken in the database's order; a column \"address\" would settle it");
    }

  private:
    void Apply(const Link& link, AreaInterface* near, std::optional<uint32_t> neighbor)
    {
        const Labels labels = link.labels.value_or(Labels{});
        m_withOwnRow.insert(near);
        Name(*near, labels.near.name);
        if (link.figures.capacity)
        {
            near->capacity = link.figures.capacity;
        }
        near->delay = link.delay;
        near->riskGroups = labels.riskGroups;
        AreaInterface* const far =
            neighbor || near->neighbors.size() == 1
                ? m_links.FindOpposite(*near, neighbor ? *neighbor : near->neighbors.front())
                : nullptr;
        if (far == nullptr)
        {
            return;
        }
        Name(*far, labels.far.name);
        if (m_withOwnRow.count(far) == 0)
        {
            far->capacity = link.reverse.capacity ? link.reverse.capacity : near->capacity;
            far->delay = near->delay;
            far->riskGroups = near->riskGroups;
        }
        if (!far->capacity)
        {
            far->capacity = near->capacity;
        }
    }

    static bool IsCalled(const AreaInterface& own, const std::string& name)
    {
        return !name.empty() && !own.name.empty() &&
               (IsShortFor(name, own.name) || IsShortFor(own.name, name));
    }

    static void Name(AreaInterface& own, const std::string& name)
    {
        if (!name.empty() && !own.name.empty() && !IsCalled(own, name))
        {
            throw InputError("this interface of " + FormatAddress(own.router) + " is known as " +
                             Quote(own.name) + ", not " + Quote(name));
        }
        if (own.name.empty())
        {
            own.name = name;
        }
    }

    /// \return the interfaces that a row may mean.
    std::vector<AreaInterface*> ListCandidates(std::optional<uint32_t> router,
                                               std::optional<uint32_t> neighbor,
                                               const LinkEnd& end)
    {
        const std::optional<Prefix> address = ToPrefix(end.address);
        const auto [first, last] =
            router ? m_links.Of(*router)
                   : std::pair(m_links.interfaces.data(),
                               m_links.interfaces.data() + m_links.interfaces.size());
        std::vector<AreaInterface*> candidates;
        for (AreaInterface* own = first; own != last; ++own)
        {
            const bool faces = !neighbor || boost::count(own->neighbors, *neighbor) > 0;
            // The row may give the interface's address, or the link's subnet.
            const bool isThere =
                !address || !own->address || own->address->Holds(address->address) ||
                ((router || IsSubnet(*address)) && address->Holds(own->address->address));
            if (faces && isThere && own->type != RouterLink::Type::Virtual &&
                (neighbor || (address && own->address) || IsCalled(*own, end.name)))
            {
                candidates.push_back(own);
            }
        }
        return candidates;
    }

    /// \return those that it does mean: one, or all on a subnet, or all neighbours of a
    /// point-to-multipoint interface.
    std::vector<AreaInterface*> Find(std::optional<uint32_t> router,
                                     std::optional<uint32_t> neighbor,
                                     const LinkEnd& end)
    {
        std::vector<AreaInterface*> candidates = ListCandidates(router, neighbor, end);
        const std::optional<Prefix> address = ToPrefix(end.address);
        const auto isOnSubnet = [&](const AreaInterface* own) {
            return !router && address && IsSubnet(*address) &&
                   own->circuit == candidates.front()->circuit;
        };
        const auto isOnePort = [&](const AreaInterface* own) {
            return own->router == candidates.front()->router && own->address &&
                   own->address->IsOneAddress() &&
                   (own->address == candidates.front()->address || (!address && own->sharesName));
        };
        if (!neighbor && candidates.size() > 1 &&
            (all_of(candidates, isOnePort) || (all_of(candidates, isOnSubnet) && end.name.empty())))
        {
            return candidates;
        }
        AreaInterface* const one = Choose(std::move(candidates), end);
        return one != nullptr ? std::vector{one} : std::vector<AreaInterface*>();
    }

    AreaInterface* Choose(std::vector<AreaInterface*> candidates, const LinkEnd& end)
    {
        const auto named = boost::find_if(candidates, [&](const AreaInterface* own) {
            return IsCalled(*own, end.name);
        });
        if (named != candidates.end())
        {
            return *named;
        }
        // A link between just these two is likelier meant than a LAN, and one with no other name.
        boost::stable_sort(candidates, [&](const AreaInterface* left, const AreaInterface* right) {
            return std::pair(!end.name.empty() && !left->name.empty(), left->IsLan()) <
                   std::pair(!end.name.empty() && !right->name.empty(), right->IsLan());
        });
        if (candidates.size() > 1)
        {
            m_guesses.Add();
        }
        const auto open = boost::find_if(candidates, [&](const AreaInterface* own) {
            return m_withOwnRow.count(own) == 0;
        });
        if (open != candidates.end())
        {
            return *open;
        }
        // A LAN may have a row for each neighbour.
        if (!candidates.empty() && !candidates.front()->IsLan())
        {
            throw InputError("this link has a row already; give a bundle one row, such as 2x10G");
        }
        return candidates.empty() ? nullptr : candidates.front();
    }

    Input& m_input;
    CapturedLinks& m_links;
    std::set<const AreaInterface*> m_withOwnRow;
    Tally m_strangers{m_input};
    Tally m_guesses{m_input};
};

} // namespace

void
ApplyCapacities(Input& list, CapturedLinks& links)
{
    Table table(list,
                LinkColumns(),
                ChosenColumns(list.GetOptions(), LinkColumns()),
                NamesAnInterface);
    const Header& header = table.GetHeader();
    if (header.Has(WEIGHT) || header.Has(COST))
    {
        list.Note("the weights come from the database, not from this list");
    }
    links.unit = header.GetUnit(CAPACITY);
    NetworkBuilder unused(list);
    LinkReader reader(list, unused);
    CapacityList capacities(list, links);
    bool isEmpty = true;
    while (table.Next())
    {
        isEmpty = false;
        const Link link = reader.Read(table.GetRow(), 0, 0, Way::Unstated);
        for (const std::optional<Rate>& capacity : {link.figures.capacity, link.reverse.capacity})
        {
            RequirePositive(capacity.value_or(Rate{1}).value, "capacity");
        }
        capacities.Apply(table.GetRow(), link);
    }
    if (isEmpty)
    {
        throw InputError("the list of capacities has no rows");
    }
    capacities.Finish();
    reader.Finish();
}

} // namespace ns3::ospfte
