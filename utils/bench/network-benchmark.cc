// SPDX-License-Identifier: GPL-2.0-only

// A user's network in the office: 802.11ax at 80 MHz, 2 access points and 12 stations, for 4 s.
// "ratio" is the processor time for each transmission, on one thread and with tracing included,
// over that of the same script with one antenna on log-distance with Nakagami fading. A row with
// people is set against the empty office instead.

#include "../../model/paths/lattice-tracer.h"
#include "../../model/propagation/model-access.h"
#include "measure.h"

#include "ns3/config.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/diversity-helper.h"
#include "ns3/double.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/ssid.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-ppdu.h"
#include "ns3/wifi-psdu.h"
#include "ns3/yans-wifi-helper.h"

#include <cmath>
#include <string>

using namespace ns3;
using namespace ns3::indoorbench;

namespace
{

constexpr int CELLS = 2;
constexpr int STATIONS_PER_CELL = 6;
constexpr double START = 0.6;  // s
constexpr double DURATION = 4; // s
constexpr double LOAD = 2;     // Mbit/s for each station
constexpr int PACKET_SIZE = 1400;
constexpr int BURST = 4;
constexpr uint16_t ETHER_TYPE = 0x88b5; // set aside for experiments

enum Phy
{
    YANS,
    SPECTRUM,
};

struct Network
{
    Phy phy;
    double speed{0};      //!< m/s
    uint32_t antennas{1}; //!< by DiversityHelper, with MRC
    uint32_t streams{1};  //!< by the PHY's attributes
    uint32_t people{0};   //!< who walk in the office
    uint32_t others{0};   //!< who walk outside it, 1 km away
};

struct Outcome
{
    double seconds;
    double transmissions;
    double bytes;
    double peakMegabytes;
    double retracedShare; //!< of the links that the tracer was asked for
};

void
Offer(Ptr<NetDevice> from, Address to)
{
    for (int i = 0; i < BURST; ++i)
    {
        from->Send(Create<Packet>(PACKET_SIZE), to, ETHER_TYPE);
    }
    Simulator::Schedule(Seconds(BURST * PACKET_SIZE * 8e-6 / LOAD), &Offer, from, to);
}

bool
CountBytes(Outcome* outcome, Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&)
{
    outcome->bytes += packet->GetSize();
    return true;
}

void
CountTransmission(Outcome* outcome, WifiConstPsduMap, WifiTxVector, double)
{
    ++outcome->transmissions;
}

void
SetStockChannels(YansWifiPhyHelper& yans, SpectrumWifiPhyHelper& spectrum)
{
    const auto loss = CreateObject<LogDistancePropagationLossModel>();
    loss->SetNext(CreateObject<NakagamiPropagationLossModel>());
    const auto flat = CreateObject<YansWifiChannel>();
    flat->SetPropagationLossModel(loss);
    flat->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    yans.SetChannel(flat);
    const auto wide = CreateObject<MultiModelSpectrumChannel>();
    wide->AddPropagationLossModel(loss);
    wide->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    spectrum.SetChannel(wide);
}

NetDeviceContainer
CreateCells(const WifiHelper& wifi, const WifiPhyHelper& phy, double speed, Outcome& outcome)
{
    NetDeviceContainer all;
    for (int cell = 0; cell < CELLS; ++cell)
    {
        WifiMacHelper mac;
        const auto add = [&](const Vector& position, double velocity) {
            const auto node = CreateObject<Node>();
            const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
            node->AggregateObject(mobility);
            mobility->SetPosition(position);
            mobility->SetVelocity({velocity, 0, 0});
            all.Add(wifi.Install(phy, mac, node));
            return all.Get(all.GetN() - 1);
        };
        const double x = 22.3 + 15.1 * cell;
        const SsidValue ssid(Ssid("cell" + std::to_string(cell)));
        mac.SetType("ns3::ApWifiMac", "Ssid", ssid);
        const auto ap = add({x, 7.1, 2.4}, 0);
        mac.SetType("ns3::StaWifiMac", "Ssid", ssid, "MaxMissedBeacons", UintegerValue(1000));
        for (int i = 0; i < STATIONS_PER_CELL; ++i)
        {
            const Vector position(x - 7 + 13.3 * (i + 0.4) / STATIONS_PER_CELL,
                                  2.3 + std::fmod(3.77 * i + cell, 9.4),
                                  1.2);
            const auto station = add(position, i % 2 == 1 ? speed : -speed);
            station->SetReceiveCallback(MakeBoundCallback(&CountBytes, &outcome));
            const Time first = Seconds(START + 0.003 * all.GetN());
            Simulator::Schedule(first, &Offer, ap, station->GetAddress());
        }
    }
    return all;
}

Outcome
Simulate(const Network& network, bool traced)
{
    IndoorChannelHelper indoor(FindSampleFloorPlan("office.json"));
    indoor.SetLossAttribute("Threads", UintegerValue(1));
    YansWifiPhyHelper yans;
    SpectrumWifiPhyHelper spectrum;
    if (traced)
    {
        yans.SetChannel(indoor.CreateYansWifiChannel());
        spectrum.SetChannel(indoor.CreateSpectrumChannel());
    }
    else
    {
        SetStockChannels(yans, spectrum);
    }
    WifiPhyHelper& phy = network.phy == YANS ? static_cast<WifiPhyHelper&>(yans) : spectrum;
    phy.Set("ChannelSettings", StringValue("{0, 80, BAND_5GHZ, 0}"));
    phy.Set("TxPowerStart", DoubleValue(23));
    phy.Set("TxPowerEnd", DoubleValue(23));
    for (const auto name :
         {"Antennas", "MaxSupportedTxSpatialStreams", "MaxSupportedRxSpatialStreams"})
    {
        phy.Set(name, UintegerValue(network.streams));
    }
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211ax);
    wifi.SetRemoteStationManager("ns3::IdealWifiManager");

    Outcome outcome{};
    const NetDeviceContainer devices = CreateCells(wifi, phy, network.speed, outcome);
    if (network.antennas > 1)
    {
        DiversityHelper diversity(indoor);
        diversity.SetCombining(Combining::MRC);
        diversity.SetLinearArray(network.antennas, 0.5);
        diversity.Install(devices);
    }
    indoor.AddCrowd(network.people, Seconds(0));
    for (uint32_t i = 0; i < network.others; ++i)
    {
        const auto other = CreateObject<ConstantVelocityMobilityModel>();
        other->SetPosition({1000.0 + i % 100, 0.01 * i, 0});
        other->SetVelocity({0, 1, 0});
        indoor.AddPerson(other);
    }
    wifi.AssignStreams(devices, indoor.AssignStreams(0));
    Config::ConnectWithoutContext("/NodeList/*/DeviceList/*/Phy/PhyTxPsduBegin",
                                  MakeBoundCallback(&CountTransmission, &outcome));
    Simulator::Stop(Seconds(START + DURATION));
    outcome.seconds = MeasureSeconds(Simulator::Run);
    outcome.peakMegabytes = GetPeakMegabytes();
    const auto& counts = indoorchannel::ModelAccess::GetTraceCounts(*indoor.GetLossModel());
    outcome.retracedShare = static_cast<double>(counts.retraced) /
                            static_cast<double>(std::max<uint64_t>(counts.links, 1));
    Simulator::Destroy();
    return outcome;
}

void
Office(benchmark::State& state, const Network& network)
{
    for ([[maybe_unused]] const auto iteration : state)
    {
        const auto stock = InOwnProcess([&] {
            return Simulate({network.phy, network.speed}, network.people > 0);
        });
        const auto traced = InOwnProcess([&] { return Simulate(network, true); });
        const double tracedEach = traced.seconds / traced.transmissions;
        const double stockEach = stock.seconds / stock.transmissions;
        state.SetIterationTime(traced.seconds);
        state.counters["ratio"] = tracedEach / stockEach;
        state.counters["traced_us"] = tracedEach * 1e6;
        state.counters["stock_us"] = stockEach * 1e6;
        state.counters["retraced"] = traced.retracedShare;
        state.counters["sent"] = traced.transmissions;
        state.counters["Mbit/s"] = traced.bytes * 8e-6 / DURATION;
        state.counters["peak_MB"] = traced.peakMegabytes;
    }
}

} // namespace

BENCHMARK_CAPTURE(Office, yans_fixed, {YANS})->Apply(TimesItself);
BENCHMARK_CAPTURE(Office, yans_walking, {YANS, 1})->Apply(TimesItself);
BENCHMARK_CAPTURE(Office, spectrum_fixed, {SPECTRUM})->Apply(TimesItself);
BENCHMARK_CAPTURE(Office, spectrum_mrc2, {SPECTRUM, 0, 2})->Apply(TimesItself);
BENCHMARK_CAPTURE(Office, spectrum_mrc4, {SPECTRUM, 0, 4})->Apply(TimesItself);
BENCHMARK_CAPTURE(Office, spectrum_2x2, {SPECTRUM, 0, 1, 2})->Apply(TimesItself);
BENCHMARK_CAPTURE(Office, spectrum_walking, {SPECTRUM, 1})->Apply(TimesItself);
BENCHMARK_CAPTURE(Office, yans_people, {YANS, 0, 1, 1, 20})->Apply(TimesItself);
BENCHMARK_CAPTURE(Office, yans_people_and_2000_far_off, {YANS, 0, 1, 1, 20, 2000})
    ->Apply(TimesItself);
BENCHMARK_CAPTURE(Office, spectrum_people, {SPECTRUM, 0, 1, 1, 20})->Apply(TimesItself);

BENCHMARK_MAIN();
