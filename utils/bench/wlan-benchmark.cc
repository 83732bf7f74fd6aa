// SPDX-License-Identifier: GPL-2.0-only

// Whole Wi-Fi runs in the office, on the traced channel and on a stock one, and the demo's memory.
// --duration=SECONDS shortens the traffic; Google Benchmark's own options hold too.

#include "../studies/support/output.h"
#include "../studies/support/wlan.h"

#include "ns3/config.h"
#include "ns3/nstime.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/wifi-tx-vector.h"
#include "ns3/yans-wifi-helper.h"

#include <array>
#include <benchmark/benchmark.h>
#include <chrono>
#include <ctime>
#include <fcntl.h>
#include <iostream>
#include <map>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace ns3;
using namespace ns3::indoorstudy;

namespace
{

/// What a frame received cost in a run.
struct Cost
{
    double elapsed;   //!< s
    double processor; //!< s, on all threads
};

enum Scenario
{
    FIXED,
    WALKING,
    LARGE, //!< a short run of many nodes in the ten offices, most of it a cold start
};

double g_duration = 20;
std::map<std::pair<Scenario, bool>, Cost> g_costs; // and whether traced

void
CountFrame(double* frames, WifiTxVector, Time)
{
    ++*frames;
}

/// The networks share one channel, so that every node's frames reach for every other node.
WlanOptions
GetOptions(Scenario scenario)
{
    WlanOptions options;
    options.aps = 4;
    options.channels = 1;
    options.stations = 40;
    options.speed = scenario == WALKING ? 1 : 0;
    options.rate = "ideal";
    options.direction = "both";
    options.load = 0.25;
    options.duration = g_duration;
    if (scenario == LARGE)
    {
        options.floor.text = FindSampleFloorPlan("office-x10.json");
        options.standard = "802.11a"; // such a crowd breaks ns-3.37's block acknowledgement
        options.aps = 20;
        options.stations = 180;
        options.load = 0.05;
        options.duration = g_duration / 20;
    }
    options.Complete();
    return options;
}

void
WholeRun(benchmark::State& state, Scenario scenario, bool traced)
{
    const WlanOptions options = GetOptions(scenario);
    const WlanSite site(options);
    const WlanLayout layout = site.DrawLayout();

    for ([[maybe_unused]] const auto iteration : state)
    {
        const auto began = std::chrono::steady_clock::now();
        const std::clock_t clockBegan = std::clock();
        // A new helper reads the plan and starts with empty caches.
        Wlan wlan(options,
                  site,
                  layout,
                  traced ? IndoorChannelHelper(options.floor.text).CreateYansWifiChannel()
                         : CreateNakagamiChannel());
        double frames = 0;
        Config::ConnectWithoutContext(
            "/NodeList/*/DeviceList/*/$ns3::WifiNetDevice/Phy/PhyRxPayloadBegin",
            MakeBoundCallback(&CountFrame, &frames));
        state.counters["Mbit/s"] = wlan.Run().throughput;
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - began;
        const double processor = 1.0 * (std::clock() - clockBegan) / CLOCKS_PER_SEC;
        g_costs[{scenario, traced}] = {elapsed.count() / frames, processor / frames};
        state.counters["frames"] = frames;
        state.counters["us/frame"] = 1e6 * elapsed.count() / frames;
    }
}

/// Runs the demo as a process of its own, at its defaults.
void
Demo(benchmark::State& state)
{
    namespace fs = std::filesystem;
    std::string program = fs::read_symlink("/proc/self/exe").replace_filename("indoor-wifi-demo");
    const fs::path folder = fs::temp_directory_path() / ("indoor-demo-" + std::to_string(getpid()));
    std::string output = "--output=" + folder.string();
    const std::array<char*, 3> arguments{program.data(), output.data(), nullptr};
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    for ([[maybe_unused]] const auto iteration : state)
    {
        pid_t child = 0;
        int status = 0;
        rusage usage{};
        if (posix_spawn(&child, program.c_str(), &quiet, nullptr, arguments.data(), environ) != 0 ||
            wait4(child, &status, 0, &usage) != child || status != 0)
        {
            state.SkipWithError(("could not run " + program).c_str());
            break;
        }
        state.counters["peak MB"] = usage.ru_maxrss * 1024e-6;
    }
    posix_spawn_file_actions_destroy(&quiet);
    fs::remove_all(folder);
}

void
RunOnce(benchmark::internal::Benchmark* registered)
{
    registered->Iterations(1)->Unit(benchmark::kSecond)->MeasureProcessCPUTime()->UseRealTime();
}

// First, since a child's peak memory counts what its parent held when it started.
BENCHMARK(Demo)->Apply(RunOnce);
BENCHMARK_CAPTURE(WholeRun, fixed_stock, FIXED, false)->Apply(RunOnce);
BENCHMARK_CAPTURE(WholeRun, fixed_traced, FIXED, true)->Apply(RunOnce);
BENCHMARK_CAPTURE(WholeRun, walking_stock, WALKING, false)->Apply(RunOnce);
BENCHMARK_CAPTURE(WholeRun, walking_traced, WALKING, true)->Apply(RunOnce);
BENCHMARK_CAPTURE(WholeRun, large_stock, LARGE, false)->Apply(RunOnce);
BENCHMARK_CAPTURE(WholeRun, large_traced, LARGE, true)->Apply(RunOnce);

void
PrintRatio(const std::string& name, Scenario scenario)
{
    if (g_costs.count({scenario, true}) != 0 && g_costs.count({scenario, false}) != 0)
    {
        const Cost traced = g_costs.at({scenario, true});
        const Cost stock = g_costs.at({scenario, false});
        std::cout << name
                  << ", per frame received: " << Fixed(traced.processor / stock.processor, 2)
                  << " x log-distance + Nakagami in processor time ("
                  << Fixed(traced.elapsed / stock.elapsed, 2) << " x in elapsed time)\n";
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    return RunStudy([&] {
        benchmark::Initialize(&argc, argv);
        CommandLine cmd(__FILE__);
        cmd.AddValue("duration", "Seconds of traffic in a whole run", g_duration);
        cmd.Parse(argc, argv);
        benchmark::RunSpecifiedBenchmarks();
        PrintRatio("40 fixed stations", FIXED);
        PrintRatio("40 walking stations", WALKING);
        PrintRatio("200 fixed nodes", LARGE);
    });
}
