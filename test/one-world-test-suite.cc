// SPDX-License-Identifier: GPL-2.0-only

// The channel is one world: no origin, carrier or far change shows in it, and a walk has no jumps.

#include "../model/paths/lattice-tracer.h"
#include "../model/propagation/model-access.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoortest
{
namespace
{

using Response = std::vector<std::complex<double>>;

constexpr double SPEED_OF_LIGHT = 299792458;
constexpr double CHANNEL_36 = 5180e6;

Suite g_suite("indoor-channel-one-world");

/// \return a storey of 2.7 m between concrete slabs, with walls along its outline
FloorPlan
MakeStorey(const FloorPlan::Polygon& outline, const std::string& construction)
{
    FloorPlan plan = MakeEmptyPlan();
    FloorPlan::Storey& storey = plan.storeys[0];
    storey.height = 2.7;
    storey.floor = storey.ceiling = "concrete";
    storey.outline = outline;
    for (std::size_t i = 0; i < outline.size(); ++i)
    {
        storey.walls.push_back({outline[i], outline[(i + 1) % outline.size()], construction});
    }
    return plan;
}

/// \return three rooms of 4 x 5 m on either side of a corridor, from the corner (at, at)
FloorPlan
MakeSmallOffice(double at)
{
    FloorPlan plan =
        MakeStorey({{at, at}, {at + 12, at}, {at + 12, at + 12}, {at, at + 12}}, "concrete");
    auto& walls = plan.storeys[0].walls;
    for (const double y : {5, 7})
    {
        walls.push_back({{at, at + y}, {at + 12, at + y}, "board"});
        for (const double start : {0.4, 4.4, 8.4})
        {
            walls.back().patches.push_back({start, 0.9, "wood"});
        }
    }
    for (const double x : {4, 8})
    {
        walls.push_back({{at + x, at}, {at + x, at + 5}, "board"});
        walls.push_back({{at + x, at + 7}, {at + x, at + 12}, "board"});
    }
    return plan;
}

/// \return links from one access point to those six rooms
std::vector<IndoorLink>
DrawLinks(int count, const Vector& corner, double frequency = CHANNEL_36)
{
    Dice dice;
    std::vector<IndoorLink> links(count);
    for (int i = 0; i < count; ++i)
    {
        const Vector room(4 * (i % 3) + 0.5, 7 * (i % 2) + 0.5, 0);
        links[i] = {{corner + Vector(5.3, 2.2, 2.2)},
                    {corner + room + dice.In(3, 4, 1.2, 1.2)},
                    frequency};
    }
    return links;
}

/// \return the 20 MHz round the link's frequency, as a radio that is tuned to `carrier` sees them
Response
GetTones(const TracedModel& model, IndoorLink link, double carrier)
{
    const double offset = link.frequency - carrier;
    link.frequency = carrier;
    return model->GetImpulseResponse(link).GetFrequencyResponse(offset - 10e6, 312.5e3, 65);
}

double
GetPower(const Response& response)
{
    double power = 0;
    for (const auto& h : response)
    {
        power += std::norm(h);
    }
    return power;
}

/// \return dB, of the difference over the first
double
GetError(const Response& a, Response b)
{
    std::transform(a.begin(), a.end(), b.begin(), b.begin(), std::minus<>());
    return IndoorGainToDb(GetPower(b) / GetPower(a));
}

INDOOR_TEST(g_suite, MovingTheSceneChangesNoCorrelation)
{
    std::vector<double> correlations;
    for (const double at : {0, 50, 1000})
    {
        const auto model = MakeModel(MakeSmallOffice(at));
        std::complex<double> cross = 0;
        std::array<double, 2> powers{};
        for (IndoorLink link : DrawLinks(300, {at, at, 0}))
        {
            const IndoorLinkState state = model->GetState(link);
            link.frequency += 2e6;
            const auto other = model->GetChannel(link);
            const double flight =
                CalculateDistance(link.tx.position, link.rx.position) / SPEED_OF_LIGHT;
            cross += other * std::conj(state.channel) *
                     std::polar(1 / state.meanGain, 2 * M_PI * 2e6 * flight);
            powers[0] += std::norm(state.channel) / state.meanGain;
            powers[1] += std::norm(other) / state.meanGain;
        }
        correlations.push_back(std::abs(cross) / std::sqrt(powers[0] * powers[1]));
    }
    std::sort(correlations.begin(), correlations.end());
    NS_TEST_EXPECT_MSG_LT(correlations.back() - correlations.front(),
                          0.05,
                          "of carriers 2 MHz apart");
}

INDOOR_TEST(g_suite, AToneIsTheSameFromAnyCarrier)
{
    // Materials are taken at the carrier, which leaves a little.
    const auto model = MakeModel(MakeSmallOffice(0));
    for (const auto& [narrow, wide] :
         {std::pair(5180e6, 5210e6), {2412e6, 2422e6}, {5500e6, 5530e6}, {6415e6, 6385e6}})
    {
        std::vector<double> errors;
        std::vector<double> steps;
        for (const IndoorLink& link : DrawLinks(100, {}, narrow))
        {
            const Response own = GetTones(model, link, narrow);
            const Response other = GetTones(model, link, wide);
            errors.push_back(GetError(own, other));
            steps.push_back(std::abs(IndoorGainToDb(GetPower(own) / GetPower(other))));
        }
        NS_TEST_EXPECT_MSG_LT(Quantile(errors, 0.5), -20, narrow << " Hz");
        NS_TEST_EXPECT_MSG_LT(Quantile(steps, 0.9), 1, "the band's power at " << narrow << " Hz");
    }
}

INDOOR_TEST(g_suite, AFarDoorLeavesALinkAlone)
{
    FloorPlan plan = ReadOffice();
    const auto shut = MakeModel(plan);
    FloorPlan::Patch& door = plan.storeys[0].walls.at(1).patches.at(0);
    NS_TEST_ASSERT_MSG_LT(door.start, 1, "the door is at the other end");
    door.construction = FloorPlan::OPENING;
    const auto open = MakeModel(plan);
    std::vector<double> changes;
    for (IndoorLink link : DrawLinks(30, {48, 0, 0}))
    {
        link.tx.position = {50, 7, 2.4};
        link.rx.position.y += link.rx.position.y > 7 ? 1.5 : 0;
        changes.push_back(
            GetError(GetTones(shut, link, CHANNEL_36), GetTones(open, link, CHANNEL_36)));
    }
    NS_TEST_EXPECT_MSG_LT(Quantile(changes, 0.9), -40, "a round trip of 95 m");
}

/// \return the share of the links' power that arrives over 1 m, the grid's spacing, before
/// `shortest`
double
GetEarlyShare(const TracedModel& model, const Vector& tx, const Vector& rx, double shortest)
{
    double early = 0;
    double whole = 0;
    for (int i = 0; i < 20; ++i)
    {
        const auto response = model->GetImpulseResponse({{tx}, {rx - Vector(0.037 * i, 0, 0)}});
        for (const auto& [delay, amplitude] : response.GetTaps())
        {
            whole += std::norm(amplitude);
            early += delay * SPEED_OF_LIGHT < shortest - 1 ? std::norm(amplitude) : 0;
        }
    }
    return early / whole;
}

INDOOR_TEST(g_suite, NothingArrivesBeforeTheWayRoundMetal)
{
    const FloorPlan plan =
        MakeStorey({{0, 0}, {20, 0}, {20, 6.5}, {0, 6.5}, {0, 4.5}, {18, 4.5}, {18, 2}, {0, 2}},
                   "metal");
    const double string = std::hypot(15.9, 0.9) + 2.5 + std::hypot(15.3, 1.1);
    for (const char* diffuse : {"true", "false"})
    {
        const auto model = MakeModel(plan, {{"DiffuseField", diffuse}});
        NS_TEST_EXPECT_MSG_EQ_TOL(GetEarlyShare(model, {2.1, 1.1, 1.5}, {2.7, 5.6, 1.2}, string),
                                  0,
                                  1e-3,
                                  "with DiffuseField=" << diffuse);
    }
}

INDOOR_TEST(g_suite, NothingArrivesBeforeTheWayRoundAMetalFloor)
{
    // The upper floor stops 3 m short of the hall's far end.
    FloorPlan plan = MakeStorey({{0, 0}, {20, 0}, {20, 4}, {0, 4}}, "metal");
    plan.storeys.push_back(plan.storeys[0]);
    plan.storeys[0].ceiling = "";
    plan.storeys[1].elevation = 2.7;
    plan.storeys[1].floor = "metal";
    plan.storeys[1].outline = {{0, 0}, {17, 0}, {17, 4}, {0, 4}};
    NS_TEST_EXPECT_MSG_EQ_TOL(GetEarlyShare(MakeModel(plan), {2, 2, 4}, {2.7, 2, 1.2}, 15 + 14.3),
                              0,
                              1e-3,
                              "there and back");
}

/// \return how often h's second difference, over steps of 0.2 mm, passes -15 dB of the local mean
int
CountJumps(const TracedModel& model, IndoorLink link, const Vector& txStep, const Vector& rxStep)
{
    std::array<std::complex<double>, 3> h{};
    double mean = 0;
    int jumps = 0;
    bool jumping = false;
    for (int step = 0; step <= 5000; ++step)
    {
        mean = step % 250 == 0 ? model->GetState(link).meanGain : mean;
        h = {h[1], h[2], model->GetChannel(link)};
        const bool rough = step > 1 && std::norm(h[0] - 2.0 * h[1] + h[2]) > 0.0316 * mean;
        jumps += rough && !jumping ? 1 : 0;
        jumping = rough;
        link.tx.position = link.tx.position + txStep;
        link.rx.position = link.rx.position + rxStep;
    }
    return jumps;
}

INDOOR_TEST(g_suite, AWalkHasNoJumps)
{
    // Each walks 1 m, in a room or the corridor. Some of the paths' ends climb or pass each other.
    const auto model = MakeModel(ReadOffice());
    Dice dice;
    const auto drawStep = [&](double climb) {
        const double angle = dice(0, 2 * M_PI);
        return Vector(2e-4 * std::cos(angle), 2e-4 * std::sin(angle), 2e-4 * climb);
    };
    int jumps = 0;
    for (int walk = 0; walk < 12; ++walk)
    {
        const Vector inCorridor(dice(2, 58), dice(6.8, 7.2), 1.2);
        const Vector inRoom(dice(1.2, 2.2), dice(1.2, 4.5), 1.2);
        const double frequency = walk % 2 == 0 ? 2.44e9 : 5.18e9;
        const Vector abreast(inRoom.x + 0.3, inCorridor.y, 1.2);
        jumps += walk % 3 == 0
                     ? CountJumps(model,
                                  {{dice.In(60, 14, 2.4, 2.4)}, {inCorridor}, frequency},
                                  {},
                                  drawStep(0.3))
                     : CountJumps(model,
                                  {{walk % 3 == 1 ? inCorridor : abreast}, {inRoom}, frequency},
                                  drawStep(0),
                                  drawStep(0));
    }
    NS_TEST_EXPECT_MSG_EQ(jumps, 0, "in 12 m");
}

INDOOR_TEST(g_suite, APathKeepsItsIdentityAcrossABorder)
{
    // Metal reflects the same at any angle, so each path is the same in the traces on both sides.
    const AttributeTexts few{{"MaxReflections", "2"},
                             {"Diffraction", "false"},
                             {"DynamicRange", "100"},
                             {"ScatteringFactor", "0"}};
    const FloorPlan room = MakeRoom(8, 6, "metal");
    const IndoorLink link = Between({1.253, 2.148, 2.224}, {5.749, 3.255, 1.177});
    const auto expected = MakeExactModel(room, 2)->GetPaths(link);
    const auto paths = MakeModel(room, few)->GetPaths(link);
    NS_TEST_ASSERT_MSG_EQ(paths.size(), expected.size(), "each image once");
    for (const IndoorPath& image : expected)
    {
        const auto isImage = [&](const IndoorPath& path) {
            return CalculateDistance(path.arrival, image.arrival) < 1e-6 &&
                   std::abs(path.amplitude / image.amplitude - 1.0) < 0.02;
        };
        NS_TEST_EXPECT_MSG_EQ(std::count_if(paths.begin(), paths.end(), isImage), 1, image.delay);
    }
}

INDOOR_TEST(g_suite, APathLeavesAWallForADoorWhereTheExactOneDoes)
{
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].walls.push_back({{5, -10}, {5, 10}, "board"});
    plan.storeys[0].walls[0].patches.push_back({10.013, 0.9, "concrete"});
    // The edge's own wave must jump with the path, or the sum is off by the whole free-space field.
    // It is otherwise held across the square, which is a quarter of a Fresnel zone here.
    for (const auto& [diffraction, tolerance] : {std::pair("false", 0.05), {"true", 0.25}})
    {
        const auto exact = MakeExactModel(plan, 0, {{"Diffraction", diffraction}});
        const auto quick = MakeModel(
            plan,
            {{"MaxReflections", "0"}, {"Diffraction", diffraction}, {"ScatteringFactor", "0"}});
        // All are in one square, and the edge's shadow begins at y = 0.0156.
        for (const double y : {-0.03, 0.0, 0.03, 0.036})
        {
            const IndoorLink link = Between({0, 0, 1.5}, {6, y, 1.5});
            NS_TEST_EXPECT_MSG_LT(std::abs(quick->GetChannel(link) - exact->GetChannel(link)),
                                  tolerance * std::abs(Friis(6)),
                                  "at y = " << y << " with Diffraction=" << diffraction);
        }
    }
}

INDOOR_TEST(g_suite, FewOfAWalkersEvaluationsTraceAgain)
{
    // A walk along x enters a new square each 10 cm, and this one is asked for each millimetre.
    const auto model = MakeModel(ReadOffice());
    for (int step = 0; step < 2000; ++step)
    {
        model->GetChannel({{{22.3, 7, 2.4}}, {{30 + 0.001 * step, 7.2, 1.2}}});
    }
    const auto& counts = indoorchannel::ModelAccess::GetTraceCounts(*model);
    NS_TEST_EXPECT_MSG_EQ(counts.links.load(), 2000, "evaluations");
    NS_TEST_EXPECT_MSG_LT(counts.retraced.load(), 25, "that traced");
    NS_TEST_EXPECT_MSG_EQ(counts.trees.load(), 1, "trees");
}

INDOOR_TEST(g_suite, AMapNeedsOneTreeAtAnyHeight)
{
    const auto links = DrawLinks(60, {});
    auto low = links;
    for (IndoorLink& link : low)
    {
        link.tx.position.z = 0.8;
    }
    const auto model = MakeModel(MakeSmallOffice(0));
    const auto states = indoorchannel::ModelAccess::GetStatesFromSenders(*model, low);
    NS_TEST_EXPECT_MSG_EQ(indoorchannel::ModelAccess::GetTraceCounts(*model).trees.load(),
                          1,
                          "trees");
    const auto reciprocal = model->GetStates(low);
    std::vector<double> errors;
    errors.reserve(low.size());
    for (std::size_t i = 0; i < low.size(); ++i)
    {
        errors.push_back(std::abs(IndoorGainToDb(states[i].meanGain / reciprocal[i].meanGain)));
    }
    NS_TEST_EXPECT_MSG_LT(Quantile(errors, 0.95), 1, "against the trace from the other end");
}

} // namespace
} // namespace ns3::indoortest
