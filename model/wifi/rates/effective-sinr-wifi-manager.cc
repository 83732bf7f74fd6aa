// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/indoor-channel-error.h"
#include "../../support/ns3-compat.h"
#include "rate-feedback.h"

#include "ns3/log.h"
#include "ns3/traced-value.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-remote-station-manager.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

namespace ns3::indoorchannel
{

NS_LOG_COMPONENT_DEFINE("EffectiveSinrWifiManager");

namespace
{

/// The rates are compared on an MPDU of this size.
constexpr uint64_t TYPICAL_BITS = 8 * 1500;

/// Each failure after the first takes this share of the predicted SINR: the report may be old.
constexpr double BACK_OFF = 0.5;

struct Choice
{
    WifiMode mode;
    uint8_t streams{1};
};

struct Station : WifiRemoteStation
{
    unsigned failures{0};                           //!< in a row
    std::tuple<uint64_t, double, unsigned> basis{}; //!< the choice's report, width and failures
    Choice choice;
};

} // namespace

/**
 * Picks the MCS and the number of streams that carry most on the channel which the peer last
 * heard. As with ns-3's IdealWifiManager, that knowledge comes back at no cost in airtime.
 */
class EffectiveSinrWifiManager : public WifiRemoteStationManager
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::EffectiveSinrWifiManager")
                .SetParent<WifiRemoteStationManager>()
                .SetGroupName("IndoorChannel")
                .AddConstructor<EffectiveSinrWifiManager>()
                .AddTraceSource("Rate",
                                "The data rate last chosen, in bit/s.",
                                MakeTraceSourceAccessor(&EffectiveSinrWifiManager::m_rate),
                                "ns3::TracedValueCallback::Uint64");
        return tid;
    }

  private:
    WifiRemoteStation* DoCreateStation() const override
    {
        return new Station;
    }

    WifiTxVector DoGetDataTxVector(WifiRemoteStation* station) INDOOR_CHANNEL_OVERRIDE_BEFORE_37
    {
        return DoGetDataTxVector(station, GetPhy()->GetChannelWidth());
    }

    WifiTxVector DoGetDataTxVector(WifiRemoteStation* station,
                                   Megahertz allowed) INDOOR_CHANNEL_OVERRIDE_FROM_37
    {
        auto& peer = static_cast<Station&>(*station);
        auto* feedback = dynamic_cast<RateFeedback*>(PeekPointer(GetPhy()->GetObject<FrontEnd>()));
        const ChannelReport none;
        const ChannelReport& report = feedback ? feedback->GetReport(GetAddress(station)) : none;
        // ns-3 takes a narrow peer's width from its capabilities, which can overstate it.
        const auto heard = static_cast<Megahertz>(std::round(report.passband.GetWidth() / 1e6));
        const Megahertz width = std::min({allowed,
                                          GetChannelWidth(station),
                                          GetPhy()->GetChannelWidth(),
                                          report.receiver ? heard : allowed});
        if (const std::tuple basis(report.revision, static_cast<double>(width), peer.failures);
            basis != peer.basis)
        {
            peer.basis = basis;
            peer.choice = Choose(peer, report, width);
            NS_LOG_DEBUG(peer.choice.mode << " on " << +peer.choice.streams << " streams to "
                                          << GetAddress(station));
        }
        const WifiTxVector txVector = MakeTxVector(peer, peer.choice, width);
        m_rate = peer.choice.mode.GetDataRate(txVector);
        return txVector;
    }

    WifiTxVector DoGetRtsTxVector(WifiRemoteStation* station) override
    {
        const WifiMode mode =
            GetUseNonErpProtection() ? GetNonErpSupported(station, 0) : GetSupported(station, 0);
        return MakeTxVector(*station, {mode}, GetPhy()->GetChannelWidth());
    }

    void DoReportDataFailed(WifiRemoteStation* station) override
    {
        ++static_cast<Station*>(station)->failures;
    }

    void DoReportDataOk(WifiRemoteStation* station, double, WifiMode, double, Megahertz, uint8_t)
        override
    {
        NoteSuccess(*station);
    }

    void DoReportAmpduTxStatus(WifiRemoteStation* station,
                               uint16_t received,
                               uint16_t lost,
                               double,
                               double,
                               Megahertz,
                               uint8_t) override
    {
        if (received > 0)
        {
            NoteSuccess(*station);
        }
        else if (lost > 0)
        {
            DoReportDataFailed(station);
        }
    }

    void DoReportRxOk(WifiRemoteStation*, double, WifiMode) override
    {
    }

    void DoReportRtsFailed(WifiRemoteStation*) override
    {
    }

    void DoReportRtsOk(WifiRemoteStation*, double, WifiMode, double) override
    {
    }

    void DoReportFinalRtsFailed(WifiRemoteStation*) override
    {
    }

    void DoReportFinalDataFailed(WifiRemoteStation*) override
    {
    }

    void NoteSuccess(WifiRemoteStation& station) const
    {
        static_cast<Station&>(station).failures = 0;
        const auto radio = GetPhy()->GetObject<FrontEnd>();
        if (!radio || !radio->JudgesEachTone())
        {
            throw IndoorChannelError(
                Describe(*GetPhy()->GetDevice()) +
                " uses EffectiveSinrWifiManager, which needs a channel from IndoorChannelHelper "
                "with the loss model's Receiver at per-tone");
        }
    }

    /// \return the newest kind of OFDM modes that both ends have, on each number of streams
    std::vector<Choice> ListChoices(const WifiRemoteStation& station) const;

    Choice Choose(const Station& station, const ChannelReport& report, Megahertz width) const;

    WifiTxVector MakeTxVector(const WifiRemoteStation& station,
                              const Choice& choice,
                              Megahertz width) const;

    TracedValue<uint64_t> m_rate{0};
};

NS_OBJECT_ENSURE_REGISTERED(EffectiveSinrWifiManager);

std::vector<Choice>
EffectiveSinrWifiManager::ListChoices(const WifiRemoteStation& station) const
{
    std::vector<WifiMode> modes;
    for (uint8_t i = 0; i < GetNSupported(&station); ++i)
    {
        modes.push_back(GetSupported(&station, i));
    }
    if ((GetHtSupported() && GetHtSupported(&station)) ||
        (GetHeSupported() && GetHeSupported(&station)))
    {
        for (uint8_t i = 0; i < GetNMcsSupported(&station); ++i)
        {
            modes.push_back(GetMcsSupported(&station, i));
        }
    }
    WifiModulationClass newest = WIFI_MOD_CLASS_UNKNOWN;
    for (const WifiMode& mode : modes)
    {
        newest =
            GetPhy()->IsModeSupported(mode) ? std::max(newest, mode.GetModulationClass()) : newest;
    }
    if (IsDsss(newest))
    {
        throw IndoorChannelError(Describe(*GetPhy()->GetDevice()) +
                                 " uses EffectiveSinrWifiManager on a link with only 802.11b's "
                                 "rates, which have no tones: use another manager");
    }
    const uint8_t most =
        newest < WIFI_MOD_CLASS_HT
            ? 1
            : std::min(GetMaxNumberOfTransmitStreams(), GetNumberOfSupportedStreams(&station));
    std::vector<Choice> choices;
    for (uint8_t streams = 1; streams <= most; ++streams)
    {
        for (const WifiMode& mode : modes)
        {
            // In 802.11n the number of the MCS includes the streams.
            if (mode.GetModulationClass() == newest && GetPhy()->IsModeSupported(mode) &&
                (newest != WIFI_MOD_CLASS_HT || mode.GetMcsValue() / 8 + 1 == streams))
            {
                choices.push_back({mode, streams});
            }
        }
    }
    return choices;
}

Choice
EffectiveSinrWifiManager::Choose(const Station& station,
                                 const ChannelReport& report,
                                 Megahertz width) const
{
    const auto choices = ListChoices(station);
    Choice best = choices.front();
    if (!report.receiver || !report.receiver->IsAlive())
    {
        return best;
    }
    const double margin =
        report.GetInterferenceLoss() * std::pow(BACK_OFF, std::max(station.failures, 1U) - 1);
    double most = 0;
    std::optional<Forecast> forecast;
    uint8_t predicted = 0; // the streams of that
    for (auto choice = choices.rbegin(); choice != choices.rend(); ++choice)
    {
        const Mcs mcs = GetMcs(choice->mode, false, choice->streams);
        const double bitsPerTone = mcs.bitsPerTone * mcs.codeRate * mcs.streams;
        if (bitsPerTone <= most)
        {
            continue;
        }
        const WifiTxVector txVector = MakeTxVector(station, *choice, width);
        if (!txVector.IsValid())
        {
            continue;
        }
        if (std::exchange(predicted, choice->streams) != choice->streams)
        {
            const WifiModulationClass modulation = choice->mode.GetModulationClass();
            forecast.emplace(report, modulation, choice->streams, txVector.GetChannelWidth());
        }
        const double success =
            forecast->GetSuccessRate({choice->mode, txVector, TYPICAL_BITS}, margin);
        // A lost MPDU costs its airtime, and again by holding up the block-acknowledgement window.
        if (const double goodput = bitsPerTone * success * success; goodput > most)
        {
            most = goodput;
            best = *choice;
        }
    }
    return best;
}

WifiTxVector
EffectiveSinrWifiManager::MakeTxVector(const WifiRemoteStation& station,
                                       const Choice& choice,
                                       Megahertz width) const
{
    const WifiModulationClass modulation = choice.mode.GetModulationClass();
    WifiTxVector txVector;
    txVector.SetMode(choice.mode);
    txVector.SetTxPowerLevel(GetDefaultTxPowerLevel());
    txVector.SetPreambleType(GetPreambleForTransmission(modulation, GetShortPreambleEnabled()));
    txVector.SetNTx(GetNumberOfAntennas());
    txVector.SetNss(choice.streams);
    txVector.SetAggregation(GetAggregation(&station));
    txVector.SetChannelWidth(IsDsss(modulation)                ? 22
                             : modulation < WIFI_MOD_CLASS_HT  ? std::min<Megahertz>(width, 20)
                             : modulation == WIFI_MOD_CLASS_HT ? std::min<Megahertz>(width, 40)
                                                               : width);
    if (modulation >= WIFI_MOD_CLASS_HE)
    {
        txVector.SetGuardInterval(std::max(GetGuardInterval(&station), GetGuardInterval()));
    }
    else if (modulation >= WIFI_MOD_CLASS_HT && GetShortGuardIntervalSupported() &&
             GetShortGuardIntervalSupported(&station))
    {
        txVector.SetGuardInterval(txVector.GetGuardInterval() / 2);
    }
    return txVector;
}

} // namespace ns3::indoorchannel
