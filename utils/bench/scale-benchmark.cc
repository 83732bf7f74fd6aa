// SPDX-License-Identifier: GPL-2.0-only

// The large jobs: maps, caches that are too small, and crowds on ten storeys. Times are processor
// time on one thread, from empty caches.

#include "../studies/support/wlan.h"
#include "measure.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/floor-plan-file.h"
#include "ns3/floor-plan-position-allocator.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/indoor-map-helper.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"
#include "ns3/yans-wifi-helper.h"

#include <cmath>
#include <filesystem>
#include <optional>
#include <string>

using namespace ns3;
using namespace ns3::indoorbench;

namespace
{

constexpr uint16_t ETHER_TYPE = 0x88b5; // set aside for experiments

struct Cost
{
    double seconds;
    double peakMegabytes;
};

/// \return the sample office, that many times on top of itself
IndoorChannelHelper
CreateOffices(int storeys)
{
    constexpr double SLAB = 0.2; // m
    FloorPlan plan = ReadFloorPlan(FindSampleFloorPlan("office.json"));
    for (int i = 1; i < storeys; ++i)
    {
        FloorPlan::Storey storey = plan.storeys.back();
        storey.elevation += storey.height + SLAB;
        plan.storeys.push_back(storey);
    }
    IndoorChannelHelper indoor(plan);
    indoor.SetLossAttribute("Threads", UintegerValue(1));
    return indoor;
}

/// \return the seconds for the office's local mean, 1.2 m high and at the default resolution
double
DrawMap(double senderHeight)
{
    const auto path = std::filesystem::temp_directory_path() /
                      ("indoor-map-" + std::to_string(getpid()) + ".csv");
    IndoorMapHelper map(CreateOffices(1).GetLossModel());
    map.AddTransmitter({22.3, 7.1, senderHeight});
    const double seconds =
        MeasureSeconds([&] { map.WriteMap(IndoorMapHelper::LOCAL_MEAN, path.string()); });
    std::filesystem::remove(path);
    return seconds;
}

/// A map whose sender is not above the receivers, over one whose sender is, on the same grid.
void
Map(benchmark::State& state, double senderHeight)
{
    for ([[maybe_unused]] const auto iteration : state)
    {
        const double above = InOwnProcess([] { return DrawMap(2.4); });
        const double seconds = InOwnProcess([&] { return DrawMap(senderHeight); });
        state.SetIterationTime(seconds);
        state.counters["ratio"] = seconds / above;
    }
}

void
Broadcast(Ptr<NetDevice> device)
{
    device->Send(Create<Packet>(100), device->GetBroadcast(), ETHER_TYPE);
}

/**
 * Fixed 802.11a nodes share one channel, and each broadcasts once a second at a random moment. So
 * every pair is asked for twice a second, in no helpful order.
 */
Cost
SimulateCrowd(int storeys,
              int64_t nodes,
              int seconds,
              std::optional<int64_t> budget = {},
              bool stock = false)
{
    IndoorChannelHelper indoor = CreateOffices(storeys);
    if (budget)
    {
        indoor.SetLossAttribute("CacheBudget", UintegerValue(*budget));
    }
    const auto places = CreateObject<FloorPlanPositionAllocator>();
    places->SetFloorPlan(indoor.GetLossModel()->GetFloorPlan());
    places->AssignStreams(100);
    const auto moment = CreateObject<UniformRandomVariable>();
    moment->SetStream(200);

    YansWifiPhyHelper phy;
    phy.SetChannel(stock ? indoorstudy::CreateNakagamiChannel() : indoor.CreateYansWifiChannel());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    NetDeviceContainer devices;
    for (int64_t i = 0; i < nodes; ++i)
    {
        const auto node = CreateObject<Node>();
        const auto mobility = CreateObject<ConstantPositionMobilityModel>();
        mobility->SetPosition(places->GetNext());
        node->AggregateObject(mobility);
        devices.Add(wifi.Install(phy, mac, node));
        for (int second = 0; second < seconds; ++second)
        {
            Simulator::Schedule(Seconds(second + moment->GetValue()), &Broadcast, devices.Get(i));
        }
    }
    indoor.AssignStreams(0);
    wifi.AssignStreams(devices, 1000);
    Simulator::Stop(Seconds(seconds + 0.1));
    const double took = MeasureSeconds(Simulator::Run);
    Simulator::Destroy();
    return {took, GetPeakMegabytes()};
}

/// Sixty nodes in the office with a CacheBudget of so many MiB, over the same with the default.
void
SmallCache(benchmark::State& state)
{
    for ([[maybe_unused]] const auto iteration : state)
    {
        const Cost fits = InOwnProcess([] { return SimulateCrowd(1, 60, 2); });
        const Cost small = InOwnProcess([&] { return SimulateCrowd(1, 60, 2, state.range(0)); });
        state.SetIterationTime(small.seconds);
        state.counters["ratio"] = small.seconds / fits.seconds;
        state.counters["peak_MB"] = small.peakMegabytes;
    }
}

/// So many nodes on ten storeys. Unless it is run alone, a size that would take too long is left
/// out.
void
TenStoreys(benchmark::State& state)
{
    constexpr double LONGEST = 900; // s
    static double secondsPerPair = 0;
    const auto nodes = static_cast<double>(state.range(0));
    const double pairs = nodes * (nodes - 1) / 2;
    if (secondsPerPair * pairs > LONGEST)
    {
        const std::string minutes = std::to_string(std::lround(secondsPerPair * pairs / 60));
        state.SkipWithError(("not run: up to " + minutes + " min, by the last size").c_str());
    }
    for ([[maybe_unused]] const auto iteration : state)
    {
        const Cost cost = InOwnProcess([&] { return SimulateCrowd(10, state.range(0), 2); });
        secondsPerPair = cost.seconds / pairs;
        state.SetIterationTime(cost.seconds);
        state.counters["us/pair"] = secondsPerPair * 1e6;
        state.counters["peak_MB"] = cost.peakMegabytes;
    }
}

/// So many nodes on ten storeys, over the same on log-distance with Nakagami.
void
OverStock(benchmark::State& state)
{
    for ([[maybe_unused]] const auto iteration : state)
    {
        const int64_t nodes = state.range(0);
        const Cost stock = InOwnProcess([&] { return SimulateCrowd(10, nodes, 2, {}, true); });
        const Cost traced = InOwnProcess([&] { return SimulateCrowd(10, nodes, 2); });
        state.SetIterationTime(traced.seconds);
        state.counters["ratio"] = traced.seconds / stock.seconds;
    }
}

} // namespace

BENCHMARK_CAPTURE(Map, sender_level, 1.2)->Apply(TimesItself);
BENCHMARK_CAPTURE(Map, sender_below, 0.8)->Apply(TimesItself);
BENCHMARK(SmallCache)->Arg(80)->Arg(40)->Arg(20)->Apply(TimesItself);
BENCHMARK(OverStock)->Arg(300)->Apply(TimesItself);
BENCHMARK(TenStoreys)
    ->Arg(20)
    ->Arg(60)
    ->Arg(200)
    ->Arg(300)
    ->Arg(600)
    ->Arg(2000)
    ->Apply(TimesItself);

BENCHMARK_MAIN();
