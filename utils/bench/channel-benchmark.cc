// SPDX-License-Identifier: GPL-2.0-only

// What the channel costs, as ratios of processor time taken in one run, at default settings.

#include "../../model/kernels/phase-sums.h"
#include "measure.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/object-factory.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/simulator.h"
#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/string.h"

#include <benchmark/benchmark.h>
#include <cmath>
#include <random>

using namespace ns3;
using namespace ns3::indoorbench;

namespace
{

using Nodes = std::vector<Ptr<MobilityModel>>;

constexpr double ACCESS_POINT_HEIGHT = 2.4;
constexpr double STATION_HEIGHT = 1.2;
constexpr double OFFICE_LENGTH = 60;
constexpr double OFFICE_WIDTH = 14;
constexpr double TEN_OFFICES_WIDTH = 194;

/// Seeded places in the office.
class Places
{
  public:
    Vector Draw(double z, double width = OFFICE_WIDTH)
    {
        return {DrawWithin(OFFICE_LENGTH), DrawWithin(width), z};
    }

  private:
    double DrawWithin(double size)
    {
        return std::uniform_real_distribution<double>(0.3, size - 0.3)(m_generator);
    }

    std::mt19937 m_generator{1};
};

Ptr<SiteSpecificPropagationLossModel>
MakeTraced(const std::string& plan = "office.json")
{
    return CreateObjectWithAttributes<SiteSpecificPropagationLossModel>(
        "FloorPlan",
        StringValue(FindSampleFloorPlan(plan)));
}

Ptr<PropagationLossModel>
MakeStock()
{
    auto model = CreateObject<LogDistancePropagationLossModel>();
    model->SetNext(CreateObject<NakagamiPropagationLossModel>());
    return model;
}

Ptr<MobilityModel>
MakeFixed(const Vector& position)
{
    auto node = CreateObject<ConstantPositionMobilityModel>();
    node->SetPosition(position);
    return node;
}

/// Asks for some of the links each millisecond; with no model it only runs the clock.
class Poller
{
  public:
    Poller(Ptr<PropagationLossModel> model, Nodes stations, std::size_t linksPerTick)
        : m_model(model),
          m_stations(std::move(stations)),
          m_linksPerTick(linksPerTick)
    {
    }

    /// \return seconds for each link that was asked for
    double Run(int ticks)
    {
        m_ticksLeft = ticks;
        Simulator::ScheduleNow(&Poller::Tick, this);
        return MeasureSeconds(Simulator::Run) / ticks / static_cast<double>(m_linksPerTick);
    }

  private:
    void Tick()
    {
        for (std::size_t i = 0; m_model && i < m_linksPerTick; ++i)
        {
            m_next = m_next + 1 == m_stations.size() ? 0 : m_next + 1;
            benchmark::DoNotOptimize(m_model->CalcRxPower(0, m_accessPoint, m_stations[m_next]));
        }
        if (--m_ticksLeft > 0)
        {
            Simulator::Schedule(m_tick, &Poller::Tick, this);
        }
    }

    Ptr<PropagationLossModel> m_model;
    Ptr<MobilityModel> m_accessPoint{MakeFixed({22.3, 7, ACCESS_POINT_HEIGHT})};
    Nodes m_stations;
    std::size_t m_linksPerTick;
    Time m_tick{MilliSeconds(1)};
    std::size_t m_next{0};
    int m_ticksLeft{0};
};

void
Report(benchmark::State& state, double traced, double stock)
{
    state.counters["traced_ns"] = traced * 1e9;
    state.counters["stock_ns"] = stock * 1e9;
    state.counters["ratio"] = traced / stock;
}

/// Every call comes at a new time. The scheduler's own time is taken off both sides.
void
FixedLinks(benchmark::State& state)
{
    constexpr int ROUNDS = 20;
    Places places;
    Nodes stations(20);
    std::generate(stations.begin(), stations.end(), [&] {
        return MakeFixed(places.Draw(STATION_HEIGHT));
    });
    Poller traced(MakeTraced(), stations, 1);
    Poller stock(MakeStock(), stations, 1);
    Poller idle(nullptr, stations, 1);
    traced.Run(100);
    for ([[maybe_unused]] auto iteration : state)
    {
        double tracedSum = 0;
        double stockSum = 0;
        for (int round = 0; round < ROUNDS; ++round)
        {
            const double clock = idle.Run(50000);
            tracedSum += traced.Run(50000) - clock;
            stockSum += stock.Run(50000) - clock;
        }
        Report(state, tracedSum / ROUNDS, stockSum / ROUNDS);
    }
    Simulator::Destroy();
}

/// Twenty stations walk at 1 m/s for 10 s, starting from empty caches.
void
WalkingStations(benchmark::State& state)
{
    const auto walk = [](Ptr<PropagationLossModel> model) {
        Places places;
        Nodes stations;
        for (int i = 0; i < 20; ++i)
        {
            // Towards the middle, so that nobody leaves the building.
            const Vector start = places.Draw(STATION_HEIGHT);
            const double angle =
                std::atan2(OFFICE_WIDTH / 2 - start.y, OFFICE_LENGTH / 2 - start.x);
            auto station = CreateObject<ConstantVelocityMobilityModel>();
            station->SetPosition(start);
            station->SetVelocity({std::cos(angle), std::sin(angle), 0});
            stations.emplace_back(station);
        }
        const double seconds = Poller(model, stations, stations.size()).Run(10000);
        Simulator::Destroy();
        return seconds;
    };
    for ([[maybe_unused]] auto iteration : state)
    {
        Report(state, walk(MakeTraced()), walk(MakeStock()));
    }
}

std::vector<IndoorLink>
DrawLinks(int sources, int receiversEach)
{
    Places places;
    std::vector<IndoorLink> links;
    for (int source = 0; source < sources; ++source)
    {
        const Vector tx = places.Draw(ACCESS_POINT_HEIGHT);
        for (int receiver = 0; receiver < receiversEach; ++receiver)
        {
            links.push_back({{tx}, {places.Draw(STATION_HEIGHT)}});
        }
    }
    return links;
}

void
AskEach(benchmark::State& state, const std::vector<IndoorLink>& links)
{
    const auto model = MakeTraced();
    model->GetChannel(links[0]);
    std::size_t next = 0;
    for ([[maybe_unused]] auto iteration : state)
    {
        benchmark::DoNotOptimize(model->GetChannel(links[++next]));
    }
}

constexpr int NEW_SOURCES = 40;
constexpr int NEW_LINKS = 400;

void
NewSource(benchmark::State& state)
{
    AskEach(state, DrawLinks(NEW_SOURCES + 1, 1));
}

void
NewLink(benchmark::State& state)
{
    AskEach(state, DrawLinks(1, NEW_LINKS + 1));
}

/// The same 4 x 200 links, cold, in the office and in a building of ten offices.
void
TenOffices(benchmark::State& state)
{
    const auto links = DrawLinks(4, 200);
    for ([[maybe_unused]] auto iteration : state)
    {
        const double one = MeasureSeconds([&] { MakeTraced()->GetStates(links); });
        const double ten = MeasureSeconds([&] { MakeTraced("office-x10.json")->GetStates(links); });
        state.counters["office_s"] = one;
        state.counters["ratio"] = ten / one;
    }
}

/// The inner loop of a moving link, with the chosen instruction set and without.
void
InstructionSet(benchmark::State& state)
{
    using namespace indoorchannel;
    const auto field = std::make_unique<WavePairs>();
    const auto measure = [&](const PhaseSums& sums) {
        Phasors shares;
        return MeasureSeconds([&] {
            for (int i = 0; i < 100000; ++i)
            {
                sums.sampleWaves(*field,
                                 {{1, 2, 3}, {0, 0, 1}},
                                 {{4, 5, 6}, {0, 0, 1}},
                                 1e9,
                                 1,
                                 shares);
            }
        });
    };
    for ([[maybe_unused]] auto iteration : state)
    {
        state.counters["portable_over_chosen"] =
            measure(GetPortablePhaseSums()) / measure(GetPhaseSums());
    }
}

/// Every pair of 500 nodes in the ten offices: traced ahead, then asked for twice.
void
FiveHundredNodes(benchmark::State& state)
{
    const auto model = MakeTraced("office-x10.json");
    Places places;
    std::vector<Vector> nodes;
    std::vector<IndoorLink> links;
    while (nodes.size() < 500)
    {
        const double z = nodes.size() < 40 ? ACCESS_POINT_HEIGHT : STATION_HEIGHT;
        const Vector node = places.Draw(z, TEN_OFFICES_WIDTH);
        for (const Vector& other : nodes)
        {
            links.push_back({{other}, {node}});
        }
        nodes.push_back(node);
    }
    for ([[maybe_unused]] auto iteration : state)
    {
        model->TraceAhead(links);
        for (std::size_t i = 0; i < 2 * links.size(); ++i)
        {
            benchmark::DoNotOptimize(model->GetChannel(links[i / 2]));
        }
    }
    state.counters["peak_MB"] = GetPeakMegabytes();
}

} // namespace

BENCHMARK(FixedLinks)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(WalkingStations)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(NewSource)->Iterations(NEW_SOURCES)->Unit(benchmark::kMillisecond);
BENCHMARK(NewLink)->Iterations(NEW_LINKS)->Unit(benchmark::kMillisecond);
BENCHMARK(TenOffices)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(InstructionSet)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(FiveHundredNodes)->Iterations(1)->Unit(benchmark::kSecond)->MeasureProcessCPUTime();

BENCHMARK_MAIN();
