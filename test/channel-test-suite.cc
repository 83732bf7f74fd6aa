// SPDX-License-Identifier: GPL-2.0-only

#include "../model/support/ns3-compat.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"
#include "support/wifi-rig.h"

#include "ns3/cosine-antenna-model.h"
#include "ns3/double.h"
#include "ns3/isotropic-antenna-model.h"
#include "ns3/lr-wpan-net-device.h"
#include "ns3/mac16-address.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/single-model-spectrum-channel.h"
#include "ns3/site-specific-spectrum-propagation-loss-model.h"
#include "ns3/spectrum-wifi-phy.h"
#include "ns3/wifi-utils.h"

#include <cmath>

using namespace ns3;
using namespace ns3::indoortest;
using namespace ns3::lrwpan;

namespace
{

Suite g_suite("indoor-channel-channel");

constexpr double LIGHT = 299792458;   // m/s
constexpr double DIPOLES_DB = 4.3017; // two half-wave dipoles, broadside

double
FriisDb(double distance, double frequency)
{
    return 20 * std::log10(LIGHT / frequency / (4 * M_PI * distance));
}

/// \return the real model, in free space and without a scattered field
Ptr<SiteSpecificPropagationLossModel>
MakeFreeSpace()
{
    IndoorChannelHelper indoor(FreeSpace());
    indoor.SetFadingAttribute("ScatteringFactor", DoubleValue(0));
    return indoor.GetLossModel();
}

/// A PHY of no technology, which keeps the last signal that it got.
class Probe : public indoorchannel::SpectrumPhyWithoutAntenna
{
  public:
    Probe(Ptr<const SpectrumModel> model, Ptr<Node> node)
        : m_model(model),
          m_mobility(node->GetObject<MobilityModel>())
    {
    }

    void SetDevice(Ptr<NetDevice> /* device */) override
    {
    }

    Ptr<NetDevice> GetDevice() const override
    {
        return nullptr;
    }

    void SetMobility(Ptr<MobilityModel> mobility) override
    {
        m_mobility = mobility;
    }

    Ptr<MobilityModel> GetMobility() const override
    {
        return m_mobility;
    }

    void SetChannel(Ptr<SpectrumChannel> /* channel */) override
    {
    }

    Ptr<const SpectrumModel> GetRxSpectrumModel() const override
    {
        return m_model;
    }

    void StartRx(Ptr<SpectrumSignalParameters> params) override
    {
        m_psd = params->psd;
    }

    Ptr<SpectrumValue> GetPsd() const
    {
        return m_psd;
    }

  private:
    Ptr<const SpectrumModel> m_model;
    Ptr<MobilityModel> m_mobility;
    Ptr<SpectrumValue> m_psd;
};

/// \return two nodes where a TapModel expects them, 7 m apart
NodeContainer
MakePair()
{
    NodeContainer nodes;
    nodes.Create(2);
    Place(nodes.Get(0), TapModel::GetPosition(0));
    Place(nodes.Get(1), TapModel::GetPosition(1));
    return nodes;
}

/// \return the channel's gain in each band, from the first node to the second
std::vector<double>
Measure(Ptr<SpectrumChannel> channel, const NodeContainer& nodes, const Bands& bands)
{
    const auto model = Create<SpectrumModel>(bands);
    const auto sender = CreateObject<Probe>(model, nodes.Get(0));
    const auto receiver = CreateObject<Probe>(model, nodes.Get(1));
    channel->AddRx(sender);
    channel->AddRx(receiver);
    const auto params = Create<SpectrumSignalParameters>();
    params->txPhy = sender;
    params->duration = MicroSeconds(1);
    params->psd = Create<SpectrumValue>(model);
    *params->psd = 1;
    channel->StartTx(params);
    WifiRig::Run(MicroSeconds(10));
    const bool echoed = bool(sender->GetPsd());
    return echoed ? std::vector<double>{}
                  : std::vector<double>(receiver->GetPsd()->ConstValuesBegin(),
                                        receiver->GetPsd()->ConstValuesEnd());
}

/// \return the helper's channel, or one of ns-3's with the spectrum model
Ptr<SpectrumChannel>
MakeChannel(bool stock, Ptr<SiteSpecificPropagationLossModel> model)
{
    if (!stock)
    {
        return IndoorChannelHelper(model).CreateSpectrumChannel();
    }
    const auto channel = CreateObject<SingleModelSpectrumChannel>();
    channel->AddSpectrumPropagationLossModel(
        CreateObjectWithAttributes<SiteSpecificSpectrumPropagationLossModel>("LossModel",
                                                                             PointerValue(model)));
    return channel;
}

Bands
MakeBands(const std::vector<double>& centres, double width)
{
    Bands bands;
    for (const double centre : centres)
    {
        bands.push_back({centre - width / 2, centre, centre + width / 2});
    }
    return bands;
}

INDOOR_TEST(g_suite, TwoPathsRippleAcrossTheBand)
{
    // Unevenly spaced bins, then one so wide that it spans two whole ripples.
    Bands bands = MakeBands({2400e6, 2401e6, 2402e6, 2403e6, 2405e6, 2410e6, 2411.5e6}, 1e6);
    bands.push_back({2420e6, 2440e6, 2460e6});
    for (const bool stock : {false, true})
    {
        const auto model = TapModel::Make();
        model->Set({0, 0}, {1, 0}, {{30e-9, 2e-3}, {80e-9, 1e-3}});
        const auto gains = Measure(MakeChannel(stock, model), MakePair(), bands);
        Simulator::Destroy();
        NS_TEST_ASSERT_MSG_EQ(gains.size(), bands.size(), "only the other PHY gets the signal");
        for (std::size_t i = 0; i + 1 < bands.size(); ++i)
        {
            const double expected = 5e-6 + 4e-6 * std::cos(2 * M_PI * bands[i].fc * 50e-9);
            NS_TEST_EXPECT_MSG_EQ_TOL(gains[i], expected, 1e-9, "bin " << i << ", " << stock);
        }
        NS_TEST_EXPECT_MSG_EQ_TOL(gains.back(), 5e-6, 1e-9, "the mean over a wide bin");
    }
}

INDOOR_TEST(g_suite, OneSignalInThreeBandsLosesWhatFriisSaysOnce)
{
    const Bands bands = MakeBands({868e6, 2440e6, 5500e6}, 1e6);
    for (const bool stock : {false, true})
    {
        const auto gains = Measure(MakeChannel(stock, MakeFreeSpace()), MakePair(), bands);
        Simulator::Destroy();
        for (std::size_t i = 0; i < bands.size(); ++i)
        {
            const double expected = FriisDb(7, bands[i].fc) + DIPOLES_DB;
            NS_TEST_EXPECT_MSG_EQ_TOL(RatioToDb(gains.at(i)), expected, 0.01, i << ", " << stock);
        }
    }
}

INDOOR_TEST(g_suite, AnAntennaModelIsThePatternAndCountsOnce)
{
    // Half the beamwidth off its axis, the antenna gives 3 dB less than its 9 dBi.
    const auto sector = CreateObjectWithAttributes<CosineAntennaModel>("HorizontalBeamwidth",
                                                                       DoubleValue(60),
                                                                       "Orientation",
                                                                       DoubleValue(30),
                                                                       "MaxGain",
                                                                       DoubleValue(9));
    const double expected = FriisDb(7, 5180e6) + 6;
    {
        WifiRig rig(SPECTRUM, MakeFreeSpace());
        rig.AddNodes(2);
        DynamicCast<SpectrumWifiPhy>(rig.GetPhy(0))->SetAntenna(sector);
        DynamicCast<SpectrumWifiPhy>(rig.GetPhy(1))
            ->SetAntenna(CreateObject<IsotropicAntennaModel>());
        const auto& uplink = rig.Listen(0);
        const auto& downlink = rig.Listen(1);
        rig.SendAfter(MicroSeconds(1), 0, 100);
        rig.SendAfter(MicroSeconds(500), 1, 100);
        WifiRig::Run(MilliSeconds(1));
        NS_TEST_EXPECT_MSG_EQ_TOL(downlink.at(0).signalDbm, expected, 0.1, "at the sender");
        NS_TEST_EXPECT_MSG_EQ_TOL(uplink.at(0).signalDbm, expected, 0.1, "at the receiver");
    }
    const auto channel = MakeChannel(true, MakeFreeSpace());
    const auto loss = DynamicCast<SiteSpecificSpectrumPropagationLossModel>(
        channel->GetSpectrumPropagationLossModel());
    const NodeContainer nodes = MakePair();
    loss->SetAntenna(nodes.Get(0), IndoorAntenna(sector));
    loss->SetAntenna(nodes.Get(1), IndoorAntenna(IndoorAntenna::ISOTROPIC));
    const auto gains = Measure(channel, nodes, MakeBands({5180e6}, 1e6));
    Simulator::Destroy();
    NS_TEST_EXPECT_MSG_EQ_TOL(RatioToDb(gains.at(0)), expected, 0.05, "on a stock channel");
}

INDOOR_TEST(g_suite, RefusesToCountTheBuildingTwiceOrToGuessAPosition)
{
    const auto model = MakeFreeSpace();
    const Bands bands = MakeBands({2440e6}, 1e6);
    const auto twice = MakeChannel(false, model);
    twice->AddPropagationLossModel(model);
    std::string message = ErrorOf([&] { Measure(twice, MakePair(), bands); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(message, "already holds"), true, message);
    Simulator::Destroy();

    const auto channel = MakeChannel(false, model);
    const auto sender = CreateObject<Probe>(Create<SpectrumModel>(bands), CreateObject<Node>());
    const auto params = Create<SpectrumSignalParameters>();
    params->txPhy = sender;
    params->psd = Create<SpectrumValue>(sender->GetRxSpectrumModel());
    channel->AddRx(CreateObject<Probe>(sender->GetRxSpectrumModel(), MakePair().Get(0)));
    message = ErrorOf([&] { channel->StartTx(params); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(message, "no position"), true, message);
    Simulator::Destroy();
}

#if INDOOR_CHANNEL_NS3_MINOR >= 39
/// Channel 44 lies just beyond the mask of channel 36, though their spectrum models overlap.
INDOOR_TEST(g_suite, WifiBandwidthFilterSeesTheRealReceiver)
{
    WifiRig rig(SPECTRUM);
    rig.AddNodes(2, {"a", 20, 36});
    rig.AddNodes(1, {"a", 20, 44});
    std::vector<uint32_t> reached;
    Connect<Ptr<const SpectrumPhy>, Ptr<const SpectrumPhy>, double>(
        rig.GetChannel(),
        "PathLoss",
        [&](const auto&, const auto& receiver, double) {
            reached.push_back(receiver->GetDevice()->GetNode()->GetId());
        });
    rig.SendAfter(MicroSeconds(1), 0, 100);
    WifiRig::Run(MilliSeconds(1));
    NS_TEST_EXPECT_MSG_EQ((reached == std::vector<uint32_t>{1}), true, reached.size());
}
#endif

/// Each node has three radios, which send at the same instant. Two bands both have a channel 1.
INDOOR_TEST(g_suite, SeveralBandsShareOneChannel)
{
    const std::vector<std::pair<WifiChannelSetup, double>> bands{{{"g", 20, 1, "2_4"}, 2412e6},
                                                                 {{"a", 20, 36}, 5180e6},
                                                                 {{"ax", 20, 1, "6"}, 5955e6}};
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy, MakeFreeSpace());
        const NodeContainer nodes = MakePair();
        std::vector<const std::vector<Received>*> received;
        for (const auto& [channel, frequency] : bands)
        {
            rig.SendAfter(MicroSeconds(1), rig.AddDevice(nodes.Get(0), channel), 100);
            received.push_back(&rig.Listen(rig.AddDevice(nodes.Get(1), channel)));
        }
        DiversityHelper(rig.GetIndoor()).Install(rig.GetDevice(3));
        WifiRig::Run(MilliSeconds(1));
        for (std::size_t i = 0; i < bands.size(); ++i)
        {
            const double combiningDb = i == 1 ? 3.01 : 0;
            const double expected = FriisDb(7, bands[i].second) + DIPOLES_DB;
            NS_TEST_ASSERT_MSG_EQ(received[i]->size(), 1, "PHY " << phy << ", band " << i);
            const Received& frame = received[i]->front();
            NS_TEST_EXPECT_MSG_EQ_TOL(frame.signalDbm, expected, 0.1, phy << ", band " << i);
            NS_TEST_EXPECT_MSG_EQ_TOL(frame.sinrDb,
                                      expected + combiningDb + 93.966,
                                      0.1,
                                      "no band disturbs another");
        }
    }
}

INDOOR_TEST(g_suite, YansFollowsAChannelSwitchAndALateNode)
{
    WifiRig rig(YANS);
    rig.AddNodes(2);
    rig.GetTaps().Record();
    rig.SendAfter(MicroSeconds(1), 0, 10);
    WifiRig::Run(MilliSeconds(1));
    SwitchChannel(*rig.GetPhy(0), {"a", 20, 149});
    rig.AddNodes(1, {"a", 20, 149});
    rig.SendAfter(MicroSeconds(500), 2, 10);
    rig.SendAfter(MicroSeconds(700), 0, 10);
    WifiRig::Run(MilliSeconds(1));

    std::vector<double> frequencies;
    for (const IndoorLink& link : rig.GetTaps().GetRecord())
    {
        frequencies.push_back(link.frequency);
    }
    NS_TEST_EXPECT_MSG_EQ((frequencies == std::vector{5180e6, 5745e6, 5745e6}), true, "carriers");
}

/// \return how many of ten IEEE 802.15.4 frames, on channel 11 at 2405 MHz, get through
unsigned
SendLrWpan(Ptr<SiteSpecificPropagationLossModel> model, double distance)
{
    const auto channel = IndoorChannelHelper(model).CreateSpectrumChannel();
    const NodeContainer nodes = MakePair();
    Place(nodes.Get(1), Vector(distance, 0, 1));
    std::vector<Ptr<LrWpanNetDevice>> devices;
    for (const char* address : {"00:01", "00:02"})
    {
        const auto node = nodes.Get(devices.size());
        const auto device = devices.emplace_back(CreateObject<LrWpanNetDevice>());
        device->SetAddress(Mac16Address(address));
        device->SetChannel(channel);
        device->GetPhy()->SetMobility(node->GetObject<MobilityModel>());
        node->AddDevice(device);
    }
    unsigned received = 0;
    Connect<Ptr<const Packet>>(devices[1]->GetMac(), "MacRx", [&received](auto) { ++received; });
    for (unsigned i = 1; i <= 10; ++i)
    {
        After(MilliSeconds(20) * i,
              [&devices] { devices[0]->Send(Create<Packet>(40), Mac16Address("ff:ff"), 0); });
    }
    WifiRig::Run(Seconds(1));
    Simulator::Destroy();
    return received;
}

INDOOR_TEST(g_suite, LrWpanSeesRangeAndNotches)
{
    // It sends 0 dBm and needs about -106 dBm.
    NS_TEST_EXPECT_MSG_EQ(SendLrWpan(MakeFreeSpace(), 100), 10, "-76 dBm");
    NS_TEST_EXPECT_MSG_EQ(SendLrWpan(MakeFreeSpace(), 9000), 0, "-115 dBm");
    for (const double notch : {2405e6, 2455e6})
    {
        // Two paths of -95 dB cancel at the notch, and add 50 MHz away.
        const auto model = TapModel::Make();
        const double delay = 10e-9;
        const double amplitude = DbToRatio(-95.0 / 2);
        model->Set({0, 0},
                   {1, 0},
                   {{0, amplitude}, {delay, -std::polar(amplitude, 2 * M_PI * notch * delay)}});
        NS_TEST_EXPECT_MSG_EQ(SendLrWpan(model, 7), (notch == 2405e6 ? 0 : 10), notch);
    }
}

} // namespace
