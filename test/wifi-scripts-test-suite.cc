// SPDX-License-Identifier: GPL-2.0-only

// The usual kinds of Wi-Fi script, with their nodes at z = 0 round the origin.

#include "support/error-capture.h"
#include "support/indoor-test.h"
#include "support/wifi-script.h"

#include "ns3/double.h"
#include "ns3/he-configuration.h"
#include "ns3/mobility-helper.h"
#include "ns3/rectangle.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <cmath>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-wifi-scripts");

using Device = WifiScript::Device;

/// Where a script's origin is put.
struct Site
{
    const char* plan;
    Vector origin;
};

const Site ROOM{"empty-room.json", {5, 4, 0}};
const Site CORRIDOR{"office.json", {5, 6.5, 0}};

/// Mbit/s of HE or EHT MCS 3 in 20 MHz: 234 tones of 2 bits, in 12.8 + 3.2 us.
constexpr double MCS_3 = 234 * 2 / 16.0;

/// Sets a script up, measures for a time, and returns Mbit/s.
using Script = std::function<double(const IndoorChannelHelper&, Time)>;

struct Outcome
{
    std::string unplaced; //!< what was printed
    std::string placed;   //!< likewise
    double throughput;    //!< Mbit/s, once placed

    /// \return whether so many nodes were said to lie at z = 0, and nothing once placed
    bool WarnsOf(std::size_t nodes) const
    {
        return CountOf(unplaced, "on the floor") + CountOf(unplaced, "under the ground") >= nodes &&
               Mentions(unplaced, "warning: node 0 at (") && Mentions(unplaced, "the plan spans") &&
               placed.empty();
    }
};

Outcome
Try(const Site& site, const Script& script, const Time& duration)
{
    Outcome outcome;
    {
        const ErrorCapture errors;
        script(IndoorChannelHelper(site.plan), MicroSeconds(1));
        outcome.unplaced = errors.GetText();
    }
    const ErrorCapture errors;
    IndoorChannelHelper indoor(site.plan);
    indoor.Place(site.origin, 1.2);
    outcome.throughput = script(indoor, duration);
    outcome.placed = errors.GetText();
    return outcome;
}

/// Expects the warnings, and Mbit/s within two bounds.
#define EXPECT_OUTCOME(outcome, nodes, least, most)                                                \
    NS_TEST_EXPECT_MSG_EQ((outcome).WarnsOf(nodes),                                                \
                          true,                                                                    \
                          (outcome).unplaced << "and placed:\n"                                    \
                                             << (outcome).placed);                                 \
    NS_TEST_EXPECT_MSG_GT((outcome).throughput, least, "Mbit/s");                                  \
    NS_TEST_EXPECT_MSG_LT((outcome).throughput, most, "Mbit/s")

INDOOR_TEST(g_suite, InfrastructureWithWalkingStations)
{
    const auto run = [this](const IndoorChannelHelper& indoor, Time duration) {
        WifiScript script(indoor, YANS, {{"a"}});
        script.SetRate("OfdmRate24Mbps");
        const Device ap = script.AddAccessPoint(WifiScript::At({0, 0, 0}));
        MobilityHelper mobility;
        mobility.SetMobilityModel("ns3::RandomWalk2dMobilityModel",
                                  "Bounds",
                                  RectangleValue(Rectangle(-4, 4, -3, 3)));
        std::vector<Device> stations;
        for (const Vector& start : {Vector(2, 0, 0), Vector(-2, 1, 0), Vector(0, -2, 0)})
        {
            const auto node = CreateObject<Node>();
            mobility.Install(node);
            mobility.AssignStreams(NodeContainer(node), 10 * int64_t{node->GetId()});
            Place(node, start);
            stations.push_back(script.AddStation(node));
            script.Offer(ap, stations.back(), 6);
        }
        const double throughput = script.Measure(duration);
        for (const Device& station : stations)
        {
            NS_TEST_EXPECT_MSG_EQ_TOL(8e-6 * double(script.GetArrived(station)),
                                      throughput * duration.GetSeconds() / 3,
                                      0.1,
                                      "each station's third, in Mbit");
        }
        return throughput;
    };
    // DIFS, 7.5 slots, the preamble and 87 symbols, SIFS and the acknowledgement, in us.
    const double dcf = 8000 / (34 + 67.5 + 20 + 87 * 4 + 16 + 28);
    const Outcome outcome = Try(ROOM, run, MilliSeconds(200));
    EXPECT_OUTCOME(outcome, 4, 0.95 * dcf, 1.02 * dcf);
}

INDOOR_TEST(g_suite, AdHocGrid)
{
    const auto run = [](const IndoorChannelHelper& indoor, Time duration) {
        WifiScript script(indoor, YANS, {{"b", 22, 1, "2_4"}});
        script.SetRate("DsssRate1Mbps");
        std::vector<Device> grid;
        for (const double y : {0.0, 1.5, 3.0})
        {
            for (const double x : {0, 2, 4})
            {
                grid.push_back(script.AddAdhoc(WifiScript::At({x, y, 0})));
            }
        }
        script.Offer(grid.back(), grid.front(), 1);
        return script.Measure(duration);
    };
    // DIFS, 15.5 slots, the preamble and 1036 bytes, SIFS and the acknowledgement, in us.
    const double dcf = 8000.0 / (50 + 310 + 192 + 8 * 1036 + 10 + 304);
    const Outcome outcome = Try(ROOM, run, Seconds(1));
    EXPECT_OUTCOME(outcome, 5, 0.97 * dcf, 1.02 * dcf);
}

/// The two hear each other between -82 and -62 dBm, so they take turns unless they may ignore that.
INDOOR_TEST(g_suite, TwoBssesWithSpatialReuse)
{
    for (const bool reuse : {false, true})
    {
        const auto run = [reuse](const IndoorChannelHelper& indoor, Time duration) {
            WifiScript script(indoor, SPECTRUM, {{"ax"}});
            script.SetRate("HeMcs0");
            script.SetPower(-4); // the corridor loses 71 dB between the two cells
            if (reuse)
            {
                script.wifi.SetObssPdAlgorithm("ns3::ConstantObssPdAlgorithm",
                                               "ObssPdLevel",
                                               DoubleValue(-62));
            }
            for (const unsigned colour : {1, 2})
            {
                const double x = 30.0 * (colour - 1);
                const std::string ssid = std::to_string(colour);
                const Device ap = script.AddAccessPoint(WifiScript::At({x, 0, 0}), ssid);
                ap->GetHeConfiguration()->SetAttribute("BssColor", UintegerValue(colour));
                script.Offer(script.AddStation(WifiScript::At({x, 1, 0}), ssid), ap, 8);
            }
            return script.Measure(duration);
        };
        const double air = (reuse ? 2 : 1) * MCS_3 / 4;
        const Outcome outcome = Try(CORRIDOR, run, MilliSeconds(200));
        // Two senders that draw the same slot both get through here.
        EXPECT_OUTCOME(outcome, 4, 0.75 * air, (reuse ? 1 : 1.1) * air);
    }
}

INDOOR_TEST(g_suite, RateAdaptationAgainstDistance)
{
    std::vector<double> throughputs;
    for (const double distance : {1, 12, 45})
    {
        double snr = 0;
        const auto run = [&](const IndoorChannelHelper& indoor, Time duration) {
            WifiScript script(indoor, YANS, {{"n"}});
            script.wifi.SetRemoteStationManager("ns3::IdealWifiManager");
            script.SetPower(10);
            const Device ap = script.AddAccessPoint(WifiScript::At({0, 0, 0}));
            const Device station = script.AddStation(WifiScript::At({distance, 0, 0}));
            const auto frames = WatchData(station->GetPhy());
            script.Offer(ap, station, 65);
            const double throughput = script.Measure(duration);
            snr = 0;
            for (const auto& [txVector, power] : *frames)
            {
                snr += DbToRatio(power.signal - power.noise) / double(frames->size());
            }
            return throughput;
        };
        const Outcome outcome = Try(CORRIDOR, run, MilliSeconds(60));
        // Shannon's bound on 52 tones in 4 us, up to MCS 7. The code, the steps between rates and
        // the notches in the band may cost 15 dB, and the MAC a fifth.
        const auto getBound = [](double ratio) { return 13 * std::min(std::log2(1 + ratio), 5.0); };
        EXPECT_OUTCOME(outcome, 2, 0.8 * getBound(snr / DbToRatio(15)), getBound(snr));
        throughputs.push_back(outcome.throughput);
    }
    NS_TEST_EXPECT_MSG_GT(throughputs.front(), 1.3 * throughputs.back(), "near and far");
}

INDOOR_TEST(g_suite, MimoMultipliesTheThroughput)
{
    for (const unsigned streams : {1, 2, 3})
    {
        const auto run = [streams](const IndoorChannelHelper& indoor, Time duration) {
            WifiScript script(indoor, YANS, {{"n"}});
            script.SetRate("HtMcs" + std::to_string(8 * streams - 7));
            script.SetStreams(streams);
            const Device ap = script.AddAccessPoint(WifiScript::At({0, 0, 0}));
            script.Offer(ap, script.AddStation(WifiScript::At({4, 0, 0})), 13 * streams);
            return script.Measure(duration);
        };
        const Outcome outcome = Try(ROOM, run, MilliSeconds(100));
        EXPECT_OUTCOME(outcome, 2, 0.85 * 13 * streams, 13.0 * streams);
    }
}

INDOOR_TEST(g_suite, OfdmaUpAndDown)
{
    std::vector<decltype(WatchData(nullptr))> frames;
    const auto run = [&](const IndoorChannelHelper& indoor, Time duration) {
        WifiScript script(indoor, SPECTRUM, {{"ax"}});
        script.SetRate("HeMcs3");
        script.UseOfdma();
        const Device ap = script.AddAccessPoint(WifiScript::At({0, 0, 0}));
        frames = {WatchData(ap->GetPhy())};
        for (const Vector& position : {Vector(1, 0, 0), Vector(0, 2, 0)})
        {
            const Device station = script.AddStation(WifiScript::At(position));
            frames.push_back(WatchData(station->GetPhy()));
            script.Offer(station, ap, 8);
            script.Offer(ap, station, 8);
        }
        return script.Measure(duration);
    };
    // Two units have 204 of the 234 tones; triggers and three contenders take more.
    const Outcome outcome = Try(ROOM, run, MilliSeconds(150));
    EXPECT_OUTCOME(outcome, 3, 0.6 * MCS_3, MCS_3);
    for (std::size_t node = 0; node < frames.size(); ++node)
    {
        const auto isShared = [](const auto& frame) { return frame.first.IsMu(); };
        NS_TEST_EXPECT_MSG_GT(std::count_if(frames[node]->begin(), frames[node]->end(), isShared),
                              10,
                              "packets that reached node " << node << " in a resource unit");
    }
}

#if INDOOR_TEST_HAS_EHT
/// Two links carry twice what one does, unless the station has one radio for the two.
INDOOR_TEST(g_suite, MloAndEmlsr)
{
    for (const bool emlsr : {false, true})
    {
        const auto run = [emlsr](const IndoorChannelHelper& indoor, Time duration) {
            WifiScript script(indoor, SPECTRUM, {{"be", 20, 36, "5"}, {"be", 20, 1, "6"}});
            script.SetRate("EhtMcs3");
            if (emlsr)
            {
                script.UseEmlsr();
            }
            const Device ap = script.AddAccessPoint(WifiScript::At({0, 0, 0}));
            script.Offer(ap, script.AddStation(WifiScript::At({3, 0, 0})), 2 * MCS_3);
            return script.Measure(duration);
        };
        const double air = (emlsr ? 1 : 2) * MCS_3;
        const Outcome outcome = Try(ROOM, run, MilliSeconds(100));
        EXPECT_OUTCOME(outcome, 2, 0.8 * air, air);
    }
}
#endif

} // namespace
