// SPDX-License-Identifier: GPL-2.0-only

// Where a script's nodes stand in the plan, and what the loss model says about it.

#include "support/channel-rig.h"
#include "support/error-capture.h"
#include "support/indoor-test.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/waypoint-mobility-model.h"

#include <string>
#include <utility>
#include <vector>

namespace
{

using namespace ns3;
using namespace ns3::indoortest;

Suite g_suite("indoor-channel-placement");

const Vector DESK(10, 3, 1.2); // a good place in the office

Ptr<MobilityModel>
AddNode(const Vector& position, const Vector& velocity = Vector())
{
    const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
    mobility->SetPosition(position);
    mobility->SetVelocity(velocity);
    CreateObject<Node>()->AggregateObject(mobility);
    return mobility;
}

/// \return what is printed while node 1 is heard by node 0, ten times a second
std::string
Watch(const TracedModel& model,
      const Vector& good,
      const Vector& start,
      const Vector& velocity = Vector(),
      int tenths = 2)
{
    const ErrorCapture errors;
    const auto listener = AddNode(good);
    const auto sender = AddNode(start, velocity);
    for (int i = 0; i < tenths; ++i)
    {
        model->GetLink(sender, listener);
        Simulator::Stop(MilliSeconds(100));
        Simulator::Run();
    }
    Simulator::Destroy();
    return errors.GetText();
}

/// \return whether the text is empty if the fault is, and else one warning of that fault
bool
Says(const std::string& text, const std::string& fault)
{
    return fault.empty() ? text.empty()
                         : CountOf(text, "warning") == 1 && Mentions(text, "node 1 at (") &&
                               Mentions(text, ") is " + fault + "; the plan spans");
}

using Cases = std::vector<std::pair<Vector, std::string>>;

INDOOR_TEST(g_suite, EachFaultIsNamedOnceInEverySimulation)
{
    const auto model = MakeModel(ReadOffice());
    const std::string look = "outside the building, with numbers that look like ";
    for (const auto& [at, fault] :
         Cases{{{5, 3, 1.2}, ""},
               {{5, 3, 2.7}, ""},    // on the ceiling
               {{5, 0.1, 2.5}, ""},  // on a wall's face
               {{28.5, 3, 1.9}, ""}, // on a cabinet
               {{5, 3, 0}, "on the floor"},
               {{5, 3, -0.1}, "under the floor"},
               {{5, 3, 2.75}, "above the ceiling"},
               {{5, 3, 3}, "above the ceiling"},
               {{8.58, 3, 1.2}, "in a wall"},
               {{0, 0, 0}, "on the floor and in a wall"},
               {{28.5, 3, 1.2}, "in a solid object"},
               {{-3, 3, 1.2}, "outside the building"},
               {{500, 0, 0}, "outside the building and on or under the ground"},
               {{5000, 3000, 1200}, look + "millimetres, not metres"},
               {{5000, 3000, 0}, look + "millimetres, not metres"},
               {{500, 300, 120}, look + "centimetres, not metres"}})
    {
        const std::string text = Watch(model, DESK, at);
        NS_TEST_EXPECT_MSG_EQ(Says(text, fault), true, at << ": " << text);
        NS_TEST_EXPECT_MSG_EQ(Mentions(text, "x 0 to 60, y 0 to 14 and z 0 to 2.7 m"),
                              !fault.empty(),
                              text);
    }
}

INDOOR_TEST(g_suite, OnlyWhatAPlanHoldsBoundsIt)
{
    const FloorPlan space = MakeEmptyPlan();
    FloorPlan ground = space;
    ground.storeys[0].floor = "concrete";
    FloorPlan screen = space;
    screen.storeys[0].walls = {{{2, -5}, {2, 5}, "metal"}};
    screen.storeys[0].walls[0].patches = {{1, 1, FloorPlan::OPENING}};
    FloorPlan diamond = space;
    diamond.storeys[0].walls = {{{-5, 0}, {0, 5}, "board"},
                                {{0, 5}, {5, 0}, "board"},
                                {{5, 0}, {0, -5}, "board"},
                                {{0, -5}, {-5, 0}, "board"}};
    FloorPlan tower = ground;
    tower.storeys.push_back(tower.storeys[0]);
    tower.storeys[1].elevation = 3;
    for (const auto& [plan, cases] : std::vector<std::pair<FloorPlan, Cases>>{
             {space, {{{0, 0, 0}, ""}, {{5000, 0, -70}, ""}, {{0, 0, 70}, ""}}},
             {ground, {{{900, 0, 30}, ""}, {{900, 0, 0}, "on the floor"}}},
             {screen,
              {{{30, 0, 1}, ""},
               {{2, -3.5, 1}, ""},
               {{2, 5.1, 1}, ""},
               {{2, 0, 1}, "in a wall"},
               {{350, 0, 1}, "outside the building"}}},
             {diamond, {{{2, 2, 1}, ""}, {{4, 4, 1}, "outside the building"}}},
             {tower,
              {{{0, 0, 4}, ""}, {{0, 0, 3}, "on the floor"}, {{0, 0, 2.99}, "above the ceiling"}}}})
    {
        for (const auto& [at, fault] : cases)
        {
            const std::string text = Watch(MakeModel(plan), {1, 1, 1}, at);
            NS_TEST_EXPECT_MSG_EQ(Says(text, fault), true, at << ": " << text);
        }
    }
    const std::string lift = Watch(MakeModel(tower), {1, 1, 1}, {0, 0, 1}, {0, 0, 1}, 35);
    NS_TEST_EXPECT_MSG_EQ(lift, "", "a lift passes the slab");
}

INDOOR_TEST(g_suite, WalkersMayCrossWallsButNotStayInThem)
{
    const auto model = MakeModel(ReadOffice());
    const Vector east(1, 0, 0);
    for (const auto& [start, fault] : Cases{{{1.41, 4, 1.2}, ""},
                                            {{1.41, 5.7, 2.4}, "in a wall"},
                                            {{9, 3, 1.2}, "in a solid object"},
                                            {{56, 4, 1.2}, "outside the building"}})
    {
        const std::string text = Watch(model, DESK, start, east, 100);
        NS_TEST_EXPECT_MSG_EQ(Says(text, fault), true, start << ": " << text);
    }

    const ErrorCapture errors;
    const auto listener = AddNode(DESK);
    const auto walker = AddNode({3.41, 4, 1.2}, east);
    model->GetLink(walker, listener);
    NS_TEST_EXPECT_MSG_EQ(errors.GetText(), "", "in passing");
    DynamicCast<ConstantVelocityMobilityModel>(walker)->SetVelocity(Vector());
    model->GetLink(walker, listener);
    NS_TEST_EXPECT_MSG_EQ(Says(errors.GetText(), "in a wall"), true, errors.GetText());
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, ManyNodesWithOneFaultAreSummedUp)
{
    const auto model = MakeModel(ReadOffice());
    const ErrorCapture errors;
    const auto listener = AddNode(DESK);
    for (int i = 0; i < 50; ++i)
    {
        model->GetLink(AddNode({1.0 + i, 7, 0}), listener);
    }
    model->GetLink(listener, AddNode({5, 7, 3}));
    Simulator::Destroy();
    const std::string text = errors.GetText();
    NS_TEST_EXPECT_MSG_EQ(CountOf(text, "warning"), 7, text);
    NS_TEST_EXPECT_MSG_EQ(Mentions(text, "50 nodes in all are on the floor"), true, text);
    NS_TEST_EXPECT_MSG_EQ(Mentions(text, "node 51 at (5, 7, 3) is above the ceiling"), true, text);
}

INDOOR_TEST(g_suite, ShortLivedMobilityModelsAreEachChecked)
{
    const auto model = MakeModel(ReadOffice());
    const ErrorCapture errors;
    const auto listener = AddNode(DESK);
    for (int i = 0; i < 5000; ++i)
    {
        model->GetLink(CreateObject<ConstantPositionMobilityModel>(), listener);
    }
    Simulator::Destroy();
    NS_TEST_EXPECT_MSG_EQ(Mentions(errors.GetText(), "5000 nodes in all"), true, errors.GetText());
}

INDOOR_TEST(g_suite, TheCheckCanBeOffOrAnError)
{
    const auto model = MakeModel(ReadOffice(), {{"PlacementCheck", "off"}});
    NS_TEST_EXPECT_MSG_EQ(Watch(model, DESK, {5, 3, 0}), "", "off");
    model->SetAttribute("PlacementCheck", StringValue("error"));
    NS_TEST_EXPECT_MSG_EQ(Watch(model, DESK, {5, 3, 1}), "", "a good place");
    const auto good = AddNode(DESK);
    const auto bad = AddNode({5, 3, 0});
    for (int attempt = 0; attempt < 2; ++attempt)
    {
        const std::string error = ErrorOf([&] { model->CalcRxPower(0, good, bad); });
        NS_TEST_EXPECT_MSG_EQ(Mentions(error, "node 1 at (5, 3, 0) is on the floor"), true, error);
    }
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, PlacementMovesTheChannelAndNotTheNodes)
{
    const auto placed = MakeModel(MakeRoom(8, 6, "concrete"));
    placed->SetAttribute("Offset", VectorValue(Vector(2, 3, 0.25)));
    placed->SetAttribute("AntennaHeight", StringValue("1"));
    const auto plain = MakeModel(MakeRoom(8, 6, "concrete"));
    const ErrorCapture errors;
    const auto origin = AddNode({0, 0, 0});
    NS_TEST_EXPECT_MSG_EQ(placed->CalcRxPower(0, origin, AddNode({4, -1, 0})),
                          plain->CalcRxPower(0, AddNode({2, 3, 1.25}), AddNode({6, 2, 1.25})),
                          "as if the nodes stood there");
    NS_TEST_EXPECT_MSG_EQ(origin->GetPosition().GetLength(), 0, "the script's position");
    NS_TEST_EXPECT_MSG_EQ(errors.GetText(), "", "the placed positions are the ones checked");
    Simulator::Destroy();
}

/// Asks for a link of its own whenever a node changes course.
struct Onlooker
{
    void Notify(Ptr<const MobilityModel> /* mobility */) // NOLINT(performance-*)
    {
        ++calls;
        model->CalcRxPower(0, a, b);
    }

    TracedModel model;
    Ptr<MobilityModel> a;
    Ptr<MobilityModel> b;
    int calls{0};
};

INDOOR_TEST(g_suite, CourseChangeMayAskForAnotherLink)
{
    Onlooker onlooker{MakeExactModel(MakeEmptyPlan(), 0), AddNode({90, 0, 1}), AddNode({99, 0, 1})};
    const auto walker = CreateObject<WaypointMobilityModel>();
    walker->SetAttribute("LazyNotify", StringValue("true")); // so GetPosition notifies
    walker->AddWaypoint({Seconds(0), {1, 0, 1}});
    walker->AddWaypoint({Seconds(1), {2, 0, 1}});
    walker->AddWaypoint({Seconds(3), {4, 0, 1}});
    walker->TraceConnectWithoutContext("CourseChange", MakeCallback(&Onlooker::Notify, &onlooker));
    Simulator::Stop(Seconds(2));
    Simulator::Run();
    const double gainDb = onlooker.model->CalcRxPower(0, AddNode({0, 0, 1}), walker);
    NS_TEST_EXPECT_MSG_GT(onlooker.calls, 0, "the callback ran within the query");
    NS_TEST_EXPECT_MSG_EQ_TOL(gainDb,
                              IndoorGainToDb(std::norm(Friis(3))) + 2 * 2.15,
                              0.01,
                              "two dipoles 3 m apart");
    Simulator::Destroy();
}

} // namespace
