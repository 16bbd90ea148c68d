// SPDX-License-Identifier: GPL-2.0-or-later

// Two of our routers in real time, one of them on the tap device "tap0". test_interworking.py sets
// a real router on its other side, and reads the state that this prints.

#include "ns3/core-module.h"
#include "ns3/fd-net-device-helper.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-module.h"
#include "ns3/point-to-point-helper.h"

#include <fcntl.h>
#include <linux/if.h>
#include <linux/if_tun.h>
#include <sys/ioctl.h>

using namespace ns3;

namespace
{

int
OpenTap()
{
    const int tap = open("/dev/net/tun", O_RDWR);
    ifreq request{};
    request.ifr_flags = IFF_TAP | IFF_NO_PI;
    std::string("tap0").copy(request.ifr_name, IFNAMSIZ);
    if (tap < 0 || ioctl(tap, TUNSETIFF, &request) < 0)
    {
        NS_FATAL_ERROR("cannot open tap0");
    }
    return tap;
}

void
Report(const NodeContainer& routers)
{
    std::ostringstream text;
    OspfTeHelper::PrintNeighbors(routers.Get(0), text);
    text << "designated " << routers.Get(0)->GetObject<OspfTeProtocol>()->GetDesignatedRouter(2)
         << '\n';
    for (const ospfte::LsaInfo& lsa : routers.Get(1)->GetObject<OspfTeProtocol>()->GetDatabase())
    {
        text << "lsa " << lsa.id << std::hex << " 0x" << lsa.sequence << std::dec << '\n';
    }
    routers.Get(1)->GetObject<OspfTeRouting>()->PrintRoutingTable(
        Create<OutputStreamWrapper>(&text));
    ospfte::SaveFile("state.txt", text.str());
    Simulator::Schedule(MilliSeconds(500), &Report, routers);
}

} // namespace

int
main(int argc, char* argv[])
{
    bool pointToPoint = false;
    uint32_t tapArea = 0;
    uint32_t innerArea = 0;
    uint32_t areaType = 0;
    CommandLine command;
    command.AddValue("pointToPoint", "The type of the tap's network", pointToPoint);
    command.AddValue("tapArea", "The area of the tap's network", tapArea);
    command.AddValue("innerArea", "The area of the link between our routers", innerArea);
    command.AddValue("areaType",
                     "That of the tap's area, by its place in ospfte::AreaType",
                     areaType);
    command.Parse(argc, argv);
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::RealtimeSimulatorImpl"));
    GlobalValue::Bind("ChecksumEnabled", BooleanValue(true));

    NodeContainer routers;
    routers.Create(2);
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(routers);
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    const NetDeviceContainer inner = link.Install(routers);
    Ipv4AddressHelper("198.51.100.128", "255.255.255.252").Assign(inner);
    const NetDeviceContainer tap = FdNetDeviceHelper().Install(routers.Get(0));
    DynamicCast<FdNetDevice>(tap.Get(0))->SetFileDescriptor(OpenTap());
    Ipv4AddressHelper("198.51.100.0", "255.255.255.128").Assign(tap);
    routers.Get(0)->GetObject<Ipv4>()->SetMetric(1, 7);
    routers.Get(0)->GetObject<Ipv4>()->SetMetric(2, 20);
    routers.Get(1)->GetObject<Ipv4>()->SetMetric(1, 300);

    OspfTeHelper te;
    te.UseOspfProtocol();
    te.SetInterfaceOptions(tap.Get(0), {{}, pointToPoint});
    if (tapArea != 0)
    {
        OspfTeHelper::SetArea(tap.Get(0), tapArea);
        OspfTeHelper::SetArea(inner.Get(0), innerArea);
        OspfTeHelper::SetArea(inner.Get(1), innerArea);
        te.SetAreaType(tapArea, static_cast<ospfte::AreaType>(areaType));
        OspfTeHelper::AddExternal(routers.Get(1),
                                  "198.18.0.0",
                                  "255.255.255.0",
                                  30,
                                  ospfte::ExternalType::Type1);
    }
    te.SetNoteSink({});
    te.Install(routers);
    routers.Get(1)->GetObject<OspfTeRouting>()->Advertise("203.0.113.0", "255.255.255.0", 4000);
    Report(routers);
    Simulator::Stop(Minutes(5));
    Simulator::Run();
    Simulator::Destroy();
}
