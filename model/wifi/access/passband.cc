// SPDX-License-Identifier: GPL-2.0-only

#include "passband.h"

#include "ns3/spectrum-model.h"

#include <numeric>

namespace ns3::indoorchannel
{

namespace
{

constexpr double TONE_SPACING = 1.25e6; // Hz
constexpr double FEWEST_TONES = 32;

/// A tone with less than this share of the strongest one's density is on the mask's slope or in a
/// gap.
constexpr double USED_SHARE = 0.9;

/// Hz. A bin on a band's edge counts as the band's first, as in ns-3, however it was rounded.
constexpr double EDGE = 1;

} // namespace

ToneAxis
MakeTones(const Span& channel)
{
    const double count = std::max(std::round(channel.GetWidth() / TONE_SPACING), FEWEST_TONES);
    const double step = channel.GetWidth() / count;
    return {channel.low + step / 2, step, static_cast<std::size_t>(count)};
}

double
ChooseCarrier(const Span& sender, const Span& receiver)
{
    const bool nested =
        receiver.GetWidth() < sender.GetWidth() && sender.Contains(receiver.GetCentre());
    return (nested ? receiver : sender).GetCentre();
}

Passband::Passband(const Span& channel, bool perTone)
    : span(channel),
      tones(perTone ? MakeTones(channel) : ToneAxis{channel.GetCentre(), channel.GetWidth(), 1})
{
    for (uint32_t tone = 0; tone < tones.count; ++tone)
    {
        bins.push_back(tones.GetFrequency(tone));
        toneOfBin.push_back(tone);
    }
    binOfTone = toneOfBin;
}

Passband::Passband(const Span& channel, const SpectrumModel& model, bool perTone)
    : span(channel),
      tones(MakeTones(channel)),
      spectrumModel(model.GetUid()),
      binWidth(model.Begin()->fh - model.Begin()->fl)
{
    // The PHY reads a third of its spectrum model; the rest are guard bands.
    for (auto band = model.Begin(); band != model.End() && band->fc < span.high + binWidth / 4;
         ++band)
    {
        if (band->fc < span.low - binWidth / 4)
        {
            ++firstBin;
            continue;
        }
        toneOfBin.push_back(perTone ? tones.FindNearest(band->fc + EDGE) : bins.size());
        bins.push_back(band->fc);
    }
    if (!perTone && !bins.empty())
    {
        tones = {bins.front(), binWidth, bins.size()};
    }
    for (std::size_t tone = 0; tone < tones.count && !bins.empty(); ++tone)
    {
        const auto bin =
            std::lower_bound(bins.begin(), bins.end() - 1, tones.GetFrequency(tone) - binWidth / 2);
        binOfTone.push_back(bin - bins.begin());
    }
}

Emission::Emission(Ptr<const Passband> passband, std::vector<double> power)
    : passband(passband),
      byBin(std::move(power)),
      byTone(passband->tones.count)
{
    const uint32_t* tone = passband->toneOfBin.data();
    for (std::size_t bin = 0; bin < byBin.size();)
    {
        double sum = 0;
        const uint32_t current = tone[bin];
        for (; bin < byBin.size() && tone[bin] == current; ++bin)
        {
            sum += byBin[bin];
        }
        byTone[current] = sum;
    }
}

const Emission::Portion&
Emission::In(const Span& band) const
{
    for (const Portion& portion : m_portions)
    {
        if (portion.band == band)
        {
            return portion;
        }
    }
    return m_portions.emplace_front(Portion{band, SumPower(band), FindUsedTones(band)});
}

double
Emission::SumPower(const Span& band) const
{
    const auto& bins = passband->bins;
    const auto at = [&](double frequency) {
        return byBin.begin() +
               (std::lower_bound(bins.begin(), bins.end(), frequency - EDGE) - bins.begin());
    };
    return std::reduce(at(band.low), at(band.high));
}

const std::vector<double>&
Emission::GetPeaks() const
{
    if (m_peaks.empty())
    {
        m_peaks.resize(byTone.size());
        for (std::size_t bin = 0; bin < byBin.size(); ++bin)
        {
            double& peak = m_peaks[passband->toneOfBin[bin]];
            peak = std::max(peak, byBin[bin]);
        }
    }
    return m_peaks;
}

std::vector<uint32_t>
Emission::FindUsedTones(const Span& band) const
{
    const ToneAxis& grid = passband->tones;
    const auto strongest = std::max_element(byTone.begin(), byTone.end()) - byTone.begin();
    const auto getDensity = [&](std::size_t tone) { return byBin[passband->binOfTone[tone]]; };
    const double least = USED_SHARE * getDensity(strongest);
    const std::size_t last = grid.FindNearest(band.high);
    std::vector<uint32_t> tones;
    tones.reserve(grid.count);
    for (std::size_t tone = grid.FindNearest(band.low); tone <= last; ++tone)
    {
        if (getDensity(tone) > least && band.Contains(grid.GetFrequency(tone)))
        {
            tones.push_back(tone);
        }
    }
    return tones;
}

} // namespace ns3::indoorchannel
