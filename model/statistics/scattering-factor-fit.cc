// SPDX-License-Identifier: GPL-2.0-only

// Tarng et al. average over random draws of the scattered field. Here the same expectations are
// taken over a low-discrepancy sequence, so that a fit needs no random numbers.

#include "../support/wavelength.h"
#include "envelope-statistics.h"
#include "fading-area.h"
#include "point-pairs.h"
#include "samples.h"

#include <boost/math/special_functions/bessel.hpp>
#include <functional>
#include <numeric>

namespace ns3
{

namespace
{

using namespace indoorchannel;
using Complex = std::complex<double>;

/// The two parts of h at one point, in one draw.
struct Draw
{
    Complex traced;    //!< as given
    Complex scattered; //!< at r = 1
};

/// \return the n-th complex Gaussian, of mean envelope 1, of Weyl's sequence for two primes
Complex
Gaussian(std::size_t n, int radiusPrime, int phasePrime)
{
    const auto uniform = [n](int prime) { return std::fmod((n + 1) * std::sqrt(prime), 1.0); };
    return std::polar(std::sqrt(-4 / M_PI * std::log1p(-uniform(radiusPrime))),
                      2 * M_PI * uniform(phasePrime));
}

double
MeanEnvelope(const std::vector<Complex>& traced)
{
    std::vector<double> envelopes;
    for (const Complex& h : traced)
    {
        envelopes.push_back(std::abs(h));
    }
    CheckEnvelopes(envelopes, 1);
    return std::accumulate(envelopes.begin(), envelopes.end(), 0.0) / envelopes.size();
}

std::vector<double>
Envelopes(const std::vector<Draw>& draws, double r)
{
    std::vector<double> envelopes;
    envelopes.reserve(draws.size());
    for (const Draw& draw : draws)
    {
        // Tarng et al., 2003, eq. 1.
        const Complex h = draw.traced + r * draw.scattered;
        envelopes.push_back(std::sqrt(h.real() * h.real() + h.imag() * h.imag()));
    }
    return envelopes;
}

ScatteringFactorFit
Scan(const std::function<double(double)>& error)
{
    const double traced = error(0);
    ScatteringFactorFit best{0, traced, traced};
    const auto scan = [&](long first, long last, long step) {
        for (long hundredths = std::max(first, 1L); hundredths <= std::min(last, 150L);
             hundredths += step)
        {
            const double r = hundredths / 100.0;
            if (const double value = error(r); value < best.error)
            {
                best = {r, value, traced};
            }
        }
    };
    scan(5, 150, 5);
    const long coarse = std::lround(100 * best.r);
    scan(coarse - 4, coarse + 4, 1);
    return best;
}

/// \return the density of the envelopes in another histogram's bins
std::vector<double>
DensityIn(const EnvelopeHistogram& bins, const std::vector<double>& envelopes)
{
    std::vector<double> density(bins.density.size());
    for (const double envelope : envelopes)
    {
        const double bin = (envelope - bins.start) / bins.width;
        if (bin >= 0 && bin < density.size())
        {
            density[static_cast<std::size_t>(bin)] += 1 / (bins.width * envelopes.size());
        }
    }
    return density;
}

/// Draws for two antennas at one spacing.
struct DrawnBranches
{
    std::vector<Draw> first;  //!< one antenna's
    std::vector<Draw> second; //!< the other's
};

DrawnBranches
DrawBranches(const PointPairs& pairs, const std::vector<Complex>& traced, double wavelength)
{
    const double mean = MeanEnvelope(traced);
    // Tarng et al., 2003, eq. 4; the second antenna is one step of its eq. 5 from the first.
    const double rho = boost::math::cyl_bessel_j(0, 2 * M_PI * pairs.spacing / wavelength);
    const std::size_t each = 1 + 10000 / pairs.indices.size();
    DrawnBranches branches;
    for (std::size_t n = 0; n < each * pairs.indices.size(); ++n)
    {
        const auto [i, j] = pairs.indices[n / each];
        const Complex common = Gaussian(n, 2, 3);
        const Complex own = Gaussian(n, 5, 7);
        branches.first.push_back({traced[i] / mean, common});
        branches.second.push_back(
            {traced[j] / mean, rho * common + std::sqrt(1 - rho * rho) * own});
    }
    return branches;
}

} // namespace

ScatteringFactorFit
FitScatteringFactorToPdf(const std::vector<double>& measured, const std::vector<Complex>& traced)
{
    CheckEnvelopes(measured, 10);
    const EnvelopeHistogram histogram = GetEnvelopeHistogram(AtUnitPower(measured));
    const double mean = MeanEnvelope(traced);
    const std::size_t each = 1 + 50000 / traced.size();
    std::vector<Draw> draws;
    for (std::size_t n = 0; n < each * traced.size(); ++n)
    {
        draws.push_back({traced[n / each] / mean, Gaussian(n, 2, 3)});
    }
    return Scan([&](double r) {
        return RmsDifference(DensityIn(histogram, AtUnitPower(Envelopes(draws, r))),
                             histogram.density);
    });
}

ScatteringFactorFit
FitScatteringFactorToCorrelation(const FadingArea& area,
                                 const std::vector<double>& measured,
                                 const std::vector<Complex>& traced,
                                 double frequency)
{
    CheckOneEach(traced.size(), area.GetPoints().size());
    const double wavelength = Wavelength(frequency);
    const double reach = 2.5 * wavelength;
    std::vector<double> target;
    for (const auto& branches : area.GetBranches(measured, FadingArea::HORIZONTAL, reach))
    {
        target.push_back(GetEnvelopeCorrelation(branches.first, branches.second));
    }
    if (target.empty())
    {
        throw IndoorChannelError("the correlation needs more than ten points at one height, evenly "
                                 "spaced and at most 2.5 wavelengths apart");
    }
    std::vector<DrawnBranches> spacings;
    for (const PointPairs& pairs : FindPairs(area.GetPoints(), FadingArea::HORIZONTAL, reach))
    {
        spacings.push_back(DrawBranches(pairs, traced, wavelength));
    }
    return Scan([&](double r) {
        std::vector<double> correlations;
        for (const auto& [first, second] : spacings)
        {
            correlations.push_back(
                GetEnvelopeCorrelation(Envelopes(first, r), Envelopes(second, r)));
        }
        return RmsDifference(correlations, target);
    });
}

} // namespace ns3
