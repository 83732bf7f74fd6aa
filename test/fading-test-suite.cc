// SPDX-License-Identifier: GPL-2.0-only

// The scattered field and the impulse response, against their laws.

#include "../model/fading/arrivals.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include <cmath>
#include <functional>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-fading");

using Complex = std::complex<double>;

double
Sinc(double x)
{
    return std::sin(x) / x;
}

/// \return the scattered field, over the envelope that it is scaled by
Complex
GetScattered(const TracedModel& model, const IndoorLink& link)
{
    const auto state = model->GetState(link);
    return (state.channel - state.traced) / state.tracedEnvelope;
}

/// \return the correlation of the scattered field between a link and the same link changed
Complex
Correlate(const AttributeTexts& attributes, const std::function<void(IndoorLink&)>& change)
{
    const auto model = MakeModel(MakeEmptyPlan(), attributes);
    Dice dice;
    Complex product = 0;
    double power = 0;
    for (int stream = 0; stream < 20; ++stream)
    {
        model->AssignStreams(stream);
        for (int i = 0; i < 100; ++i)
        {
            IndoorLink link = Between({-9, 0, 2}, dice.In(3, 3, 1, 1.5));
            const Complex before = GetScattered(model, link);
            change(link);
            const Complex after = GetScattered(model, link);
            product += before * std::conj(after);
            power += (std::norm(before) + std::norm(after)) / 2;
        }
    }
    return product / power;
}

INDOOR_TEST(g_suite, TheFieldIsRayleighWithMeanEnvelopeR)
{
    const auto model = MakeModel(MakeEmptyPlan(), {{"ScatteringFactor", "0.7"}});
    Dice dice;
    constexpr int SAMPLES = 6000;
    double envelope = 0;
    int deepFades = 0;
    for (int i = 0; i < SAMPLES; ++i)
    {
        const IndoorLink link = Between({-9, 0, 2}, dice.In(5, 5, 1, 1));
        const Complex direct = Friis(CalculateDistance(link.tx.position, link.rx.position));
        const double ratio = std::abs(model->GetChannel(link) / direct - 1.0);
        envelope += ratio / SAMPLES;
        deepFades += ratio * ratio < 0.1 * 4 / M_PI * 0.49 ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_EQ_TOL(envelope, 0.7, 0.02, "mean envelope");
    NS_TEST_EXPECT_MSG_EQ_TOL(1.0 * deepFades / SAMPLES, 1 - std::exp(-0.1), 0.015, "10 dB fades");
    const auto state = model->GetState(Between({0, 0, 1}, {5, 0, 1}));
    NS_TEST_EXPECT_MSG_EQ_TOL(state.meanGain / std::norm(Friis(5)),
                              1 + 4 / M_PI * 0.49,
                              1e-3,
                              "its power comes on top");
}

INDOOR_TEST(g_suite, CorrelationFollowsEachLaw)
{
    const double d = 0.6 * WAVELENGTH;
    const double kd = WAVENUMBER * d;

    struct Case
    {
        const char* law;
        Vector step;
        double expected;
    };

    for (const auto& [law, step, expected] :
         std::vector<Case>{{"clarke", {0.6 * d, 0.8 * d, 0}, std::cyl_bessel_j(0, kd)},
                           {"clarke", {0, 0, d}, Sinc(kd / 2)},
                           {"isotropic", {d, 0, 0}, Sinc(kd)},
                           {"isotropic", {0, 0, d / 2}, Sinc(kd / 2)},
                           {"exponential", {0, 0.02, 0}, std::exp(-0.02 / 0.03)},
                           {"uncorrelated", {0.001, 0, 0}, 0}})
    {
        const Vector move = step;
        const Complex actual = Correlate({{"Correlation", law}}, [move](IndoorLink& link) {
            link.rx.position = link.rx.position + move;
        });
        NS_TEST_EXPECT_MSG_LT(std::abs(actual - expected),
                              0.07,
                              law << " over " << step << " gave " << actual);
    }
    const Complex atSender = Correlate({}, [d](IndoorLink& link) { link.tx.position.y += d; });
    NS_TEST_EXPECT_MSG_LT(std::abs(atSender - std::cyl_bessel_j(0, kd)), 0.07, "the other end");
    const Complex crossed = Correlate({}, [](IndoorLink& link) {
        link.tx.antenna = IndoorAntenna(IndoorAntenna::ISOTROPIC, {0, 1, 0});
        link.rx.antenna = link.tx.antenna;
    });
    NS_TEST_EXPECT_MSG_LT(std::abs(crossed), 0.07, "crossed antennas");
}

INDOOR_TEST(g_suite, TheDopplerSpectrumIsFlat)
{
    for (const double lag : {0.1, 0.35})
    {
        const Complex actual =
            Correlate({{"DiffuseField", "false"}}, [lag](IndoorLink& link) { link.time += lag; });
        NS_TEST_EXPECT_MSG_LT(std::abs(actual - Sinc(M_PI * 4 * lag)),
                              0.07,
                              "after " << lag << " s");
    }
    const auto frozen = MakeModel(MakeRoom(8, 6, "concrete"), {{"DopplerSpread", "0"}});
    IndoorLink link = Between({1, 1, 2}, {5, 4, 1});
    const Complex first = frozen->GetChannel(link);
    link.time = 100;
    NS_TEST_EXPECT_MSG_EQ(frozen->GetChannel(link), first, "0 freezes it");
}

INDOOR_TEST(g_suite, StreamsFixTheDraw)
{
    const auto link = Between({0, 0, 2}, {5, 0, 1});
    const auto a = MakeModel(MakeEmptyPlan());
    const auto b = MakeModel(MakeEmptyPlan());
    NS_TEST_EXPECT_MSG_EQ(a->GetChannel(link), b->GetChannel(link), "the same stream");
    NS_TEST_EXPECT_MSG_EQ(b->AssignStreams(7), 1, "streams used");
    NS_TEST_EXPECT_MSG_NE(a->GetChannel(link), b->GetChannel(link), "another stream");
}

INDOOR_TEST(g_suite, ZonesSetRWithARamp)
{
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].zones = {{{{0, 0}, {20, 0}, {20, 10}, {0, 10}}, 0.7},
                             {{{0, 0}, {10, 0}, {10, 10}, {0, 10}}, 0.2}};
    const auto model = MakeModel(plan, {{"ScatteringFactor", "0.3"}});
    const auto getFactor = [&](double x, double z = 1) {
        return model->GetState(Between({5, 5, 2}, {x, 5, z})).scatteringFactor;
    };
    NS_TEST_EXPECT_MSG_EQ_TOL(getFactor(4), 0.2, 1e-9, "the later zone wins");
    NS_TEST_EXPECT_MSG_EQ_TOL(getFactor(15), 0.7, 1e-9, "the larger of the two ends");
    NS_TEST_EXPECT_MSG_EQ_TOL(getFactor(20 + 3 * WAVELENGTH), 0.6, 1e-9, "a quarter down the ramp");
    NS_TEST_EXPECT_MSG_EQ_TOL(getFactor(10 - 6 * WAVELENGTH),
                              0.45,
                              1e-9,
                              "half way into the lighter zone");
    NS_TEST_EXPECT_MSG_EQ_TOL(getFactor(30), 0.3, 1e-9, "outside");
    NS_TEST_EXPECT_MSG_EQ_TOL(getFactor(15, 5), 0.3, 1e-9, "above the storey");
}

INDOOR_TEST(g_suite, TheMeanEnvelopeMatchesTheGrid)
{
    Dice dice;
    int links = 0;
    int close = 0;
    for (const auto& [length, width] : {std::pair(34.0, 2.6), std::pair(10.3, 8.4)})
    {
        FloorPlan plan = MakeRoom(length, width, "concrete");
        plan.fittings = 0; // an exact trace has none
        const auto exact = MakeExactModel(plan, 3);
        const auto quick = MakeModel(plan, {{"MaxReflections", "3"}, {"Diffraction", "false"}});
        for (int i = 0; i < 15; ++i, ++links)
        {
            const Vector margin(0.4, 0.4, 0);
            const Vector tx = dice.In(length - 0.8, width - 0.8, 1.6, 2.5) + margin;
            const Vector rx = dice.In(length - 0.8, width - 0.8, 1.2, 1.2) + margin;
            std::vector<IndoorLink> grid;
            for (int x = -10; x <= 10; ++x)
            {
                for (int y = -10; y <= 10; ++y)
                {
                    grid.push_back(
                        {{tx}, {rx + Vector(x * WAVELENGTH / 4, y * WAVELENGTH / 4, 0)}});
                }
            }
            double mean = 0;
            for (const auto& state : exact->GetStates(grid))
            {
                mean += std::abs(state.traced) / 441;
            }
            close +=
                std::abs(quick->GetState({{tx}, {rx}}).tracedEnvelope / mean - 1) < 0.1 ? 1 : 0;
        }
    }
    NS_TEST_EXPECT_MSG_GT_OR_EQ(10 * close, 9 * links, close << " of " << links << " within 10 %");
}

INDOOR_TEST(g_suite, TapsSumToTheChannelAndNoneComesEarly)
{
    Dice dice;
    const FloorPlan office = ReadOffice();
    for (const char* process : {"poisson", "saleh-valenzuela", "delta-k"})
    {
        const auto model = MakeModel(office, {{"Arrivals", process}});
        for (int i = 0; i < 5; ++i)
        {
            IndoorLink link = Between({12, 7, 2.4}, dice.In(25, 14, 1.2, 1.2));
            link.time = i;
            const auto response = model->GetImpulseResponse(link);
            const auto state = model->GetState(link);
            for (const auto& taps : {response, response.GetBinned(50e-9)})
            {
                NS_TEST_EXPECT_MSG_LT_OR_EQ(std::abs(taps.GetFrequencyResponse(0) - state.channel),
                                            1e-5 * std::sqrt(state.meanGain),
                                            process);
            }
            double first = 1;
            for (const auto& path : model->GetPaths(link))
            {
                first = std::min(first, path.delay);
            }
            NS_TEST_EXPECT_MSG_GT_OR_EQ(response.GetTaps().at(0).delay,
                                        first * (1 - 1e-6),
                                        process);
        }
    }
}

INDOOR_TEST(g_suite, TheResponseHasItsTextbookMoments)
{
    const ImpulseResponse response({{130e-9, {0, 1}}, {100e-9, 2}, {101e-9, 0}});
    NS_TEST_EXPECT_MSG_EQ_TOL(response.GetMeanExcessDelay(),
                              6e-9,
                              1e-15,
                              "30 ns at a fifth of the power");
    NS_TEST_EXPECT_MSG_EQ_TOL(response.GetRmsDelaySpread(),
                              12e-9,
                              1e-15,
                              "30 ns times sqrt(0.2 * 0.8)");
    NS_TEST_EXPECT_MSG_EQ(response.GetBinned(10e-9).GetTaps().size(), 2, "bins");
    NS_TEST_EXPECT_MSG_NE(ErrorOf([&] { response.GetBinned(0); }), "", "a bin needs a width");
    const auto sweep = response.GetFrequencyResponse(-80e6, 78125, 2048);
    for (std::size_t i = 0; i < sweep.size(); i += 51)
    {
        const double turn = -2 * M_PI * (-80e6 + 78125.0 * static_cast<double>(i));
        const Complex expected =
            std::polar(2.0, turn * 100e-9) + std::polar(1.0, turn * 130e-9 + M_PI / 2);
        NS_TEST_EXPECT_MSG_LT(std::abs(sweep[i] - expected), 2e-3, "subcarrier " << i);
    }
}

INDOOR_TEST(g_suite, ArrivalsFollowTheirProcesses)
{
    using indoorchannel::ScatteringSettings;
    Dice dice;
    const indoorchannel::Draw draw = [&dice] { return dice(1e-12, 1); };
    ScatteringSettings settings{};
    settings.rayInterval = settings.delta = 5;
    settings.rayDecay = 20;
    settings.clusterInterval = 300;
    settings.clusterDecay = 60;
    settings.k = 2;
    constexpr int TRIALS = 3000;
    const auto average = [&](ScatteringSettings::Arrivals process, auto measure) {
        settings.arrivals = process;
        double sum = 0;
        for (int i = 0; i < TRIALS; ++i)
        {
            sum += measure(DrawArrivals(settings, draw)) / TRIALS;
        }
        return sum;
    };
    const auto shortGap = [](const auto& arrivals) {
        return arrivals.at(1).delay - arrivals[0].delay < 5 ? 1.0 : 0.0;
    };
    const auto energy = [](const auto& arrivals) {
        double sum = 0;
        for (const auto& arrival : arrivals)
        {
            sum += arrival.power;
        }
        return sum;
    };
    NS_TEST_EXPECT_MSG_EQ_TOL(average(ScatteringSettings::POISSON, shortGap),
                              1 - std::exp(-1),
                              0.03,
                              "rate");
    NS_TEST_EXPECT_MSG_EQ_TOL(average(ScatteringSettings::DELTA_K, shortGap),
                              1 - std::exp(-2),
                              0.03,
                              "K times the rate");
    NS_TEST_EXPECT_MSG_EQ_TOL(average(ScatteringSettings::POISSON, energy),
                              1 + 20.0 / 5,
                              0.1,
                              "decay");
    NS_TEST_EXPECT_MSG_EQ_TOL(average(ScatteringSettings::SALEH_VALENZUELA, energy),
                              (1 + 20.0 / 5) * (1 + 60.0 / 300),
                              0.15,
                              "clusters");
}

} // namespace
} // namespace ns3::indoortest
