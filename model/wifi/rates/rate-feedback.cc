// SPDX-License-Identifier: GPL-2.0-only

#include "rate-feedback.h"

#include "../../support/warn-once.h"

#include "ns3/wifi-net-device.h"
#include "ns3/wifi-remote-station-manager.h"

namespace ns3::indoorchannel
{

namespace
{

/// The default BerThreshold of IdealWifiManager.
constexpr double BIT_ERROR_RATE = 1e-6;

/// Fewer streams are worth a warning if they carry this many times as much.
constexpr double NOTABLE_GAIN = 1.25;

/// Looking for that costs time, so it is done for one payload in so many.
constexpr unsigned PAYLOADS_PER_LOOK = 32;

/// The highest rate that a channel carries on some number of streams.
struct Capability
{
    WifiMode mode;
    double effectiveSinr;
    double bitsPerTone; //!< of information, on all streams; 0 if it carries no rate
    bool ldpc;
};

WifiTxVector
MakeTxVector(WifiMode mode)
{
    WifiTxVector txVector;
    txVector.SetMode(mode);
    return txVector;
}

Capability
FindCapability(const Forecast& forecast, const std::vector<WifiMode>& modes, double loss)
{
    const auto isCarried = [&](WifiMode mode) {
        return 1 - forecast.GetSuccessRate({mode, MakeTxVector(mode), 1}, loss) <= BIT_ERROR_RATE;
    };
    const auto end = std::partition_point(modes.begin(), modes.end(), isCarried);
    const bool any = end != modes.begin();
    const WifiMode mode = any ? end[-1] : modes.front();
    const Mcs mcs = forecast.GetMcs(mode);
    const double bits = any ? mcs.bitsPerTone * mcs.codeRate * mcs.streams : 0;
    return {mode, forecast.GetSinr(mode, loss), bits, mcs.ldpc};
}

bool
UsesIdealManager(const WifiPhy& phy)
{
    const auto manager = GetRateManager(phy);
    return manager && manager->GetInstanceTypeId().GetName() == "ns3::IdealWifiManager";
}

} // namespace

ChannelReport*
RateFeedback::Report(const Signal& frame)
{
    FrontEnd& radio = m_transmitter.GetRadio();
    auto& from = dynamic_cast<RateFeedback&>(*frame.frame->radio);
    if (from.m_reports.empty() || frame.frame->txVector.IsUlMu())
    {
        return nullptr;
    }
    ChannelReport& report = from.m_reports[GetLinkAddress(radio.GetPhy())];
    // With EMLSR a lesser PHY listens on a link, and the main one takes over for the data.
    const bool lesser = report.receiver && report.receiver != &radio &&
                        (report.pair->matrices->rows > frame.pair->matrices->rows ||
                         report.passband.GetWidth() > frame.GetPassband().span.GetWidth());
    if (lesser)
    {
        return nullptr;
    }
    report.Measure(from.m_transmitter, radio, frame);
    return &report;
}

double
RateFeedback::NotifyPayload(const Signal& frame, const Transmission::User& user, double loss)
{
    FrontEnd& radio = m_transmitter.GetRadio();
    auto& from = dynamic_cast<RateFeedback&>(*frame.frame->radio);
    if (ChannelReport* kept = Report(frame))
    {
        kept->NoteInterference(loss);
    }
    ChannelReport report;
    report.Measure(from.m_transmitter, radio, frame);
    const WifiPhy& sender = frame.frame->radio->GetPhy();
    const WifiPhy& receiver = radio.GetPhy();
    const auto& own = frame.frame->radio->GetModes();
    const auto& other = radio.GetModes();
    const auto& modes =
        other.front().GetModulationClass() < own.front().GetModulationClass() ? other : own;
    const WifiModulationClass modulation = modes.front().GetModulationClass();
    const bool legacy = modulation < WIFI_MOD_CLASS_HT;
    const std::size_t streams = legacy ? 1
                                       : std::min(sender.GetMaxSupportedTxSpatialStreams(),
                                                  receiver.GetMaxSupportedRxSpatialStreams());
    const double width = std::min<double>({legacy ? 20.0 : INFINITY,
                                           static_cast<double>(sender.GetChannelWidth()),
                                           static_cast<double>(receiver.GetChannelWidth())});
    const auto find = [&](std::size_t count) {
        return FindCapability({report, modulation, count, width}, modes, loss);
    };
    Capability all = find(streams);
    if (all.ldpc && all.bitsPerTone > 0 && UsesIdealManager(sender))
    {
        // Its thresholds are those of BCC, so it would pass over a rate that only LDPC carries.
        const auto [threshold, isNew] = from.m_idealThresholds.try_emplace(all.mode.GetUid());
        if (isNew)
        {
            threshold->second = sender.CalculateSnr(MakeTxVector(all.mode), BIT_ERROR_RATE);
        }
        all.effectiveSinr = std::max(all.effectiveSinr, 1.001 * threshold->second);
    }
    const std::string topic = "IdealWifiManager's streams";
    if (streams > 1 && from.m_payloads++ % PAYLOADS_PER_LOOK == 0 && !HasWarned(topic) &&
        UsesIdealManager(sender) && find(streams - 1).bitsPerTone > NOTABLE_GAIN * all.bitsPerTone)
    {
        WarnOnce(topic,
                 "the link from " + Describe(*sender.GetDevice()) + " to " +
                     Describe(*receiver.GetDevice()) + " is faster on fewer than " +
                     std::to_string(streams) +
                     " streams, which IdealWifiManager cannot see, so its throughput is too low; "
                     "use ns3::EffectiveSinrWifiManager");
    }
    return all.effectiveSinr * static_cast<double>(streams) / static_cast<double>(user.streams) *
           width / frame.frame->txVector.GetChannelWidth();
}

} // namespace ns3::indoorchannel
