// SPDX-License-Identifier: GPL-2.0-only

#include "envelope-distribution.h"

#include "../support/indoor-channel-error.h"

#include <algorithm>
#include <array>
#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <limits>

namespace ns3
{

namespace
{

using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// The natural logarithm of the power ratio of 1 dB.
constexpr double LOG_PER_DB = 0.23025850929940457;

double
LogBesselI0(double x)
{
    // I0 itself overflows past 700.
    return x < 600 ? std::log(boost::math::cyl_bessel_i(0, x, Policy()))
                   : x - std::log(2 * M_PI * x) / 2 + std::log1p(1 / (8 * x));
}

/**
 * \return the mean of f(1 / p) over a lognormal p of mean 1, by the trapezoidal rule, which
 * converges geometrically under a Gaussian weight
 */
template <typename Function>
double
OverShadowing(double sigmaDb, Function f)
{
    constexpr double REACH = 6;
    constexpr double STEP = 0.25;
    static const auto weights = [] {
        std::array<double, 49> w{};
        for (std::size_t i = 0; i < w.size(); ++i)
        {
            w[i] = STEP * std::exp(-std::pow(i * STEP - REACH, 2) / 2) / std::sqrt(2 * M_PI);
        }
        return w;
    }();
    const double sigma = sigmaDb * LOG_PER_DB;
    const double ratio = std::exp(sigma * STEP);
    double inverse = std::exp(sigma * (sigma / 2 - REACH));
    double sum = 0;
    for (const double weight : weights)
    {
        sum += weight * f(inverse);
        inverse *= ratio;
    }
    return sum;
}

/// \return the standard normal variate at which a lognormal power of mean 1 equals x
double
LognormalVariate(double x, double sigmaDb)
{
    const double sigma = sigmaDb * LOG_PER_DB;
    return std::log(x) / sigma + sigma / 2;
}

/// \return the logarithm of the cumulative hazard at x of a Weibull law's power, of mean 1
double
WeibullLogHazard(double x, double alpha)
{
    return alpha / 2 * (std::log(x) + boost::math::lgamma(1 + 2 / alpha, Policy()));
}

/// \return the log-density at x of the power, scaled to a mean of 1. The laws are those of
/// Hashemi, 1993: eq. 9 Rayleigh, 13 Rice, 14 Nakagami, 15 Weibull, 16 lognormal and 17 Suzuki.
double
PowerLogPdf(EnvelopeDistribution::Family family, double shape, double x)
{
    switch (family)
    {
    case EnvelopeDistribution::RICE:
        return std::log1p(shape) - shape - (1 + shape) * x +
               LogBesselI0(2 * std::sqrt(shape * (1 + shape) * x));
    case EnvelopeDistribution::NAKAGAMI:
        return shape * (std::log(shape * x) - x) - std::log(x) -
               boost::math::lgamma(shape, Policy());
    case EnvelopeDistribution::WEIBULL: {
        const double logHazard = WeibullLogHazard(x, shape);
        return std::log(shape / (2 * x)) + logHazard - std::exp(std::min(logHazard, 300.0));
    }
    case EnvelopeDistribution::LOGNORMAL:
        return -std::pow(LognormalVariate(x, shape), 2) / 2 -
               std::log(std::sqrt(2 * M_PI) * shape * LOG_PER_DB * x);
    case EnvelopeDistribution::SUZUKI:
        return std::log(OverShadowing(shape, [x](double a) { return a * std::exp(-a * x); }) +
                        std::numeric_limits<double>::min());
    default:
        return -x;
    }
}

/// \return the probability that the power, scaled to a mean of 1, lies below x
double
PowerCdf(EnvelopeDistribution::Family family, double shape, double x)
{
    switch (family)
    {
    case EnvelopeDistribution::RICE:
        return cdf(boost::math::non_central_chi_squared_distribution<double, Policy>(2, 2 * shape),
                   2 * (1 + shape) * x);
    case EnvelopeDistribution::NAKAGAMI:
        // Boost overflows on its way to a probability that is zero in double precision.
        return shape * (std::log(x) + 1 - x) < -700 && x < 1
                   ? 0
                   : boost::math::gamma_p(shape, shape * x);
    case EnvelopeDistribution::WEIBULL:
        return -std::expm1(-std::exp(WeibullLogHazard(x, shape)));
    case EnvelopeDistribution::LOGNORMAL:
        return std::erfc(-LognormalVariate(x, shape) / M_SQRT2) / 2;
    case EnvelopeDistribution::SUZUKI:
        return OverShadowing(shape, [x](double a) { return -std::expm1(-a * x); });
    default:
        return -std::expm1(-x);
    }
}

} // namespace

EnvelopeDistribution::EnvelopeDistribution(Family family, double omega, double shape)
    : m_family(family),
      m_omega(omega),
      m_shape(family == RAYLEIGH ? 0 : shape)
{
    const bool mayBeZero = family == RAYLEIGH || family == RICE || family == SUZUKI;
    const bool possible =
        family == NAKAGAMI ? shape >= 0.5 : m_shape > 0 || (mayBeZero && m_shape == 0);
    if (!(omega > 0) || !std::isfinite(omega) || !possible || !std::isfinite(m_shape))
    {
        throw IndoorChannelError("no " + GetName() + " distribution has omega " +
                                 std::to_string(omega) + " and shape " + std::to_string(shape) +
                                 "; both are positive, and Nakagami's m is at least 0.5");
    }
}

std::string
EnvelopeDistribution::GetName() const
{
    static const std::array names{"rayleigh", "rice", "nakagami", "weibull", "lognormal", "suzuki"};
    return names.at(m_family);
}

double
EnvelopeDistribution::GetOmega() const
{
    return m_omega;
}

double
EnvelopeDistribution::GetShape() const
{
    return m_shape;
}

double
EnvelopeDistribution::GetLogPdf(double envelope) const
{
    return std::log(2 * envelope / m_omega) +
           PowerLogPdf(m_family, m_shape, envelope * envelope / m_omega);
}

double
EnvelopeDistribution::GetPdf(double envelope) const
{
    return envelope > 0 && std::isfinite(envelope) ? std::exp(GetLogPdf(envelope)) : 0;
}

double
EnvelopeDistribution::GetCdf(double envelope) const
{
    if (std::isinf(envelope) && envelope > 0)
    {
        return 1;
    }
    return envelope > 0 ? PowerCdf(m_family, m_shape, envelope * envelope / m_omega) : 0;
}

} // namespace ns3
