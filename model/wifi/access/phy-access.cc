// SPDX-License-Identifier: GPL-2.0-only

#include "phy-access.h"

#include "ns3/channel-access-manager.h"
#include "ns3/he-ppdu.h"
#include "ns3/ht-frame-exchange-manager.h"
#include "ns3/recipient-block-ack-agreement.h"
#include "ns3/spectrum-wifi-phy.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-helper.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-protection.h"
#include "ns3/wifi-spectrum-phy-interface.h"
#include "ns3/wifi-utils.h"
#include "ns3/yans-wifi-channel.h"
#include "ns3/yans-wifi-phy.h"
#if INDOOR_CHANNEL_NS3_MINOR < 36
#include "ns3/regular-wifi-mac.h"
#endif

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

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
    using WifiPhy::m_random;
};

/// Likewise.
struct InterferenceMembers : InterferenceHelper
{
    using InterferenceHelper::CalculateSnr;

#if INDOOR_CHANNEL_NS3_MINOR >= 48
    /// The development branch counts as 3.48, but has moved the record.
    template <typename Self = InterferenceMembers>
    static const auto& GetTimeline(const InterferenceHelper& helper, const auto& band)
    {
        if constexpr (requires { &Self::m_bandStates; })
        {
            return (helper.*&Self::m_bandStates).at(band).niChanges;
        }
        else
        {
            return (helper.*&Self::m_niChanges).at(band);
        }
    }
#endif
};

const RxPowerWattPerChannelBand&
GetBandPowers(const Event& event)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 43
    return event.GetRxPowerPerBand();
#else
    return event.GetRxPowerWPerBand();
#endif
}

/// \return the band of the primary so many MHz; on Yans, the only one
auto
GetPrimaryBand(WifiPhy& phy, const Event& event, double width)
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

/// \return from the lowest segment of a channel to the highest, given all in MHz
[[maybe_unused]] Span
MakeChannelSpan(const std::vector<double>& centres, double width)
{
    const double half = width / 2 / static_cast<double>(centres.size());
    const auto [lowest, highest] = std::minmax_element(centres.begin(), centres.end());
    return {(*lowest - half) * 1e6, (*highest + half) * 1e6};
}

// Some members have setters but no getters. An explicit instantiation may name a private one.
template <int Key>
struct Private
{
};

using Detector = Private<0>;
using ReceiveCallback = Private<1>;
using PhyList = Private<2>;
using Timelines = Private<3>;
using CurrentMpdu = Private<4>;
using CurrentParameters = Private<5>;

auto& GetMember(Detector);
auto& GetMember(ReceiveCallback);
auto& GetMember(PhyList);
auto& GetMember(CurrentMpdu);
auto& GetMember(CurrentParameters);
#if INDOOR_CHANNEL_NS3_MINOR < 48
auto& GetMember(Timelines);
#endif

template <typename Key, auto Member>
struct Expose
{
    static constexpr auto POINTER = Member;

    friend auto& GetMember(Key)
    {
        return POINTER;
    }
};

template struct Expose<Detector, &WifiPhy::m_preambleDetectionModel>;
template struct Expose<ReceiveCallback, &WifiPhyStateHelper::m_rxOkCallback>;
template struct Expose<PhyList, &YansWifiChannel::m_phyList>;
template struct Expose<CurrentMpdu, &FrameExchangeManager::m_mpdu>;
template struct Expose<CurrentParameters, &FrameExchangeManager::m_txParams>;
#if INDOOR_CHANNEL_NS3_MINOR < 39
template struct Expose<Timelines, &InterferenceHelper::m_niChangesPerBand>;
#elif INDOOR_CHANNEL_NS3_MINOR < 48
template struct Expose<Timelines, &InterferenceHelper::m_niChanges>;
#endif

const WifiNetDevice&
GetDevice(const WifiPhy& phy)
{
    return *StaticCast<WifiNetDevice>(phy.GetDevice());
}

/// \return the link that the PHY serves now, if any
[[maybe_unused]] std::optional<uint8_t>
FindLinkId([[maybe_unused]] const WifiPhy& phy)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 39
    const auto mac = GetDevice(phy).GetMac();
    return mac ? mac->GetLinkForPhy(ConstCast<WifiPhy>(Ptr(&phy))) : std::nullopt;
#else
    const auto phys = GetPhys(GetDevice(phy));
    return std::find(phys.begin(), phys.end(), &phy) - phys.begin();
#endif
}

#if INDOOR_CHANNEL_NS3_MINOR < 36
using Mac = RegularWifiMac;
#else
using Mac = WifiMac;
#endif

/// \return that of the link which the PHY serves now, or null
Ptr<FrameExchangeManager>
GetExchangeManager(const WifiPhy& phy)
{
    const auto mac = DynamicCast<Mac>(GetDevice(phy).GetMac());
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    const auto link = FindLinkId(phy);
    return mac && link ? mac->GetFrameExchangeManager(*link) : nullptr;
#else
    return mac ? mac->GetFrameExchangeManager() : nullptr;
#endif
}

// NOLINTBEGIN(performance-unnecessary-value-param): the trace source dictates it
void
CallSink(std::shared_ptr<TransmissionSink> sink,
         WifiConstPsduMap psdus,
         WifiTxVector txVector,
         double watts)
{
    (*sink)(psdus, txVector, watts);
}

// NOLINTEND(performance-unnecessary-value-param)

} // namespace

int
GetWidestChannel(const std::string& standard)
{
    if (standard == "be") // earlier releases abort on its data frames
    {
        return INDOOR_CHANNEL_NS3_MINOR >= 45 ? 320 : INDOOR_CHANNEL_NS3_MINOR >= 38 ? 160 : 0;
    }
    return standard == "n" ? 40 : standard == "ac" || standard == "ax" ? 160 : 20;
}

void
Tune(WifiHelper& wifi, WifiPhyHelper& phy, const OperatingChannel& channel)
{
    const bool low = channel.band < 3;
    const bool high = channel.band == 6;
    std::map<std::string, WifiStandard> standards{{"a", WIFI_STANDARD_80211a},
                                                  {"b", WIFI_STANDARD_80211b},
                                                  {"g", WIFI_STANDARD_80211g},
                                                  {"ac", WIFI_STANDARD_80211ac}};
#if INDOOR_CHANNEL_NS3_MINOR >= 36
    standards["n"] = WIFI_STANDARD_80211n;
    standards["ax"] = WIFI_STANDARD_80211ax;
    const std::string band = low ? "BAND_2_4GHZ" : high ? "BAND_6GHZ" : "BAND_5GHZ";
    phy.Set("ChannelSettings",
            StringValue("{" + std::to_string(channel.number) + ", " +
                        std::to_string(channel.width) + ", " + band + ", " +
                        std::to_string(channel.primary) + "}"));
#else
    standards["n"] = low ? WIFI_STANDARD_80211n_2_4GHZ : WIFI_STANDARD_80211n_5GHZ;
    standards["ax"] = low ? WIFI_STANDARD_80211ax_2_4GHZ
                      : high ? WIFI_STANDARD_80211ax_6GHZ
                             : WIFI_STANDARD_80211ax_5GHZ;
    phy.Set("ChannelNumber", UintegerValue(channel.number));
    phy.Set("ChannelWidth", UintegerValue(channel.width));
    phy.Set("Primary20MHzIndex", UintegerValue(channel.primary));
#endif
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    standards["be"] = WIFI_STANDARD_80211be;
#endif
    wifi.SetStandard(standards.at(channel.standard));
}

Mac48Address
GetLinkAddress(const WifiPhy& phy)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    if (const auto manager = GetDevice(phy).GetNPhys() > 1 ? GetExchangeManager(phy) : nullptr)
    {
        return manager->GetAddress();
    }
#endif
    const auto mac = GetDevice(phy).GetMac();
    return mac ? mac->GetAddress() : Mac48Address();
}

void
WatchTransmissions(WifiPhy& phy, TransmissionSink sink)
{
    const auto shared = std::make_shared<TransmissionSink>(std::move(sink));
    phy.TraceConnectWithoutContext("PhyTxPsduBegin", MakeBoundCallback(&CallSink, shared));
}

void
RecallTransmission(const WifiPhy& phy, double watts, const TransmissionSink& sink)
{
    const auto manager = GetExchangeManager(phy);
    const auto mpdu = manager ? *manager.*GetMember(CurrentMpdu()) : nullptr;
    if (!mpdu)
    {
        return;
    }
    const WifiTxParameters& parameters = *manager.*GetMember(CurrentParameters());
    const auto* rts = dynamic_cast<const WifiRtsCtsProtection*>(parameters.m_protection.get());
    const auto* cts = dynamic_cast<const WifiCtsToSelfProtection*>(parameters.m_protection.get());
    const WifiTxVector& unprotected = cts ? cts->ctsTxVector : parameters.m_txVector;
    sink({{SU_STA_ID, Create<WifiPsdu>(mpdu, false)}}, rts ? rts->rtsTxVector : unprotected, watts);
}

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
    const auto* interface = dynamic_cast<const WifiSpectrumPhyInterface*>(&endPoint);
    const auto device = interface ? DynamicCast<WifiNetDevice>(endPoint.GetDevice()) : nullptr;
    if (!device)
    {
        return nullptr;
    }
#if INDOOR_CHANNEL_NS3_MINOR >= 39
    return ConstCast<SpectrumWifiPhy>(interface->GetSpectrumWifiPhy());
#else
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
#endif
}

Ptr<WifiRemoteStationManager>
GetRateManager(const WifiPhy& phy)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    if (GetDevice(phy).GetNPhys() > 1)
    {
        const auto link = FindLinkId(phy);
        return link ? GetDevice(phy).GetMac()->GetWifiRemoteStationManager(*link) : nullptr;
    }
#endif
    return GetDevice(phy).GetRemoteStationManager();
}

void
SetNav(const WifiPhy& phy, const Time& duration)
{
    const auto mac = GetDevice(phy).GetMac();
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    if (const auto link = FindLinkId(phy); mac && link)
    {
        mac->GetChannelAccessManager(*link)->NotifyNavStartNow(duration);
    }
#else
    struct Members : Mac
    {
        using Mac::m_channelAccessManager;
    };

    if (const auto regular = DynamicCast<Mac>(mac))
    {
        (*regular.*&Members::m_channelAccessManager)->NotifyNavStartNow(duration);
    }
#endif
}

void
StartAcceptedAgreements([[maybe_unused]] const WifiPhy& phy)
{
#if INDOOR_CHANNEL_NS3_MINOR == 37
    struct Members : HtFrameExchangeManager
    {
        using HtFrameExchangeManager::m_agreements;
        using HtFrameExchangeManager::m_pendingAgreements;
    };

    if (const auto ht = DynamicCast<HtFrameExchangeManager>(GetExchangeManager(phy)))
    {
        const auto& accepted = *ht.*&Members::m_pendingAgreements;
        (*ht.*&Members::m_agreements).insert(accepted.begin(), accepted.end());
    }
#endif
}

ResourceUnit
GetResourceUnit(const WifiPhy& sender, const WifiTxVector& txVector, uint16_t staId)
{
    constexpr double SUBCARRIER_SPACING = 78125; // Hz
    const uint8_t primary = sender.GetOperatingChannel().GetPrimaryChannelIndex(20);
    auto unit = txVector.GetRu(staId);
    const auto width = txVector.GetChannelWidth();
#if INDOOR_CHANNEL_NS3_MINOR >= 45
    const auto type = WifiRu::GetRuType(unit);
    const auto index = WifiRu::GetPhyIndex(unit, width, primary);
    const auto group =
        WifiRu::GetSubcarrierGroup(width, type, index, txVector.GetModulationClass());
    const double unitWidth = WifiRu::GetBandwidth(type);
#else
#if INDOOR_CHANNEL_NS3_MINOR >= 38
    const auto index = unit.GetPhyIndex(width, primary);
#else
    unit.SetPhyIndex(width, primary);
    const auto index = unit.GetPhyIndex();
#endif
    const auto group = HeRu::GetSubcarrierGroup(width, unit.GetRuType(), index);
    const double unitWidth = HeRu::GetBandwidth(unit.GetRuType());
#endif
    const Span frame = GetPrimarySpan(sender, width);
    // The halves of a channel in two segments have a gap between them.
    const double gap = frame.GetWidth() - width * 1e6;
    const auto getFrequency = [&](double subcarrier) {
        return frame.GetCentre() + subcarrier * SUBCARRIER_SPACING +
               std::copysign(gap / 2, subcarrier);
    };
    return {{getFrequency(group.front().first - 0.5), getFrequency(group.back().second + 0.5)},
            unitWidth};
}

std::vector<bool>
GetPunctured([[maybe_unused]] const WifiTxVector& txVector)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    return txVector.GetInactiveSubchannels();
#else
    return {};
#endif
}

Ptr<UniformRandomVariable>&
GetOutcomeVariable(WifiPhy& phy)
{
    return phy.*&PhyMembers::m_random;
}

const Ptr<PreambleDetectionModel>&
GetPreambleDetector(const WifiPhy& phy)
{
    return phy.*GetMember(Detector());
}

double
ScaleDetectorRssi(double rssi, double factor)
{
    // Older releases give W and newer ones dBm. From 0 dBm up, either reading passes any floor.
    return rssi < 0 ? rssi + RatioToDb(factor) : rssi * factor;
}

const RxOkCallback&
GetReceiveCallback(const WifiPhy& phy)
{
    return *phy.GetState().*GetMember(ReceiveCallback());
}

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
    return GetChannelSpan(phy);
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
    return first == preambles.end() ? end : std::min(end, first->second->GetEndTime());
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

double
GetYansPower(const Event& event)
{
    return GetBandPowers(event).begin()->second;
}

std::vector<CountedSignal>
ListCountedSignals(WifiPhy& phy, const Event& event, double width, const Time& after)
{
    const auto band = GetPrimaryBand(phy, event, width);
#if INDOOR_CHANNEL_NS3_MINOR >= 48
    const auto& timeline = InterferenceMembers::GetTimeline(GetInterference(phy), band);
#else
    const auto& timeline = (GetInterference(phy).*GetMember(Timelines())).at(band);
#endif
    std::vector<CountedSignal> signals;
    for (auto change = timeline.upper_bound(after); change != timeline.end(); ++change)
    {
        // Each signal has an entry at its end. That at its start may have been erased.
        const Ptr<Event> other = change->second.GetEvent();
        if (other && other != &event && other->GetEndTime() == change->first)
        {
            const double watts = GetBandPowers(*other).find(band)->second;
            signals.push_back({other->GetStartTime(), change->first, watts});
        }
    }
    return signals;
}

double
GetNoise(WifiPhy& phy, double width)
{
    // The noise figure has no getter, but the SNR of one watt gives it away. With so many streams,
    // ns-3 adds no gain for antennas.
    double (InterferenceHelper::*snr)(double, double, Megahertz, uint8_t) const =
        &InterferenceMembers::CalculateSnr;
    return 1 / (GetInterference(phy).*snr)(1, 0, static_cast<Megahertz>(width), UINT8_MAX);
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
RemovePhys(YansWifiChannel& channel)
{
    (channel.*GetMember(PhyList())).clear();
}

} // namespace ns3::indoorchannel
