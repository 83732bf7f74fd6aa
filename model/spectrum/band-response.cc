// SPDX-License-Identifier: GPL-2.0-only

#include "band-response.h"

#include "../propagation/link-gain.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// Hz. An indoor channel is flat over this much; wider bins are averaged.
constexpr double FLAT_WIDTH = 1.25e6;

/// A bin wider than this many samples holds enough independent fades for a fair mean.
constexpr double MAX_SAMPLES = 256;

/// Walls and antennas are taken to be the same up to this ratio of frequencies.
constexpr double MAX_SPAN = 1.2;

const BandInfo&
GetBand(const SpectrumValue& psd, std::size_t bin)
{
    return psd.ConstBandsBegin()[static_cast<std::ptrdiff_t>(bin)];
}

std::vector<std::complex<double>>
Sample(const ImpulseResponse& response, double carrier, const SpectrumValue& psd, Bins bins)
{
    const auto bands = psd.ConstBandsBegin();
    std::vector<std::complex<double>> samples;
    samples.reserve(bins.end - bins.begin);
    const auto last = bands + static_cast<std::ptrdiff_t>(bins.end);
    for (auto first = bands + static_cast<std::ptrdiff_t>(bins.begin); first != last;)
    {
        // Evenly spaced bins are evaluated together, which is much faster.
        const double step = first + 1 == last ? 0 : first[1].fc - first->fc;
        auto end = first + 1;
        while (end != last && std::abs(end->fc - end[-1].fc - step) < 1e-3)
        {
            ++end;
        }
        const auto run = response.GetFrequencyResponse(first->fc - carrier, step, end - first);
        samples.insert(samples.end(), run.begin(), run.end());
        first = end;
    }
    return samples;
}

double
GetMeanGain(const ImpulseResponse& response, double carrier, const BandInfo& band)
{
    const double count = std::min(std::ceil((band.fh - band.fl) / FLAT_WIDTH), MAX_SAMPLES);
    const double step = (band.fh - band.fl) / count;
    double sum = 0;
    for (const auto& h : response.GetFrequencyResponse(band.fl + step / 2 - carrier,
                                                       step,
                                                       static_cast<std::size_t>(count)))
    {
        sum += std::norm(h);
    }
    return sum / count;
}

void
AttenuateAround(const SiteSpecificPropagationLossModel& model,
                const IndoorLink& link,
                SpectrumValue& psd,
                Bins bins)
{
    const ImpulseResponse response = model.GetImpulseResponse(link);
    auto band = psd.ConstBandsBegin() + static_cast<std::ptrdiff_t>(bins.begin);
    auto value = psd.ValuesBegin() + static_cast<std::ptrdiff_t>(bins.begin);
    for (const auto& h : Sample(response, link.frequency, psd, bins))
    {
        const bool flat = band->fh - band->fl <= FLAT_WIDTH;
        const double gain = flat ? std::norm(h) : GetMeanGain(response, link.frequency, *band);
        *value++ *= std::max(gain, NO_GAIN);
        ++band;
    }
}

/// \return Hz; the centre of the power in the bins, which hold some, to the nearest megahertz
double
GetCarrier(const SpectrumValue& psd, Bins bins)
{
    double power = 0;
    double moment = 0;
    for (std::size_t bin = bins.begin; bin < bins.end; ++bin)
    {
        const BandInfo& band = GetBand(psd, bin);
        const double watts = psd[bin] * (band.fh - band.fl);
        power += watts;
        moment += watts * band.fc;
    }
    const double centre = power > 0 ? moment / power : GetBand(psd, bins.begin).fc;
    return std::max(std::round(centre / 1e6), 1.0) * 1e6;
}

} // namespace

Bins
Trim(const SpectrumValue& psd, Bins bins)
{
    const double* values = &*psd.ConstValuesBegin();
    while (bins.begin < bins.end && values[bins.begin] == 0)
    {
        ++bins.begin;
    }
    while (bins.begin < bins.end && values[bins.end - 1] == 0)
    {
        --bins.end;
    }
    return bins;
}

void
Scale(double* values, Bins bins, double gain)
{
    // Four at a time, which compilers vectorise at -O2; they leave a plain loop alone.
    std::size_t bin = bins.begin;
    for (; bin + 4 <= bins.end; bin += 4)
    {
        double* four = values + bin;
        four[0] *= gain;
        four[1] *= gain;
        four[2] *= gain;
        four[3] *= gain;
    }
    std::for_each(values + bin, values + bins.end, [gain](double& value) { value *= gain; });
}

void
Attenuate(const SiteSpecificPropagationLossModel& model,
          IndoorLink link,
          SpectrumValue& psd,
          Bins bins)
{
    const bool carrierKnown = link.frequency > 0;
    for (bins = Trim(psd, bins); bins.begin < bins.end; bins = Trim(psd, bins))
    {
        Bins part = bins;
        if (!carrierKnown)
        {
            const double limit = GetBand(psd, part.begin).fc * MAX_SPAN;
            part.end = part.begin + 1;
            while (part.end < bins.end && GetBand(psd, part.end).fc <= limit)
            {
                ++part.end;
            }
            part = Trim(psd, part);
            link.frequency = GetCarrier(psd, part);
        }
        AttenuateAround(model, link, psd, part);
        bins.begin = part.end;
    }
}

void
AttenuateByChained(SiteSpecificPropagationLossModel& model,
                   const Ptr<MobilityModel>& a,
                   const Ptr<MobilityModel>& b,
                   SpectrumValue& psd)
{
    if (const double gainDb = ApplyChained(model, 0, a, b); gainDb != 0)
    {
        psd *= std::pow(10, gainDb / 10);
    }
}

} // namespace ns3::indoorchannel
