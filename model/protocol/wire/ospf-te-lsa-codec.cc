// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-lsa-codec.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::ospfte::ospf
{

namespace
{

constexpr unsigned BORDER_FLAG = 1;
constexpr unsigned ASBR_FLAG = 2;
constexpr unsigned VIRTUAL_LINK_FLAG = 4;
constexpr uint32_t TYPE_2_FLAG = 1U << 31U;

/// 12.1.7: Fletcher's two sums over all but the age, modulo 255.
std::pair<int, int>
SumUp(const LsaHeader& header, const uint8_t* body)
{
    Bytes bytes;
    header.Write(bytes);
    bytes.insert(bytes.end(), body, body + (header.length - LsaHeader::SIZE));
    uint64_t first = 0;
    uint64_t second = 0;
    std::for_each(bytes.begin() + sizeof header.age, bytes.end(), [&](uint8_t byte) {
        second += first += byte;
    });
    return {static_cast<int>(first % 255), static_cast<int>(second % 255)};
}

/// \return the two bytes that bring both sums to 0 (RFC 905, annex B).
uint16_t
FindChecksum(const LsaHeader& header, const uint8_t* body)
{
    constexpr int BYTES_UP_TO_CHECKSUM = 17;
    const auto [first, second] = SumUp(header, body);
    const auto toByte = [](int value) {
        return static_cast<unsigned>(255 - (255 - value % 255) % 255);
    };
    const int after = header.length - BYTES_UP_TO_CHECKSUM;
    return static_cast<uint16_t>(toByte(after * first - second) << 8U |
                                 toByte(second - (after + 1) * first));
}

RouterLsa
ParseRouterBody(RouterId router, ByteReader& reader)
{
    RouterLsa lsa{router};
    const auto flags = reader.Take<uint8_t>();
    lsa.isBorder = (flags & BORDER_FLAG) != 0;
    lsa.isAsbr = (flags & ASBR_FLAG) != 0;
    lsa.endsVirtualLink = (flags & VIRTUAL_LINK_FLAG) != 0;
    reader.Skip(1);
    for (auto count = reader.Take<uint16_t>(); count > 0 && reader.IsSound(); --count)
    {
        const auto id = reader.Take<uint32_t>();
        const auto data = reader.Take<uint32_t>();
        const auto type = static_cast<RouterLink::Type>(reader.Take<uint8_t>());
        const auto otherMetrics = reader.Take<uint8_t>();
        const auto metric = reader.Take<uint16_t>();
        reader.Skip(size_t{4} * otherMetrics);
        if (type == RouterLink::Type::Stub)
        {
            // 12.4.1: a router lists an address of its own as a host route of cost 0.
            lsa.stubs.push_back({{id, data}, metric, data == Prefix::FULL_MASK && metric == 0});
        }
        else
        {
            lsa.links.push_back({type, id, data, metric});
        }
    }
    return lsa;
}

bool
ParseBody(Lsa& lsa)
{
    ByteReader reader(lsa.body.data(), lsa.body.size());
    const LsaKey& key = lsa.header.key;
    if (key.type == LsaType::Router)
    {
        lsa.content = ParseRouterBody(key.id, reader);
        return reader.IsDone() && key.id == key.advertiser;
    }
    if (key.type == LsaType::Network)
    {
        NetworkLsa network{key.id, Prefix::Around(key.id, reader.Take<uint32_t>())};
        while (reader.GetLeft() > 0)
        {
            network.attached.push_back(reader.Take<uint32_t>());
        }
        lsa.content = std::move(network);
        return reader.IsDone();
    }
    // Metrics for other types of service may follow.
    const auto mask = reader.Take<uint32_t>();
    const auto metric = reader.Take<uint32_t>();
    if (key.type <= LsaType::AsbrSummary)
    {
        const bool isForAsbr = key.type == LsaType::AsbrSummary;
        lsa.content = SummaryLsa{key.advertiser,
                                 isForAsbr ? Prefix{key.id} : Prefix::Around(key.id, mask),
                                 metric & LS_INFINITY,
                                 isForAsbr};
    }
    else
    {
        lsa.content = ExternalLsa{key.advertiser,
                                  Prefix::Around(key.id, mask),
                                  metric & LS_INFINITY,
                                  (metric & TYPE_2_FLAG) != 0 ? PathType::Type2External
                                                              : PathType::Type1External,
                                  reader.Take<uint32_t>(),
                                  key.type == LsaType::Nssa && (lsa.header.options & NP_BIT) != 0};
        reader.Skip(4); // The route's tag.
    }
    return IsKnown(key.type) && reader.IsSound();
}

} // namespace

LsaHeader
LsaHeader::Read(ByteReader& reader)
{
    return {std::min(reader.Take<uint16_t>(), MAX_AGE),
            reader.Take<uint8_t>(),
            {static_cast<LsaType>(reader.Take<uint8_t>()),
             reader.Take<uint32_t>(),
             reader.Take<uint32_t>()},
            reader.Take<int32_t>(),
            reader.Take<uint16_t>(),
            reader.Take<uint16_t>()};
}

void
LsaHeader::Write(Bytes& bytes) const
{
    Put(bytes, age, options, key.type, key.id, key.advertiser, sequence, checksum, length);
}

Recency
Compare(const LsaHeader& one, const LsaHeader& other)
{
    const auto rank = [](const LsaHeader& header) {
        return std::tuple(header.sequence, header.checksum, header.age == MAX_AGE);
    };
    if (rank(one) != rank(other))
    {
        return rank(one) > rank(other) ? Recency::Newer : Recency::Older;
    }
    if (std::abs(one.age - other.age) > MAX_AGE_DIFF)
    {
        return one.age < other.age ? Recency::Newer : Recency::Older;
    }
    return Recency::Same;
}

uint8_t
GetFlags(const RouterLsa& lsa)
{
    return static_cast<uint8_t>((lsa.isBorder ? BORDER_FLAG : 0) | (lsa.isAsbr ? ASBR_FLAG : 0) |
                                (lsa.endsVirtualLink ? VIRTUAL_LINK_FLAG : 0));
}

Bytes
EncodeRouterBody(const RouterLsa& lsa)
{
    Bytes body;
    Put(body,
        GetFlags(lsa),
        uint8_t{0},
        static_cast<uint16_t>(lsa.links.size() + lsa.stubs.size()));
    for (const RouterLink& link : lsa.links)
    {
        Put(body, link.id, link.address, link.type, uint8_t{0}, link.metric);
    }
    for (const StubLink& stub : lsa.stubs)
    {
        const auto metric = static_cast<Weight>(std::min<uint32_t>(stub.metric, MAX_WEIGHT));
        Put(body,
            stub.prefix.address,
            stub.prefix.mask,
            RouterLink::Type::Stub,
            uint8_t{0},
            metric);
    }
    return body;
}

Bytes
EncodeNetworkBody(uint32_t mask, const std::vector<RouterId>& attached)
{
    Bytes body;
    Put(body, mask);
    for (const uint32_t router : attached)
    {
        Put(body, router);
    }
    return body;
}

Bytes
EncodeSummaryBody(const SummaryLsa& lsa)
{
    Bytes body;
    Put(body, lsa.isForAsbr ? 0 : lsa.prefix.mask, lsa.metric);
    return body;
}

Bytes
EncodeExternalBody(const ExternalLsa& lsa)
{
    Bytes body;
    Put(body,
        lsa.prefix.mask,
        lsa.metric | (lsa.type == PathType::Type2External ? TYPE_2_FLAG : 0),
        lsa.forwarding,
        uint32_t{0});
    return body;
}

LsaPtr
LsaPool::Check(LsaHeader header, const uint8_t* body)
{
    header.age = 0;
    const uint8_t* const end = body + (header.length - LsaHeader::SIZE);
    const auto fields = [](const LsaHeader& of) {
        return std::tuple(of.key.type,
                          of.key.id,
                          of.key.advertiser,
                          of.options,
                          of.sequence,
                          of.checksum);
    };
    const uint64_t hash = (uint64_t{header.key.id} << 32U) + (uint64_t{header.checksum} << 16U) +
                          static_cast<uint32_t>(header.sequence);
    if (const auto entry = m_known.find(hash); entry != m_known.end())
    {
        if (LsaPtr known = entry->second.lock();
            known && fields(known->header) == fields(header) &&
            std::equal(body, end, known->body.begin(), known->body.end()))
        {
            return known;
        }
    }
    Lsa lsa{header, {body, end}};
    if (header.checksum == 0 || header.sequence < INITIAL_SEQUENCE ||
        SumUp(header, body) != std::pair(0, 0) || !ParseBody(lsa))
    {
        return nullptr;
    }
    if (m_known.size() >= m_sweepAt)
    {
        for (auto entry = m_known.begin(); entry != m_known.end();)
        {
            entry = entry->second.expired() ? m_known.erase(entry) : std::next(entry);
        }
        m_sweepAt = std::max(m_sweepAt, 2 * m_known.size());
    }
    LsaPtr made = std::make_shared<const Lsa>(std::move(lsa));
    m_known[hash] = made;
    return made;
}

LsaPtr
LsaPool::Make(const LsaKey& key, int32_t sequence, const Bytes& body, uint8_t options)
{
    LsaHeader header{0,
                     options,
                     key,
                     sequence,
                     0,
                     static_cast<uint16_t>(LsaHeader::SIZE + body.size())};
    header.checksum = FindChecksum(header, body.data());
    return Check(header, body.data());
}

} // namespace ns3::ospfte::ospf
