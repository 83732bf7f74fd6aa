// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SET_CHECKED_H
#define INDOOR_CHANNEL_SET_CHECKED_H

#include "ns3/indoor-channel-error.h"
#include "ns3/object.h"

#include <string>

namespace ns3::indoorchannel
{

/// SetAttribute, with a message that says what is allowed.
inline void
SetChecked(Object& object, const std::string& name, const AttributeValue& value)
{
    const TypeId type = object.GetInstanceTypeId();
    TypeId::AttributeInformation attribute;
    if (!type.LookupAttributeByName(name, &attribute))
    {
        std::string names;
        for (TypeId t = type; t != Object::GetTypeId(); t = t.GetParent())
        {
            for (std::size_t i = 0; i < t.GetAttributeN(); ++i)
            {
                names += (names.empty() ? "" : ", ") + t.GetAttribute(i).name;
            }
        }
        throw IndoorChannelError(type.GetName() + " has no attribute \"" + name + "\"; it has " +
                                 names);
    }
    if (!object.SetAttributeFailSafe(name, value))
    {
        throw IndoorChannelError(type.GetName() + "::" + name +
                                 " cannot take this value; it takes " +
                                 attribute.checker->GetValueTypeName() + " " +
                                 attribute.checker->GetUnderlyingTypeInformation());
    }
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SET_CHECKED_H
