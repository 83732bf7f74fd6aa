// SPDX-License-Identifier: GPL-2.0-only

#include "phy-access.h"

#include "ns3/he-ppdu.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-phy.h"
#include "ns3/spectrum-value.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-spectrum-phy-interface.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <type_traits>

namespace ns3::indoorchannel
{

namespace
{

using Width = decltype(std::declval<WifiPhy>().GetChannelWidth()); //!< MHz

/// Never instantiated: a derived class may form pointers to protected members.
struct PhyMembers : WifiPhy
{
    using WifiPhy::GetBand;
    using WifiPhy::m_currentEvent;
    using WifiPhy::m_currentPreambleEvents;
    using WifiPhy::m_interference;
    using WifiPhy::SwitchMaybeToCcaBusy;
#if INDOOR_CHANNEL_NS3_MINOR < 37
    using WifiPhy::GetMeasurementChannelWidth;
#endif
};

/// Likewise.
struct InterferenceMembers : InterferenceHelper
{
    using InterferenceHelper::CalculateSnr;
};

InterferenceHelper&
GetInterference(WifiPhy& phy)
{
    auto& member = phy.*&PhyMembers::m_interference;
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    return *member;
#else
    return member;
#endif
}

/// \return an event from now on, with no frame; older releases want a TXVECTOR all the same
template <typename AnEvent>
Ptr<AnEvent>
MakeSpan(Time duration, BandPowers powers)
{
    const Ptr<const WifiPpdu> none;
    if constexpr (std::is_constructible_v<AnEvent, Ptr<const WifiPpdu>, Time, BandPowers>)
    {
        return Create<AnEvent>(none, duration, std::move(powers));
    }
    else
    {
        return Create<AnEvent>(none, WifiTxVector(), duration, std::move(powers));
    }
}

/// The range includes both its ends, as in WifiSpectrumValueHelper::GetBandPowerW.
double
SumOverRange(std::pair<std::size_t, std::size_t> range,
             const std::vector<double>& values,
             std::size_t firstBin)
{
    const auto at = [&](std::size_t bin) {
        const auto index = std::clamp(bin, firstBin, firstBin + values.size()) - firstBin;
        return values.begin() + static_cast<std::ptrdiff_t>(index);
    };
    return std::accumulate(at(range.first), at(range.second + 1), 0.0);
}

} // namespace

std::vector<Ptr<WifiPhy>>
GetPhys(const WifiNetDevice& device)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    return device.GetPhys();
#else
    return device.GetPhy() ? std::vector{device.GetPhy()} : std::vector<Ptr<WifiPhy>>{};
#endif
}

Ptr<WifiPhy>
GetWifiPhy(const SpectrumPhy& endPoint)
{
    const auto device = DynamicCast<WifiNetDevice>(endPoint.GetDevice());
    if (!device || !dynamic_cast<const WifiSpectrumPhyInterface*>(&endPoint))
    {
        return nullptr;
    }
    const auto phys = GetPhys(*device);
    if (phys.size() < 2)
    {
        return phys.empty() ? nullptr : phys.front();
    }
    const auto model = endPoint.GetRxSpectrumModel();
    const double centre = (model->Begin()->fl + std::prev(model->End())->fh) / 2;
    return *std::min_element(phys.begin(), phys.end(), [centre](const auto& a, const auto& b) {
        return std::abs(a->GetFrequency() * 1e6 - centre) <
               std::abs(b->GetFrequency() * 1e6 - centre);
    });
}

Ptr<Event>
GetCurrentEvent(WifiPhy& phy)
{
    return phy.*&PhyMembers::m_currentEvent;
}

Time
GetCountedEnd(WifiPhy& phy, const WifiPpdu& ppdu, Time end)
{
    const auto& preambles = phy.*&PhyMembers::m_currentPreambleEvents;
    const auto first = preambles.find({ppdu.GetUid(), ppdu.GetPreamble()});
    if (first == preambles.end() || IsOfdmaPortion(ppdu))
    {
        return end;
    }
    return std::min(end, first->second->GetEndTime());
}

bool
IsOfdmaPortion(const WifiPpdu& ppdu)
{
    const auto* he = dynamic_cast<const HePpdu*>(&ppdu);
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    return he && he->GetTxPsdFlag() == HePpdu::PSD_HE_PORTION;
#else
    return he && he->GetTxPsdFlag() == HePpdu::PSD_HE_TB_OFDMA_PORTION;
#endif
}

const BandPowers&
GetBandPowers(const Event& event)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 43
    return event.GetRxPowerPerBand();
#else
    return event.GetRxPowerWPerBand();
#endif
}

Band
GetMeasurementBand(WifiPhy& phy, const Event& event, double width)
{
    if (const auto& powers = GetBandPowers(event); powers.size() == 1)
    {
        return powers.begin()->first;
    }
    const auto megahertz = static_cast<Width>(width);
    const bool bonded = static_cast<int>(phy.GetChannelWidth()) % 20 == 0;
    const uint8_t index = bonded ? phy.GetOperatingChannel().GetPrimaryChannelIndex(megahertz) : 0;
    return (phy.*&PhyMembers::GetBand)(megahertz, index);
}

double
SumOverBand(const Band& band, const std::vector<double>& values, std::size_t firstBin)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 43
    double sum = 0;
    for (const auto& segment : band.indices)
    {
        sum += SumOverRange(segment, values, firstBin);
    }
    return sum;
#elif INDOOR_CHANNEL_NS3_MINOR >= 39
    return SumOverRange(band.indices, values, firstBin);
#else
    return SumOverRange(band, values, firstBin);
#endif
}

double
GetNoise(WifiPhy& phy, double width)
{
    // The noise figure has no getter, but the SNR of one watt gives it away.
    double (InterferenceHelper::*snr)(double, double, Width, uint8_t) const =
        &InterferenceMembers::CalculateSnr;
    return 1 / (GetInterference(phy).*snr)(1, 0, static_cast<Width>(width), 1);
}

bool
PassesYansSensitivity(const WifiPhy& phy, double powerDbm, [[maybe_unused]] double width)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    return powerDbm + phy.GetRxGain() >= phy.GetRxSensitivity() + RatioToDb(width / 20);
#else
    return powerDbm + phy.GetRxGain() >= phy.GetRxSensitivity();
#endif
}

void
AddInterference(WifiPhy& phy, Time end, const BandPowers& powers)
{
    // An empty signal starts a new chunk, and the powers of the chunks from there on are changed.
    // A foreign signal of negative power would end just after the signal that it corrects, and
    // carrier sense would take the instant between the two for silence.
    InterferenceHelper& interference = GetInterference(phy);
    BandPowers nothing = powers;
    for (auto& [band, watts] : nothing)
    {
        watts = 0;
    }
#if INDOOR_CHANNEL_NS3_MINOR >= 42
    interference.AddForeignSignal(Time(), nothing, phy.GetCurrentFrequencyRange());
#else
    interference.AddForeignSignal(Time(), nothing);
#endif
    interference.UpdateEvent(MakeSpan<Event>(end - Simulator::Now(), powers), powers);
}

void
KeepInterferenceHistory(WifiPhy& phy)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 42
    GetInterference(phy).NotifyRxStart(phy.GetCurrentFrequencyRange());
#else
    GetInterference(phy).NotifyRxStart();
#endif
}

void
RemoveAntennaGain(WifiPhy& phy)
{
    GetInterference(phy).SetNumberOfReceiveAntennas(1);
}

void
ReassessChannel(WifiPhy& phy, Ptr<const WifiPpdu> ppdu)
{
    if (phy.IsStateSleep() || phy.IsStateOff())
    {
        return;
    }
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    (phy.*&PhyMembers::SwitchMaybeToCcaBusy)(ppdu);
#else
    (phy.*&PhyMembers::SwitchMaybeToCcaBusy)((phy.*&PhyMembers::GetMeasurementChannelWidth)(ppdu));
#endif
}

} // namespace ns3::indoorchannel
