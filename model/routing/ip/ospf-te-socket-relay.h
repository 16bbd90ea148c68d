// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SOCKET_RELAY_H
#define OSPF_TE_SOCKET_RELAY_H

#include "ospf-te-families.h"
#include "ospf-te-plain-protocol.h"

#include <functional>

namespace ns3::ospfte
{

/**
 * Stands before UDP or TCP on a node with several interfaces.
 *
 * An address names its router, so a packet may come in by another interface than the one that has
 * its address. A socket that is bound to that interface's device would not take it. If no socket
 * does, the relay offers it again as if it had come in there.
 */
template <typename Types>
class SocketRelay : public PlainProtocol
{
  public:
    SocketRelay(const Ptr<typename Side<Types>::Layer>& ip, const Ptr<IpL4Protocol>& protocol);

    /// Takes the interfaces that it does not serve yet.
    void CoverInterfaces();

    using PlainProtocol::Receive;
    RxStatus Receive(Ptr<Packet> packet,
                     const typename Types::Header& header,
                     Ptr<typename Side<Types>::Interface> incoming) override;

    int GetProtocolNumber() const override
    {
        return m_protocol->GetProtocolNumber();
    }

  private:
    void SendTcp(Ptr<Packet> packet,
                 typename Types::Address source,
                 typename Types::Address destination,
                 uint8_t protocol,
                 Ptr<typename Types::Route> route);

    Ptr<typename Side<Types>::Layer> m_ip;
    Ptr<IpL4Protocol> m_protocol;
    Callback<void,
             Ptr<Packet>,
             typename Types::Address,
             typename Types::Address,
             uint8_t,
             Ptr<typename Types::Route>>
        m_send;
    uint32_t m_covered{1};
    /// While a packet has its first try: the resets that TCP answers it with.
    std::vector<std::function<void()>>* m_heldResets{nullptr};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SOCKET_RELAY_H
