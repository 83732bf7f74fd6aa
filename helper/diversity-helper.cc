// SPDX-License-Identifier: GPL-2.0-only

#include "diversity-helper.h"

#include "../model/propagation/model-access.h"
#include "../model/support/ns3-compat.h"
#include "../model/wifi/channels/yans-loss-model.h"
#include "internal/install-radio.h"
#include "internal/set-checked.h"

#include "ns3/double.h"
#include "ns3/enum.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/wifi-net-device.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3
{

using indoorchannel::AntennaArray;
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

} // namespace

DiversityHelper::DiversityHelper(const IndoorChannelHelper& indoor)
    : m_model(indoor.GetLossModel())
{
}

void
DiversityHelper::SetCombining(Combining combining)
{
    SetAttribute("Combining", EnumValue(ForAttribute(combining)));
}

void
DiversityHelper::SetSwitchThreshold(double dbm)
{
    if (!(std::abs(dbm) <= 300))
    {
        throw IndoorChannelError("DiversityHelper: the switch threshold must be -300 to 300 dBm");
    }
    SetAttribute("SwitchThreshold", DoubleValue(dbm));
}

void
DiversityHelper::SetTransmitAntenna(TransmitAntenna rule)
{
    SetAttribute("TransmitAntenna", EnumValue(ForAttribute(rule)));
}

void
DiversityHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    indoorchannel::SetChecked(*CreateObject<AntennaDiversity>(), name, value);
    m_attributes[name] = value.Copy();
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
    m_antennas = AntennaArray::MakeRow(count, spacing, direction);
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
    const auto getAntennas = [this](const WifiPhy& phy) {
        const bool mimo = std::max(phy.GetMaxSupportedTxSpatialStreams(),
                                   phy.GetMaxSupportedRxSpatialStreams()) > 1;
        return m_antennas.empty()
                   ? AntennaArray::MakeRow(mimo ? phy.GetNumberOfAntennas() : 2, 0.5, {1, 0, 0})
                   : m_antennas;
    };
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        for (const auto& phy : indoorchannel::GetIndoorPhys("DiversityHelper", *device, m_model))
        {
            const auto radio = phy->GetObject<Radio>();
            if ((radio && radio->HasOwnAntennas()) || !seen.insert(phy).second)
            {
                throw IndoorChannelError(indoorchannel::Describe(**device) +
                                         " already has diversity: install it once for each device");
            }
            Radio::Check(*phy,
                         getAntennas(*phy).size(),
                         indoorchannel::ModelAccess::JudgesEachTone(*m_model));
            phys.push_back(phy);
        }
    }

    std::vector<Ptr<AntennaDiversity>> radios;
    std::set<Ptr<YansLossModel>> channels;
    for (const auto& phy : phys)
    {
        const auto radio = Radio::Attach(phy, m_model);
        radio->SetAntennas(getAntennas(*phy), m_linear);
        for (const auto& [name, value] : m_attributes)
        {
            radio->SetAttribute(name, *value);
        }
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
