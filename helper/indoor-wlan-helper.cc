// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-wlan-helper.h"

#include "../model/cache/parallel.h"
#include "../model/propagation/model-access.h"
#include "../model/propagation/position-check.h"
#include "../model/support/text-file.h"
#include "map/picture-files.h"
#include "wlan/error-ranges.h"
#include "wlan/network-plan.h"
#include "wlan/results.h"
#include "wlan/station-trial.h"
#include "wlan/variants.h"

#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/node-list.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <set>

namespace ns3
{

using namespace indoorchannel;

struct IndoorWlanHelper::Settings
{
    IndoorChannelHelper indoor;
    std::vector<DeviceRow> devices{};
    TrafficSettings traffic{};
    uint32_t runs{3};
    bool oneAtATime{false};
    Comparison comparison{};
};

namespace
{

constexpr int UDP_IP_HEADERS = 28; // bytes

/// s. One round of turns on the air, so that every flow is in its stride.
constexpr double WARM_UP = 0.1;

/// \return the nodes of one simulation: all, or one station and its access point
std::vector<WlanNode>
SelectNodes(const NetworkPlan& plan, std::optional<std::size_t> station)
{
    std::vector<WlanNode> nodes = plan.nodes;
    if (station)
    {
        const WlanNode& own = plan.nodes[plan.accessPoints + *station];
        nodes = {plan.nodes[*own.ap], own};
        nodes.back().ap = 0;
    }
    ShareAirtime(nodes);
    return nodes;
}

IndoorWlanHelper::Result
Summarise(const std::vector<StationRun>& runs, double meanRssiDbm)
{
    const auto collect = [&](double StationRun::*figure) {
        std::vector<double> samples(runs.size());
        std::transform(runs.begin(), runs.end(), samples.begin(), std::mem_fn(figure));
        return samples;
    };
    const auto getMean = [&](double StationRun::*figure, double otherwise) {
        const double mean = EstimateMean(collect(figure)).mean;
        return std::isnan(mean) ? otherwise : mean;
    };
    IndoorWlanHelper::Result result;
    result.runs = collect(&StationRun::mbps);
    const Estimate throughput = EstimateMean(result.runs);
    result.mbps = throughput.mean;
    result.mbpsError = throughput.error;
    result.rssiDbm = getMean(&StationRun::rssiDbm, meanRssiDbm);
    result.phyRateMbps = getMean(&StationRun::phyRateMbps, 0);
    result.streams = getMean(&StationRun::streams, 0);
    result.loss = getMean(&StationRun::loss, NAN);
    result.delayMs = getMean(&StationRun::delayMs, NAN);
    std::size_t dead = 0;
    for (const StationRun& run : runs)
    {
        dead += run.reason.empty() ? 0 : 1;
        result.reason = run.reason.empty() ? result.reason : run.reason;
    }
    if (dead > 0 && dead < runs.size())
    {
        result.reason.insert(0,
                             "in " + std::to_string(dead) + " of " + std::to_string(runs.size()) +
                                 " runs, ");
    }
    return result;
}

/// \return each variant's plan, after any warnings about it
std::vector<NetworkPlan>
PlanVariants(const std::vector<std::vector<DeviceRow>>& variants,
             const SiteSpecificPropagationLossModel& model)
{
    VectorValue offset;
    DoubleValue height;
    model.GetAttribute("Offset", offset);
    model.GetAttribute("AntennaHeight", height);
    PositionCheck places(model);
    std::vector<NetworkPlan> plans;
    std::set<std::string> warned;
    for (const auto& rows : variants)
    {
        plans.push_back(PlanNetwork(rows, model));
        for (const WlanNode& node : plans.back().nodes)
        {
            places.Check(Quote(node.name),
                         node.position + offset.Get() + Vector(0, 0, height.Get()));
        }
        for (const std::string& warning : plans.back().warnings)
        {
            if (warned.insert(warning).second)
            {
                PrintWarning(warning);
            }
        }
    }
    return plans;
}

} // namespace

IndoorWlanHelper::IndoorWlanHelper(const IndoorChannelHelper& indoor)
    : m_settings(new Settings{indoor})
{
    m_settings->traffic.headerBytes = UDP_IP_HEADERS;
    m_settings->traffic.warmUp = WARM_UP;
    SetTraffic(TCP, DOWN);
}

IndoorWlanHelper::~IndoorWlanHelper() = default;

void
IndoorWlanHelper::ReadDevices(const std::string& path)
{
    const auto rows = ReadDeviceTable(path);
    m_settings->devices.insert(m_settings->devices.end(), rows.begin(), rows.end());
}

void
IndoorWlanHelper::AddDevice(const std::string& name,
                            const std::string& radio,
                            const Vector& position,
                            const std::map<std::string, std::string>& columns)
{
    DeviceRow row;
    row.source = "the device " + Quote(name);
    row.name = name;
    row.Set("radio", radio);
    row.Set("x", FormatExactly(position.x));
    row.Set("y", FormatExactly(position.y));
    row.Set("z", FormatExactly(position.z));
    for (const auto& [column, value] : columns)
    {
        row.Set(column, value);
    }
    m_settings->devices.push_back(row);
}

void
IndoorWlanHelper::SetTraffic(Traffic traffic, Direction direction)
{
    m_settings->traffic.tcp = traffic == TCP;
    m_settings->traffic.down = direction == DOWN;
    m_settings->traffic.up = direction == UP;
}

void
IndoorWlanHelper::SetRuns(uint32_t runs, Time duration)
{
    if (runs < 1 || runs > 100000 || duration < MilliSeconds(10) || duration > Hours(1))
    {
        throw IndoorChannelError(
            "IndoorWlanHelper: there are 1 to 100,000 runs, each of 0.01 to 3,600 seconds");
    }
    m_settings->runs = runs;
    m_settings->traffic.seconds = duration.GetSeconds();
}

void
IndoorWlanHelper::SetOneAtATime(bool alone)
{
    m_settings->oneAtATime = alone;
}

void
IndoorWlanHelper::Compare(const std::string& column, const std::vector<std::string>& values)
{
    const std::set distinct(values.begin(), values.end());
    if (column.empty() || values.size() < 2 || distinct.size() < values.size() ||
        distinct.count("") > 0)
    {
        throw IndoorChannelError("a comparison needs a column and two or more different values, "
                                 "such as combining=none,mrc");
    }
    m_settings->comparison = {ToLower(column), values};
}

std::vector<IndoorWlanHelper::Result>
IndoorWlanHelper::Run() const
{
    const Settings& s = *m_settings;
    const auto model = s.indoor.GetLossModel();
    if (NodeList::GetNNodes() > 0 || !ModelAccess::JudgesEachTone(*model))
    {
        throw IndoorChannelError(
            NodeList::GetNNodes() > 0
                ? "IndoorWlanHelper makes its own nodes: call Simulator::Destroy before Run"
                : "real radios need each tone's SINR: set Receiver to per-tone");
    }
    std::optional<PlanAsDrawn> asDrawn(*model);
    const auto plans =
        PlanVariants(MakeVariants(WithStations(s.devices, model->GetFloorPlan()), s.comparison),
                     *model);
    asDrawn.reset();
    const std::size_t stations = plans.front().gainsDb.size();
    const std::size_t parts = s.oneAtATime ? stations : 1;
    UintegerValue threads;
    model->GetAttribute("Threads", threads);
    const uint64_t firstRun = RngSeedManager::GetRun() * s.runs; // no two values of it share a run
    const auto outcomes = RunInProcesses(
        plans.size() * s.runs * parts,
        CountThreads(threads.Get()),
        [&](std::size_t task) {
            // The other processes fill the cores, and the positions have been checked.
            model->SetAttribute("Threads", UintegerValue(1));
            model->SetAttribute("PlacementCheck", StringValue("off"));
            RngSeedManager::SetRun(firstRun + task / parts % s.runs);
            model->AssignStreams(0);
            const auto station = s.oneAtATime ? std::optional(task % parts) : std::nullopt;
            return SimulateStations(SelectNodes(plans[task / parts / s.runs], station),
                                    s.traffic,
                                    s.indoor);
        });

    std::vector<Result> results;
    auto outcome = outcomes.begin();
    for (std::size_t variant = 0; variant < plans.size(); ++variant)
    {
        const NetworkPlan& plan = plans[variant];
        std::vector<std::vector<StationRun>> runs(stations);
        for (std::size_t next = 0; next < s.runs * stations;)
        {
            for (const StationRun& run : UnpackStations(*outcome++))
            {
                runs[next++ % stations].push_back(run);
            }
        }
        for (std::size_t i = 0; i < stations; ++i)
        {
            const WlanNode& node = plan.nodes[plan.accessPoints + i];
            Result& result =
                results.emplace_back(Summarise(runs[i], plan.GetMeanRssi(i, s.traffic.down)));
            result.variant = s.comparison.column.empty() ? "" : s.comparison.values[variant];
            result.name = node.name;
            result.ap = plan.nodes[*node.ap].name;
            result.position = node.position;
        }
    }
    return results;
}

std::vector<std::string>
IndoorWlanHelper::Write(const std::vector<Result>& results, const std::string& path) const
{
    const Settings& s = *m_settings;
    auto files = ChooseFiles(path);
    if (results.empty())
    {
        throw IndoorChannelError("IndoorWlanHelper: there are no results to write");
    }
    const std::string remark =
        std::string(s.traffic.tcp ? "TCP " : "UDP ") + (s.traffic.down ? "down" : "up") +
        " in Mbit/s, " + (s.oneAtATime ? "one station at a time" : "all stations together") +
        (s.comparison.column.empty() ? "" : ", " + s.comparison.column + "=" + results[0].variant);
    WritePicture(
        files,
        [&] { return DrawStations(results, s.devices, s.indoor.GetLossModel(), remark); },
        [&] {
            return TabulateStations(results,
                                    s.comparison.column,
                                    DrawsPlanError(*s.indoor.GetLossModel()));
        });
    return files;
}

} // namespace ns3
