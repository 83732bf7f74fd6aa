// SPDX-License-Identifier: GPL-2.0-only

#include "support/indoor-test.h"
#include "support/wifi-rig.h"

#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/nist-error-rate-model.h"
#include "ns3/pointer.h"
#include "ns3/preamble-detection-model.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/simple-net-device.h"
#include "ns3/simulator.h"
#include "ns3/wifi-utils.h"

#include <cmath>

using namespace ns3;
using namespace ns3::indoortest;
using namespace std::complex_literals;

namespace
{

Suite g_suite("indoor-channel-diversity");

constexpr double NOISE_DBM = -93.966; // 20 MHz at 290 K, and a noise figure of 7 dB

/// \return what a radio reports of the frames that it detects from now on
std::shared_ptr<std::vector<DiversityReception>>
Watch(Ptr<AntennaDiversity> radio)
{
    auto receptions = std::make_shared<std::vector<DiversityReception>>();
    Connect<const DiversityReception&>(radio, "Reception", [receptions](const auto& reception) {
        receptions->push_back(reception);
    });
    return receptions;
}

/// \return what node 0 receives when four hidden stations contend to reach it, with their MACs
std::vector<Received>
Contend(Phy phy, std::optional<Combining> scheme, unsigned antennas)
{
    WifiRig rig(phy);
    rig.AddNodes(5);
    if (scheme)
    {
        rig.AddDiversity(0, *scheme, antennas);
    }
    const auto& received = rig.Listen(0);
    std::mt19937 random(1);
    for (unsigned i = 0; i < 100; ++i)
    {
        After(MicroSeconds(400) * (i + 1), [&rig, &random, sender = 1 + i % 4] {
            rig.GetTaps().Set({sender, 0}, {0, 0}, DrawTaps(random, -76, 3));
            rig.GetTaps().Set({sender, 0}, {0, 1}, DrawTaps(random, -76, 3));
            rig.GetDevice(sender)->Send(Create<Packet>(300), rig.GetDevice(0)->GetAddress(), 1);
        });
    }
    WifiRig::Run(MilliSeconds(45));
    return received;
}

INDOOR_TEST(g_suite, OneAntennaChangesNoPacketsFate)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        const auto stock = Contend(phy, std::nullopt, 1);
        NS_TEST_ASSERT_MSG_GT(stock.size(), 15, "some frames arrive");
        NS_TEST_ASSERT_MSG_LT(stock.size(), 95, "and some do not");
        for (const auto scheme :
             {Combining::SEL, Combining::EGC, Combining::MRC, Combining::SWITCHED})
        {
            NS_TEST_EXPECT_MSG_EQ((Contend(phy, scheme, 1) == stock),
                                  true,
                                  phy << ", " << int(scheme));
        }
        NS_TEST_EXPECT_MSG_EQ((Contend(phy, Combining::NONE, 2) == stock), true, "PHY " << phy);
        NS_TEST_EXPECT_MSG_EQ((Contend(phy, Combining::MRC, 2) == stock), false, "PHY " << phy);
    }
}

/// The distribution of the SNR of two Rayleigh branches, in units of one branch's mean.
double
SnrCdf(Combining scheme, double x, double threshold)
{
    const auto one = [](double y) { return 1 - std::exp(-y); };
    switch (scheme)
    {
    case Combining::SEL:
        return one(x) * one(x);
    case Combining::EGC:
        return one(2 * x) - std::sqrt(M_PI * x) * std::exp(-x) * std::erf(std::sqrt(x));
    case Combining::MRC:
        return 1 - (1 + x) * std::exp(-x);
    case Combining::SWITCHED:
        return one(threshold) * one(x) + std::max(one(x) - one(threshold), 0.0);
    default:
        return one(x);
    }
}

INDOOR_TEST(g_suite, FrameErrorRatesInFlatRayleighFadingMatchTheClosedForms)
{
    constexpr unsigned FRAMES = 2000;
    constexpr double MEAN_SNR_DB = 8;
    constexpr double THRESHOLD_SNR_DB = 6;
    const auto errors = CreateObject<NistErrorRateModel>();
    for (const auto& [phy, scheme] : {std::pair{YANS, Combining::NONE},
                                      {YANS, Combining::SWITCHED},
                                      {YANS, Combining::SEL},
                                      {YANS, Combining::EGC},
                                      {YANS, Combining::MRC},
                                      {SPECTRUM, Combining::MRC}})
    {
        WifiRig rig(phy);
        rig.AddNodes(2);
        rig.GetPhy(0)->SetErrorRateModel(errors);
        rig.GetPhy(0)->SetPreambleDetectionModel(nullptr);
        rig.AddDiversity(0, scheme, 2)
            ->SetAttribute("SwitchThreshold", DoubleValue(NOISE_DBM + THRESHOLD_SNR_DB));
        const auto& received = rig.Listen(0);
        std::mt19937 random(1);
        for (unsigned i = 1; i <= FRAMES; ++i)
        {
            After(MilliSeconds(i), [&rig, &random] {
                rig.GetTaps().Set({1, 0}, {0, 0}, DrawTaps(random, NOISE_DBM + MEAN_SNR_DB, 1));
                rig.GetTaps().Set({1, 0}, {0, 1}, DrawTaps(random, NOISE_DBM + MEAN_SNR_DB, 1));
                rig.Send(1, 200);
            });
        }
        WifiRig::Run(MilliSeconds(FRAMES + 1));

        // 230 bytes fill 39 symbols of 48 bits. The header is safe wherever the payload has a
        // chance.
        const WifiTxVector txVector = rig.GetTxVector(1);
        const double threshold = DbToRatio(THRESHOLD_SNR_DB - MEAN_SNR_DB);
        const double step = 0.005;
        double expected = 0;
        for (unsigned i = 0; i < 1000; ++i)
        {
            const double snr = (i + 0.5) * step * DbToRatio(MEAN_SNR_DB);
            expected +=
                (1 - errors->GetChunkSuccessRate(txVector.GetMode(), txVector, snr, 39 * 48)) *
                (SnrCdf(scheme, (i + 1) * step, threshold) - SnrCdf(scheme, i * step, threshold));
        }
        NS_TEST_EXPECT_MSG_EQ_TOL(1 - double(received.size()) / FRAMES,
                                  expected,
                                  3.5 * std::sqrt(expected * (1 - expected) / FRAMES),
                                  "PHY " << phy << ", scheme " << int(scheme));
    }
}

INDOOR_TEST(g_suite, TraceGivesBranchesWeightsAndSinr)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy);
        rig.AddNodes(3);
        rig.GetTaps().SetFlat(1, 0, {3e-4, 4e-4i});
        rig.GetTaps().SetFlat(2, 0, {4e-5, -2e-5 - 3e-5i});
        rig.AddDiversity(0, Combining::MRC, 2);
        const auto matches = Config::LookupMatches(
            "/NodeList/0/DeviceList/0/$ns3::WifiNetDevice/Phy/$ns3::AntennaDiversity");
        NS_TEST_ASSERT_MSG_EQ(matches.GetN(), 1, "the documented path leads to the radio");
        const auto receptions = Watch(DynamicCast<AntennaDiversity>(matches.Get(0)));
        rig.SendAfter(MicroSeconds(50), 2, 500); // too weak for the default preamble detector
        rig.SendAfter(MicroSeconds(100), 1, 100);
        WifiRig::Run(MilliSeconds(1));

        NS_TEST_ASSERT_MSG_EQ(receptions->size(), 1, "frames detected");
        const DiversityReception& r = receptions->front();
        const double tolerance = phy == YANS ? 1e-3 : 0.05; // a little is sent outside the channel
        NS_TEST_EXPECT_MSG_EQ(r.sender, 1, "sender");
        NS_TEST_EXPECT_MSG_EQ_TOL(r.branchPowerDbm.at(0), RatioToDb(9e-8), tolerance, "branch 0");
        NS_TEST_EXPECT_MSG_EQ_TOL(r.branchPowerDbm.at(1), RatioToDb(16e-8), tolerance, "branch 1");
        NS_TEST_EXPECT_MSG_EQ_TOL(r.powerDbm, RatioToDb(25e-8), tolerance, "combined");
        NS_TEST_EXPECT_MSG_EQ_TOL(r.rssiDbm, RatioToDb(25e-8 / 2), tolerance, "one chain");
        NS_TEST_EXPECT_MSG_EQ_TOL(r.noiseDbm, NOISE_DBM, 1e-3, "noise");
        NS_TEST_EXPECT_MSG_EQ_TOL(r.sinrDb, 25.8022, tolerance, "SINR");
        NS_TEST_EXPECT_MSG_LT(std::abs(r.weights.at(0) - 0.6), 1e-6, "weight 0");
        NS_TEST_EXPECT_MSG_LT(std::abs(r.weights.at(1) - 0.8i), 1e-6, "weight 1");
    }
}

INDOOR_TEST(g_suite, SwitchedDiversityStaysUntilItsAntennaFades)
{
    // Each frame's power at three antennas, and on which of them it is received.
    const std::vector<std::pair<std::vector<double>, double>> frames{{{-70, -50, -51}, -70},
                                                                     {{-78, -72, -52}, -72},
                                                                     {{-53, -73, -54}, -73},
                                                                     {{-60, -79, -77}, -60},
                                                                     {{-76, -77, -80}, -80},
                                                                     {{-55, -56, -74}, -74}};
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy);
        rig.AddNodes(2);
        rig.AddDiversity(0, Combining::SWITCHED, 3);
        const auto& received = rig.Listen(0);
        for (const auto& [dbm, expected] : frames)
        {
            rig.GetTaps().SetFlat(
                1,
                0,
                {DbToRatio(dbm[0] / 2), DbToRatio(dbm[1] / 2), DbToRatio(dbm[2] / 2)});
            rig.SendAfter(MicroSeconds(1), 1, 100);
            WifiRig::Run(MilliSeconds(1));
            NS_TEST_EXPECT_MSG_EQ_TOL(received.at(received.size() - 1).signalDbm,
                                      expected,
                                      0.05,
                                      phy);
        }
    }
}

INDOOR_TEST(g_suite, SendsOnTheAntennaThatLastHeardThePeerBest)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy);
        rig.AddNodes(3);
        rig.GetTaps().SetFlat(1, 0, {1e-3, 3e-3});
        rig.GetTaps().SetFlat(2, 0, {2e-3, 1e-3});
        const auto radio = rig.AddDiversity(0, Combining::MRC, 2);
        const auto& atPeer = rig.Listen(1);
        std::vector<uint32_t> used;
        Connect<uint32_t>(radio, "Transmission", [&used](uint32_t antenna) {
            used.push_back(antenna);
        });
        const auto sendTo = [&rig](const Address& address) {
            After(MicroSeconds(1), [&] { rig.GetDevice(0)->Send(Create<Packet>(50), address, 1); });
            WifiRig::Run(MilliSeconds(5));
        };
        const Address one = rig.GetDevice(1)->GetAddress();
        const Address two = rig.GetDevice(2)->GetAddress();
        radio->SetAttribute("TransmitAntenna", StringValue("last-heard"));
        sendTo(one); // not heard yet; its ACK tells
        sendTo(two);
        sendTo(one);
        NS_TEST_EXPECT_MSG_EQ_TOL(atPeer.back().signalDbm, RatioToDb(9e-6), 0.05, "from antenna 1");
        sendTo(two);
        sendTo(Mac48Address::GetBroadcast());
        rig.GetTaps().SetFlat(1, 0, {3e-3, 1e-3});
        sendTo(one); // out of date
        sendTo(one);
        rig.GetTaps().SetFlat(1, 0, {1e-3, 3e-3});
        radio->SetAttribute("TransmitAntenna", StringValue("first"));
        sendTo(one);
        sendTo(one);
        NS_TEST_EXPECT_MSG_EQ((used == std::vector<uint32_t>{0, 0, 1, 0, 0, 1, 0, 0, 0}),
                              true,
                              phy);
    }
}

/// An interferer that the weights null must hold the medium busy once the reception is abandoned.
INDOOR_TEST(g_suite, CarrierSenseSeesANulledSignalAfterAnAbort)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy);
        rig.AddNodes(3);
        rig.GetTaps().SetFlat(1, 0, {1e-4, 1e-4});
        rig.GetTaps().SetFlat(2, 0, {1e-2, -1e-2});
        rig.AddDiversity(0, Combining::MRC, 2);
        rig.SendAfter(MicroSeconds(10), 1, 2000);
        rig.SendAfter(MicroSeconds(16), 2, 1100);
        rig.SendAfter(MicroSeconds(22), 0, 10);
        WifiRig::Run(MicroSeconds(600));
        NS_TEST_EXPECT_MSG_EQ(rig.GetPhy(0)->IsStateCcaBusy(), true, "PHY " << phy);
        WifiRig::Run(MicroSeconds(900));
        NS_TEST_EXPECT_MSG_EQ(rig.GetPhy(0)->IsStateIdle(), true, "both frames are over");
    }
}

INDOOR_TEST(g_suite, LinearArrayIsSpacedInWavelengthsAndSendsFromItsFirstAntenna)
{
    WifiRig rig(YANS);
    rig.AddNodes(2, {"g", 20, 6, "2_4"});
    DiversityHelper diversity(rig.GetIndoor());
    diversity.SetLinearArray(3, 0.25, Vector(0, 0, 2));
    diversity.Install(rig.GetDevice(0));
    rig.GetTaps().Record();
    rig.SendAfter(MicroSeconds(1), 1, 10);
    rig.SendAfter(MicroSeconds(500), 0, 10);
    WifiRig::Run(MilliSeconds(1));

    const auto& links = rig.GetTaps().GetRecord();
    NS_TEST_ASSERT_MSG_EQ(links.size(), 4, "three antennas hear, and one sends");
    for (unsigned i = 0; i < 3; ++i)
    {
        const Vector expected(0, 0, 1 + i * 0.25 * 299792458 / 2437e6);
        NS_TEST_EXPECT_MSG_LT(CalculateDistance(links[i].rx.position, expected), 1e-12, i);
    }
    NS_TEST_EXPECT_MSG_EQ(links[3].tx.position, TapModel::GetPosition(0), "the first antenna");
}

INDOOR_TEST(g_suite, ChainedLossAppliesOnceAndInstallingWorksInMidRun)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy);
        rig.AddNodes(2);
        rig.GetTaps().SetFlat(1, 0, {3e-3, 4e-3});
        const auto extra = CreateObject<MatrixPropagationLossModel>();
        extra->SetDefaultLoss(20);
        rig.GetTaps().SetNext(extra);
        const auto& received = rig.Listen(0);
        rig.SendAfter(MicroSeconds(10), 1, 100);
        After(MicroSeconds(12), [&rig] { rig.AddDiversity(0, Combining::MRC, 2); });
        rig.SendAfter(MicroSeconds(500), 1, 100);
        WifiRig::Run(MilliSeconds(1));
        NS_TEST_ASSERT_MSG_EQ(received.size(), 2, "PHY " << phy);
        NS_TEST_EXPECT_MSG_EQ_TOL(received[0].signalDbm, RatioToDb(9e-8), 0.05, "one antenna");
        NS_TEST_EXPECT_MSG_EQ_TOL(received[1].signalDbm,
                                  RatioToDb(25e-8 / 2),
                                  0.05,
                                  "the mean of two");
    }
}

/// The manual's sample. In free space a dipole hears nothing of one that is crossed with it.
INDOOR_TEST(g_suite, CrossedDipolesHearEitherPolarisation)
{
    IndoorChannelHelper indoor(FreeSpace());
    indoor.SetFadingAttribute("ScatteringFactor", DoubleValue(0));
    indoor.SetLossAttribute("TxAxis", VectorValue(Vector(0, 1, 0)));
    WifiRig rig(YANS, indoor.GetLossModel());
    rig.AddNodes(2);
    const NetDeviceContainer devices(rig.GetDevice(0));

    // [crossed dipoles]
    DiversityHelper diversity(indoor);
    diversity.SetCombining(Combining::SEL);
    diversity.SetTransmitAntenna(TransmitAntenna::LAST_HEARD);
    diversity.SetAntennas({
        {Vector(0, 0, 0), IndoorAntenna(IndoorAntenna::DIPOLE, Vector(0, 0, 1))},
        {Vector(0, 0.03, 0), IndoorAntenna(IndoorAntenna::DIPOLE, Vector(0, 1, 0))},
    });
    const auto radios = diversity.Install(devices);
    // [crossed dipoles end]

    const auto receptions = Watch(radios.at(0));
    rig.SendAfter(MicroSeconds(1), 1, 100);
    WifiRig::Run(MilliSeconds(1));
    const double friisDb = 20 * std::log10(299792458 / 5180e6 / (4 * M_PI * 7)) + 2 * 2.151;
    const DiversityReception& reception = receptions->at(0);
    NS_TEST_EXPECT_MSG_LT(reception.branchPowerDbm.at(0), friisDb - 60, "crossed");
    NS_TEST_EXPECT_MSG_EQ_TOL(reception.branchPowerDbm.at(1), friisDb, 0.01, "parallel");
    NS_TEST_EXPECT_MSG_EQ_TOL(reception.powerDbm, friisDb, 0.01, "selected");
}

INDOOR_TEST(g_suite, RefusesWhatItCannotServe)
{
    WifiRig rig(YANS);
    rig.AddNodes(3, {"n"});
    DiversityHelper diversity(rig.GetIndoor());
    const auto expect = [this](const auto& call, const std::string& part) {
        const std::string message = ErrorOf(call);
        NS_TEST_EXPECT_MSG_EQ(Mentions(message, part), true, "\"" << message << "\": " << part);
    };
    expect([&] { diversity.SetLinearArray(0, 0.5); }, "1 to 1024 antennas");
    expect([&] { diversity.SetLinearArray(2, NAN); }, "spacing");
    expect([&] { diversity.SetLinearArray(2, 0.5, Vector()); }, "direction");
    expect([&] { diversity.SetAntennas({}); }, "1 to 1024 antennas");
    expect([&] { diversity.SetAntennas({{Vector(INFINITY, 0, 0)}}); }, "antenna 0");
    expect([&] { diversity.SetSwitchThreshold(NAN); }, "threshold");
    expect([&] { rig.GetIndoor().SetLossAttribute("Reflexions", UintegerValue(1)); }, "Frequency");
    expect([&] { rig.GetIndoor().SetFadingAttribute("ScatteringFactor", DoubleValue(-1)); },
           "ScatteringFactor");

    expect([&] { diversity.SetAttribute("Beam", DoubleValue(1)); }, "Beamforming");

    diversity.SetLinearArray(2, 0.5);
    rig.SetStreams(1, 3);
    expect(
        [&] {
            diversity.Install({rig.GetDevice(0), rig.GetDevice(1)});
        },
        "MaxSupportedRxSpatialStreams");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { diversity.Install(rig.GetDevice(0)); }), "", "untouched");
    expect([&] { diversity.Install(rig.GetDevice(0)); }, "already");
    expect([&] { DiversityHelper(IndoorChannelHelper(FreeSpace())).Install(rig.GetDevice(2)); },
           "CreateYansWifiChannel");
    const auto wired = CreateObject<SimpleNetDevice>();
    rig.GetDevice(2)->GetNode()->AddDevice(wired);
    expect([&] { diversity.Install(Ptr<NetDevice>(wired)); }, "device 1 of node 2");
    rig.GetChannel()->SetAttribute("PropagationDelayModel",
                                   PointerValue(CreateObject<RandomPropagationDelayModel>()));
    expect([&] { diversity.Install(rig.GetDevice(2)); }, "ConstantSpeedPropagationDelayModel");
}

} // namespace
