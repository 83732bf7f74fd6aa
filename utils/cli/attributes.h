// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ATTRIBUTES_H
#define INDOOR_CHANNEL_ATTRIBUTES_H

// Options as ns-3 attributes. ns-3 aborts on a malformed value, so each is checked here first.

#include "arguments.h"

#include "ns3/object.h"

namespace ns3::indoorchannel
{

/// \return the names of the type's attributes
std::vector<std::string> GetAttributeNames(TypeId type);

/// Sets the object's attribute, which must exist, to the argument's value.
void SetAttributeFrom(Object& object, const std::string& attribute, const Argument& argument);

/// \return the names of ns-3's global values, such as RngRun
std::vector<std::string> GetGlobalValueNames();

/// \return whether the option names a global value, or a default as in ns3::Type::Attribute
bool IsNs3Setting(const std::string& name);

/// Sets the global value or default that the argument names.
void ApplyNs3Setting(const Argument& argument);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ATTRIBUTES_H
