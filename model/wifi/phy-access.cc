// SPDX-License-Identifier: GPL-2.0-only

#include "phy-access.h"

#include "ns3/error-rate-model.h"
#include "ns3/he-ppdu.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-phy.h"
#include "ns3/spectrum-value.h"
#include "ns3/spectrum-wifi-phy.h"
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

/// \return from the lowest segment of a channel to the highest, given all in MHz
Span
MakeChannelSpan(const std::vector<double>& centres, double width)
{
    const double half = width / 2 / static_cast<double>(centres.size());
    const auto [lowest, highest] = std::minmax_element(centres.begin(), centres.end());
    return {(*lowest - half) * 1e6, (*highest + half) * 1e6};
}

using DetectorMember = Ptr<PreambleDetectionModel> WifiPhy::*;
using CallbackMember = RxOkCallback WifiPhyStateHelper::*;

} // namespace

// These two have setters but no getters. An explicit instantiation may name a private member.
DetectorMember GetDetectorMember();
CallbackMember GetCallbackMember();

template <DetectorMember Detector, CallbackMember Callback>
struct PrivateMembers
{
    friend DetectorMember GetDetectorMember()
    {
        return Detector;
    }

    friend CallbackMember GetCallbackMember()
    {
        return Callback;
    }
};

template struct PrivateMembers<&WifiPhy::m_preambleDetectionModel,
                               &WifiPhyStateHelper::m_rxOkCallback>;

const Ptr<PreambleDetectionModel>&
GetPreambleDetector(const WifiPhy& phy)
{
    return phy.*GetDetectorMember();
}

const RxOkCallback&
GetReceiveCallback(const WifiPhy& phy)
{
    return *phy.GetState().*GetCallbackMember();
}

Ptr<ErrorRateModel>
GetErrorRateModel(WifiPhy& phy)
{
    return GetInterference(phy).GetErrorRateModel();
}

Span
GetChannelSpan(const WifiPhy& phy)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 43
    if (const auto& channel = phy.GetOperatingChannel(); channel.GetNSegments() > 1)
    {
        return MakeChannelSpan(channel.GetFrequencies(), channel.GetTotalWidth());
    }
#endif
    const double centre = phy.GetFrequency() * 1e6;
    const double half = phy.GetChannelWidth() * 0.5e6;
    return {centre - half, centre + half};
}

Span
GetGap(const WifiPhy& phy)
{
    const Span channel = GetChannelSpan(phy);
    const double half = (channel.GetWidth() - phy.GetChannelWidth() * 1e6) / 2;
    return {channel.GetCentre() - half, channel.GetCentre() + half};
}

Span
GetChannelSpan([[maybe_unused]] const SpectrumPhy& endPoint, [[maybe_unused]] const WifiPhy& phy)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 43
    const auto& interface = static_cast<const WifiSpectrumPhyInterface&>(endPoint);
    return MakeChannelSpan(interface.GetCenterFrequencies(), interface.GetChannelWidth());
#elif INDOOR_CHANNEL_NS3_MINOR >= 39
    const auto& interface = static_cast<const WifiSpectrumPhyInterface&>(endPoint);
    return MakeChannelSpan({static_cast<double>(interface.GetCenterFrequency())},
                           interface.GetChannelWidth());
#else
    return MakeChannelSpan({static_cast<double>(phy.GetFrequency())}, phy.GetChannelWidth());
#endif
}

Span
GetPrimarySpan(const WifiPhy& phy, double width)
{
    if (width >= phy.GetChannelWidth() || static_cast<int>(phy.GetChannelWidth()) % 20 != 0)
    {
        return GetChannelSpan(phy);
    }
    // 802.11b's 22 MHz lie round the primary 20.
    const auto primary = static_cast<Megahertz>(20 * std::max(std::round(width / 20), 1.0));
    const double centre = phy.GetOperatingChannel().GetPrimaryChannelCenterFrequency(primary) * 1e6;
    return {centre - width * 0.5e6, centre + width * 0.5e6};
}

Ptr<AntennaModel>
GetAntennaModel(const WifiPhy& phy)
{
    const auto* spectrum = dynamic_cast<const SpectrumWifiPhy*>(&phy);
#if INDOOR_CHANNEL_NS3_MINOR >= 36
    return spectrum ? DynamicCast<AntennaModel>(spectrum->GetAntenna()) : nullptr;
#else
    return spectrum ? spectrum->GetRxAntenna() : nullptr;
#endif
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
    if (first == preambles.end())
    {
        return end;
    }
    return std::min(end, first->second->GetEndTime());
}

bool
IsSameFrame(const WifiPpdu& a, const WifiPpdu& b)
{
    return a.GetUid() == b.GetUid() && a.GetPreamble() == b.GetPreamble();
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
    const auto megahertz = static_cast<Megahertz>(width);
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
    double (InterferenceHelper::*snr)(double, double, Megahertz, uint8_t) const =
        &InterferenceMembers::CalculateSnr;
    return 1 / (GetInterference(phy).*snr)(1, 0, static_cast<Megahertz>(width), 1);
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
SetAntennasForGain(WifiPhy& phy, uint8_t antennas)
{
    GetInterference(phy).SetNumberOfReceiveAntennas(antennas);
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
