// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-flow-hash.h"

#include "ns3/rng-seed-manager.h"

#include <array>

namespace ns3::ospfte
{

namespace
{

constexpr uint8_t TCP = 6;
constexpr uint8_t UDP = 17;

/// SplitMix64's finaliser: every input bit reaches every output bit.
uint64_t
Mix(uint64_t bits)
{
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31U;
}

} // namespace

uint64_t
HashFlow(const Ptr<const Packet>& packet, const Ipv4Header& header, uint32_t router)
{
    // With one salt for all routers, the flows that went left once would always go left.
    const uint64_t salt = Mix(Mix(RngSeedManager::GetRun()) +
                              (uint64_t{RngSeedManager::GetSeed() - 1} << 32U) + router);
    uint64_t rest = header.GetProtocol();
    // Only the first fragment holds the ports, and all must take the same way.
    const bool isWhole = header.IsLastFragment() && header.GetFragmentOffset() == 0;
    if (packet && isWhole && (header.GetProtocol() == TCP || header.GetProtocol() == UDP))
    {
        std::array<uint8_t, 4> ports{};
        packet->CopyData(ports.data(), ports.size());
        for (const uint8_t byte : ports)
        {
            rest = rest << 8U | byte;
        }
    }
    return Mix(
        Mix(salt ^ (uint64_t{header.GetSource().Get()} << 32U | header.GetDestination().Get())) ^
        rest);
}

} // namespace ns3::ospfte
