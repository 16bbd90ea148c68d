// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-prefixes.h"

namespace ns3::ospfte
{

NodeId
FindOrAddPrefix(Topology& topology, const Prefix& prefix)
{
    if (prefix.HasGaps())
    {
        throw InputError("the mask " + FormatAddress(prefix.mask) + " has gaps");
    }
    return topology.EditSystem().FindOrAddTarget(
        FormatCidr(Prefix::Around(prefix.address, prefix.mask)),
        topology.GetNodeCount());
}

PrefixIndex::PrefixIndex(const Topology& topology)
{
    for (NodeId target = topology.GetNodeCount(); target < topology.GetTargetCount(); ++target)
    {
        if (const std::optional<Prefix> prefix = ToPrefixOfEitherFamily(topology.GetName(target)))
        {
            Add(*prefix, target);
        }
    }
}

std::optional<NodeId>
PrefixIndex::FindLongest(Prefix prefix) const
{
    for (;; prefix = prefix.Shortened())
    {
        if (const auto entry = m_targets.find(Prefix::Around(prefix.address, prefix.mask));
            entry != m_targets.end())
        {
            return entry->second;
        }
        if (prefix.mask == 0)
        {
            return std::nullopt;
        }
    }
}

void
NestPrefixes(Topology& topology)
{
    const PrefixIndex index(topology);
    const auto findOuter = [&](const Target& target) {
        const std::optional<Prefix> prefix =
            ToPrefixOfEitherFamily(target.name.empty() ? "0.0.0.0/1" : target.name);
        return prefix && prefix->mask != 0 ? index.FindLongest(prefix->Shortened()) : std::nullopt;
    };
    AutonomousSystem& system = topology.EditSystem();
    for (std::vector<Target>* const targets : {&system.targets, &system.addresses})
    {
        for (Target& target : *targets)
        {
            target.within = findOuter(target);
        }
    }
}

} // namespace ns3::ospfte
