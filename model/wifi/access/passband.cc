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
        binOfTone.push_back(tone);
    }
    firstBinOfTone = binOfTone;
    firstBinOfTone.push_back(tones.count);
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
        const std::size_t tone = perTone ? tones.FindNearest(band->fc + EDGE) : bins.size();
        firstBinOfTone.resize(tone + 1, bins.size());
        bins.push_back(band->fc);
    }
    if (!perTone && !bins.empty())
    {
        tones = {bins.front(), binWidth, bins.size()};
    }
    firstBinOfTone.resize(tones.count + 1, bins.size());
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
      byTone(passband->tones.count),
      peaks(byTone)
{
    const auto& starts = passband->firstBinOfTone;
    for (std::size_t tone = 0; tone < byTone.size(); ++tone)
    {
        for (std::size_t bin = starts[tone]; bin < starts[tone + 1]; ++bin)
        {
            byTone[tone] += byBin[bin];
            peaks[tone] = std::max(peaks[tone], byBin[bin]);
        }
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
    const auto& bins = passband->bins;
    const auto at = [&](double frequency) {
        return byBin.begin() +
               (std::lower_bound(bins.begin(), bins.end(), frequency - EDGE) - bins.begin());
    };
    Portion portion{band, std::reduce(at(band.low), at(band.high)), {}};
    const ToneAxis& grid = passband->tones;
    const auto strongest = std::max_element(byTone.begin(), byTone.end()) - byTone.begin();
    const auto getDensity = [&](std::size_t tone) { return byBin[passband->binOfTone[tone]]; };
    const double least = USED_SHARE * getDensity(strongest);
    const std::size_t last = grid.FindNearest(band.high);
    portion.tones.reserve(grid.count);
    for (std::size_t tone = grid.FindNearest(band.low); tone <= last; ++tone)
    {
        if (getDensity(tone) > least && band.Contains(grid.GetFrequency(tone)))
        {
            portion.tones.push_back(tone);
        }
    }
    return m_portions.emplace_front(std::move(portion));
}

} // namespace ns3::indoorchannel
