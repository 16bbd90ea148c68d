// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-call-helper.h"

#include "../model/support/ospf-te-checks.h"
#include "ospf-te-attribute-check.h"

#include "ns3/log.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("OspfTeCallHelper");

using namespace ospfte;

OspfTeCallHelper::OspfTeCallHelper(OspfTeHelper& te)
    : m_te(te)
{
    m_factory.SetTypeId(OspfTeCallGenerator::GetTypeId());
}

void
OspfTeCallHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    RequireAttribute(OspfTeCallGenerator::GetTypeId(), name, value);
    if (m_generator)
    {
        m_generator->SetAttribute(name, value);
    }
    m_factory.Set(name, value);
}

void
OspfTeCallHelper::AddCallClass(uint32_t circuits, double share)
{
    if (m_generator)
    {
        throw InputError("add call classes before OspfTeCallHelper::Install()");
    }
    RequirePositive(circuits, "a call's size");
    RequirePositive(share, "a call class's share");
    m_classes.push_back({circuits, share});
}

Ptr<OspfTeCallGenerator>
OspfTeCallHelper::Install(const NodeContainer& nodes)
{
    if (m_generator)
    {
        throw InputError("this OspfTeCallHelper is installed already; make another for more calls");
    }
    NS_LOG_FUNCTION(this << nodes.GetN());
    const std::shared_ptr<CallSite> site = m_te.GetCallSite(nodes);
    const Ptr<OspfTeCallGenerator> generator = m_factory.Create<OspfTeCallGenerator>();
    generator->Install(site, m_classes);
    m_installed = std::make_shared<OspfTeHelper>(m_te);
    m_generator = generator;
    return generator;
}

void
OspfTeCallHelper::ScheduleImprovement(const Time& delay) const
{
    compat::Schedule(delay,
                     [te = m_installed, calls = GetGenerator()] { te->Improve(calls->GetFlow()); });
}

Ptr<OspfTeCallGenerator>
OspfTeCallHelper::GetGenerator() const
{
    if (!m_generator)
    {
        throw InputError("call OspfTeCallHelper::Install() first");
    }
    return m_generator;
}

} // namespace ns3
