// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ATTRIBUTE_CHECK_H
#define OSPF_TE_ATTRIBUTE_CHECK_H

#include "../model/support/ospf-te-checks.h"

#include "ns3/type-id.h"

namespace ns3::ospfte
{

/// ns-3 ends the process on a bad attribute; this throws InputError first.
inline void
RequireAttribute(const TypeId& type, const std::string& name, const AttributeValue& value)
{
    TypeId::AttributeInformation attribute;
    if (!type.LookupAttributeByName(name, &attribute))
    {
        throw InputError(type.GetName() + " has no attribute " + Quote(name));
    }
    if (!attribute.checker->CreateValidValue(value))
    {
        throw InputError(type.GetName() + "::" + name + " takes a value of type " +
                         attribute.checker->GetUnderlyingTypeInformation());
    }
}

} // namespace ns3::ospfte

#endif // OSPF_TE_ATTRIBUTE_CHECK_H
