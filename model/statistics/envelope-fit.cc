// SPDX-License-Identifier: GPL-2.0-only

#include "../support/indoor-channel-error.h"
#include "envelope-distribution.h"
#include "envelope-statistics.h"
#include "samples.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <functional>

namespace ns3
{

namespace
{

using namespace indoorchannel;

/// Samples that lie so close together that one value stands for them all.
struct Group
{
    double envelope; //!< their geometric mean
    double share;    //!< of all samples
};

void
CheckForFit(const std::vector<double>& envelopes)
{
    CheckEnvelopes(envelopes, 10);
    const auto [least, greatest] = std::minmax_element(envelopes.begin(), envelopes.end());
    if (*least < 1e-30 * *greatest)
    {
        throw IndoorChannelError("envelopes[" + std::to_string(least - envelopes.begin()) +
                                 "] is zero, which no fading law gives; leave it out");
    }
}

/// \return at most 256 groups, so that a fit's cost does not grow with the number of samples
std::vector<Group>
GroupByLevel(std::vector<double> envelopes)
{
    std::sort(envelopes.begin(), envelopes.end());
    const double ratio = std::pow(envelopes.back() / envelopes.front(), 1.0 / 256);
    std::vector<Group> groups;
    for (auto first = envelopes.begin(); first != envelopes.end();)
    {
        const auto last = std::upper_bound(first, envelopes.end(), *first * ratio);
        const auto count = static_cast<double>(last - first);
        double logSum = 0;
        for (; first != last; ++first)
        {
            logSum += std::log(*first);
        }
        groups.push_back({std::exp(logSum / count), count / envelopes.size()});
    }
    return groups;
}

/// \return the rms difference between the histogram and the density, averaged over each bin
double
PdfError(const EnvelopeDistribution& law, const EnvelopeHistogram& histogram)
{
    std::vector<double> density;
    for (std::size_t i = 0; i < histogram.density.size(); ++i)
    {
        const auto at = [&](double part) {
            return law.GetPdf(histogram.start + (i + part) * histogram.width);
        };
        density.push_back((at(0) + 4 * at(0.5) + at(1)) / 6);
    }
    return RmsDifference(density, histogram.density);
}

/// \return where f is least, and its value; a scan goes first, as a cost is flat far from a fit
std::pair<double, double>
Minimise(const std::function<double(double)>& f, double low, double high)
{
    constexpr int STEPS = 12;
    const double step = (high - low) / STEPS;
    std::pair best(low, f(low));
    for (int i = 1; i <= STEPS; ++i)
    {
        if (const double value = f(low + i * step); value < best.second)
        {
            best = {low + i * step, value};
        }
    }
    const auto refined = boost::math::tools::brent_find_minima(std::cref(f),
                                                               std::max(low, best.first - step),
                                                               std::min(high, best.first + step),
                                                               20);
    return refined.second < best.second ? refined : best;
}

/// \return the least and the greatest shape that a fit tries
std::pair<double, double>
ShapeRange(EnvelopeDistribution::Family family)
{
    switch (family)
    {
    case EnvelopeDistribution::RICE:
        return {1e-3, 1e6};
    case EnvelopeDistribution::NAKAGAMI:
        return {0.5, 1e6};
    case EnvelopeDistribution::WEIBULL:
        return {0.2, 1e4};
    case EnvelopeDistribution::LOGNORMAL:
        return {1e-3, 40};
    default:
        return {1e-2, 20};
    }
}

} // namespace

EnvelopeDistribution
EnvelopeDistribution::Fit(Family family, const std::vector<double>& envelopes, Method method)
{
    CheckForFit(envelopes);
    const std::vector<double> unit = AtUnitPower(envelopes);
    const EnvelopeHistogram histogram = GetEnvelopeHistogram(unit);
    const std::vector<Group> groups = GroupByLevel(unit);
    const auto cost = [&](const EnvelopeDistribution& law) {
        if (method == LEAST_SQUARES)
        {
            return PdfError(law, histogram);
        }
        double sum = 0;
        for (const Group& group : groups)
        {
            sum -= group.share * law.GetLogPdf(group.envelope);
        }
        return sum;
    };

    // The logarithm of omega cannot lie further from the samples' than they lie from each other.
    const double reach = std::log(groups.back().envelope / groups.front().envelope);
    const auto bestLogOmega = [&](double shape) {
        return Minimise(
            [&](double x) {
                return cost({family, std::exp(x), shape});
            },
            -reach,
            reach);
    };
    double shape = 0;
    if (family != RAYLEIGH)
    {
        const auto [low, high] = ShapeRange(family);
        const auto shapeAt = [low = low](double x) { return low * std::exp(x); };
        const auto costAt = [&](double x) { return bestLogOmega(shapeAt(x)).second; };
        shape = shapeAt(Minimise(costAt, 0, std::log(high / low)).first);
    }
    return {family, GetMeanPower(envelopes) * std::exp(bestLogOmega(shape).first), shape};
}

EnvelopeDistribution::Goodness
EnvelopeDistribution::GetGoodness(const std::vector<double>& envelopes) const
{
    CheckForFit(envelopes);
    std::vector<double> sorted = AtUnitPower(envelopes);
    std::sort(sorted.begin(), sorted.end());
    const EnvelopeDistribution law(m_family, m_omega / GetMeanPower(envelopes), m_shape);
    const double parameters = m_family == RAYLEIGH ? 1 : 2;

    Goodness goodness{0, PdfError(law, GetEnvelopeHistogram(sorted)), 2 * parameters};
    const auto n = static_cast<double>(sorted.size());
    for (std::size_t i = 0; i < sorted.size(); ++i)
    {
        const double cdf = law.GetCdf(sorted[i]);
        goodness.ksDistance = std::max({goodness.ksDistance, cdf - i / n, (i + 1) / n - cdf});
        goodness.aic -= 2 * law.GetLogPdf(sorted[i]);
    }
    return goodness;
}

} // namespace ns3
