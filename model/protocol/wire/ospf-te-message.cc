// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-message.h"

#include <algorithm>
#include <optional>

namespace ns3::ospfte::ospf
{

namespace
{

constexpr uint8_t VERSION_2 = 2;
constexpr size_t HEADER_SIZE = 24;
constexpr size_t LENGTH_AT = 2;
constexpr size_t CHECKSUM_AT = 12;
constexpr size_t AUTHENTICATION_AT = 16;

/// D.4.1: IP's checksum, without the authentication field.
uint16_t
FindChecksum(const Bytes& bytes, size_t length)
{
    uint32_t sum = 0;
    for (size_t at = 0; at < length; ++at)
    {
        sum += at >= AUTHENTICATION_AT && at < HEADER_SIZE
                   ? 0
                   : uint32_t{bytes[at]} << (at % 2 == 0 ? 8U : 0U);
    }
    while (sum > UINT16_MAX)
    {
        sum = (sum & 0xFFFFU) + (sum >> 16U);
    }
    return static_cast<uint16_t>(~sum);
}

void
Write(Bytes& bytes, const Hello& hello)
{
    Put(bytes,
        hello.mask,
        hello.helloInterval,
        hello.options,
        hello.priority,
        hello.deadInterval,
        hello.designated,
        hello.backup);
    for (const uint32_t neighbor : hello.neighbors)
    {
        Put(bytes, neighbor);
    }
}

void
Write(Bytes& bytes, const Description& description)
{
    Put(bytes, description.mtu, description.options, description.flags, description.sequence);
    for (const LsaHeader& header : description.headers)
    {
        header.Write(bytes);
    }
}

void
Write(Bytes& bytes, const Request& request)
{
    for (const LsaKey& key : request.keys)
    {
        Put(bytes, static_cast<uint32_t>(key.type), key.id, key.advertiser);
    }
}

void
Write(Bytes& bytes, const Update& update)
{
    Put(bytes, static_cast<uint32_t>(update.lsas.size()));
    for (const AgedLsa& aged : update.lsas)
    {
        aged.GetHeader().Write(bytes);
        bytes.insert(bytes.end(), aged.lsa->body.begin(), aged.lsa->body.end());
    }
}

void
Write(Bytes& bytes, const Acknowledgment& acknowledgment)
{
    for (const LsaHeader& header : acknowledgment.headers)
    {
        header.Write(bytes);
    }
}

template <typename Read>
auto
ReadToEnd(ByteReader& reader, Read read)
{
    std::vector<decltype(read(reader))> items;
    while (reader.GetLeft() > 0)
    {
        items.push_back(read(reader));
    }
    return items;
}

LsaKey
ReadKey(ByteReader& reader)
{
    return {static_cast<LsaType>(std::min<uint32_t>(reader.Take<uint32_t>(), UINT8_MAX)),
            reader.Take<uint32_t>(),
            reader.Take<uint32_t>()};
}

Update
ReadUpdate(ByteReader& reader, LsaPool& pool)
{
    Update update;
    for (auto count = reader.Take<uint32_t>(); count > 0 && reader.IsSound(); --count)
    {
        const LsaHeader header = LsaHeader::Read(reader);
        const uint8_t* const body = reader.GetNext();
        if (reader.Skip(header.length < LsaHeader::SIZE ? SIZE_MAX
                                                        : header.length - LsaHeader::SIZE))
        {
            update.lsas.push_back({pool.Check(header, body), header.age});
        }
    }
    return update;
}

/// Braces evaluate their elements in order.
std::optional<Content>
ReadContent(uint8_t type, ByteReader& reader, LsaPool& pool)
{
    switch (type)
    {
    case 1:
        return Hello{reader.Take<uint32_t>(),
                     reader.Take<uint16_t>(),
                     reader.Take<uint8_t>(),
                     reader.Take<uint8_t>(),
                     reader.Take<uint32_t>(),
                     reader.Take<uint32_t>(),
                     reader.Take<uint32_t>(),
                     ReadToEnd(reader, [](ByteReader& rest) { return rest.Take<uint32_t>(); })};
    case 2:
        return Description{reader.Take<uint16_t>(),
                           reader.Take<uint8_t>(),
                           reader.Take<uint8_t>(),
                           reader.Take<uint32_t>(),
                           ReadToEnd(reader, LsaHeader::Read)};
    case 3:
        return Request{ReadToEnd(reader, ReadKey)};
    case 4:
        return ReadUpdate(reader, pool);
    case 5:
        return Acknowledgment{ReadToEnd(reader, LsaHeader::Read)};
    default:
        return std::nullopt;
    }
}

} // namespace

void
Seal(Bytes& bytes)
{
    Overwrite(bytes, CHECKSUM_AT, 0);
    Overwrite(bytes, CHECKSUM_AT, FindChecksum(bytes, bytes.size()));
}

Bytes
Encode(const Message& message)
{
    Bytes bytes;
    Put(bytes,
        VERSION_2,
        static_cast<uint8_t>(message.content.index() + 1),
        uint16_t{0},
        message.routerId,
        message.area);
    bytes.resize(HEADER_SIZE);
    std::visit([&bytes](const auto& content) { Write(bytes, content); }, message.content);
    Overwrite(bytes, LENGTH_AT, static_cast<uint16_t>(bytes.size()));
    Seal(bytes);
    return bytes;
}

std::variant<Message, Fault>
Decode(const Bytes& bytes, LsaPool& pool)
{
    ByteReader header(bytes.data(), bytes.size());
    const auto version = header.Take<uint8_t>();
    const auto type = header.Take<uint8_t>();
    const auto length = header.Take<uint16_t>();
    const auto routerId = header.Take<uint32_t>();
    const auto area = header.Take<uint32_t>();
    header.Skip(2);
    const auto authentication = header.Take<uint16_t>();
    // More may follow the packet, such as the signalling of RFC 5613.
    if (length < HEADER_SIZE || length > bytes.size())
    {
        return "truncated";
    }
    if (version != VERSION_2)
    {
        return "not version 2";
    }
    if (authentication != 0)
    {
        return "authenticated";
    }
    if (FindChecksum(bytes, length) != 0)
    {
        return "wrong checksum";
    }

    ByteReader reader(bytes.data() + HEADER_SIZE, length - HEADER_SIZE);
    std::optional<Content> content = ReadContent(type, reader, pool);
    if (!content || !reader.IsDone())
    {
        return content ? "malformed" : "of an unknown type";
    }
    return Message{routerId, std::move(*content), area};
}

} // namespace ns3::ospfte::ospf
