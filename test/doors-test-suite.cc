// SPDX-License-Identifier: GPL-2.0-only

// Doors that open during a run, against plans that are drawn with the door shut and with it gone.

#include "../model/paths/lattice-tracer.h"
#include "../model/people/occupancy.h"
#include "../model/propagation/model-access.h"
#include "support/channel-rig.h"
#include "support/error-capture.h"
#include "support/indoor-test.h"

#include "ns3/floor-plan-file.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoortest
{
namespace
{

using indoorchannel::ModelAccess;

Suite g_suite("indoor-channel-doors");

/// \return two rooms, and in the wall at x = 4 between them a patch from y = 2 to 3
FloorPlan
MakeTwoRooms(const std::string& wall, const std::string& leaf, const std::string& door)
{
    FloorPlan plan = MakeRoom(9, 6, "concrete");
    FloorPlan::Patch patch{2, 1, leaf};
    patch.top = 2.1;
    patch.door = door;
    plan.storeys[0].walls.push_back({{4, 0}, {4, 6}, wall});
    plan.storeys[0].walls.back().patches.push_back(patch);
    return plan;
}

std::vector<IndoorLink>
DrawLinks(int count)
{
    Dice dice;
    std::vector<IndoorLink> links(count);
    for (IndoorLink& link : links)
    {
        const Vector margin(0.3, 0.3, 0);
        link = {{margin + dice.In(3.4, 5.4, 1, 2.4)}, {margin + dice.In(8.4, 5.4, 1.2, 1.2)}};
    }
    return links;
}

INDOOR_TEST(g_suite, EachStateIsThatOfAPlanDrawnSo)
{
    for (const char* leaf : {"wood", "metal"})
    {
        const auto model = MakeExactModel(MakeTwoRooms("concrete", leaf, "hall"), 2);
        for (const bool open : {false, true})
        {
            model->SetDoorOpen("hall", open);
            const auto drawn =
                MakeExactModel(MakeTwoRooms("concrete", open ? FloorPlan::OPENING : leaf, ""), 2);
            for (const IndoorLink& link : DrawLinks(20))
            {
                // A leaf's two polarisations are blended into one factor, which leaves a little.
                const auto expected = drawn->GetState(link);
                const auto state = model->GetState(link);
                NS_TEST_EXPECT_MSG_LT(std::abs(state.channel - expected.channel),
                                      0.02 * std::sqrt(expected.meanGain),
                                      leaf << " " << open);
                NS_TEST_EXPECT_MSG_EQ(state.lineOfSight, expected.lineOfSight, leaf << " " << open);
            }
        }
    }
}

INDOOR_TEST(g_suite, TheDefaultsKeepTheLocalMeanOfEachState)
{
    const auto links = DrawLinks(60);
    const auto model = MakeModel(MakeTwoRooms("concrete", "wood", "hall"));
    for (const bool open : {false, true})
    {
        model->SetDoorOpen("hall", open);
        const auto states = model->GetStates(links);
        const auto expected =
            MakeModel(MakeTwoRooms("concrete", open ? FloorPlan::OPENING : "wood", ""))
                ->GetStates(links);
        std::vector<double> errors(links.size());
        for (std::size_t i = 0; i < links.size(); ++i)
        {
            errors[i] = std::abs(IndoorGainToDb(states[i].meanGain / expected[i].meanGain));
        }
        NS_TEST_EXPECT_MSG_LT(Quantile(errors, 0.5), 0.5, "median, open=" << open);
        NS_TEST_EXPECT_MSG_LT(Quantile(errors, 0.95), 2, "95th percentile, open=" << open);
    }
}

INDOOR_TEST(g_suite, AShutSteelDoorInASteelWallPassesNothing)
{
    FloorPlan plan = MakeTwoRooms("metal", "metal", "vault");
    for (auto& wall : plan.storeys[0].walls)
    {
        wall.construction = "metal";
    }
    plan.storeys[0].floor = plan.storeys[0].ceiling = "metal";
    const auto model = MakeModel(plan, {{"MaxReflections", "3"}});
    auto links = DrawLinks(40);
    const auto isNearSide = [](const IndoorLink& link) { return link.rx.position.x < 4; };
    links.erase(std::remove_if(links.begin(), links.end(), isNearSide), links.end());
    for (const IndoorLinkState& state : model->GetStates(links))
    {
        NS_TEST_EXPECT_MSG_LT(IndoorGainToDb(state.meanGain), -150, "shut");
    }
    model->SetDoorOpen("vault", true);
    for (const IndoorLinkState& state : model->GetStates(links))
    {
        NS_TEST_EXPECT_MSG_GT(IndoorGainToDb(state.meanGain), -80, "open");
    }
    const ErrorCapture errors;
    model->SetDoorOpen("vault", false);
    ModelAccess::GetOccupancy(*model).Add(indoorchannel::Track{"", {{0, {4, 2.5, 0}}}});
    model->GetStates(links);
    NS_TEST_EXPECT_MSG_EQ(Mentions(errors.GetText(), "keeps it shut"),
                          true,
                          "a person in the doorway");
}

INDOOR_TEST(g_suite, OnlyThePathsThatMeetItChangeAndNothingIsTraced)
{
    const auto model = MakeModel(MakeTwoRooms("board", "wood", "hall"));
    const IndoorLink link = Between({1.3, 2.2, 2}, {7.1, 2.9, 1.2});
    const auto shutPaths = model->GetPaths(link);
    const IndoorArrayLink arrays{{link.tx}, {link.rx}};
    std::complex<double> shut;
    for (int i = 0; i < 3; ++i) // until every cache holds it
    {
        shut = model->GetChannel(link);
        model->GetChannelMatrix(arrays, 0, 1, 1);
    }
    const auto& counts = ModelAccess::GetTraceCounts(*model);
    const uint64_t traced = counts.retraced;
    model->SetDoorOpen("hall", true);
    const auto open = model->GetChannel(link);
    NS_TEST_EXPECT_MSG_GT(std::abs(open / shut - 1.0), 0.1, "it changes");
    NS_TEST_EXPECT_MSG_LT(std::abs(model->GetChannelMatrix(arrays, 0, 1, 1)(0, 0, 0) / open - 1.0),
                          1e-4,
                          "the matrix too");
    NS_TEST_EXPECT_MSG_EQ(counts.retraced.load(), traced, "traces");

    const auto openPaths = model->GetPaths(link);
    const auto isAtDoor = [](const IndoorPath::Interaction& at) {
        const auto& [x, y, z] = at.position;
        return std::abs(x - 4) < 0.01 && y > 1.6 && y < 3.4 && z < 2.4; // and where traces differ
    };
    int unchanged = 0;
    for (const IndoorPath& path : shutPaths)
    {
        const auto isSame = [&](const IndoorPath& other) {
            return other.delay == path.delay && other.amplitude == path.amplitude;
        };
        if (std::none_of(path.interactions.begin(), path.interactions.end(), isAtDoor))
        {
            NS_TEST_EXPECT_MSG_EQ(std::any_of(openPaths.begin(), openPaths.end(), isSame),
                                  true,
                                  path.delay);
            ++unchanged;
        }
    }
    NS_TEST_EXPECT_MSG_GT(unchanged, 20, "paths that miss it");
    model->SetDoorOpen("hall", false);
    NS_TEST_EXPECT_MSG_EQ(model->GetChannel(link), shut, "shut again");
}

INDOOR_TEST(g_suite, ItOpensForOneWhoWalksThroughAndNotForOneWhoWalksPast)
{
    const auto opensFor = [](const Vector& from, const Vector& to) {
        const auto model = MakeModel(MakeTwoRooms("concrete", "wood", "hall"));
        ModelAccess::GetOccupancy(*model).Add(indoorchannel::Track{"", {{0, from}, {4, to}}});
        IndoorLink link = Between({1, 2.5, 2}, {8, 2.5, 1.5});
        std::string states;
        for (link.time = 0; link.time <= 4; ++link.time)
        {
            states += model->GetState(link).lineOfSight ? 'O' : '|';
        }
        return states;
    };
    NS_TEST_EXPECT_MSG_EQ(opensFor({1, 2.5, 0}, {7, 2.5, 0}), "||O||", "through");
    NS_TEST_EXPECT_MSG_EQ(opensFor({3.6, 0.5, 0}, {3.6, 4.5, 0}), "|||||", "past");
}

INDOOR_TEST(g_suite, ADoorIsKeptInTheFileAndMistakesAreNamed)
{
    const FloorPlan plan = MakeTwoRooms("board", "wood", "kitchen");
    const std::string path = CreateTempDirFilename("doors.json");
    WriteFloorPlan(plan, path);
    NS_TEST_EXPECT_MSG_EQ(ReadFloorPlan(path).storeys[0].walls.back().patches[0].door,
                          "kitchen",
                          "read back");
    const auto open = [](const FloorPlan& building) {
        return ErrorOf([&] { MakeModel(building)->SetDoorOpen("kitchn", true); });
    };
    NS_TEST_EXPECT_MSG_EQ(Mentions(open(plan), "kitchen"), true, open(plan));
    NS_TEST_EXPECT_MSG_EQ(Mentions(open(ReadOffice()), "\"door\" key"), true, "none is named");
    NS_TEST_EXPECT_MSG_EQ(
        Mentions(open(MakeTwoRooms("board", FloorPlan::OPENING, "hole")), "no leaf"),
        true,
        "an opening");
}

} // namespace
} // namespace ns3::indoortest
