// SPDX-License-Identifier: GPL-2.0-only

// The diffuse field, against the closed forms of reverberation and diffusion.

#include "../model/fading/clutter.h"
#include "../model/fading/detours.h"
#include "../model/fading/diffuse-field.h"
#include "../model/fading/sight-lines.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include "ns3/double.h"
#include "ns3/pointer.h"

#include <cmath>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-diffuse");

using indoorchannel::LONGEST_DECAY;
using indoorchannel::MEAN_FREE_PATH;
using tracer::SPEED_OF_LIGHT;

constexpr double APERTURE = WAVELENGTH * WAVELENGTH / (8 * M_PI); // for one polarisation
constexpr double CONTENTS = 1 / (SPEED_OF_LIGHT * LONGEST_DECAY); // absorbed on each metre

/// \param fittings by default too few to feed the field, which leaves the diffusion alone
indoorchannel::DiffuseField::Value
Solve(FloorPlan plan, const tracer::Vec3& a, const tracer::Vec3& b, double fittings = 1e-9)
{
    plan.fittings = fittings;
    const tracer::Antenna antenna(tracer::Antenna::ISOTROPIC, {0, 0, 1});
    indoorchannel::DiffuseField field(std::make_shared<FloorPlan>(plan), 0.5, 1U << 24U);
    return field.Get({{a, &antenna}, {b, &antenna}, CARRIER, 0});
}

/// \return the shares of diffuse power that a sheet reflects and passes, by Airy's formulas
std::pair<double, double>
AverageOverAngles(std::complex<double> permittivity, double thickness)
{
    constexpr int STEPS = 500;
    double reflected = 0;
    double passed = 0;
    for (int i = 0; i < STEPS; ++i)
    {
        const double angle = (i + 0.5) * M_PI / 2 / STEPS;
        const auto root = std::sqrt(permittivity - std::pow(std::sin(angle), 2));
        const auto delay = std::exp(std::complex(0.0, -WAVENUMBER * thickness) * root);
        for (const auto outside : {std::complex(std::cos(angle)), permittivity * std::cos(angle)})
        {
            const auto r = (outside - root) / (outside + root);
            const double weight =
                std::sin(2 * angle) * M_PI / 4 / STEPS / std::norm(1.0 - r * r * delay * delay);
            reflected += weight * std::norm(r * (1.0 - delay * delay));
            passed += weight * std::norm((1.0 - r * r) * delay);
        }
    }
    return {reflected, passed};
}

/// \return the sample office, and a copy of it on top
FloorPlan
MakeTwoOffices()
{
    FloorPlan plan = ReadOffice();
    plan.storeys.push_back(plan.storeys[0]);
    plan.storeys[1].elevation = 2.9;
    return plan;
}

INDOOR_TEST(g_suite, ARoomReverberatesAsSabineSays)
{
    FloorPlan plan = MakeRoom(6, 5, "metal");
    plan.storeys[0].floor = "concrete";
    const double area = 30 * (1 - AverageOverAngles({7, -0.6}, 0.2).first) + 4 * 90 * CONTENTS;
    const auto [gain, decay, span] = Solve(plan, {1.5, 2.5, 2}, {3, 1, 1});
    NS_TEST_EXPECT_MSG_EQ_TOL(decay * SPEED_OF_LIGHT * area / (4 * 90), 1, 0.01, "4 V / (c A)");
    NS_TEST_EXPECT_MSG_EQ_TOL(gain / APERTURE * area / 4, 1, 0.1, "4 / A");
}

INDOOR_TEST(g_suite, AnOpenFloorFollowsTheBesselFunction)
{
    FloorPlan plan = MakeRoom(56, 56, "metal");
    plan.storeys[0].floor = "";
    plan.storeys[0].clutterLoss = 0.1;
    const double conductance = MEAN_FREE_PATH / 3 * 3;
    const double reach = std::sqrt(conductance / (0.25 + 3 * (CONTENTS + 0.01 * M_LN10)));
    for (const double distance : {3.0, 8.0, 16.0})
    {
        const double expected = std::cyl_bessel_k(0, distance / reach) / (2 * M_PI * conductance);
        const auto value = Solve(plan, {22, 22, 2}, {22 + 0.6 * distance, 22 + 0.8 * distance, 1});
        NS_TEST_EXPECT_MSG_EQ_TOL(value.gain / APERTURE / expected, 1, 0.03, distance << " m");
    }
}

INDOOR_TEST(g_suite, ASlabCouplesStoreysByWhatItPasses)
{
    FloorPlan plan = MakeRoom(4, 4, "metal");
    plan.storeys.push_back(plan.storeys[0]);
    plan.storeys[1].elevation = 3.2;
    plan.storeys[0].ceiling = plan.storeys[1].floor = "concrete";
    const auto [reflected, passed] = AverageOverAngles({7, -0.6}, 0.2);
    const double area = 16 * (1 - reflected) + 4 * 48 * CONTENTS;
    const double gain = Solve(plan, {1, 2, 5}, {2, 1, 1}).gain;
    NS_TEST_EXPECT_MSG_EQ_TOL(gain / APERTURE / (4 / area * 16 * passed / area), 1, 0.03, "below");
}

INDOOR_TEST(g_suite, PowerComesBackThroughALightFloor)
{
    // Two metal rooms, one above the other, whose powers balance.
    FloorPlan plan = MakeRoom(4, 4, "metal");
    plan.constructions["light"] = {{"tarng-wood", 0.02}};
    plan.storeys.push_back(plan.storeys[0]);
    plan.storeys[1].elevation = 3.02;
    for (const std::string between : {"light", ""})
    {
        plan.storeys[0].ceiling = plan.storeys[1].floor = between;
        const auto [reflected, passed] =
            between.empty() ? std::pair(0.0, 1.0) : AverageOverAngles({5, -0.062}, 0.02);
        const double lost = 16 * (1 - reflected) + 4 * 48 * CONTENTS;
        const double own = 4 * lost / (lost * lost - 16 * passed * 16 * passed);
        const double beside = Solve(plan, {1, 2, 5}, {3, 2, 4}).gain / APERTURE;
        const double below = Solve(plan, {1, 2, 5}, {2, 1, 1}).gain / APERTURE;
        NS_TEST_EXPECT_MSG_EQ_TOL(beside / own, 1, 0.05, between);
        NS_TEST_EXPECT_MSG_EQ_TOL(below / (own * 16 * passed / lost), 1, 0.05, between);
    }
}

INDOOR_TEST(g_suite, FittingsTakeFromRaysIndoors)
{
    FloorPlan plan = MakeRoom(40, 4, "metal");
    plan.storeys[0].floor = plan.storeys[0].ceiling = "";
    const auto getPaths = [&](const IndoorLink& link, AttributeTexts attributes = {}) {
        attributes.insert(attributes.end(), {{"Diffraction", "false"}, {"MaxReflections", "1"}});
        return MakeModel(plan, attributes)->GetPaths(link);
    };
    // The direct ray, and one that meets the nearest wall at an angle whose tangent is 6.
    const auto link = Between({14, 1, 1.5}, {26, 1, 1.5});
    const auto getShare = [&](int path, double length, const AttributeTexts& attributes = {}) {
        return getPaths(link, attributes).at(path).GetGain() / std::norm(Friis(length));
    };
    const double way = std::hypot(12, 2);
    NS_TEST_EXPECT_MSG_EQ_TOL(getShare(0, 12), std::exp(-12.0 / 30), 1e-3, "direct");
    NS_TEST_EXPECT_MSG_EQ_TOL(getShare(2, way), std::exp(-way / 30 - 0.2 * 6), 1e-3, "grazing");
    NS_TEST_EXPECT_MSG_EQ_TOL(getShare(1, way, {{"DiffuseField", "false"}}), 1, 1e-3, "hybrid");
    NS_TEST_EXPECT_MSG_EQ_TOL(getShare(1, way, {{"Exact", "true"}}), 1, 1e-3, "exact");
    const double outdoors = getPaths(Between({0, -9, 1.5}, {40, -9, 1.5})).at(0).GetGain();
    NS_TEST_EXPECT_MSG_EQ_TOL(outdoors / std::norm(Friis(40)), 1, 1e-3, "outdoors");
    plan.storeys[0].clutterLoss = 0.25;
    NS_TEST_EXPECT_MSG_EQ_TOL(getShare(0, 12),
                              std::exp(-12.0 / 30) * 0.5012,
                              1e-3,
                              "3 dB of clutter");
    plan.storeys[0].clutterLoss = 0;
    plan.fittings = 0;
    NS_TEST_EXPECT_MSG_EQ_TOL(getShare(1, way), 1, 1e-3, "ideal walls");
}

INDOOR_TEST(g_suite, WhatFittingsTakeGoesToTheDiffuseField)
{
    // Metal reflects all, so its relief takes the mean of 1 - exp(-0.2 tan(angle)).
    double shadowed = 0;
    for (int i = 0; i < 500; ++i)
    {
        const double angle = (i + 0.5) * M_PI / 1000;
        shadowed += std::sin(2 * angle) * (1 - std::exp(-0.2 * std::tan(angle))) * M_PI / 1000;
    }
    FloorPlan plan = MakeRoom(6, 5, "metal");
    plan.storeys[0].floor = "concrete";
    const double absorbing = 30 * (1 - AverageOverAngles({7, -0.6}, 0.2).first) + 4 * 90 * CONTENTS;
    const double scattering = 66 * shadowed + 4 * 90.0 / 30;
    const double first = scattering / (scattering + absorbing);
    const double share = 0.4 * Solve(plan, {1.5, 2.5, 2}, {3, 1, 1}, 1).gain /
                         Solve(plan, {1.5, 2.5, 2}, {3, 1, 1}).gain;
    NS_TEST_EXPECT_MSG_EQ_TOL(share, first + 0.4 * (1 - first), 0.01, "of the sender's power");
}

INDOOR_TEST(g_suite, SightLinesSpreadAsACircleAndStopAtWalls)
{
    using Field = indoorchannel::SightLines::Field;
    std::array<Field, 2> passed{Field::Ones(41, 31), Field::Ones(41, 31)};
    passed[0].row(30) = 0.25; // a wall across x
    const indoorchannel::SightLines lines(passed, 2, 50);
    const auto from = [&](int x, int y) {
        Field watts = Field::Zero(41, 31);
        watts(x, y) = 1;
        return lines.Carry(watts);
    };
    const Field field = from(20, 15);
    for (const int x : {4, 13, 22, 35})
    {
        // A node gets a whole number of lines, so the law holds for the sum of a row of them.
        double expected = 0;
        for (int y = 0; y < 31; ++y)
        {
            const double d = 2 * std::hypot(x - 20, y - 15);
            expected += (x > 30 ? 0.25 : 1) * std::exp(-d / 50) / (2 * M_PI * d);
        }
        NS_TEST_EXPECT_MSG_EQ_TOL(field.row(x).sum() / expected, 1, 0.05, x);
        NS_TEST_EXPECT_MSG_EQ_TOL(from(x, 9)(20, 15), field(x, 9), 1e-7F, "both ways");
    }
}

INDOOR_TEST(g_suite, ACorridorCarriesDiffusePowerToAFarRoom)
{
    // A corridor with a hall beside its far end.
    FloorPlan plan = MakeRoom(60, 12, "concrete");
    plan.storeys[0].walls.push_back({{0, 2.5}, {50, 2.5}, "metal"});
    plan.storeys[0].walls.push_back({{50, 2.5}, {50, 12}, "metal"});
    const auto getGainDb = [&](double fromZ, double toZ, double fittings) {
        return IndoorGainToDb(Solve(plan, {3, 1, fromZ}, {55, 9, toZ}, fittings).gain);
    };
    const double streamed = getGainDb(2, 1, 1);
    NS_TEST_EXPECT_MSG_GT(streamed, getGainDb(2, 1, 1e-9) + 15, "far beyond diffusion's reach");
    NS_TEST_EXPECT_MSG_LT(streamed, IndoorGainToDb(std::norm(Friis(52))) - 10, "round a corner");
    NS_TEST_EXPECT_MSG_EQ_TOL(streamed, getGainDb(1, 2, 1), 0.001, "solved from either end");
    plan.storeys[0].walls.push_back({{25, 0}, {25, 2.5}, "metal"});
    NS_TEST_EXPECT_MSG_LT(getGainDb(2, 1, 1), streamed - 20, "with a steel door in the way");
}

INDOOR_TEST(g_suite, AWallCouplesRoomsAtAnyAngle)
{
    // Two metal rooms with a wall between them, whose powers balance.
    const auto [reflected, passed] = AverageOverAngles({7, -0.6}, 0.2);
    const double through = 18 * 0.75 * passed;
    const double absorbed = 18 * (1 - reflected - passed) + 4 * 108 * CONTENTS;
    const double expected = 4 * through / (absorbed * (absorbed + 2 * through));
    for (const double angle : {0.0, 0.3, M_PI / 4})
    {
        const auto turn = [angle](double x, double y) {
            const auto point = std::complex(x, y) * std::polar(1.0, angle);
            return FloorPlan::Point{point.real(), point.imag()};
        };
        FloorPlan plan = MakeRoom(12, 6, "metal");
        plan.storeys[0].walls.push_back({{6, 0}, {6, 6}, "concrete"});
        for (auto& wall : plan.storeys[0].walls)
        {
            wall.from = turn(wall.from.x, wall.from.y);
            wall.to = turn(wall.to.x, wall.to.y);
        }
        const auto a = turn(3, 3);
        const auto b = turn(9, 3);
        const double gain = Solve(plan, {a.x, a.y, 2}, {b.x, b.y, 1}).gain;
        NS_TEST_EXPECT_MSG_EQ_TOL(IndoorGainToDb(gain / APERTURE / expected), 0, 1, angle);
    }
}

INDOOR_TEST(g_suite, MetalLetsNothingThrough)
{
    FloorPlan plan = MakeRoom(6.3, 5.2, "metal");
    plan.storeys[0].objects.push_back({{{2, 2}, {4, 2}, {4, 4}, {2, 4}}, "metal", 0, 2});
    const tracer::Vec3 inside(1, 1, 2.5);
    NS_TEST_EXPECT_MSG_GT(Solve(plan, inside, {6.29, 3, 1}).gain, 0, "just inside the wall");
    NS_TEST_EXPECT_MSG_EQ(Solve(plan, inside, {6.31, 3, 1}).gain, 0, "just outside it");
    NS_TEST_EXPECT_MSG_EQ(Solve(plan, inside, {3, 3, 3.1}).gain, 0, "on the roof");
    NS_TEST_EXPECT_MSG_EQ(Solve(plan, inside, {3, 3, 1}).gain, 0, "in the cabinet");
    plan.storeys[0].walls[1].patches.push_back({2, 1, FloorPlan::OPENING});
    NS_TEST_EXPECT_MSG_GT(Solve(plan, inside, {7, 2.5, 1}).gain, 0, "through a doorway");
}

INDOOR_TEST(g_suite, RSetsWhatAWallTakesFromARay)
{
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].walls = {{{0, -20}, {0, 20}, "board"}};
    const auto link = Between({-2, 0, 1.5}, {2, 0, 1.4});
    const auto get = [&](AttributeTexts attributes) {
        attributes.emplace_back("Diffraction", "false");
        return MakeModel(plan, attributes)->GetState(link);
    };
    const auto hybrid = get({{"DiffuseField", "false"}});
    NS_TEST_EXPECT_MSG_EQ_TOL(std::norm(get({}).traced / hybrid.traced), 0.5, 1e-3, "3 dB");
    NS_TEST_EXPECT_MSG_EQ(get({{"ScatteringFactor", "0"}}).channel, hybrid.traced, "r = 0");
    NS_TEST_EXPECT_MSG_EQ(get({{"Exact", "true"}}).channel,
                          get({{"Exact", "true"}, {"DiffuseField", "false"}}).channel,
                          "an exact trace has no diffuse field");
    const auto board = plan.constructions["board"];
    plan.constructions["board"] = {plan.MakeLayerOfLoss(6, CARRIER)};
    NS_TEST_EXPECT_MSG_EQ(get({}).traced, get({{"DiffuseField", "false"}}).traced, "a stated loss");
    plan.constructions["board"] = board;
    plan.storeys[0].walls.push_back({{9, 20}, {9.1, 20}, "wood"});
    plan.storeys[0].zones = {{{{-9, -30}, {20, -30}, {20, 30}, {-9, 30}}, 0}};
    NS_TEST_EXPECT_MSG_EQ(get({}).channel, get({{"DiffuseField", "false"}}).traced, "in a zone");
}

INDOOR_TEST(g_suite, ItFillsAShadowWithDepolarisedRayleighFading)
{
    FloorPlan plan = MakeRoom(9, 6, "concrete");
    plan.storeys[0].walls.push_back({{4, 1}, {4, 5}, "metal"});
    const auto model = MakeModel(plan, {{"MaxReflections", "0"}, {"Diffraction", "false"}});
    IndoorLink upright = Between({2, 3, 2}, {6, 3, 1});
    IndoorLink crossed = upright;
    crossed.rx.antenna = IndoorAntenna(IndoorAntenna::DIPOLE, {0, 1, 0});
    const auto state = model->GetState(upright);
    const auto [gain, decay, span] = Solve(plan, {2, 3, 2}, {6, 3, 1}, plan.fittings);
    NS_TEST_EXPECT_MSG_EQ(state.paths, 0, "nothing is traced");
    NS_TEST_EXPECT_MSG_EQ_TOL(state.meanGain / gain, 0.4, 1e-6, "the diffuse share");
    NS_TEST_EXPECT_MSG_EQ_TOL(model->GetState(crossed).meanGain / gain, 0.4 / 3, 1e-6, "crossed");

    const tracer::Antenna any(tracer::Antenna::ISOTROPIC, {0, 0, 1});
    const double detour = indoorchannel::Detours(std::make_shared<FloorPlan>(plan), 1U << 20U)
                              .Get({{{2, 3, 2}, &any}, {{6, 3, 1}, &any}, CARRIER, 0});
    NS_TEST_EXPECT_MSG_EQ_TOL(4 + detour, 4 * M_SQRT2, 1, "round the screen, on a grid of 1 m");
    const double first = std::hypot(4 + detour, 1) / SPEED_OF_LIGHT;

    constexpr int RUNS = 1000;
    double power = 0;
    double deep = 0;
    double spread = 0;
    std::complex<double> product = 0;
    for (int run = 0; run < RUNS; ++run)
    {
        model->AssignStreams(run);
        const auto h = model->GetChannel(upright);
        power += std::norm(h) / state.meanGain / RUNS;
        deep += std::norm(h) < 0.1 * state.meanGain ? 1.0 / RUNS : 0;
        product += h * std::conj(model->GetChannel(crossed)) / (state.meanGain * RUNS);
        const double tail = std::hypot(decay, 0.4 * std::sqrt(17.0) / SPEED_OF_LIGHT);
        const auto response = model->GetImpulseResponse(upright);
        for (const auto& [delay, amplitude] : response.GetTaps())
        {
            spread += std::norm(amplitude * (delay - first) / tail) / (state.meanGain * RUNS);
        }
    }
    NS_TEST_EXPECT_MSG_EQ_TOL(power, 1, 0.1, "the mean is the one reported");
    NS_TEST_EXPECT_MSG_EQ_TOL(deep, 1 - std::exp(-0.1), 0.03, "Rayleigh");
    NS_TEST_EXPECT_MSG_LT(std::abs(product), 0.1, "crossed antennas fade independently");
    NS_TEST_EXPECT_MSG_EQ_TOL(spread, 2, 0.15, "the second moment of an exponential tail");
}

INDOOR_TEST(g_suite, ClutterTurnsAThirdOfWhatItScatters)
{
    // With no room there is no diffusion, and the one ray misses a crossed antenna.
    const auto model = MakeModel(MakeEmptyPlan());
    IndoorLink link = Between({0, 0, 1}, {5, 0, 1}, IndoorAntenna::DIPOLE);
    link.rx.antenna = IndoorAntenna(IndoorAntenna::DIPOLE, {0, 1, 0});
    const double expected = 4 / M_PI * std::norm(0.4 * 1.6409 * Friis(5)) / 3;
    NS_TEST_EXPECT_MSG_EQ_TOL(model->GetState(link).meanGain / expected, 1, 1e-3, "its power");
    NS_TEST_EXPECT_MSG_EQ(model->GetChannel(link), model->GetChannel(Reversed(link)), "both ways");
}

INDOOR_TEST(g_suite, ARayDecayThatIsGivenHolds)
{
    const auto getSpread = [](const FloorPlan& plan, const std::string& decay) {
        return MakeModel(plan, {{"MinGain", "-1"}, {"RayDecay", decay}})
            ->GetState(Between({1, 1, 2}, {4, 3, 1}))
            .rmsDelaySpread;
    };
    const FloorPlan dead = MakeRoom(6, 5, "concrete");
    const FloorPlan live = MakeRoom(6, 5, "metal");
    NS_TEST_EXPECT_MSG_GT(getSpread(live, "0ns"), 10 * getSpread(dead, "0ns"), "by the rooms");
    NS_TEST_EXPECT_MSG_EQ_TOL(getSpread(live, "50ns"), getSpread(dead, "50ns"), 1e-12, "given");
}

INDOOR_TEST(g_suite, OnlyTheMovingShareChangesWithTime)
{
    for (const double share : {0.0, 0.17, 1.0})
    {
        const auto model = MakeModel(MakeRoom(6, 5, "concrete"),
                                     {{"MinGain", "-1"}, {"MovingShare", std::to_string(share)}});
        Dice dice;
        double change = 0;
        for (int i = 0; i < 1000; ++i)
        {
            IndoorLink link = Between({1, 1, 2}, dice.In(6, 5, 1, 1));
            const auto before = model->GetState(link);
            link.time = dice(10, 1000);
            change += std::norm(model->GetChannel(link) - before.channel) / before.meanGain / 2000;
        }
        NS_TEST_EXPECT_MSG_EQ_TOL(change, share, 0.15 * share + 1e-12, "half the mean square");
    }
}

INDOOR_TEST(g_suite, TheMovingShareHasAFlatSpectrum)
{
    const auto model = MakeModel(MakeEmptyPlan(), {{"MovingShare", "0.5"}});
    for (const double lag : {0.1, 0.35})
    {
        Dice dice;
        std::complex<double> product = 0;
        double power = 0;
        for (int i = 0; i < 3000; ++i)
        {
            if (i % 100 == 0)
            {
                model->AssignStreams(i);
            }
            IndoorLink link = Between({-9, 0, 2}, dice.In(1, 1, 1, 1));
            const auto state = model->GetState(link);
            link.time = lag;
            product +=
                (model->GetChannel(link) - state.traced) * std::conj(state.channel - state.traced);
            power += std::norm(state.channel - state.traced);
        }
        const double expected = 0.5 + 0.5 * std::sin(4 * M_PI * lag) / (4 * M_PI * lag);
        NS_TEST_EXPECT_MSG_LT(std::abs(product / power - expected), 0.1, "after " << lag << " s");
    }
}

INDOOR_TEST(g_suite, EveryQueryAgreesInAnyOrder)
{
    const auto model = MakeModel(MakeTwoOffices(), {{"MaxReflections", "2"}, {"Threads", "3"}});
    const auto forgetful =
        MakeModel(MakeTwoOffices(), {{"MaxReflections", "2"}, {"CacheBudget", "0"}});
    Dice dice;
    std::vector<IndoorLink> links;
    links.reserve(12);
    for (int i = 0; i < 12; ++i)
    {
        links.push_back(Between({9, 7, i % 2 == 0 ? 2.4 : 4}, dice.In(25, 20, -1, 7)));
        links.back().time = i;
    }
    const auto states = model->GetStates(links);
    for (int i = 11; i >= 0; --i)
    {
        const IndoorLink& link = links[i];
        const auto h = states[i].channel;
        NS_TEST_EXPECT_MSG_EQ(forgetful->GetChannel(Reversed(link)), h, "reversed, and uncached");
        const auto taps = model->GetImpulseResponse(link).GetFrequencyResponse(0);
        const auto matrix = model->GetChannelMatrix({{link.tx}, {link.rx}, 0, link.time}, 0, 0, 1);
        NS_TEST_EXPECT_MSG_LT(std::norm(taps - h), 1e-9 * states[i].meanGain, "the taps");
        NS_TEST_EXPECT_MSG_LT(std::norm(matrix(0, 0, 0) - h), 1e-9 * states[i].meanGain, "matrix");
    }
}

INDOOR_TEST(g_suite, ANewRIsTracedAnew)
{
    const auto link = Between({9, 7, 2.4}, {14, 2, 1});
    const auto model = MakeModel(ReadOffice());
    model->GetChannel(link);
    PointerValue fading;
    model->GetAttribute("Fading", fading);
    fading.GetObject()->SetAttribute("ScatteringFactor", DoubleValue(0.7));
    NS_TEST_EXPECT_MSG_EQ(model->GetChannel(link),
                          MakeModel(ReadOffice(), {{"ScatteringFactor", "0.7"}})->GetChannel(link),
                          "as a new model's");
}

INDOOR_TEST(g_suite, OddPlansAndPlacesGetAWeakFiniteField)
{
    NS_TEST_EXPECT_MSG_EQ(Solve(MakeEmptyPlan(), {0, 0, 1}, {3, 0, 1}).gain, 0, "no building");
    FloorPlan roofless = MakeRoom(6, 5, "board");
    roofless.storeys[0].floor = roofless.storeys[0].ceiling = "";
    for (const FloorPlan& plan : {roofless, MakeRoom(400, 400, "board"), MakeRoom(9e3, 2, "wood")})
    {
        for (const tracer::Vec3& far : {tracer::Vec3(-1e5, 1, 1), {1, 1, 500}, {1, -80, -9}})
        {
            const tracer::Vec3 near(1, 1, 1);
            const double gain = Solve(plan, near, far).gain;
            NS_TEST_EXPECT_MSG_GT(gain, 0, "some gets out");
            NS_TEST_EXPECT_MSG_LT(gain, std::norm(Friis((far - near).norm())), "below free space");
        }
    }
}

} // namespace
} // namespace ns3::indoortest
