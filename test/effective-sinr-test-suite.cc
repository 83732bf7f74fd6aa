// SPDX-License-Identifier: GPL-2.0-only

#include "../model/link/awgn-curves.h"
#include "../model/link/effective-sinr.h"
#include "support/indoor-test.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-effective-sinr");

using indoorchannel::CodedStretch;
using indoorchannel::GetSuccessRate4096Qam;
using indoorchannel::Mcs;
using Sinrs = std::vector<float>;

/// \return every constellation at every rate, whether 802.11 pairs them or not
std::vector<Mcs>
ListSchemes()
{
    std::vector<Mcs> schemes;
    for (const unsigned bits : {1, 2, 4, 6, 8, 10, 12})
    {
        for (const double rate : {1 / 2.0, 2 / 3.0, 3 / 4.0, 5 / 6.0})
        {
            for (const unsigned streams : {1, 2, 3, 8})
            {
                schemes.push_back({bits, rate, false, streams});
                schemes.push_back({bits, rate, true, streams});
            }
        }
    }
    return schemes;
}

double
Map(const Sinrs& sinrs, const Mcs& mcs)
{
    return indoorchannel::GetEffectiveSinr(sinrs.data(), sinrs.size(), mcs);
}

/// One dead tone and one perfect one map to beta ln 2.
double
GetBeta(const Mcs& mcs)
{
    return Map({0, 1e12F}, mcs) / std::log(2);
}

/// \return Rayleigh tones, of a count of 1 to 70 and a mean of 1e-30 to 1e11
Sinrs
Draw(std::mt19937& random)
{
    const double mean =
        std::pow(10,
                 random() % 2 == 0 ? std::uniform_real_distribution<>(-30, 11)(random)
                                   : std::uniform_real_distribution<>(-1, 4)(random));
    Sinrs sinrs(1 + random() % 70);
    std::generate(sinrs.begin(), sinrs.end(), [&] {
        return mean * std::exponential_distribution<>()(random);
    });
    return sinrs;
}

double
FromDb(double db)
{
    return std::pow(10, db / 10);
}

INDOOR_TEST(g_suite, AFlatChannelKeepsItsSinr)
{
    for (const Mcs& mcs : ListSchemes())
    {
        for (const float sinr : {0.0F, 1e-30F, 0.3F, 77.7F, 1e12F})
        {
            for (const std::size_t count : {1, 7, 8, 9, 256})
            {
                NS_TEST_ASSERT_MSG_EQ(Map(Sinrs(count, sinr), mcs), double{sinr}, count);
            }
        }
    }
}

INDOOR_TEST(g_suite, EveryProcessorFollowsTheDefinition)
{
    std::mt19937 random(1);
    for (const Mcs& mcs : ListSchemes())
    {
        const long double beta = GetBeta(mcs);
        for (int trial = 0; trial < 20; ++trial)
        {
            const Sinrs sinrs = Draw(random);
            const long double least = *std::min_element(sinrs.begin(), sinrs.end());
            long double sum = 0;
            for (const float sinr : sinrs)
            {
                sum += std::expm1((least - sinr) / beta);
            }
            const double expected = least - beta * std::log1p(sum / sinrs.size());
            const double mapped = Map(sinrs, mcs);
            NS_TEST_ASSERT_MSG_EQ_TOL(mapped / expected, 1, 1e-5, sinrs.size() << " tones");
            NS_TEST_ASSERT_MSG_EQ(
                indoorchannel::GetPortableEffectiveSinr(sinrs.data(), sinrs.size(), mcs),
                mapped,
                "the same bits");
        }
    }
}

INDOOR_TEST(g_suite, ItLiesBetweenTheLeastAndTheMeanAndRisesWithEachTone)
{
    constexpr double ROUNDING = 1 + 1e-5;
    std::mt19937 random(2);
    for (const Mcs& mcs : ListSchemes())
    {
        for (int trial = 0; trial < 20; ++trial)
        {
            Sinrs sinrs = Draw(random);
            const double mapped = Map(sinrs, mcs);
            const double mean = std::accumulate(sinrs.begin(), sinrs.end(), 0.0) / sinrs.size();
            const double least = *std::min_element(sinrs.begin(), sinrs.end());
            NS_TEST_ASSERT_MSG_GT_OR_EQ(mapped, least, "the least");
            NS_TEST_ASSERT_MSG_LT_OR_EQ(mapped, mean * ROUNDING, "the mean");
            sinrs[random() % sinrs.size()] *= 1.5F;
            NS_TEST_ASSERT_MSG_GT_OR_EQ(Map(sinrs, mcs) * ROUNDING, mapped, "one tone rose");
            std::for_each(sinrs.begin(), sinrs.end(), [](float& sinr) { sinr *= 1.01F; });
            NS_TEST_ASSERT_MSG_GT(Map(sinrs, mcs), mapped, "all rose");
        }
    }
}

INDOOR_TEST(g_suite, RayleighTonesFollowTheirLaplaceTransform)
{
    // For exponential SINRs of mean m, the mean of exp(-SINR / beta) is 1 / (1 + m / beta).
    const Mcs mcs{6, 5 / 6.0, true, 1};
    const double beta = GetBeta(mcs);
    for (const double mean : {1e-20, 1.0, 100.0, 3000.0})
    {
        Sinrs sinrs(4001);
        for (std::size_t i = 0; i < sinrs.size(); ++i)
        {
            sinrs[i] = static_cast<float>(-mean * std::log((i + 0.5) / sinrs.size()));
        }
        NS_TEST_EXPECT_MSG_EQ_TOL(Map(sinrs, mcs) / (beta * std::log1p(mean / beta)),
                                  1,
                                  1e-3,
                                  mean);
    }
}

INDOOR_TEST(g_suite, TheConstantsLieNearTheChernoffBound)
{
    // Neighbours at a distance d are confused with a chance below exp(-SINR d^2 / 4), so beta is
    // about 4 / d^2. A code draws on the farther points too, the more so the lower its rate.
    for (const Mcs& mcs : ListSchemes())
    {
        const double bound = mcs.bitsPerTone == 1 ? 1 : 2 * ((1 << mcs.bitsPerTone) - 1) / 3.0;
        NS_TEST_EXPECT_MSG_EQ_TOL(10 * std::log10(GetBeta(mcs) / bound),
                                  -1.5,
                                  3,
                                  mcs.bitsPerTone << " bits at " << mcs.codeRate);
    }
}

INDOOR_TEST(g_suite, OnlyLdpcRidesOutOnlyAShortBurst)
{
    for (const bool ldpc : {false, true})
    {
        for (const double bits : {50, 972})
        {
            // A codeword at rate 1/2 holds 972 bits of data.
            std::vector<CodedStretch> stretches{{1e3, 5000}, {0, bits}, {1e3, 5000}};
            indoorchannel::SpreadOverCodewords(stretches, {2, 0.5, ldpc, 1});
            NS_TEST_ASSERT_MSG_EQ(stretches.size(), 3U, "none is used up");
            const bool spread = ldpc && bits < 972;
            NS_TEST_EXPECT_MSG_EQ((stretches[1].sinr > 0), spread, bits << " bits");
            NS_TEST_EXPECT_MSG_EQ((stretches[1].bits > bits), spread, bits << " bits");
            NS_TEST_EXPECT_MSG_LT_OR_EQ(stretches[1].bits, 972, "no more than a codeword");
        }
    }
}

INDOOR_TEST(g_suite, SpreadingKeepsTheBitsAndTheirChernoffBound)
{
    const Mcs mcs{4, 0.75, true, 1};
    const auto total = [beta = GetBeta(mcs)](const std::vector<CodedStretch>& stretches) {
        std::pair<double, double> sums;
        for (const auto& [sinr, bits] : stretches)
        {
            sums.first += bits;
            sums.second += bits * std::exp(-sinr / beta);
        }
        return sums;
    };
    const auto isWorse = [](const auto& a, const auto& b) { return a.sinr < b.sinr; };
    std::mt19937 random(3);
    for (int trial = 0; trial < 2000; ++trial)
    {
        std::vector<CodedStretch> stretches(1 + random() % 8);
        for (auto& [sinr, bits] : stretches)
        {
            sinr = random() % 4 == 0 ? 1e12 : random() % 40;
            bits = 1 << random() % 12;
        }
        const auto [bits, bound] = total(stretches);
        const double worst = std::min_element(stretches.begin(), stretches.end(), isWorse)->sinr;
        indoorchannel::SpreadOverCodewords(stretches, mcs);
        NS_TEST_ASSERT_MSG_EQ_TOL(total(stretches).first, bits, 1e-9, trial);
        NS_TEST_ASSERT_MSG_EQ_TOL(total(stretches).second, bound, 1e-6, trial);
        for (const CodedStretch& stretch : stretches)
        {
            NS_TEST_ASSERT_MSG_GT(stretch.bits, 0, trial);
            NS_TEST_ASSERT_MSG_GT_OR_EQ(stretch.sinr, worst, trial);
        }
    }
}

INDOOR_TEST(g_suite, TheCurvesOf4096QamContinueThoseOf1024Qam)
{
    // ns-3's tables lose a tenth of 1458 bytes at 26.8 and 28.9 dB with LDPC at MCS 10 and 11. By
    // Shannon's formula each further bit of data on a tone takes 3 dB, and there are 2 * rate.
    for (const auto& [rate, db] : {std::pair{3 / 4.0, 26.8}, std::pair{5 / 6.0, 28.9}})
    {
        const double least = db + 3.01 * 2 * rate;
        NS_TEST_EXPECT_MSG_LT(GetSuccessRate4096Qam(rate, FromDb(least), 8 * 1458), 0.9, rate);
        NS_TEST_EXPECT_MSG_GT(GetSuccessRate4096Qam(rate, FromDb(least + 0.75), 8 * 1458),
                              0.9,
                              rate);
    }
}

INDOOR_TEST(g_suite, TheCurvesRiseFromNoneToAllAndScaleWithSize)
{
    for (const double rate : {3 / 4.0, 5 / 6.0})
    {
        for (const double bits : {1.0, 400.0, 1e7})
        {
            double last = GetSuccessRate4096Qam(rate, 0, bits);
            NS_TEST_EXPECT_MSG_EQ(last, 0, "no signal");
            for (int step = -25000; step <= 25000; step += std::abs(step) < 5000 ? 1 : 100)
            {
                const double success = GetSuccessRate4096Qam(rate, FromDb(step / 100.0), bits);
                NS_TEST_ASSERT_MSG_GT_OR_EQ(success, last, step / 100.0 << " dB");
                last = success;
            }
            NS_TEST_EXPECT_MSG_EQ(last, 1, "no noise");
        }
        const double snr = FromDb(rate < 0.8 ? 31.6 : 34.1);
        NS_TEST_EXPECT_MSG_EQ_TOL(GetSuccessRate4096Qam(rate, snr, 3000),
                                  std::pow(GetSuccessRate4096Qam(rate, snr, 1000), 3),
                                  1e-12,
                                  "three parts must all arrive");
    }
}

} // namespace
} // namespace ns3::indoortest
