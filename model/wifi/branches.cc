// SPDX-License-Identifier: GPL-2.0-only

#include "branches.h"

#include "../propagation/link-gain.h"

#include "ns3/wifi-utils.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// std::abs guards against overflow, at several times the cost.
double
Amplitude(std::complex<double> h)
{
    return std::sqrt(std::norm(h));
}

} // namespace

std::size_t
Branches::GetAntennaCount() const
{
    return channel.size() / power.size();
}

double
Branches::GetPower(std::size_t antenna) const
{
    double sum = 0;
    for (std::size_t bin = 0; bin < power.size(); ++bin)
    {
        sum += power[bin] * std::norm(channel[antenna * power.size() + bin]);
    }
    return sum;
}

std::size_t
Branches::GetStrongest() const
{
    std::size_t strongest = 0;
    double most = 0;
    for (std::size_t antenna = 0; antenna < GetAntennaCount(); ++antenna)
    {
        if (const double watts = GetPower(antenna); watts > most)
        {
            strongest = antenna;
            most = watts;
        }
    }
    return strongest;
}

void
Branches::Select(Combining scheme, std::size_t current, double thresholdDbm)
{
    const std::size_t count = GetAntennaCount();
    combining = count > 1 ? scheme : Combining::NONE;
    selected = 0;
    if (combining == Combining::SEL)
    {
        selected = GetStrongest();
    }
    else if (combining == Combining::SWITCHED)
    {
        // With one receive chain there is no going back: the last antenna tried is kept.
        const double threshold = DbmToW(thresholdDbm);
        selected = current;
        for (std::size_t tried = 1; tried < count && GetPower(selected) < threshold; ++tried)
        {
            selected = (selected + 1) % count;
        }
    }
}

void
Branches::GetWeights(std::size_t bin, std::complex<double>* weights) const
{
    const std::size_t count = GetAntennaCount();
    double norm = 0;
    for (std::size_t antenna = 0; antenna < count; ++antenna)
    {
        const auto h = channel[antenna * power.size() + bin];
        if (combining == Combining::MRC)
        {
            weights[antenna] = h;
        }
        else if (combining == Combining::EGC)
        {
            weights[antenna] = std::norm(h) > 0 ? h / Amplitude(h) : 1.0;
        }
        else
        {
            weights[antenna] = antenna == selected ? 1.0 : 0.0;
        }
        norm += std::norm(weights[antenna]);
    }
    if (norm == 0)
    {
        weights[0] = norm = 1;
    }
    const double scale = 1 / std::sqrt(norm);
    std::for_each(weights, weights + count, [scale](auto& weight) { weight *= scale; });
}

double
Branches::GetGain(std::size_t bin, const std::complex<double>* weights) const
{
    std::complex<double> sum;
    for (std::size_t i = bin; i < channel.size(); i += power.size())
    {
        sum += std::conj(*weights++) * channel[i];
    }
    return std::norm(sum);
}

double
Branches::GetMatchedGain(std::size_t bin) const
{
    if (combining != Combining::MRC && combining != Combining::EGC)
    {
        return std::max(std::norm(channel[selected * power.size() + bin]), NO_GAIN);
    }
    double sum = 0;
    double count = 0;
    for (std::size_t i = bin; i < channel.size(); i += power.size(), ++count)
    {
        sum += combining == Combining::MRC ? std::norm(channel[i]) : Amplitude(channel[i]);
    }
    return std::max(combining == Combining::MRC ? sum : sum * sum / count, NO_GAIN);
}

} // namespace ns3::indoorchannel
