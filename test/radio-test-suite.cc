// SPDX-License-Identifier: GPL-2.0-only

// What a radio's data sheet does to a link.

#include "../model/link/precoders.h"
#include "../model/wifi/radio.h"
#include "support/error-capture.h"
#include "support/indoor-test.h"
#include "support/tone-formula.h"
#include "support/wifi-script.h"

#include "ns3/double.h"
#include "ns3/error-model.h"
#include "ns3/he-phy.h"
#include "ns3/indoor-wlan-helper.h"
#include "ns3/radio-helper.h"
#include "ns3/simulator.h"
#include "ns3/wifi-utils.h"

#include <cmath>
#include <fstream>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-radio");

std::string
Save(const std::string& path, const std::string& text)
{
    std::ofstream(path) << text;
    return path;
}

/// \return what node 0's antennas make of one frame from node 1, over that flat gain
std::pair<DiversityReception, ChannelState>
SendOne(const std::string& sender,
        const std::string& receiver,
        const WifiChannelSetup& channel,
        uint8_t mcs,
        double gainDb)
{
    WifiRig rig(YANS);
    rig.AddNodes(2, channel);
    RadioHelper from(rig.GetIndoor(), sender);
    from.SetAntennas(1);
    from.Install(rig.GetDevice(1));
    const auto radio = RadioHelper(rig.GetIndoor(), receiver).Install(rig.GetDevice(0)).front();
    rig.AddDiversity(0, Combining::MRC, 2);
    rig.GetTaps().SetFlat(1, 0, std::vector<Complex>(2, DbToRatio(gainDb / 2)));
    DiversityReception reception;
    Connect<const DiversityReception&>(radio, "Reception", [&](const auto& r) { reception = r; });
    const auto states = WatchStates(radio);
    WifiTxVector txVector = rig.GetTxVector(1);
    txVector.SetMode(HePhy::GetHeMcs(mcs));
    After(MicroSeconds(1), [&] { rig.Send(1, 100, txVector); });
    WifiRig::Run(MilliSeconds(1));
    return {reception, states->empty() ? ChannelState() : states->front()};
}

INDOOR_TEST(g_suite, PowerFallsWithTheRateAndKeepsToTheBandsLimit)
{
    const auto getSent = [](const char* radio, const WifiChannelSetup& channel, uint8_t mcs) {
        return SendOne(radio, "ideal", channel, mcs, -60).first.rssiDbm + 60;
    };
    NS_TEST_EXPECT_MSG_EQ_TOL(getSent("access-point", {"ax"}, 0), 18, 1e-3, "the data sheet's");
    NS_TEST_EXPECT_MSG_EQ_TOL(getSent("access-point", {"ax"}, 11), 14, 1e-3, "likewise");
    NS_TEST_EXPECT_MSG_EQ_TOL(getSent("access-point", {"ax"}, 4),
                              18 - 4 * 4 / 11.0,
                              1e-3,
                              "between");
    // A client at 6 GHz may radiate -1 dBm/MHz, and a dipole gains 2.15 dB.
    NS_TEST_EXPECT_MSG_EQ_TOL(getSent("laptop", {"ax", 20, 1, "6"}, 0),
                              13.01 - 3.15,
                              0.01,
                              "20 MHz");
    NS_TEST_EXPECT_MSG_EQ_TOL(getSent("laptop", {"ax", 40, 3, "6"}, 0),
                              16.02 - 3.15,
                              0.01,
                              "40 MHz");
    NS_TEST_EXPECT_MSG_EQ_TOL(getSent("laptop", {"ax", 80, 7, "6"}, 0),
                              16 - 2,
                              0.01,
                              "its own most");
}

INDOOR_TEST(g_suite, NoiseEstimationAndEvmSetEachTonesSinr)
{
    const std::string radio =
        Save(CreateTempDirFilename("radio.json"),
             R"({"like": "ideal", "power_dbm_per_chain": 10, "noise_figure_db": 4,
        "tx_evm_db": {"0": -20, "10": -30}, "rx_evm_db": -33, "estimation_loss_db": 2,
        "efficiency_db": -1, "hand_loss_db": [0, 6]})");
    for (const double gainDb : {-30.0, -80.0, -95.0})
    {
        const auto [reception, state] = SendOne(radio, radio, {"ax"}, 5, gainDb);
        const double chain = 10 - 1 + gainDb - 1;
        NS_TEST_EXPECT_MSG_EQ_TOL(reception.branchPowerDbm.at(0), chain, 1e-3, "the free antenna");
        NS_TEST_EXPECT_MSG_EQ_TOL(reception.branchPowerDbm.at(1),
                                  chain - 6,
                                  1e-3,
                                  "the covered one");
        const double snr = DbmToW(chain) * (1 + DbToRatio(-6)) / (NoiseIn(20) * DbToRatio(4 - 7));
        const double expected = -RatioToDb(DbToRatio(2) / snr + DbToRatio(-25) + DbToRatio(-33));
        NS_TEST_EXPECT_MSG_EQ_TOL(state.sinrDb.at(0).at(3), expected, 1e-3, gainDb);
    }
}

INDOOR_TEST(g_suite, AnAmplifierThatIsTurnedDownDistortsLess)
{
    // 6 GHz allows this client 11.86 dBm on 20 MHz, which is below its 12 dBm at MCS 11.
    const auto turnedDown = SendOne("laptop", "ideal", {"ax", 20, 1, "6"}, 0, -20).second;
    NS_TEST_EXPECT_MSG_EQ_TOL(turnedDown.sinrDb.at(0).at(3), 35, 0.01, "the EVM of MCS 11");
    const auto full = SendOne("laptop", "ideal", {"ax"}, 0, -20).second;
    NS_TEST_EXPECT_MSG_EQ_TOL(full.sinrDb.at(0).at(3), 27, 0.01, "the EVM of MCS 0");
}

INDOOR_TEST(g_suite, AntennasSpanTheDeviceAndKeepHalfAWavelengthApart)
{
    const double halfWave = 0.5 * 299792458 / 5.18e9;
    for (const auto& [name, count, span] : {std::tuple("laptop", 2U, 0.2),
                                            {"access-point", 4, 0.15},
                                            {"phone", 8, 7 * halfWave},
                                            {"ideal", 2, halfWave}})
    {
        WifiRig rig(YANS);
        rig.AddNodes(1, {"ax"});
        RadioHelper helper(rig.GetIndoor(), name);
        helper.SetAntennas(count);
        const auto radio = DynamicCast<indoorchannel::Radio>(helper.Install(rig.GetDevice(0))[0]);
        WifiRig::Run(MilliSeconds(1));
        NS_TEST_EXPECT_MSG_EQ_TOL(radio->GetArray().GetEnd({}, count - 1).position.x,
                                  span,
                                  1e-9,
                                  name);
    }
}

INDOOR_TEST(g_suite, TheDetectorsFloorIsMetByOneChainAndNotByTheirSum)
{
    // The rig sends 0 dBm, and ns-3 detects from -82.
    for (const auto& [dbm, heard] :
         {std::pair(std::vector{-81.0, -100.0, -100.0}, true), {{-83, -83, -83}, false}})
    {
        for (const Combining scheme : {Combining::SEL, Combining::EGC, Combining::MRC})
        {
            WifiRig rig(YANS);
            rig.AddNodes(2, {"ax"});
            const auto radio = rig.AddDiversity(0, scheme, 3);
            std::vector<Complex> gains;
            for (const double level : dbm)
            {
                gains.emplace_back(DbToRatio(level / 2));
            }
            rig.GetTaps().SetFlat(1, 0, gains);
            bool detected = false;
            Connect<const DiversityReception&>(radio, "Reception", [&](const auto&) {
                detected = true;
            });
            After(MicroSeconds(1), [&] { rig.Send(1, 100, rig.GetTxVector(1)); });
            WifiRig::Run(MilliSeconds(1));
            NS_TEST_EXPECT_MSG_EQ(detected, heard, dbm[0]);
        }
    }
}

INDOOR_TEST(g_suite, ARealRadioHearsBelowTheFloorOfNs3)
{
    const auto [reception, state] = SendOne("ideal", "access-point", {"ax"}, 0, -18 - 91);
    NS_TEST_EXPECT_MSG_EQ_TOL(reception.rssiDbm, -91, 1e-3, "detected");
    NS_TEST_EXPECT_MSG_EQ(state.tones.empty(), false, "and its payload judged");
    const auto buried = SendOne("ideal", "access-point", {"ax"}, 0, -18 - 97).first;
    NS_TEST_EXPECT_MSG_EQ(!buried.ppdu, true, "but not below a chain's noise, -96.5 dBm");
}

/// Each angle errs evenly over its step, which bounds the gain that is lost.
INDOOR_TEST(g_suite, QuantisedFeedbackLosesLittleAndLessWithMoreBits)
{
    using namespace indoorchannel;
    std::mt19937 random(1);
    std::normal_distribution<float> normal;
    ToneMatrices channel{400, 2, 4};
    std::generate(channel.values.begin(), channel.values.end(), [&] {
        return std::complex{normal(random), normal(random)};
    });
    const ToneAxis grid{0, 1, channel.tones};
    const ToneMatrices exact = Steer(grid, {{&channel, 2}}).matrices;
    const auto getMismatch = [&](unsigned bits) {
        const ToneMatrices fed = Steer(grid, {{&channel, 2, bits}}).matrices;
        double sum = 0;
        for (std::size_t i = 0; i < 2 * channel.tones; ++i)
        {
            std::complex<double> overlap;
            for (std::size_t antenna = 0; antenna < 4; ++antenna)
            {
                overlap +=
                    std::conj(exact.Get(antenna, i % 2)[i / 2]) * fed.Get(antenna, i % 2)[i / 2];
            }
            sum += 1 - 4 * std::norm(overlap);
        }
        return sum / static_cast<double>(2 * channel.tones);
    };
    const double variance = std::pow(M_PI / 32, 2) / 12; // of an angle, with 4 bits of psi
    NS_TEST_EXPECT_MSG_GT(getMismatch(4), variance, "more than one angle's error");
    NS_TEST_EXPECT_MSG_LT(getMismatch(4), 10 * variance, "and less than that of all ten");
    NS_TEST_EXPECT_MSG_EQ_TOL(getMismatch(4) / getMismatch(7), 64, 10, "6 dB a bit");
}

/// \return Mbit/s at a fixed rate from four antennas to one, and the mean SINR in dB
std::pair<double, double>
Steer(const std::string& apRadio, double dopplerSpread)
{
    IndoorChannelHelper indoor("office.json");
    indoor.SetFadingAttribute("DopplerSpread", DoubleValue(dopplerSpread));
    indoor.SetFadingAttribute("MovingShare", DoubleValue(1));
    indoor.SetFadingAttribute("ScatteringFactor", DoubleValue(5));
    indoor.SetFadingAttribute("UseZones", StringValue("false"));
    indoor.SetFadingAttribute("DiffuseField", StringValue("false"));
    WifiScript script(indoor, YANS, {{"ac"}});
    script.SetRate("VhtMcs3");
    const auto ap = script.AddAccessPoint(WifiScript::At({30, 7, 2.2}));
    const auto station = script.AddStation(WifiScript::At({40, 3, 1.2}));
    RadioHelper accessPoint(indoor, apRadio);
    accessPoint.SetAntennas(4);
    accessPoint.Install(NetDeviceContainer(ap));
    RadioHelper client(indoor, "ideal");
    client.SetAntennas(1);
    const auto states = WatchStates(client.Install(NetDeviceContainer(station)).front());
    script.Offer(ap, station, 40);
    const double mbps = script.Measure(MilliSeconds(400));
    double sum = 0;
    double frames = 0;
    for (const ChannelState& state : *states)
    {
        if (state.ppdu->GetTxVector().GetModulationClass() == WIFI_MOD_CLASS_VHT)
        {
            sum += state.effectiveSinrDb;
            ++frames;
        }
    }
    return {mbps, sum / frames};
}

INDOOR_TEST(g_suite, SoundingTakesAirtimeAndItsFeedbackGrowsOld)
{
    const auto radio = [this](const std::string& interval) {
        return Save(CreateTempDirFilename("ap.json"),
                    R"({"like": "ideal", "beamforming": true)" +
                        (interval.empty() ? "" : ", \"sounding_interval_ms\": " + interval) + "}");
    };
    // Before each frame of 5.48 ms: 110.5 us of contention, 56 + 16 + 52 + 16 for announcement and
    // null packet, and 40 + 1248 bits at 14.6 Mbit/s for the report.
    const auto [free, exactDb] = Steer(radio(""), 0);
    const auto [paid, quantisedDb] = Steer(radio("1"), 0);
    NS_TEST_EXPECT_MSG_EQ_TOL(1 - paid / free, 376 / (376 + 5640.0), 0.015, "the share of the air");
    NS_TEST_EXPECT_MSG_EQ_TOL(quantisedDb, exactDb, 0.1, "quantising costs next to nothing");
    // At 30 Hz a channel is another after 20 ms, so four antennas lose their 6 dB and more.
    NS_TEST_EXPECT_MSG_GT(Steer(radio("1"), 30).second - Steer(radio("200"), 30).second,
                          6,
                          "ageing");
}

INDOOR_TEST(g_suite, ABadRadioIsRefusedByItsKey)
{
    WifiRig rig(YANS);
    rig.AddNodes(1, {"ax", 20, 1, "6"});
    const std::string path = CreateTempDirFilename("bad.json");
    for (const auto& [text, part] : {std::pair{R"({"noise_figure": 5})", "noise_figure_db"},
                                     {R"({"tx_evm_db": 35})", "tx_evm_db"},
                                     {R"({"antennas": 2.5})", "whole"},
                                     {R"({"like": "tablet"})", "laptop"},
                                     {R"({"power_dbm_per_chain": {"MCS0": 18}})", "MCS0"},
                                     {R"({"limits": {"5": {"eirp": 20}}})", "eirp_dbm"},
                                     {"[]", "object"}})
    {
        const std::string error =
            ErrorOf([&, text = text] { RadioHelper(rig.GetIndoor(), Save(path, text)); });
        NS_TEST_EXPECT_MSG_EQ(Mentions(error, part) && Mentions(error, "bad.json"), true, error);
    }
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] { RadioHelper(rig.GetIndoor(), "fone"); }), "phone"),
                          true,
                          "");
    const ErrorCapture warnings;
    RadioHelper loud(rig.GetIndoor(), "phone");
    loud.SetPower(25);
    loud.Install(rig.GetDevice(0));
    NS_TEST_EXPECT_MSG_EQ(Mentions(warnings.GetText(), "more than the band allows"),
                          true,
                          "illegal");
    WifiRig::Run(MilliSeconds(1));
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] { loud.Install(rig.GetDevice(0)); }), "before"),
                          true,
                          "late");
}

/// Loses each Ack that is meant for the device, which sends nothing but management frames.
class AckLoss : public ErrorModel
{
    bool DoCorrupt(Ptr<Packet> frame) override
    {
        return frame->GetSize() == GetAckSize() && Simulator::Now() > MilliSeconds(250);
    }

    void DoReset() override
    {
    }
};

/// ns-3.37 by itself crashes on the first aggregate.
INDOOR_TEST(g_suite, AggregatesArriveThoughTheAddbaResponseIsNeverAcknowledged)
{
    const IndoorChannelHelper indoor("office.json");
    WifiScript script(indoor, YANS, {{"ac", 20, 36}});
    script.wifi.SetRemoteStationManager("ns3::EffectiveSinrWifiManager");
    const auto ap = script.AddAccessPoint(WifiScript::At({10, 7, 2.4}));
    const auto station = script.AddStation(WifiScript::At({12, 7, 1.2}));
    station->GetPhy()->SetPostReceptionErrorModel(CreateObject<AckLoss>());
    script.Offer(ap, station, 50);
    NS_TEST_EXPECT_MSG_GT(script.Measure(MilliSeconds(50)), 40, "more than single frames carry");
}

/// The manual's sample.
INDOOR_TEST(g_suite, OneLineGivesDevicesARadio)
{
    const IndoorChannelHelper indoor("office.json");
    WifiScript script(indoor, YANS, {{"ax", 80, 42}});
    script.wifi.SetRemoteStationManager("ns3::EffectiveSinrWifiManager");
    const auto ap = script.AddAccessPoint(WifiScript::At({10, 7, 2.4}));
    const auto station = script.AddStation(WifiScript::At({12, 7, 1.2}));
    const NetDeviceContainer apDevices(ap);
    const NetDeviceContainer stationDevices(station);
    RadioHelper(indoor, "access-point").Install(apDevices);
    RadioHelper(indoor, "phone").Install(stationDevices);
    const auto frames = WatchData(station->GetPhy());
    script.Offer(ap, station, 20);
    NS_TEST_EXPECT_MSG_EQ_TOL(script.Measure(MilliSeconds(50)), 20, 1, "all arrives");
    const WifiTxVector& last = frames->at(frames->size() - 1).first;
    NS_TEST_EXPECT_MSG_EQ(+last.GetNss(), 2, "streams");
    // 980 data tones in 13.6 us, so the guard interval is the shortest.
    const double bits = std::log2(last.GetMode().GetConstellationSize());
    NS_TEST_EXPECT_MSG_GT(last.GetMode().GetDataRate(last) / 1e6,
                          2 * 980 * bits * 0.74 / 13.6,
                          "Mbit/s");
}

/// The manual's sample. Two stations at one place each get half of what one gets alone.
INDOOR_TEST(g_suite, AScriptGetsTheThroughputOfAListOfDevices)
{
    const ErrorCapture progress;
    IndoorWlanHelper wlan(IndoorChannelHelper("office.json"));
    wlan.AddDevice("AP", "access-point", {10, 7, 2.4}, {{"width", "20"}});
    wlan.AddDevice("Desk", "laptop", {12, 7, 1});
    wlan.SetTraffic(IndoorWlanHelper::UDP, IndoorWlanHelper::DOWN);
    wlan.SetRuns(2, MilliSeconds(200));
    const std::vector<IndoorWlanHelper::Result> results = wlan.Run();
    NS_TEST_ASSERT_MSG_EQ(results.size(), 1, "stations");
    NS_TEST_EXPECT_MSG_GT(results[0].mbps, 0.85 * results[0].phyRateMbps, "with full aggregation");
    NS_TEST_EXPECT_MSG_LT(results[0].mbps, results[0].phyRateMbps, "and no more");
    wlan.AddDevice("Twin", "laptop", {12, 7, 1});
    for (const auto& shared : wlan.Run())
    {
        NS_TEST_EXPECT_MSG_EQ_TOL(shared.mbps / results[0].mbps, 0.5, 0.04, shared.name);
    }
}

} // namespace
