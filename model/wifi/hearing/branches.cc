// SPDX-License-Identifier: GPL-2.0-only

#include "branches.h"

#include "../../propagation/link-gain.h"

#include "ns3/wifi-utils.h"

#include <algorithm>
#include <cmath>
#include <numeric>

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

double
Branches::GetChainGain(std::size_t tone) const
{
    if (!UsesAllChains())
    {
        return GetMatchedGain(tone);
    }
    double sum = 0;
    for (std::size_t antenna = 0; antenna < GetAntennaCount(); ++antenna)
    {
        sum += std::norm(At(antenna, tone));
    }
    return std::max(sum / static_cast<double>(GetAntennaCount()), NO_GAIN);
}

double
Branches::GetChainPower() const
{
    const double mean =
        std::reduce(powers.begin(), powers.end()) / static_cast<double>(powers.size());
    return UsesAllChains() ? mean * scale : GetPower(selected);
}

void
Branches::Select(Combining scheme, std::size_t current, double thresholdDbm)
{
    const std::size_t count = GetAntennaCount();
    const std::vector<double>& byTone = sent->byTone;
    const auto receive = [](double watts, std::complex<double> h) { return watts * std::norm(h); };
    powers.resize(count);
    for (std::size_t antenna = 0; antenna < count; ++antenna)
    {
        powers[antenna] = std::transform_reduce(byTone.begin(),
                                                byTone.end(),
                                                channel->Get(antenna, 0),
                                                0.0,
                                                std::plus(),
                                                receive);
    }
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
Branches::GetWeights(std::size_t tone, std::complex<double>* weights) const
{
    const std::size_t count = GetAntennaCount();
    double norm = 0;
    for (std::size_t antenna = 0; antenna < count; ++antenna)
    {
        const auto h = At(antenna, tone);
        if (IsMaximalRatio())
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
    const double unit = 1 / std::sqrt(norm);
    std::for_each(weights, weights + count, [unit](auto& weight) { weight *= unit; });
}

double
Branches::GetGain(std::size_t tone, const std::complex<double>* weights) const
{
    std::complex<double> sum;
    for (std::size_t antenna = 0; antenna < GetAntennaCount(); ++antenna)
    {
        sum += std::conj(weights[antenna]) * At(antenna, tone);
    }
    return std::norm(sum);
}

double
Branches::GetMatchedGain(std::size_t tone) const
{
    if (!UsesAllChains())
    {
        return std::max(std::norm(At(selected, tone)), NO_GAIN);
    }
    double sum = 0;
    for (std::size_t antenna = 0; antenna < GetAntennaCount(); ++antenna)
    {
        sum += IsMaximalRatio() ? std::norm(At(antenna, tone)) : Amplitude(At(antenna, tone));
    }
    return std::max(IsMaximalRatio() ? sum : sum * sum / static_cast<double>(GetAntennaCount()),
                    NO_GAIN);
}

} // namespace ns3::indoorchannel
