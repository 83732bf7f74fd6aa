// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NS3_COMPAT_H
#define INDOOR_CHANNEL_NS3_COMPAT_H

// What differs between ns-3 releases, Wi-Fi apart. The build defines INDOOR_CHANNEL_NS3_MINOR.

#include "ns3/enum.h"

/// For MobilityModel::Copy, which is new in 3.46.
#if INDOOR_CHANNEL_NS3_MINOR >= 46
#define INDOOR_CHANNEL_OVERRIDE_FROM_46 override
#else
#define INDOOR_CHANNEL_OVERRIDE_FROM_46
#endif

namespace ns3::indoorchannel
{

/// MakeEnumAccessor for a data member; from 3.41 it must be told the enum's type.
template <typename Class, typename Enum>
Ptr<const AttributeAccessor>
MakeEnumMemberAccessor(Enum Class::*member)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 41
    return MakeEnumAccessor<Enum>(member);
#else
    return MakeEnumAccessor(member);
#endif
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NS3_COMPAT_H
