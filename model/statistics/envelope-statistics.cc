// SPDX-License-Identifier: GPL-2.0-only

#include "envelope-statistics.h"

#include "../propagation/indoor-link.h"
#include "../support/indoor-channel-error.h"
#include "samples.h"

#include <algorithm>
#include <boost/math/statistics/bivariate_statistics.hpp>
#include <cmath>
#include <numeric>
#include <string>

namespace ns3
{

namespace indoorchannel
{

void
CheckEnvelopes(const std::vector<double>& envelopes, std::size_t atLeast)
{
    if (envelopes.size() < atLeast)
    {
        throw IndoorChannelError("this statistic needs at least " + std::to_string(atLeast) +
                                 " envelopes, and there are " + std::to_string(envelopes.size()));
    }
    for (std::size_t i = 0; i < envelopes.size(); ++i)
    {
        if (!(envelopes[i] >= 0 && envelopes[i] < 1e100))
        {
            throw IndoorChannelError("envelopes[" + std::to_string(i) +
                                     "] is negative or not finite; give amplitudes, not decibels");
        }
    }
    if (*std::max_element(envelopes.begin(), envelopes.end()) < 1e-100)
    {
        throw IndoorChannelError("every envelope is zero: no signal arrives");
    }
}

std::vector<double>
AtUnitPower(std::vector<double> envelopes)
{
    const double rms = std::sqrt(GetMeanPower(envelopes));
    for (double& envelope : envelopes)
    {
        envelope /= rms;
    }
    return envelopes;
}

double
RmsDifference(const std::vector<double>& a, const std::vector<double>& b)
{
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
    {
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return std::sqrt(sum / a.size());
}

void
CheckOneEach(std::size_t samples, std::size_t points)
{
    if (samples != points)
    {
        throw IndoorChannelError("the area has " + std::to_string(points) + " points but " +
                                 std::to_string(samples) + " samples; give one for each point");
    }
}

} // namespace indoorchannel

namespace
{

using indoorchannel::CheckEnvelopes;

void
CheckBranch(const std::vector<double>& branch, std::size_t samples, std::size_t atLeast)
{
    if (branch.size() != samples)
    {
        throw IndoorChannelError("every branch needs the same number of envelopes; one has " +
                                 std::to_string(samples) + " and another " +
                                 std::to_string(branch.size()));
    }
    CheckEnvelopes(branch, atLeast);
}

/// \return dB; the k-th smallest of n powers stands for the probability k / (n + 1)
double
LevelAt(std::vector<double> powers, double probability)
{
    std::sort(powers.begin(), powers.end());
    const double rank = std::clamp(probability * (powers.size() + 1) - 1, 0.0, powers.size() - 1.0);
    const auto below = static_cast<std::size_t>(rank);
    const std::size_t above = std::min(below + 1, powers.size() - 1);
    return IndoorGainToDb(powers[below] + (rank - below) * (powers[above] - powers[below]));
}

bool
Fades(const std::vector<double>& envelopes)
{
    const auto [least, greatest] = std::minmax_element(envelopes.begin(), envelopes.end());
    return *greatest - *least > 1e-12 * *greatest;
}

} // namespace

double
GetMeanPower(const std::vector<double>& envelopes)
{
    CheckEnvelopes(envelopes, 1);
    return std::inner_product(envelopes.begin(), envelopes.end(), envelopes.begin(), 0.0) /
           envelopes.size();
}

double
GetScintillationIndex(const std::vector<double>& envelopes)
{
    CheckEnvelopes(envelopes, 2);
    // The power's variance over its squared mean: 1 / m in Nakagami's law (Hashemi, 1993, eq. 14).
    double sum = 0;
    for (const double envelope : indoorchannel::AtUnitPower(envelopes))
    {
        sum += std::pow(envelope * envelope - 1, 2);
    }
    return sum / envelopes.size();
}

double
GetEnvelopeCorrelation(const std::vector<double>& first, const std::vector<double>& second)
{
    CheckEnvelopes(first, 2);
    CheckBranch(second, first.size(), 2);
    if (!Fades(first) || !Fades(second))
    {
        return 1;
    }
    // Tarng et al., 2000, eq. 5.
    return boost::math::statistics::correlation_coefficient(first, second);
}

DiversityGains
GetDiversityGains(const std::vector<std::vector<double>>& branches, double outage)
{
    if (!(outage >= 1e-9 && outage < 1))
    {
        throw IndoorChannelError("the outage is a probability between 0 and 1, such as 0.01");
    }
    if (branches.empty())
    {
        throw IndoorChannelError("diversity needs at least one branch");
    }
    const std::size_t samples = branches.front().size();
    for (const auto& branch : branches)
    {
        CheckBranch(branch, samples, std::lround(1 / outage));
    }

    const double scale = 1 / std::sqrt(GetMeanPower(branches.front()));
    // The combined powers are the squares of Tarng et al., 2000, eq. 6.
    std::vector<double> single(samples);
    std::vector<double> sel(samples);
    std::vector<double> egc(samples);
    std::vector<double> mrc(samples);
    for (std::size_t i = 0; i < samples; ++i)
    {
        double sum = 0;
        for (const auto& branch : branches)
        {
            const double envelope = scale * branch[i];
            sum += envelope;
            sel[i] = std::max(sel[i], envelope * envelope);
            mrc[i] += envelope * envelope;
        }
        egc[i] = sum * sum / branches.size();
        single[i] = std::pow(scale * branches.front()[i], 2);
    }
    // Tarng et al., 2000, eq. 7, in dB.
    const double reference = LevelAt(single, outage);
    return {LevelAt(sel, outage) - reference,
            LevelAt(egc, outage) - reference,
            LevelAt(mrc, outage) - reference};
}

EnvelopeHistogram
GetEnvelopeHistogram(const std::vector<double>& envelopes)
{
    CheckEnvelopes(envelopes, 2);
    if (!Fades(envelopes))
    {
        throw IndoorChannelError("the envelopes are all equal: there is no fading to describe");
    }
    const auto [least, greatest] = std::minmax_element(envelopes.begin(), envelopes.end());
    const auto bins = std::min<std::size_t>(std::lround(std::sqrt(envelopes.size())), 50);
    EnvelopeHistogram histogram{*least, (*greatest - *least) / bins, std::vector<double>(bins)};
    for (const double envelope : envelopes)
    {
        const auto bin = static_cast<std::size_t>((envelope - histogram.start) / histogram.width);
        histogram.density[std::min(bin, bins - 1)] += 1 / (histogram.width * envelopes.size());
    }
    return histogram;
}

} // namespace ns3
