// SPDX-License-Identifier: GPL-2.0-only

#include "channel-report.h"

#include "../support/text-file.h"
#include "device-links.h"
#include "radio.h"
#include "reception.h"

#include "ns3/wifi-net-device.h"
#include "ns3/wifi-remote-station-manager.h"

#include <numeric>

namespace ns3::indoorchannel
{

namespace
{

/// The default BerThreshold of IdealWifiManager.
constexpr double BIT_ERROR_RATE = 1e-6;

/// Fewer streams are worth a warning if they carry this many times as much.
constexpr double NOTABLE_GAIN = 1.25;

/// The highest rate that a channel carries on some number of streams.
struct Capability
{
    double effectiveSinr;
    double bitsPerTone; //!< of information, on all streams; 0 if it carries no rate
};

Capability
FindCapability(const ChannelReport& report,
               const Transmission& frame,
               Mac48Address address,
               const std::vector<WifiMode>& modes,
               std::size_t streams,
               double width,
               double loss)
{
    const auto sinrs = report.PredictSinrs(*frame.radio,
                                           address,
                                           modes.front().GetModulationClass(),
                                           streams,
                                           width);
    const auto getSinr = [&](WifiMode mode) {
        return loss * GetEffectiveSinr(sinrs.data(),
                                       sinrs.size(),
                                       GetMcs(mode, frame.txVector.IsLdpc(), streams));
    };
    const auto isCarried = [&](WifiMode mode) {
        WifiTxVector txVector;
        txVector.SetMode(mode);
        return 1 - report.receiver->GetCurve().GetSuccessRate(mode, txVector, getSinr(mode), 1) <=
               BIT_ERROR_RATE;
    };
    const auto end = std::partition_point(modes.begin(), modes.end(), isCarried);
    if (end == modes.begin())
    {
        return {getSinr(modes.front()), 0};
    }
    const Mcs mcs = GetMcs(end[-1], false, streams);
    return {getSinr(end[-1]), mcs.bitsPerTone * mcs.codeRate * static_cast<double>(streams)};
}

bool
UsesIdealManager(const WifiPhy& phy)
{
    const auto manager = DynamicCast<WifiNetDevice>(phy.GetDevice())->GetRemoteStationManager();
    return manager && manager->GetInstanceTypeId().GetName() == "ns3::IdealWifiManager";
}

} // namespace

void
ChannelReport::Measure(Radio& listener, const Signal& arrival)
{
    const Branches& branches = arrival.branches;
    receiver = &listener;
    pair = arrival.pair;
    passband = arrival.GetPassband().span;
    antenna = branches.selected;
    combining = branches.combining;
    // Of a frame that is wider than the passband, a part is heard.
    const double share =
        std::min(passband.GetWidth() / (arrival.frame->txVector.GetChannelWidth() * 1e6), 1.0);
    power = std::reduce(branches.sent->byTone.begin(), branches.sent->byTone.end()) *
            branches.scale / share;
    ++revision;
}

void
ChannelReport::NoteInterference(double loss)
{
    m_losses[m_noted++ % m_losses.size()] = loss;
    ++revision;
}

double
ChannelReport::GetInterferenceLoss() const
{
    return *std::max_element(m_losses.begin(), m_losses.end());
}

std::vector<float>
ChannelReport::PredictSinrs(Radio& sender,
                            Mac48Address address,
                            WifiModulationClass modulation,
                            std::size_t streams,
                            double width) const
{
    Span band = GetPrimarySpan(sender.GetPhy(), width);
    if (!passband.Contains(band.GetCentre())) // one of the two has changed channel since
    {
        band = passband;
    }
    const Span gap = GetGap(sender.GetPhy());
    std::vector<uint32_t> tones;
    tones.reserve(pair->grid.count);
    for (uint32_t tone = 0; tone < pair->grid.count; ++tone)
    {
        const double frequency = pair->grid.GetFrequency(tone);
        if (IsUsedTone(frequency, band, modulation) && !gap.Contains(frequency))
        {
            tones.push_back(tone);
        }
    }
    if (sender.GetChains() != pair->matrices->columns || streams > sender.GetChains())
    {
        return {0}; // it has other antennas since
    }
    const auto channel =
        pair->Through(sender.GetTransmitter().GetPrecoder(address, modulation, streams));
    const std::vector snrs(tones.size(), power / GetNoise(receiver->GetPhy(), width));
    Mixture mixture{tones, {}, streams, ChooseWeighting(combining, streams), antenna};
    for (std::size_t stream = 0; stream < streams; ++stream)
    {
        mixture.streams.push_back({channel.get(), stream, snrs.data()});
    }
    return GetToneSinrs(mixture);
}

double
GetSnrForManager(const ChannelReport& report,
                 const Transmission& frame,
                 const Transmission::User& user,
                 double loss)
{
    const WifiPhy& sender = frame.radio->GetPhy();
    const WifiPhy& receiver = report.receiver->GetPhy();
    const auto& own = report.receiver->GetModes();
    const auto& other = frame.radio->GetModes();
    const auto& modes =
        own.front().GetModulationClass() < other.front().GetModulationClass() ? own : other;
    const bool legacy = modes.front().GetModulationClass() < WIFI_MOD_CLASS_HT;
    const std::size_t streams = legacy ? 1
                                       : std::min(sender.GetMaxSupportedTxSpatialStreams(),
                                                  receiver.GetMaxSupportedRxSpatialStreams());
    const double width = std::min<double>({legacy ? 20.0 : INFINITY,
                                           static_cast<double>(sender.GetChannelWidth()),
                                           static_cast<double>(receiver.GetChannelWidth())});
    const Capability all = FindCapability(report, frame, user.address, modes, streams, width, loss);

    // Looking costs time, so one frame in many does.
    static bool warned = false;
    static unsigned frames = 0;
    if (streams > 1 && !warned && frames++ % 32 == 0 && UsesIdealManager(sender) &&
        FindCapability(report, frame, user.address, modes, streams - 1, width, loss).bitsPerTone >
            NOTABLE_GAIN * all.bitsPerTone)
    {
        warned = true;
        PrintWarning("the link from " + Describe(*sender.GetDevice()) + " to " +
                     Describe(*receiver.GetDevice()) + " is faster on fewer than " +
                     std::to_string(streams) +
                     " streams, which IdealWifiManager cannot see, so its throughput is too low; "
                     "use ns3::EffectiveSinrWifiManager");
    }
    return all.effectiveSinr * static_cast<double>(streams) / static_cast<double>(user.streams) *
           width / frame.txVector.GetChannelWidth();
}

} // namespace ns3::indoorchannel
