// SPDX-License-Identifier: GPL-2.0-only

#include "support/indoor-test.h"

#include "ns3/ar1-scattering-generator.h"
#include "ns3/double.h"
#include "ns3/envelope-distribution.h"
#include "ns3/envelope-statistics.h"
#include "ns3/fading-area.h"
#include "ns3/object-factory.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-statistics");

using Complex = std::complex<double>;
using Law = EnvelopeDistribution;

constexpr double FREQUENCY = 2.44e9;
constexpr double WAVELENGTH = 299792458 / FREQUENCY;

/// Draws each law from its physical definition, and not from its pdf.
class Source
{
  public:
    /// \return a complex Gaussian of unit power
    Complex Gaussian()
    {
        return Complex{m_normal(m_random), m_normal(m_random)} / M_SQRT2;
    }

    /// \return envelopes of unit mean power
    std::vector<double> Draw(Law::Family family, double shape, std::size_t count)
    {
        std::vector<double> envelopes(count);
        std::generate(envelopes.begin(), envelopes.end(), [&] { return DrawOne(family, shape); });
        return envelopes;
    }

    /// \return a field of unit power: plane waves from evenly spread azimuths
    std::vector<Complex> PlaneWaves(const FadingArea& area, int waves)
    {
        std::vector<Complex> field(area.GetPoints().size());
        for (int wave = 0; wave < waves; ++wave)
        {
            const Complex k = std::polar(2 * M_PI / WAVELENGTH, 2 * M_PI * (wave + 0.3) / waves);
            const double phase = std::arg(Gaussian());
            for (std::size_t i = 0; i < field.size(); ++i)
            {
                const Vector& p = area.GetPoints()[i];
                field[i] +=
                    std::polar(1 / std::sqrt(waves), phase + k.real() * p.x + k.imag() * p.y);
            }
        }
        return field;
    }

  private:
    double Shadow(double sigmaDb)
    {
        const double sigma = sigmaDb * std::log(10) / 10;
        return std::sqrt(std::exp(sigma * m_normal(m_random) - sigma * sigma / 2));
    }

    double DrawOne(Law::Family family, double shape)
    {
        switch (family)
        {
        case Law::RICE:
            return std::abs(std::sqrt(shape) + Gaussian()) / std::sqrt(1 + shape);
        case Law::NAKAGAMI:
            return std::sqrt(std::gamma_distribution<>(shape, 1 / shape)(m_random));
        case Law::WEIBULL:
            return std::weibull_distribution<>(shape)(m_random) /
                   std::sqrt(std::tgamma(1 + 2 / shape));
        case Law::LOGNORMAL:
            return Shadow(shape);
        case Law::SUZUKI:
            return Shadow(shape) * std::abs(Gaussian());
        default:
            return std::abs(Gaussian());
        }
    }

    std::mt19937 m_random{1};
    std::normal_distribution<> m_normal;
};

const std::vector<std::pair<Law::Family, double>> g_laws{{Law::RAYLEIGH, 0},
                                                         {Law::RICE, 4},
                                                         {Law::RICE, 2000},
                                                         {Law::NAKAGAMI, 0.7},
                                                         {Law::NAKAGAMI, 2.5},
                                                         {Law::WEIBULL, 3.5},
                                                         {Law::LOGNORMAL, 4},
                                                         {Law::SUZUKI, 5}};

INDOOR_TEST(g_suite, EachFitRecoversKnownParameters)
{
    Source source;
    for (const auto& [family, shape] : g_laws)
    {
        auto envelopes = source.Draw(family, shape, 40000);
        for (double& envelope : envelopes)
        {
            envelope *= 1e-4;
        }
        for (const auto method : {Law::MAXIMUM_LIKELIHOOD, Law::LEAST_SQUARES})
        {
            const Law fit = Law::Fit(family, envelopes, method);
            const std::string name = fit.GetName() + " by method " + std::to_string(method);
            NS_TEST_EXPECT_MSG_EQ_TOL(fit.GetShape(), shape, 0.05 * shape, name);
            NS_TEST_EXPECT_MSG_EQ_TOL(fit.GetOmega() * 1e8, 1, 0.05, name);
        }
    }
}

INDOOR_TEST(g_suite, EachCdfIsTheIntegralOfItsPdf)
{
    for (const auto& [family, shape] : g_laws)
    {
        const Law law(family, 4, shape);
        const double step = 1e-3;
        double integral = 0;
        for (int i = 1000; i < 2000; ++i)
        {
            integral += step * law.GetPdf((i + 0.5) * step);
        }
        NS_TEST_EXPECT_MSG_EQ_TOL(law.GetCdf(2) - law.GetCdf(1), integral, 1e-5, law.GetName());
        NS_TEST_EXPECT_MSG_EQ_TOL(law.GetCdf(1e3), 1, 1e-6, law.GetName());
        NS_TEST_EXPECT_MSG_EQ(law.GetPdf(0) + law.GetCdf(-1), 0, law.GetName());
    }
}

INDOOR_TEST(g_suite, FourFamiliesHoldRayleigh)
{
    for (const Law& law : {Law(Law::RICE, 2, 0),
                           Law(Law::NAKAGAMI, 2, 1),
                           Law(Law::WEIBULL, 2, 2),
                           Law(Law::SUZUKI, 2, 0)})
    {
        NS_TEST_EXPECT_MSG_EQ_TOL(law.GetPdf(1), std::exp(-0.5), 1e-8, law.GetName());
        NS_TEST_EXPECT_MSG_EQ_TOL(law.GetCdf(1), 1 - std::exp(-0.5), 1e-8, law.GetName());
    }
}

INDOOR_TEST(g_suite, GoodnessTellsTheLawsApart)
{
    const auto envelopes = Source().Draw(Law::RICE, 3, 10000);
    const auto truth = Law(Law::RICE, 1, 3).GetGoodness(envelopes);
    const double critical = 1.63 / std::sqrt(envelopes.size());
    NS_TEST_EXPECT_MSG_LT(truth.ksDistance, critical, "Kolmogorov's 1 % point");
    for (const auto family : {Law::RAYLEIGH, Law::NAKAGAMI, Law::LOGNORMAL, Law::SUZUKI})
    {
        const Law other = Law::Fit(family, envelopes);
        const auto goodness = other.GetGoodness(envelopes);
        NS_TEST_EXPECT_MSG_GT(goodness.ksDistance, critical, other.GetName());
        NS_TEST_EXPECT_MSG_GT(goodness.aic, truth.aic, other.GetName());
        NS_TEST_EXPECT_MSG_GT(goodness.pdfError, truth.pdfError, other.GetName());
    }
}

INDOOR_TEST(g_suite, ScintillationIsTheReciprocalOfM)
{
    NS_TEST_EXPECT_MSG_EQ_TOL(GetMeanPower({1, 3}), 5, 1e-12, "powers 1 and 9");
    NS_TEST_EXPECT_MSG_EQ_TOL(GetScintillationIndex({1, 3}), 16.0 / 25, 1e-12, "powers 1 and 9");
    const double index = GetScintillationIndex(Source().Draw(Law::NAKAGAMI, 2.5, 40000));
    NS_TEST_EXPECT_MSG_EQ_TOL(index, 0.4, 0.015, "m = 2.5");
}

INDOOR_TEST(g_suite, IndependentRayleighBranchesGiveTheTextbookGains)
{
    Source source;
    const auto first = source.Draw(Law::RAYLEIGH, 0, 1000000);
    const auto second = source.Draw(Law::RAYLEIGH, 0, first.size());
    // From the closed-form cdfs at 1 %; the first branch's own quantile scatters by 0.04 dB.
    const DiversityGains gains = GetDiversityGains({first, second});
    NS_TEST_EXPECT_MSG_EQ_TOL(gains.sel, 10.2, 0.1, "SEL");
    NS_TEST_EXPECT_MSG_EQ_TOL(gains.egc, 11.1, 0.1, "EGC");
    NS_TEST_EXPECT_MSG_EQ_TOL(gains.mrc, 11.7, 0.1, "MRC");
    NS_TEST_EXPECT_MSG_EQ_TOL(GetEnvelopeCorrelation(first, second), 0, 0.005, "independent");
}

INDOOR_TEST(g_suite, IdenticalBranchesGiveOnlyTheArrayGain)
{
    const auto branch = Source().Draw(Law::RAYLEIGH, 0, 100);
    const DiversityGains gains = GetDiversityGains({branch, branch, branch}, 0.1);
    NS_TEST_EXPECT_MSG_EQ_TOL(gains.sel, 0, 1e-9, "SEL");
    NS_TEST_EXPECT_MSG_EQ_TOL(gains.egc, 10 * std::log10(3), 1e-9, "EGC");
    NS_TEST_EXPECT_MSG_EQ_TOL(gains.mrc, 10 * std::log10(3), 1e-9, "MRC");
    NS_TEST_EXPECT_MSG_EQ_TOL(GetEnvelopeCorrelation(branch, branch), 1, 1e-9, "correlation");
}

INDOOR_TEST(g_suite, PairsAreFoundInATurnedRoundedShuffledGrid)
{
    auto points = FadingArea({0, 0, 0}, FREQUENCY, 3).GetPoints();
    NS_TEST_ASSERT_MSG_EQ(points.size(), 3 * 441U, "three layers");
    std::shuffle(points.begin(), points.end(), std::mt19937(1));
    const auto round = [](double metres) { return std::round(1000 * metres) / 1000; };
    std::vector<double> heights;
    for (Vector& p : points)
    {
        p = {round(5 + 0.8 * p.x - 0.6 * p.y), round(0.6 * p.x + 0.8 * p.y), round(1 + p.z)};
        heights.push_back(p.z);
    }
    const FadingArea area(points);
    const auto level = area.GetBranches(heights, FadingArea::HORIZONTAL, 2.5 * WAVELENGTH);
    NS_TEST_ASSERT_MSG_EQ(level.size(), 10U, "quarters of a wavelength");
    for (std::size_t k = 1; k <= level.size(); ++k)
    {
        NS_TEST_EXPECT_MSG_EQ_TOL(level[k - 1].spacing, k * WAVELENGTH / 4, 1e-4, "spacing");
        NS_TEST_EXPECT_MSG_EQ(level[k - 1].first.size(), (21 - k) * 21 * 2 * 3, "rows and columns");
        NS_TEST_EXPECT_MSG_EQ((level[k - 1].first == level[k - 1].second), true, "same height");
    }
    const auto stacked = area.GetBranches(heights, FadingArea::VERTICAL, 1);
    NS_TEST_ASSERT_MSG_EQ(stacked.size(), 2U, "one layer apart, and two");
    NS_TEST_EXPECT_MSG_EQ(stacked[1].first.size(), 441U, "pairs");
    NS_TEST_EXPECT_MSG_EQ_TOL(stacked[1].second[0] - stacked[1].first[0],
                              WAVELENGTH / 2,
                              1e-3,
                              "up");
}

INDOOR_TEST(g_suite, BothFitsRecoverR)
{
    std::vector<Vector> points;
    for (int row = 0; row < 120; ++row)
    {
        for (int column = 0; column < 120; ++column)
        {
            points.emplace_back(column * WAVELENGTH / 4, row * WAVELENGTH / 4, 0);
        }
    }
    const FadingArea area(points);
    Source source;
    const auto scattered = source.PlaneWaves(area, 191);
    // A standing wave, whose correlation is far from the scattered field's.
    std::vector<Complex> traced;
    double mean = 0;
    for (const Vector& p : points)
    {
        const double phase = 2 * M_PI * p.x / WAVELENGTH;
        traced.push_back(std::polar(1.0, phase) + std::polar(0.5, 0.37 * phase));
        mean += std::abs(traced.back()) / points.size();
    }
    for (const double r : {0.2, 0.45})
    {
        std::vector<double> measured;
        for (std::size_t i = 0; i < points.size(); ++i)
        {
            measured.push_back(7 * std::abs(traced[i] + r * mean * M_2_SQRTPI * scattered[i]));
        }
        for (const auto& fit :
             {FitScatteringFactorToPdf(measured, traced),
              FitScatteringFactorToCorrelation(area, measured, traced, FREQUENCY)})
        {
            NS_TEST_EXPECT_MSG_EQ_TOL(fit.r, r, 0.035, "r");
            NS_TEST_EXPECT_MSG_LT(fit.error, fit.tracedError / 3, "scattering helps");
        }
    }
}

INDOOR_TEST(g_suite, Ar1IsRayleighWithGeometricCorrelation)
{
    const auto generator =
        CreateObjectWithAttributes<Ar1ScatteringGenerator>("MeanEnvelope", DoubleValue(3));
    generator->AssignStreams(5);
    std::vector<Complex> field(100000);
    std::generate(field.begin(), field.end(), [&] { return generator->GetNext(); });
    const auto mean = [&](const std::function<double(std::size_t)>& f) {
        double sum = 0;
        for (std::size_t i = 2; i < field.size(); ++i)
        {
            sum += f(i);
        }
        return sum / (field.size() - 2);
    };
    NS_TEST_EXPECT_MSG_EQ_TOL(mean([&](auto i) { return std::abs(field[i]); }),
                              3,
                              0.03,
                              "envelope");
    const double j0 = 0.4720; // at pi / 2; Clarke's law would give -0.3042 at two steps
    for (const int lag : {0, 1, 2})
    {
        const double product = mean([&](auto i) { return real(field[i] * conj(field[i - lag])); });
        NS_TEST_EXPECT_MSG_EQ_TOL(product / (9 * 4 / M_PI),
                                  std::pow(j0, lag),
                                  0.015,
                                  "lag " << lag);
    }
    generator->AssignStreams(5);
    NS_TEST_EXPECT_MSG_EQ(generator->GetNext(), field[0], "a stream fixes the track");
}

INDOOR_TEST(g_suite, BadSamplesAreNamed)
{
    const std::vector<double> ramp{0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    const std::vector<std::pair<std::string, std::function<void()>>> cases{
        {"decibels",
         [] {
             GetMeanPower({-60, -62});
         }},
        {"envelopes[1]",
         [] {
             GetScintillationIndex({1, NAN});
         }},
        {"no signal",
         [] {
             GetScintillationIndex({0, 0});
         }},
        {"at least 10",
         [] {
             Law::Fit(Law::RICE, {1, 2});
         }},
        {"all equal", [] { Law::Fit(Law::RICE, std::vector<double>(20, 1)); }},
        {"envelopes[0] is zero", [&] { Law::Fit(Law::RICE, ramp); }},
        {"at least 0.5", [] { Law(Law::NAKAGAMI, 1, 0.3); }},
        {"at least 100",
         [&] {
             GetDiversityGains({ramp, ramp});
         }},
        {"probability",
         [&] {
             GetDiversityGains({ramp, ramp}, 1);
         }},
        {"same number",
         [&] {
             GetEnvelopeCorrelation(ramp, {1, 2});
         }},
        {"frequency",
         [] {
             FadingArea({0, 0, 0}, 0);
         }},
        {"441 points",
         [&] {
             FadingArea({0, 0, 0}, 1e9).GetBranches(ramp, FadingArea::VERTICAL, 1);
         }},
    };
    for (const auto& [expected, call] : cases)
    {
        NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf(call), expected), true, expected);
    }
}

} // namespace
} // namespace ns3::indoortest
