// SPDX-License-Identifier: GPL-2.0-only

// The command-line tests cover what the maps hold. These cover what only a script can do.

#include "../model/support/table.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include "ns3/antenna-diversity.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/floor-plan-file.h"
#include "ns3/floor-plan-helper.h"
#include "ns3/indoor-map-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <cmath>
#include <filesystem>

namespace
{

using namespace ns3;
using namespace ns3::indoortest;

Suite g_suite("indoor-channel-map");

Ptr<SiteSpecificPropagationLossModel>
CreateOpenSpace()
{
    auto model = CreateObject<SiteSpecificPropagationLossModel>();
    model->SetFloorPlan(FloorPlanHelper().AddStorey(0, 3).Create());
    return model;
}

INDOOR_TEST(g_suite, ScriptMapsItsChannelAtThePresentTime)
{
    const auto model = CreateOpenSpace();
    const std::string path = CreateTempDirFilename("coverage");
    Simulator::Stop(Seconds(2));
    Simulator::Run();

    // [map]
    IndoorMapHelper map(model); // such as IndoorChannelHelper::GetLossModel()
    map.AddTransmitter(Vector(1, 1, 2.4), "AP 1");
    map.SetFrequency(5.18e9);
    map.SetResolution(1);
    map.WriteMap(IndoorMapHelper::FADING, path); // adds .svg and .csv
    // [map end]
    Simulator::Destroy();

    NS_TEST_EXPECT_MSG_EQ(std::filesystem::exists(path + ".svg"), true, "the picture");
    const indoorchannel::Table table(path + ".csv", {"x", "y", "z", "gain_db"});
    NS_TEST_ASSERT_MSG_EQ(table.GetRowCount(), 100, "10 x 10 m round the transmitter");
    const IndoorLink link{{Vector(1, 1, 2.4)}, {Vector(-3.5, -3.5, 1.2)}, 5.18e9, 2};
    NS_TEST_EXPECT_MSG_EQ_TOL(table.GetNumber(0, table.GetColumn("gain_db")),
                              IndoorGainToDb(std::norm(model->GetChannel(link))),
                              1e-3,
                              "the first point");
}

INDOOR_TEST(g_suite, NodesAreDrawnWhereTheChannelSeesThem)
{
    const auto model = MakeModel(ReadOffice(), {{"PlacementCheck", "error"}});
    model->SetAttribute("Offset", VectorValue(Vector(10, 3, 0)));
    model->SetAttribute("AntennaHeight", DoubleValue(1.2));
    NodeContainer nodes;
    nodes.Create(7); // the last is wired, and has no position
    const std::vector<Vector> positions{{0, 0, 0},
                                        {20, 4, 0},
                                        {2.75, 0, 0},
                                        {-20, 0, 0},
                                        {30, 8, 2},
                                        {9000, 0, 0}};
    for (uint32_t i = 0; i < positions.size(); ++i)
    {
        const auto mobility = CreateObject<ConstantPositionMobilityModel>();
        mobility->SetPosition(positions[i]);
        nodes.Get(i)->AggregateObject(mobility);
    }
    const std::string path = CreateTempDirFilename("nodes");
    IndoorMapHelper(model).WriteNodes(path);
    Simulator::Destroy();

    const indoorchannel::Table table(path + ".csv", {"node", "x", "y", "z", "fault"});
    const std::vector<std::string> faults{"",
                                          "",
                                          "in a solid object",
                                          "outside the building",
                                          "above the ceiling",
                                          "outside the building"};
    NS_TEST_ASSERT_MSG_EQ(table.GetRowCount(), faults.size(), "the nodes that have positions");
    for (std::size_t row = 0; row < faults.size(); ++row)
    {
        NS_TEST_EXPECT_MSG_EQ(table.GetNumber(row, 1), positions[row].x + 10, "x");
        NS_TEST_EXPECT_MSG_EQ_TOL(table.GetNumber(row, 3), positions[row].z + 1.2, 1e-9, "z");
        NS_TEST_EXPECT_MSG_EQ(table.GetText(row, 4), faults[row], "node " << row);
    }
    const std::string svg = indoorchannel::ReadTextFile(path + ".svg", indoorchannel::PrintWarning);
    for (const char* part : {"6 nodes, 4 doubtful, 1 beyond", ">1<", ">2 !<", "3, 5: outside"})
    {
        NS_TEST_EXPECT_MSG_EQ(Mentions(svg, part), true, part);
    }
}

INDOOR_TEST(g_suite, SamplePlansAreFoundByName)
{
    const auto model = CreateObject<SiteSpecificPropagationLossModel>();
    model->SetAttribute("FloorPlan", StringValue("office.json"));
    NS_TEST_EXPECT_MSG_EQ(model->GetFloorPlan().name, "Office wing (synthetic)", "the attribute");
    NS_TEST_EXPECT_MSG_EQ(ReadFloorPlan("office.json").name,
                          "Office wing (synthetic)",
                          "the reader");
    const std::string error = ErrorOf([] { ReadFloorPlan("./office.json"); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(error, "cannot be read"), true, "a path is no sample's name");
}

INDOOR_TEST(g_suite, MistakesAreRefused)
{
    const auto model = CreateOpenSpace();
    const std::string path = CreateTempDirFilename("refused.svg");
    IndoorMapHelper map(model);
    map.ShowPaths(Vector(1, 1, 1));
    const std::map<std::string, std::string> errors{
        {"at least one transmitter", ErrorOf([&] { map.WriteMap(IndoorMapHelper::FADING, path); })},
        {"paths need a transmitter", ErrorOf([&] { map.WritePlan(path); })},
        {"coordinate", ErrorOf([&] { map.AddTransmitter(Vector(NAN, 0, 0)); })},
        {"SEL, EGC or MRC", ErrorOf([&] { map.SetDiversity(Combining::NONE, 2, 0.5, 0.1); })},
        {"no share", ErrorOf([&] { map.GetShare(); })},
        {"needs a loss model", ErrorOf([] { const IndoorMapHelper none(nullptr); })}};
    for (const auto& [part, error] : errors)
    {
        NS_TEST_EXPECT_MSG_EQ(Mentions(error, part), true, part << " is not in: " << error);
    }
    NS_TEST_EXPECT_MSG_EQ(std::filesystem::exists(path), false, "no file is left");
}

} // namespace
