// SPDX-License-Identifier: GPL-2.0-only

// The channel matrix, against the impulse responses of its antennas.

#include "../model/kernels/phase-sums.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include <cmath>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-array");

constexpr double FIRST = -39e6;
constexpr double STEP = 1.3e6;
constexpr std::size_t TONES = 61;

std::vector<IndoorLink::End>
MakeRow(const Vector& first, int count, double spacing = WAVELENGTH / 2)
{
    std::vector<IndoorLink::End> row;
    row.reserve(count);
    for (int i = 0; i < count; ++i)
    {
        row.push_back({first + Vector(i * spacing, 0, 0)});
    }
    return row;
}

/// \return dB; how far one pair of the matrix is from that pair's own impulse response
double
GetError(const TracedModel& model,
         const IndoorArrayLink& link,
         std::size_t rx,
         std::size_t tx,
         std::size_t tones = TONES)
{
    const auto matrix = model->GetChannelMatrix(link, FIRST, STEP, tones);
    const auto response = model->GetImpulseResponse({link.tx[tx], link.rx[rx], 0, link.time});
    double error = 0;
    double power = 0;
    for (std::size_t tone = 0; tone < tones; ++tone)
    {
        const auto own = response.GetFrequencyResponse(FIRST + STEP * static_cast<double>(tone));
        error += std::norm(matrix(tone, rx, tx) - own);
        power += std::norm(own);
    }
    return IndoorGainToDb(error / power);
}

INDOOR_TEST(g_suite, OneAntennaAtEachEndGivesTheImpulseResponse)
{
    const auto model = MakeModel(ReadOffice());
    Dice dice;
    for (const std::size_t tones : {1, 7, 16, 61, 256, 1000})
    {
        const IndoorArrayLink link{{{{12, 7, 2.4}}}, {{dice.In(30, 14, 1, 2)}}, 0, dice(0, 9)};
        NS_TEST_EXPECT_MSG_LT(GetError(model, link, 0, 0, tones), -80, tones << " tones");
    }
    const IndoorArrayLink touching{{{{12, 7, 2}}}, {{{12, 7.001, 2}}}};
    NS_TEST_EXPECT_MSG_LT(GetError(model, touching, 0, 0), -80, "where the gain is capped");
}

INDOOR_TEST(g_suite, NeighboursAreCloseToTheirOwnTraces)
{
    const auto model = MakeModel(ReadOffice());
    Dice dice;
    std::vector<double> alike;
    std::vector<double> crossed;
    for (int i = 0; i < 40; ++i)
    {
        IndoorArrayLink link{MakeRow({12.1, 7.1, 2.4}, 2), MakeRow(dice.In(30, 14, 1.2, 1.2), 2)};
        link.rx.push_back({link.rx[1].position, IndoorAntenna(IndoorAntenna::DIPOLE, {3, 4, 0})});
        alike.push_back(GetError(model, link, 1, 1));
        crossed.push_back(GetError(model, link, 2, 0));
    }
    NS_TEST_EXPECT_MSG_LT(Quantile(alike, 0.5), -20, "half a wave away at both ends");
    NS_TEST_EXPECT_MSG_LT(Quantile(crossed, 0.5), -20, "with another polarisation");
}

INDOOR_TEST(g_suite, AnArrayInFreeSpaceSeesTheSphericalWave)
{
    const auto model = MakeModel(MakeEmptyPlan(), {{"ScatteringFactor", "0"}});
    // The rows overlap in x, so which end counts as the upper one differs between the pairs.
    const IndoorArrayLink link{MakeRow({0, 0, 1}, 4), MakeRow({0.03, 2, 1}, 3)};
    const auto matrix = model->GetChannelMatrix(link, 0, 0, 1);
    for (std::size_t pair = 0; pair < 12; ++pair)
    {
        const auto expected = 1.6409 * Friis(CalculateDistance(link.tx[pair % 4].position,
                                                               link.rx[pair / 4].position));
        NS_TEST_EXPECT_MSG_LT(std::abs(matrix(0, pair / 4, pair % 4) / expected - 1.0), 1e-4, pair);
    }
}

INDOOR_TEST(g_suite, DistantAntennasAndExactTracesHaveTheirOwnPaths)
{
    const IndoorArrayLink link{MakeRow({12, 7, 2.4}, 2, 3), MakeRow({20, 3, 1.2}, 2, 0.6)};
    NS_TEST_EXPECT_MSG_LT(GetError(MakeModel(ReadOffice()), link, 1, 1), -80, "distant");
    const IndoorArrayLink near{MakeRow({1, 1, 2.4}, 2), MakeRow({4, 3, 1.2}, 2)};
    const auto exact = MakeExactModel(MakeRoom(6, 5, "concrete"), 2);
    NS_TEST_EXPECT_MSG_LT(GetError(exact, near, 1, 1), -80, "exact");
}

INDOOR_TEST(g_suite, SwappingTheEndsTransposesTheMatrix)
{
    const auto model = MakeModel(ReadOffice());
    IndoorArrayLink link{MakeRow({12, 7, 1.2}, 2), MakeRow({12.02, 3, 1.2}, 3), 0, 0.3};
    link.rx[1].antenna = IndoorAntenna(IndoorAntenna::SHORT_DIPOLE, {1, 1, 1});
    const auto there = model->GetChannelMatrix(link, FIRST, STEP, TONES);
    std::swap(link.tx, link.rx);
    const auto back = model->GetChannelMatrix(link, FIRST, STEP, TONES);
    NS_TEST_ASSERT_MSG_EQ(back.values.size(), 6 * TONES, "size");
    for (std::size_t i = 0; i < 6 * TONES; ++i)
    {
        NS_TEST_ASSERT_MSG_EQ(there(i / 6, i % 3, i % 2), back(i / 6, i % 2, i % 3), i);
    }
}

INDOOR_TEST(g_suite, TheCacheChangesNoBit)
{
    const auto used = MakeModel(ReadOffice());
    IndoorArrayLink link{MakeRow({12, 7, 2.4}, 2), MakeRow({20, 3, 1.2}, 2)};
    const auto agrees = [&](int stream, std::size_t tones) {
        for (int i = 0; i < 3; ++i)
        {
            link.time += 0.1;
            used->GetChannelMatrix(link, FIRST, STEP, tones);
        }
        const auto fresh = MakeModel(ReadOffice(), {{"CacheBudget", "0"}});
        fresh->AssignStreams(stream);
        return used->GetChannelMatrix(link, FIRST, STEP, tones).values ==
               fresh->GetChannelMatrix(link, FIRST, STEP, tones).values;
    };
    NS_TEST_EXPECT_MSG_EQ(agrees(0, TONES), true, "later");
    NS_TEST_EXPECT_MSG_EQ(agrees(0, 9), true, "other tones");
    link.rx[1].position.y += 0.01;
    NS_TEST_EXPECT_MSG_EQ(agrees(0, 9), true, "one antenna moved");
    used->AssignStreams(5);
    NS_TEST_EXPECT_MSG_EQ(agrees(5, 9), true, "another stream");
}

INDOOR_TEST(g_suite, ASubclassKeepsItsOwnResponses)
{
    class OneTap : public SiteSpecificPropagationLossModel
    {
        ImpulseResponse GetImpulseResponse(const IndoorLink& link) const override
        {
            const ImpulseResponse::Tap tap{0, {link.tx.position.x, link.rx.position.x}};
            return ImpulseResponse(std::vector{tap});
        }
    };

    const auto matrix = CreateObject<OneTap>()->GetChannelMatrix(
        {MakeRow({0.1, 0, 0}, 2, 0.1), MakeRow({0.5, 0, 0}, 2, 0.1)},
        0,
        STEP,
        2);
    NS_TEST_EXPECT_MSG_LT(std::abs(matrix(1, 0, 1) - std::complex(0.2, 0.5)), 1e-5, "its tap");
}

INDOOR_TEST(g_suite, BadInputIsNamed)
{
    const auto model = MakeModel(MakeEmptyPlan());
    const auto row = MakeRow({0, 0, 1}, 2);
    const auto refuses = [&](const IndoorArrayLink& link, double step, int tones, const char* why) {
        return Mentions(ErrorOf([&] { model->GetChannelMatrix(link, 0, step, tones); }), why);
    };
    NS_TEST_EXPECT_MSG_EQ(refuses({row, {}}, 1, 1, "one antenna"), true, "no antenna");
    NS_TEST_EXPECT_MSG_EQ(refuses({row, row}, 1, 0, "0 tones"), true, "no tone");
    NS_TEST_EXPECT_MSG_EQ(refuses({row, row}, 1, -1, "at most"), true, "too many");
    NS_TEST_EXPECT_MSG_EQ(refuses({row, row}, NAN, 1, "hertz"), true, "step");
    NS_TEST_EXPECT_MSG_EQ(refuses({row, row, 5.18}, 1, 1, "hertz"), true, "carrier");
    NS_TEST_EXPECT_MSG_EQ(refuses({row, row, 0, NAN}, 1, 1, "time"), true, "time");
    NS_TEST_EXPECT_MSG_EQ(refuses({row, {row[0], {{NAN, 0, 0}}}}, 1, 1, "position"), true, "place");
}

INDOOR_TEST(g_suite, EveryProcessorAddsTapsAlike)
{
    using namespace indoorchannel;
    Dice dice;
    TapBlock taps{};
    for (Lanes* lanes : {&taps.re, &taps.im, &taps.start, &taps.turn})
    {
        for (float& value : *lanes)
        {
            value = static_cast<float>(dice(-0.5, 0.5));
        }
    }
    std::array<ToneBlock, 3> portable{};
    std::array<ToneBlock, 3> fastest{};
    GetPortablePhaseSums().addTaps(&taps, LANES, portable.data(), 3);
    GetPhaseSums().addTaps(&taps, LANES, fastest.data(), 3);
    for (std::size_t i = 0; i < 3; ++i)
    {
        NS_TEST_EXPECT_MSG_EQ((portable[i].re == fastest[i].re), true, "the same bits");
        NS_TEST_EXPECT_MSG_EQ((portable[i].im == fastest[i].im), true, "the same bits");
    }
}

} // namespace
} // namespace ns3::indoortest
