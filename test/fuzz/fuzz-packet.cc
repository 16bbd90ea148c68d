// SPDX-License-Identifier: GPL-2.0-or-later

// Any bytes decode to a message or a fault, and a message survives being encoded again.

#include "../../model/protocol/wire/ospf-te-message.h"

#include <algorithm>
#include <cstdlib>

using namespace ns3::ospfte::ospf;

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    LsaPool pool;
    Bytes bytes(data, data + size);
    Decode(bytes, pool);
    // Chance would hardly get past the two checksums.
    if (size < 24 || size > 60000)
    {
        return 0;
    }
    pool.Make({static_cast<LsaType>(data[1]), 1, 1}, 1, {data + 24, data + size});
    Overwrite(bytes, 2, static_cast<uint16_t>(size));
    Seal(bytes);
    std::variant<Message, Fault> decoded = Decode(bytes, pool);
    if (Message* const message = std::get_if<Message>(&decoded))
    {
        if (Update* const update = std::get_if<Update>(&message->content))
        {
            std::vector<AgedLsa>& lsas = update->lsas;
            lsas.erase(std::remove_if(lsas.begin(),
                                      lsas.end(),
                                      [](const AgedLsa& aged) { return !aged.lsa; }),
                       lsas.end());
        }
        const Bytes again = Encode(*message);
        const std::variant<Message, Fault> second = Decode(again, pool);
        if (!std::holds_alternative<Message>(second) ||
            Encode(*std::get_if<Message>(&second)) != again)
        {
            std::abort();
        }
    }
    return 0;
}
