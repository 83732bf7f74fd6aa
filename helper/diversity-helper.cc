// SPDX-License-Identifier: GPL-2.0-only

#include "diversity-helper.h"

#include "../model/spectrum/indoor-spectrum-channel.h"
#include "../model/support/ns3-compat.h"
#include "../model/wifi/yans-loss-model.h"

#include "ns3/double.h"
#include "ns3/enum.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/wifi-net-device.h"

#include <cmath>
#include <set>

namespace ns3
{

using indoorchannel::ForAttribute;
using indoorchannel::Radio;
using indoorchannel::YansLossModel;

namespace
{

/// Far above any Wi-Fi radio; it catches a negative count that wrapped round.
constexpr std::size_t MAX_ANTENNAS = 1024;

void
CheckCount(std::size_t count)
{
    if (count < 1 || count > MAX_ANTENNAS)
    {
        throw IndoorChannelError("DiversityHelper: a radio has 1 to " +
                                 std::to_string(MAX_ANTENNAS) + " antennas, not " +
                                 std::to_string(count));
    }
}

/// \return the model behind a channel made by IndoorChannelHelper, or else null
Ptr<SiteSpecificPropagationLossModel>
GetModel(Ptr<Channel> channel)
{
    if (const auto yans = YansLossModel::Of(channel))
    {
        return yans->GetModel();
    }
    const auto spectrum = DynamicCast<indoorchannel::IndoorSpectrumChannel>(channel);
    return spectrum ? spectrum->GetModel() : nullptr;
}

/// \return the device's PHY, if it can be given diversity on the model's channels
Ptr<WifiPhy>
GetSuitablePhy(Ptr<NetDevice> device, Ptr<SiteSpecificPropagationLossModel> model)
{
    const std::string name = indoorchannel::Describe(*device);
    const auto wifi = DynamicCast<WifiNetDevice>(device);
    if (!wifi)
    {
        throw IndoorChannelError(name + " is a " + device->GetInstanceTypeId().GetName() +
                                 ": install diversity on Wi-Fi devices only");
    }
    const auto phys = indoorchannel::GetPhys(*wifi);
    if (phys.size() != 1)
    {
        throw IndoorChannelError(name + " has " + std::to_string(phys.size()) +
                                 " PHYs, but diversity serves one: use a device for each link");
    }
    if (GetModel(phys.front()->GetChannel()) != model)
    {
        throw IndoorChannelError(name +
                                 " is not on a channel of the IndoorChannelHelper that the "
                                 "DiversityHelper was given: pass its CreateYansWifiChannel() or "
                                 "CreateSpectrumChannel() to the PHY helper's SetChannel");
    }
    Radio::Check(*phys.front());
    return phys.front();
}

} // namespace

DiversityHelper::DiversityHelper(const IndoorChannelHelper& indoor)
    : m_model(indoor.GetLossModel())
{
    SetLinearArray(2, 0.5);
}

void
DiversityHelper::SetCombining(Combining combining)
{
    m_combining = combining;
}

void
DiversityHelper::SetSwitchThreshold(double dbm)
{
    if (!(std::abs(dbm) <= 300))
    {
        throw IndoorChannelError("DiversityHelper: the switch threshold must be -300 to 300 dBm");
    }
    m_switchThreshold = dbm;
}

void
DiversityHelper::SetTransmitAntenna(TransmitAntenna rule)
{
    m_transmitAntenna = rule;
}

void
DiversityHelper::SetLinearArray(uint32_t count, double spacing, const Vector& direction)
{
    CheckCount(count);
    if (!std::isfinite(spacing) || spacing < 0)
    {
        throw IndoorChannelError(
            "DiversityHelper: the spacing must be 0 or more wavelengths, not " +
            std::to_string(spacing));
    }
    const double length = direction.GetLength();
    if (!std::isfinite(length) || length == 0)
    {
        throw IndoorChannelError("DiversityHelper: the array's direction must be finite and not "
                                 "zero, such as (1, 0, 0)");
    }
    m_linear = true;
    m_antennas.assign(count, {});
    for (uint32_t i = 0; i < count; ++i)
    {
        const double scale = i * spacing / length;
        m_antennas[i].offset =
            Vector(direction.x * scale, direction.y * scale, direction.z * scale);
    }
}

void
DiversityHelper::SetAntennas(const std::vector<DiversityAntenna>& antennas)
{
    CheckCount(antennas.size());
    for (std::size_t i = 0; i < antennas.size(); ++i)
    {
        if (!std::isfinite(antennas[i].offset.GetLength()))
        {
            throw IndoorChannelError("DiversityHelper: the offset of antenna " + std::to_string(i) +
                                     " is not finite");
        }
    }
    m_linear = false;
    m_antennas = antennas;
}

std::vector<Ptr<AntennaDiversity>>
DiversityHelper::Install(const NetDeviceContainer& devices) const
{
    // All are checked first, so that a refusal leaves every device as it was.
    std::vector<Ptr<WifiPhy>> phys;
    std::set<Ptr<WifiPhy>> seen;
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        phys.push_back(GetSuitablePhy(*device, m_model));
        if (phys.back()->GetObject<Radio>() || !seen.insert(phys.back()).second)
        {
            throw IndoorChannelError(indoorchannel::Describe(**device) +
                                     " already has diversity: install it once for each device");
        }
    }

    std::vector<Ptr<AntennaDiversity>> radios;
    std::set<Ptr<YansLossModel>> channels;
    for (const auto& phy : phys)
    {
        const auto radio = CreateObject<Radio>(phy, m_antennas, m_linear);
        if (m_combining)
        {
            radio->SetAttribute("Combining", EnumValue(ForAttribute(*m_combining)));
        }
        if (m_switchThreshold)
        {
            radio->SetAttribute("SwitchThreshold", DoubleValue(*m_switchThreshold));
        }
        if (m_transmitAntenna)
        {
            radio->SetAttribute("TransmitAntenna", EnumValue(ForAttribute(*m_transmitAntenna)));
        }
        phy->AggregateObject(radio);
        radios.emplace_back(radio);
        if (const auto yans = YansLossModel::Of(phy->GetChannel()))
        {
            channels.insert(yans);
        }
    }
    for (const auto& yans : channels)
    {
        yans->Survey();
    }
    return radios;
}

} // namespace ns3
