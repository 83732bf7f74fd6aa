// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NS3_COMPAT_H
#define INDOOR_CHANNEL_NS3_COMPAT_H

// What differs between ns-3 releases, Wi-Fi apart. The build defines INDOOR_CHANNEL_NS3_MINOR.

#include "ns3/antenna-model.h"
#include "ns3/enum.h"
#include "ns3/spectrum-phy.h"

// For methods that are virtual only from some release on.
#if INDOOR_CHANNEL_NS3_MINOR >= 37
#define INDOOR_CHANNEL_OVERRIDE_FROM_37 override
#define INDOOR_CHANNEL_OVERRIDE_BEFORE_37
#else
#define INDOOR_CHANNEL_OVERRIDE_FROM_37
#define INDOOR_CHANNEL_OVERRIDE_BEFORE_37 override
#endif
#if INDOOR_CHANNEL_NS3_MINOR >= 41
#define INDOOR_CHANNEL_OVERRIDE_FROM_41 override
#else
#define INDOOR_CHANNEL_OVERRIDE_FROM_41
#endif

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
    // The stock accessor needs an enum that converts to int, which a scoped one does not.
    struct Accessor : AccessorHelper<Class, EnumValue>
    {
        bool DoSet(Class* object, const EnumValue* value) const override
        {
            object->*field = static_cast<Enum>(value->Get());
            return true;
        }

        bool DoGet(const Class* object, EnumValue* value) const override
        {
            value->Set(static_cast<int>(object->*field));
            return true;
        }

        bool HasGetter() const override
        {
            return true;
        }

        bool HasSetter() const override
        {
            return true;
        }

        Enum Class::*field{nullptr};
    };

    const auto accessor = Create<Accessor>();
    accessor->field = member;
    return accessor;
#endif
}

/// \return a scoped enum's value as EnumValue and MakeEnumChecker take it
template <typename Enum>
auto
ForAttribute(Enum value)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 41
    return value;
#else
    return static_cast<int>(value);
#endif
}

/// \return the PHY's antenna, if it is an AntennaModel
inline Ptr<AntennaModel>
GetAntennaModel(const SpectrumPhy& phy)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 36
    return DynamicCast<AntennaModel>(phy.GetAntenna());
#else
    return phy.GetRxAntenna();
#endif
}

/// A SpectrumPhy to which a channel applies no antenna gain.
class SpectrumPhyWithoutAntenna : public SpectrumPhy
{
  public:
#if INDOOR_CHANNEL_NS3_MINOR >= 36
    Ptr<Object> GetAntenna() const override
#else
    Ptr<AntennaModel> GetRxAntenna() const override
#endif
    {
        return nullptr;
    }
};

/// Calls Base::RemoveRx. Before 3.37 there is none, and no PHY leaves a channel.
template <typename Base>
void
RemoveRxFrom([[maybe_unused]] Base& channel, [[maybe_unused]] const Ptr<SpectrumPhy>& phy)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    channel.Base::RemoveRx(phy);
#endif
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NS3_COMPAT_H
