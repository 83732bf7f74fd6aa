// SPDX-License-Identifier: GPL-2.0-only

// The manual's snippets that no example holds. test/doc checks that the pages show these lines.

#include "support/error-capture.h"
#include "support/indoor-test.h"

#include "ns3/diversity-helper.h"
#include "ns3/double.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/indoor-map-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/yans-wifi-helper.h"

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-manual");

/// Runs a case in a folder of its own, for the snippets' file names.
class InFolder
{
  public:
    explicit InFolder(const std::string& folder)
    {
        std::filesystem::create_directories(folder);
        std::filesystem::current_path(folder);
    }

    InFolder(const InFolder&) = delete;
    InFolder& operator=(const InFolder&) = delete;

    ~InFolder()
    {
        Simulator::Destroy();
        std::filesystem::current_path(m_before);
    }

  private:
    std::filesystem::path m_before{std::filesystem::current_path()};
};

/// \return two nodes where wifi-simple-infra has them
NodeContainer
MakeStockNodes()
{
    NodeContainer nodes(2);
    MobilityHelper().Install(nodes);
    nodes.Get(1)->GetObject<MobilityModel>()->SetPosition({5, 0, 0});
    return nodes;
}

double
GetGainDb(const PropagationLossModel& model, const NodeContainer& nodes)
{
    return model.CalcRxPower(0,
                             nodes.Get(0)->GetObject<MobilityModel>(),
                             nodes.Get(1)->GetObject<MobilityModel>());
}

INDOOR_TEST(g_suite, PlacingByTheHelperAndByHandAgree)
{
    const std::string office = std::filesystem::absolute(SourcePath("examples/floors/office.json"));
    const InFolder folder(CreateTempDirFilename("placing"));
    std::filesystem::copy_file(office, "office.json", std::filesystem::copy_options::skip_existing);
    const NodeContainer nodes = MakeStockNodes();

    IndoorChannelHelper indoor("office.json");
    indoor.SetLossAttribute("PlacementCheck", StringValue("error"));
    const std::string error = ErrorOf([&] { GetGainDb(*indoor.GetLossModel(), nodes); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(error, "on the floor"), true, error);

    indoor.Place(Vector(10, 7, 0), 1.2); // the script's origin in the plan; the antennas' height
    // After the mobility models are installed:
    IndoorMapHelper(indoor.GetLossModel()).WriteNodes("nodes.svg");
    std::ostringstream picture;
    picture << std::ifstream("nodes.svg").rdbuf();
    NS_TEST_EXPECT_MSG_EQ(Mentions(picture.str(), "</svg>"), true, "the picture is whole");

    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::SiteSpecificPropagationLossModel",
                               "FloorPlan",
                               StringValue("office.json"),
                               "Offset",
                               VectorValue(Vector(10, 7, 0)),
                               "AntennaHeight",
                               DoubleValue(1.2));
    PointerValue attribute;
    channel.Create()->GetAttribute("PropagationLossModel", attribute);
    const auto byHand = attribute.Get<PropagationLossModel>();
    byHand->AssignStreams(0);
    indoor.AssignStreams(0);
    const double expected = GetGainDb(*indoor.GetLossModel(), nodes);
    const double gain = GetGainDb(*byHand, nodes);
    NS_TEST_EXPECT_MSG_EQ_TOL(gain, expected, 1e-9, "the same places and stream");
}

INDOOR_TEST(g_suite, AnAccessPointTakesAPanel)
{
    const IndoorChannelHelper indoor("office.json");
    const InFolder folder(CreateTempDirFilename("panel"));
    const std::string cut = " 8\n0 0\n45 3\n90 12\n135 25\n180 30\n225 25\n270 12\n315 3\n";
    std::ofstream("panel.msi") << "GAIN 6 dBi\nHORIZONTAL" << cut << "VERTICAL" << cut;
    YansWifiPhyHelper phy;
    phy.SetChannel(indoor.CreateYansWifiChannel());
    const NetDeviceContainer apDevices =
        WifiHelper().Install(phy, WifiMacHelper(), MakeStockNodes().Get(0));

    const ErrorCapture warnings;
    DiversityHelper antennas(indoor);
    antennas.SetAntennas({{Vector(0, 0, 0), IndoorAntenna::FromFile("panel.msi", {90, 10})}});
    const auto installed = antennas.Install(apDevices);
    NS_TEST_EXPECT_MSG_EQ(installed.size(), 1U, "one for each PHY");
    NS_TEST_EXPECT_MSG_EQ(warnings.GetText(), "", "the file leaves nothing to assume");
}

} // namespace
} // namespace ns3::indoortest
