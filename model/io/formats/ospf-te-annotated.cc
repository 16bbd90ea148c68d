// SPDX-License-Identifier: GPL-2.0-or-later

// The files of AnnotatedTopologyReader, from ns-3's ndnSIM.

#include "../links/ospf-te-link-reader.h"
#include "../table/ospf-te-rows.h"
#include "ospf-te-formats.h"

namespace ns3::ospfte
{

Network
ReadAnnotated(Input& input)
{
    using namespace link_column;
    Rows rows(input);
    NetworkBuilder builder(input, 1e6);
    if (rows.Next() != Words{"router"})
    {
        throw InputError("expected the line \"router\"");
    }
    // name comment y x
    for (Words words; (words = rows.Next()) != Words{"link"};)
    {
        if (words.empty())
        {
            throw InputError("the file ends before the line \"link\"");
        }
        words.resize(4);
        builder.PlaceNode(builder.AddNode(words[0]), words[3], words[2]);
    }
    const Header header = MatchByPosition({SOURCE, TARGET, CAPACITY, WEIGHT, DELAY}, LinkColumns());
    ReportHeaders(input, {&header});
    LinkReader links(input, builder, LinkReader::Numbers::Lenient);
    bool hasMore = false;
    for (Words words; !(words = rows.Next()).empty();)
    {
        if (words.size() < 2)
        {
            throw InputError("expected \"source target bandwidth metric delay\"");
        }
        hasMore = hasMore || words.size() > header.headings.size();
        const NodeId source = builder.RequireNode(words[0]);
        const NodeId target = builder.RequireNode(words[1]);
        const Cells cells(words.begin(), words.end());
        builder.AddLink(links.Read({header, cells}, source, target, Way::Unstated));
    }
    if (hasMore)
    {
        input.Note("ignoring the links' queues and error models");
    }
    links.Finish();
    return builder.Build();
}

} // namespace ns3::ospfte
