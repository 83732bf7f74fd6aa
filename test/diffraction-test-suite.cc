// SPDX-License-Identifier: GPL-2.0-only

// Diffraction, against Fresnel's knife edge and the properties that any true field has.

#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include <cmath>
#include <functional>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-diffraction");

using Walls = std::vector<FloorPlan::Wall>;

/// \return walls so tall that only their upright edges matter
FloorPlan
MakeTallPlan(const Walls& walls)
{
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0] = {-500, 1000};
    plan.storeys[0].walls = walls;
    return plan;
}

Walls
MakeCorner(const std::string& construction)
{
    return {{{0, 0}, {500, 0}, construction}, {{0, -500}, {0, 0}, construction}};
}

TracedModel
MakeDiffracting(const FloorPlan& plan, int reflections = 1, int onDiffracted = 0)
{
    return MakeExactModel(
        plan,
        reflections,
        {{"Diffraction", "true"}, {"DiffractionReflections", std::to_string(onDiffracted)}});
}

/// \return the change in h across an angle, over the free-space field
double
GetJump(const TracedModel& model, const std::function<IndoorLink(double)>& linkAt, double angle)
{
    const IndoorLink link = linkAt(angle - 1e-6);
    return std::abs(model->GetChannel(link) - model->GetChannel(linkAt(angle + 1e-6))) /
           std::abs(Friis(CalculateDistance(link.tx.position, link.rx.position)));
}

IndoorLink
Tilted(const Vector& tx, const Vector& rx)
{
    return {{tx, IndoorAntenna(IndoorAntenna::ISOTROPIC, {0.3, -0.8, 1})},
            {rx, IndoorAntenna(IndoorAntenna::ISOTROPIC, {0.5, 0.6, 1})}};
}

INDOOR_TEST(g_suite, AScreenIsFresnelsKnifeEdge)
{
    // Values of 20 log |F(v)| from the Fresnel integrals.
    const std::vector<std::pair<double, double>> losses{{-1, 1.00},
                                                        {0, -6.02},
                                                        {1, -13.86},
                                                        {2, -19.09}};
    const double leg = 100;
    const auto upright = MakeDiffracting(MakeTallPlan({{{0, 0}, {0, -500}, "metal"}}));
    FloorPlan low = MakeTallPlan({{{0, 500}, {0, -500}, "metal", 0, 500}});
    const auto level = MakeDiffracting(low);
    for (const auto& [v, expected] : losses)
    {
        const double depth = v / std::sqrt(4 / (WAVELENGTH * leg));
        for (const auto h : {upright->GetChannel(Between({-leg, -depth, 0}, {leg, -depth, 0})),
                             level->GetChannel(Between({-leg, 0, -depth}, {leg, 0, -depth}))})
        {
            NS_TEST_EXPECT_MSG_EQ_TOL(IndoorGainToDb(std::norm(h / Friis(2 * leg))),
                                      expected,
                                      0.4,
                                      "v = " << v);
        }
    }
}

INDOOR_TEST(g_suite, ALevelEdgeIsAnUprightOneTurned)
{
    Dice dice;
    const auto turn = [](const Vector& v) { return Vector(v.x, -v.z, v.y); };
    for (const char* construction : {"metal", "board"})
    {
        const auto upright = MakeDiffracting(MakeTallPlan({{{0, 0}, {0, -500}, construction}}));
        const auto level =
            MakeDiffracting(MakeTallPlan({{{0, 500}, {0, -500}, construction, 0, 500}}));
        for (int i = 0; i < 20; ++i)
        {
            const Vector tx{dice(-4, 4), dice(-4, 4), dice(-2, 2)};
            const Vector rx{dice(-4, 4), dice(-4, 4), dice(-2, 2)};
            const Vector axis = dice.Axis();
            const IndoorAntenna antenna(IndoorAntenna::DIPOLE, axis);
            const IndoorAntenna turned(IndoorAntenna::DIPOLE, turn(axis));
            const auto difference = upright->GetChannel({{tx, antenna}, {rx, antenna}}) -
                                    level->GetChannel({{turn(tx), turned}, {turn(rx), turned}});
            NS_TEST_EXPECT_MSG_LT(std::abs(difference / Friis(CalculateDistance(tx, rx))),
                                  1e-3,
                                  construction << ", link " << i);
        }
    }
}

INDOOR_TEST(g_suite, CirclesRoundEdgesAreContinuous)
{
    const double source = 0.6; // rad from the wall along x
    const auto linkAt = [source](double angle) {
        return Tilted({5 * std::cos(source), 5 * std::sin(source), 2.2},
                      {4 * std::cos(angle), 4 * std::sin(angle), 1});
    };
    const double shadow = source + M_PI;
    const double offX = M_PI - source;     // the ray that the wall along x reflects at the edge
    const double offY = 2 * M_PI - source; // and one along y

    struct Case
    {
        std::string name;
        Walls walls;
        std::vector<double> boundaries;
    };

    const std::vector<Case> cases{
        {"metal corner", MakeCorner("metal"), {offX, shadow}},
        {"plasterboard corner", MakeCorner("board"), {offX, shadow}},
        {"corner, through both walls",
         {{{0, 0}, {0, 500}, "board"}, {{0, 0}, {-500, 0}, "wood"}},
         {shadow, offY}},
        {"wall's end", {{{0, 0}, {500, 0}, "wood"}}, {offX, shadow}},
        {"door frame",
         {{{-500, 0}, {500, 0}, "concrete", 0, {}, {{500, 500, "wood"}}}},
         {offX, shadow}},
        {"T joint", {{{-500, 0}, {500, 0}, "board"}, {{0, 0}, {0, -500}, "wood"}}, {shadow, offY}},
    };
    for (const auto& [name, walls, boundaries] : cases)
    {
        const FloorPlan plan = MakeTallPlan(walls);
        for (const double angle : boundaries)
        {
            NS_TEST_EXPECT_MSG_GT(GetJump(MakeExactModel(plan, 1), linkAt, angle),
                                  0.02,
                                  name << " has a boundary at " << angle);
            NS_TEST_EXPECT_MSG_LT(GetJump(MakeDiffracting(plan), linkAt, angle),
                                  2e-3,
                                  name << " at " << angle);
        }
    }
}

INDOOR_TEST(g_suite, CirclesOverTopsAreContinuous)
{
    const double source = 0.3; // rad below the level, on the side of negative x
    const auto linkAt = [source](double angle) {
        return Tilted({-3 * std::cos(source), -1, 1.5 - 3 * std::sin(source)},
                      {2 * std::cos(angle), 2, 1.5 + 2 * std::sin(angle)});
    };
    for (const char* construction : {"metal", "wood"})
    {
        FloorPlan partition = MakeEmptyPlan();
        FloorPlan cabinet = partition;
        partition.storeys[0].walls = {{{0, -9}, {0, 9}, construction, 0, 1.5}};
        cabinet.storeys[0].objects = {{{{0, -9}, {5, -9}, {5, 9}, {0, 9}}, construction, 0, 1.5}};
        for (const auto& plan : {partition, cabinet})
        {
            for (const double angle : {source, M_PI - source})
            {
                NS_TEST_EXPECT_MSG_GT(GetJump(MakeExactModel(plan, 1), linkAt, angle),
                                      0.02,
                                      construction << " has a boundary at " << angle);
                NS_TEST_EXPECT_MSG_LT(GetJump(MakeDiffracting(plan), linkAt, angle),
                                      2e-3,
                                      construction << " at " << angle);
            }
        }
    }
}

INDOOR_TEST(g_suite, ReflectedRaysAreSmoothedIfAllowed)
{
    // The wall at y = 3 mirrors the source to (4, 4), whose shadow starts at 5 pi / 4.
    Walls walls = MakeCorner("metal");
    walls.push_back({{-500, 3}, {500, 3}, "concrete"});
    const auto linkAt = [](double angle) {
        return Tilted({4, 2, 2}, {3 * std::cos(angle), 3 * std::sin(angle), 1});
    };
    const FloorPlan plan = MakeTallPlan(walls);
    NS_TEST_EXPECT_MSG_GT(GetJump(MakeDiffracting(plan, 1, 0), linkAt, 1.25 * M_PI),
                          0.1,
                          "without");
    NS_TEST_EXPECT_MSG_LT(GetJump(MakeDiffracting(plan, 1, 1), linkAt, 1.25 * M_PI), 2e-3, "with");
}

INDOOR_TEST(g_suite, SwappingTheEndsChangesNothing)
{
    Dice dice;
    FloorPlan plan = MakeRoom(8, 6, "concrete");
    plan.constructions["lined"] = {{"itu-plasterboard", 0.015}, {"itu-brick", 0.05}};
    auto& storey = plan.storeys[0];
    storey.walls.push_back({{3, 0}, {3, 3}, "lined", 0, {}, {{1, 0.9, FloorPlan::OPENING, {}, 2}}});
    storey.walls.push_back({{3, 3}, {6, 4}, "board"});
    storey.walls.push_back({{3, 3}, {1, 5}, "wood", 0, 1.4});
    storey.objects = {{{{5, 1}, {6, 1}, {6, 2}, {5, 2}}, "metal", 0, 1.2}};
    const auto model = MakeDiffracting(plan, 1, 1); // an exact trace starts from the sender
    for (int i = 0; i < 30; ++i)
    {
        const IndoorLink link = Tilted(dice.In(8, 6, 1.3, 2.9), dice.In(8, 6, 0.1, 2));
        const auto forth = model->GetState(link);
        NS_TEST_EXPECT_MSG_LT_OR_EQ(std::abs(forth.channel - model->GetChannel(Reversed(link))),
                                    1e-4 * std::sqrt(forth.meanGain),
                                    "link " << i);
    }
}

INDOOR_TEST(g_suite, PiecesDiffractAsTheWholeWall)
{
    const auto make = [](const Walls& walls) {
        FloorPlan plan = MakeEmptyPlan();
        plan.constructions["lined"] = {{"itu-plasterboard", 0.015}, {"itu-brick", 0.05}};
        plan.constructions["turned"] = {{"itu-brick", 0.05}, {"itu-plasterboard", 0.015}};
        plan.storeys[0].walls = walls;
        return MakeDiffracting(plan);
    };
    const auto whole = make({{{0, 0}, {6, 3}, "lined"}});
    const auto reversed = make({{{6, 3}, {0, 0}, "turned"}});
    const auto pieces =
        make({{{4, 2}, {6, 3}, "lined"}, {{2, 1}, {0, 0}, "turned"}, {{1, 0.5}, {4, 2}, "lined"}});
    Dice dice;
    for (int i = 0; i < 20; ++i)
    {
        const IndoorLink link = Tilted(dice.In(6, 4, 0.5, 2.5), dice.In(6, 4, 0.5, 2.5));
        const auto expected = whole->GetState(link);
        for (const auto& model : {reversed, pieces})
        {
            const auto state = model->GetState(link);
            NS_TEST_EXPECT_MSG_EQ(state.paths, expected.paths, "link " << i);
            NS_TEST_EXPECT_MSG_LT(std::abs(state.channel - expected.channel),
                                  1e-3 * std::sqrt(expected.meanGain),
                                  "link " << i);
        }
    }
}

INDOOR_TEST(g_suite, DiffractedPathsPassThroughWalls)
{
    Walls walls = MakeCorner("metal");
    const auto link = Between({4, 2, 1.5}, {-1, -4, 1.5});
    const auto open = MakeDiffracting(MakeTallPlan(walls), 0)->GetChannel(link);
    const FloorPlan::Wall screen{{-400, -2}, {0, -2}, "concrete"};
    walls.push_back(screen);
    const auto through = MakeDiffracting(MakeTallPlan(walls), 0)->GetPaths(link).at(0);
    const auto leg = Between({0, 0, 1.5}, link.rx.position);
    const auto transmission =
        MakeExactModel(MakeTallPlan({screen}), 0)->GetChannel(leg) / Friis(std::hypot(1, 4));
    NS_TEST_EXPECT_MSG_LT(std::abs(through.amplitude / (open * transmission) - 1.0),
                          0.01,
                          "the wall's T");
    NS_TEST_ASSERT_MSG_EQ(through.interactions.size(), 2, "an edge and a wall");
    NS_TEST_EXPECT_MSG_EQ(through.interactions[0].kind,
                          IndoorPath::Interaction::DIFFRACTION,
                          "the edge");
}

INDOOR_TEST(g_suite, AThinObjectShadowsLikeASheet)
{
    Dice dice;
    for (const double width : {0.0005, 0.002, 0.02, 0.1})
    {
        // The two stand askew, on a floor whose reflection is not followed.
        const auto at = [](double x, double y) {
            return FloorPlan::Point{0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y};
        };
        FloorPlan sheet = MakeEmptyPlan();
        sheet.storeys[0].floor = "concrete";
        FloorPlan object = sheet;
        sheet.storeys[0].walls = {{at(0, -1.5), at(0, 1.5), "metal", 0, 1.8}};
        const double half = width / 2;
        object.storeys[0].objects = {
            {{at(-half, -1.5), at(-half, 1.5), at(half, 1.5), at(half, -1.5)}, "metal", 0, 1.8}};
        for (const char* exact : {"true", "false"})
        {
            const auto expected =
                MakeExactModel(sheet, 0, {{"Diffraction", "true"}, {"Exact", exact}});
            const auto model =
                MakeExactModel(object, 0, {{"Diffraction", "true"}, {"Exact", exact}});
            for (int i = 0; i < 10; ++i)
            {
                const auto tx = at(dice(-4, -2), dice(-1, 1));
                const auto rx = at(dice(2, 4), dice(-1, 1));
                const IndoorLink link =
                    Tilted({tx.x, tx.y, dice(0.3, 1.7)}, {rx.x, rx.y, dice(0.3, 1.7)});
                const auto state = model->GetState(link);
                NS_TEST_EXPECT_MSG_EQ_TOL(IndoorGainToDb(state.meanGain),
                                          IndoorGainToDb(expected->GetState(link).meanGain),
                                          0.5,
                                          width << " m, exact " << exact << ", link " << i);
                NS_TEST_EXPECT_MSG_LT_OR_EQ(
                    std::abs(state.channel - model->GetChannel(Reversed(link))),
                    1e-3 * std::sqrt(state.meanGain),
                    width << " m, exact " << exact << ", link " << i);
            }
        }
    }
}

INDOOR_TEST(g_suite, AThinObjectThatClosesAGapLeaksNothing)
{
    FloorPlan plan = MakeRoom(8, 6, "metal");
    plan.storeys[0].objects = {{{{4, 0}, {4.02, 0}, {4.02, 6}, {4, 6}}, "metal"}};
    NS_TEST_EXPECT_MSG_EQ(MakeDiffracting(plan)->GetState(Between({2, 2, 2}, {6, 3, 1})).paths,
                          0,
                          "paths");
}

INDOOR_TEST(g_suite, TheLatticeKeepsACornerThatItsSearchCannotSee)
{
    // Past the column's face an end sees its far corner, which the middle of its square does not.
    FloorPlan plan = MakeEmptyPlan();
    plan.constructions["concrete"] = {{"itu-concrete", 0.3}};
    plan.storeys[0] = {-500, 1000};
    plan.storeys[0].objects = {{{{0, 0}, {1.13, 0}, {1.13, 0.62}, {0, 0.62}}, "concrete"},
                               {{{0, 5.75}, {1.16, 5.75}, {1.16, 6.14}, {0, 6.14}}, "concrete"}};
    const auto exact = MakeDiffracting(plan);
    const auto model = MakeExactModel(plan, 1, {{"Diffraction", "true"}, {"Exact", "false"}});
    Dice dice;
    for (int i = 0; i < 20; ++i)
    {
        const auto link =
            Between({dice(1.18, 1.24), dice(0.64, 0.74), 2.3}, {dice(0.6, 0.9), dice(7, 8), 1.85});
        NS_TEST_EXPECT_MSG_EQ_TOL(IndoorGainToDb(model->GetState(link).meanGain),
                                  IndoorGainToDb(exact->GetState(link).meanGain),
                                  1,
                                  "link " << i);
    }
}

} // namespace
} // namespace ns3::indoortest
