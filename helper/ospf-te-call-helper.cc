// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-call-helper.h"

#include "../model/support/ospf-te-checks.h"
#include "ospf-te-discovery.h"

#include "ns3/ospf-te-weights.h"
#include "ns3/simulator.h"

namespace ns3
{

using namespace ospfte;

OspfTeCallHelper::OspfTeCallHelper(OspfTeHelper& te)
    : m_te(te)
{
    m_factory.SetTypeId(OspfTeCallGenerator::GetTypeId());
}

void
OspfTeCallHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    if (m_generator)
    {
        throw InputError("set attributes before OspfTeCallHelper::Install()");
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
    m_te.GetArea();
    if (m_generator)
    {
        throw InputError("this OspfTeCallHelper is installed already");
    }
    if (m_te.m_useGlobalRouting)
    {
        throw InputError("calls follow the tables of OspfTeRouting; leave out UseGlobalRouting()");
    }
    m_te.Adopt(nodes);
    const Ptr<OspfTeCallGenerator> generator = m_factory.Create<OspfTeCallGenerator>();
    generator->Install(m_te.m_area, m_te.GetNetwork(), m_classes);
    m_generator = generator;
    return generator;
}

void
OspfTeCallHelper::ScheduleImprovement(const Time& delay) const
{
    Simulator::Schedule(delay, &OspfTeCallHelper::Improve, GetGenerator());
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

void
OspfTeCallHelper::Improve(Ptr<OspfTeCallGenerator> generator)
{
    Area& area = *generator->m_area;
    std::vector<Arc> arcs;
    std::vector<ArcId> renumbered;
    for (ArcId arc = 0; arc < area.GetLinks().size(); ++arc)
    {
        renumbered.push_back(static_cast<ArcId>(arcs.size()));
        if (area.GetLinks()[arc].isUp)
        {
            arcs.push_back(area.GetNetwork().GetArc(arc));
        }
    }
    Network working = WithArcs(area.GetNetwork(), arcs);
    Flow carried;
    for (std::vector<PathFlow>& paths : generator->GetFlow())
    {
        for (auto& [path, volume] : paths)
        {
            for (ArcId& arc : path)
            {
                arc = renumbered[arc];
            }
            working.AddDemand({arcs[path.front()].source, arcs[path.back()].target, volume});
        }
        if (!paths.empty())
        {
            carried.push_back(std::move(paths));
        }
    }
    if (carried.empty())
    {
        return;
    }
    const Weights improved = ImproveWeights(working, carried).weights;
    Weights weights = area.GetMetrics();
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        weights[arc] = area.GetLinks()[arc].isUp ? improved[renumbered[arc]] : weights[arc];
    }
    area.SetMetrics(weights);
    area.NoteChange();
}

} // namespace ns3
