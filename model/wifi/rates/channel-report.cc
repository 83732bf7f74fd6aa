// SPDX-License-Identifier: GPL-2.0-only

#include "channel-report.h"

#include "../access/phy-hooks.h"
#include "../judging/reception.h"

#include "ns3/wifi-remote-station-manager.h"

#include <numeric>

namespace ns3::indoorchannel
{

void
ChannelReport::Measure(Transmitter& from, FrontEnd& listener, const Signal& arrival)
{
    const Branches& branches = arrival.branches;
    sender = &from;
    receiver = &listener;
    address = GetLinkAddress(listener.GetPhy());
    pair = arrival.pair;
    passband = arrival.GetPassband().span;
    antenna = branches.selected;
    combining = branches.combining;
    // Of a frame that is wider than the passband, a part is heard.
    const double share =
        std::min(passband.GetWidth() / (arrival.frame->txVector.GetChannelWidth() * 1e6), 1.0);
    power = std::reduce(branches.sent->byTone.begin(), branches.sent->byTone.end()) *
            branches.scale / share / arrival.frame->backOff;
    ++revision;
}

void
ChannelReport::NoteInterference(double loss)
{
    m_losses[m_noted++ % m_losses.size()] = loss;
    ++revision;
}

Forecast::Forecast(const ChannelReport& report,
                   WifiModulationClass modulation,
                   std::size_t streams,
                   double width)
    : m_report(report),
      m_curve(PhyHooks::FindCurve(report.receiver->GetPhy())),
      m_streams(streams),
      m_width(width)
{
    Transmitter& transmitter = *report.sender;
    const WifiPhy& sender = transmitter.GetRadio().GetPhy();
    const PairChannel& pair = *report.pair;
    if (transmitter.GetChains() != pair.matrices->columns || streams > transmitter.GetChains())
    {
        return; // it has other antennas since
    }
    const auto manager = modulation >= WIFI_MOD_CLASS_HT ? GetRateManager(sender) : nullptr;
    m_agreedLdpc = manager && manager->UseLdpcForDestination(report.address);
    Span band = GetPrimarySpan(sender, width);
    if (!report.passband.Contains(band.GetCentre())) // one of the two has changed channel since
    {
        band = report.passband;
    }
    const Span gap = GetGap(sender);
    std::vector<uint32_t> tones;
    tones.reserve(pair.grid.count);
    for (uint32_t tone = 0; tone < pair.grid.count; ++tone)
    {
        const double frequency = pair.grid.GetFrequency(tone);
        if (IsUsedTone(frequency, band, modulation) && !gap.Contains(frequency))
        {
            tones.push_back(tone);
        }
    }
    NS_ASSERT_MSG(!tones.empty(), "a report without a tone in the band");
    const auto channel = pair.Through(transmitter.GetPrecoder(report.address, modulation, streams));
    const std::vector snrs(tones.size(), report.power / GetNoise(report.receiver->GetPhy(), width));
    Mixture mixture{tones, {}, streams, ChooseWeighting(report.combining, streams), report.antenna};
    for (std::size_t stream = 0; stream < streams; ++stream)
    {
        mixture.streams.push_back({channel.get(), stream, snrs.data()});
    }
    m_sinrs = GetToneSinrs(mixture);
}

Mcs
Forecast::GetMcs(WifiMode mode) const
{
    return indoorchannel::GetMcs(mode, UsesLdpc(mode, m_width, m_streams, m_agreedLdpc), m_streams);
}

double
Forecast::GetSinr(WifiMode mode, double loss) const
{
    const double backOff = m_report.sender->GetBackOff(mode, m_width, m_streams);
    const Impairments impairments =
        m_report.receiver->GetImpairments(m_report.sender->GetRadio(), mode);
    if (backOff == 1 && impairments.IsIdeal())
    {
        return loss * GetEffectiveSinr(m_sinrs.data(), m_sinrs.size(), GetMcs(mode));
    }
    std::vector<float> sinrs(m_sinrs.size());
    std::transform(m_sinrs.begin(), m_sinrs.end(), sinrs.begin(), [&](double sinr) {
        return static_cast<float>(impairments.Apply(backOff * sinr));
    });
    return loss * GetEffectiveSinr(sinrs.data(), sinrs.size(), GetMcs(mode));
}

double
Forecast::GetSuccessRate(const Chunk& chunk, double loss) const
{
    return m_curve.GetSuccessRate(chunk, GetMcs(chunk.mode).ldpc, GetSinr(chunk.mode, loss));
}

} // namespace ns3::indoorchannel
